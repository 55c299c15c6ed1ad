// https://www.w3.org/TR/css-images-4/#gradients
import { compose, IDENTITY, type Matrix, rotation, scaling, translation } from '../../geometry/matrix.js';
import { ORIGIN, type Point, type Size } from '../../geometry/rect.js';
import {
  type Color,
  type ColorInterpolation,
  type Gradient as StyleGradient,
  type LinearGradient,
  type RadialGradient,
  resolveColor,
  resolveLength,
} from '../../style/computed-style.js';
import { interpolateColors } from '../../style/index.js';
import type { ColorStop, Gradient, GradientGeometry } from '../display-list.js';

/** Straight sRGB pieces that stand for one curved stretch between two stops. */
const PIECES = 24;
/** In pixels: what stands for a radius of zero, which has no direction to divide by. */
const SMALLEST_RADIUS = 1e-3;

interface Placement {
  readonly geometry: GradientGeometry;
  readonly matrix: Matrix;
  /** Of the gradient line, in the unit of the stops' positions. */
  readonly length: number;
}

export function gradientIn(gradient: StyleGradient, box: Size, current: Color): Gradient {
  const { geometry, matrix, length } = place(gradient, box);
  const stops = colorStops(gradient, length, current);
  const repeats = gradient.repeating && stops[stops.length - 1].offset > stops[0].offset;
  const shown = gradient.repeating && !repeats ? stops.slice(-1) : stops;
  return { kind: 'gradient', geometry, matrix, stops: shown, extend: repeats ? 'repeat' : 'pad' };
}

function place(gradient: StyleGradient, box: Size): Placement {
  if (gradient.type === 'linear-gradient') return placeLinear(gradient, box);
  const center = { x: resolveLength(gradient.center.x, box.width), y: resolveLength(gradient.center.y, box.height) };
  const toCenter = translation(center.x, center.y);
  if (gradient.type === 'conic-gradient')
    return { geometry: { kind: 'conic' }, matrix: compose(toCenter, rotation(gradient.from)), length: 100 };
  const radii = radiiOf(gradient, center, box);
  const [x, y] = [Math.max(radii.x, SMALLEST_RADIUS), Math.max(radii.y, SMALLEST_RADIUS)];
  const stretch = radii.x === 0 && gradient.shape === 'ellipse' ? 1 / SMALLEST_RADIUS : y / x;
  return {
    geometry: { kind: 'radial', from: ORIGIN, to: ORIGIN, fromRadius: 0, toRadius: x },
    matrix: compose(toCenter, scaling(1, stretch)),
    length: x,
  };
}

function placeLinear({ direction }: LinearGradient, { width, height }: Size): Placement {
  const degrees =
    typeof direction === 'number'
      ? direction
      : (Math.atan2(direction.x * height, -direction.y * width) * 180) / Math.PI;
  const { a: cos, b: sin } = rotation(degrees);
  const length = Math.abs(width * sin) + Math.abs(height * cos);
  const along = (share: number): Point => ({
    x: width / 2 + sin * length * share,
    y: height / 2 - cos * length * share,
  });
  return { geometry: { kind: 'linear', from: along(-0.5), to: along(0.5) }, matrix: IDENTITY, length };
}

function radiiOf({ size, shape }: RadialGradient, center: Point, box: Size): Point {
  if (typeof size !== 'string') {
    const x = resolveLength(size.x, box.width);
    return { x, y: shape === 'circle' ? x : resolveLength(size.y, box.height) };
  }
  const pick = size.startsWith('closest') ? Math.min : Math.max;
  const x = pick(Math.abs(center.x), Math.abs(box.width - center.x));
  const y = pick(Math.abs(center.y), Math.abs(box.height - center.y));
  const toCorner = size.endsWith('corner');
  if (shape === 'ellipse') return toCorner ? { x: x * Math.SQRT2, y: y * Math.SQRT2 } : { x, y };
  const radius = toCorner ? Math.hypot(x, y) : pick(x, y);
  return { x: radius, y: radius };
}

/** Of a stop without a position. NaN between the ends, where it follows from its neighbours. */
function impliedOffset(index: number, count: number): number {
  if (index === 0) return 0;
  return index === count - 1 ? 1 : NaN;
}

/** https://www.w3.org/TR/css-images-4/#color-stop-fixup */
function stopOffsets({ stops }: StyleGradient, length: number): number[] {
  let highest = -Infinity;
  const offsets = stops.map(({ position }, i) => {
    const given = position === null ? impliedOffset(i, stops.length) : resolveLength(position, length) / length;
    return Number.isNaN(given) ? NaN : (highest = Math.max(highest, given));
  });
  for (let known = 0, i = 1; i < offsets.length; i++) {
    if (Number.isNaN(offsets[i])) continue;
    for (let k = known + 1; k < i; k++)
      offsets[k] = offsets[known] + ((offsets[i] - offsets[known]) * (k - known)) / (i - known);
    known = i;
  }
  return offsets;
}

function colorStops(gradient: StyleGradient, length: number, current: Color): ColorStop[] {
  const offsets = stopOffsets(gradient, length);
  const stops: ColorStop[] = [];
  gradient.stops.forEach(({ color }, i) => {
    if (color === null) return;
    const stop = { offset: offsets[i], color: resolveColor(color, current) };
    const hint = gradient.stops[i - 1]?.color === null ? offsets[i - 1] : undefined;
    const isCurved = hint !== undefined || gradient.interpolation.space !== 'srgb';
    if (i > 0 && isCurved) stops.push(...stopsBetween(stops[stops.length - 1], stop, hint, gradient.interpolation));
    stops.push(stop);
  });
  return stops;
}

function stopsBetween(
  from: ColorStop,
  to: ColorStop,
  hint: number | undefined,
  interpolation: ColorInterpolation,
): ColorStop[] {
  const span = to.offset - from.offset;
  if (!(span > 0)) return [];
  const middle = hint === undefined ? 0.5 : (hint - from.offset) / span;
  if (middle <= 0) return [{ offset: from.offset, color: to.color }];
  if (middle >= 1) return [{ offset: to.offset, color: from.color }];
  return Array.from({ length: PIECES - 1 }, (_, i) => {
    // Closer together near the ends, where a channel that leaves zero rises steeply.
    const progress = (1 - Math.cos((Math.PI * (i + 1)) / PIECES)) / 2;
    const offset = from.offset + span * progress ** (Math.log(middle) / Math.log(0.5));
    return { offset, color: interpolateColors(from.color, to.color, progress, interpolation) };
  });
}
