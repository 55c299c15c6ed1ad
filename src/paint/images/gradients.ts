import { fillPositions } from '../../base/fill-positions.js';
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
import { fromColor, mix, toColor } from '../../style/grammar/color-spaces.js';
import { interpolateColors } from '../../style/index.js';
import type { ColorStop, Gradient, GradientGeometry } from '../display-list.js';

// https://www.w3.org/TR/css-images-4/#gradients

/** A curved stretch between two stops is halved this often at least and at most, into straight sRGB pieces. */
const [LEAST_HALVINGS, MOST_HALVINGS] = [2, 8];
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

function colorStops(gradient: StyleGradient, length: number, current: Color): ColorStop[] {
  // https://www.w3.org/TR/css-images-4/#color-stop-fixup
  const offsets = fillPositions(
    gradient.stops.map(({ position }) => (position === null ? NaN : resolveLength(position, length) / length)),
  );
  const stops: ColorStop[] = [];
  gradient.stops.forEach(({ color }, i) => {
    if (color === null) return;
    const stop = { offset: offsets[i], color: resolveColor(color, current) };
    const hint = gradient.stops[i - 1]?.color === null ? offsets[i - 1] : undefined;
    for (const next of hint === undefined
      ? [stop]
      : [...stopsForHint(stops[stops.length - 1], stop, hint, gradient.interpolation), stop]) {
      if (i > 0 && gradient.interpolation.space !== 'srgb')
        stops.push(...stopsAlongCurve(stops[stops.length - 1], next, gradient.interpolation));
      stops.push(next);
    }
  });
  return stops;
}

/** Chromium follows the curve of a hint with nine stops, seven of them on its longer side. */
function stopsForHint(from: ColorStop, to: ColorStop, hint: number, method: ColorInterpolation): ColorStop[] {
  const span = to.offset - from.offset;
  const middle = (hint - from.offset) / span;
  if (!(span > 0) || middle === 0.5) return [];
  if (middle <= 0) return [{ offset: from.offset, color: to.color }];
  if (middle >= 1) return [{ offset: to.offset, color: from.color }];
  const near = Math.min(middle, 1 - middle);
  const shares = [near / 3, (near * 2) / 3, ...Array.from({ length: 7 }, (_, i) => near + ((1 - near) * i) / 13)];
  return (middle < 0.5 ? shares : shares.map((share) => 1 - share).reverse()).map((share) => ({
    offset: from.offset + span * share,
    color: toColor(
      mix(fromColor(from.color), fromColor(to.color), share ** (Math.log(0.5) / Math.log(middle)), method),
      true,
    ),
  }));
}

function stopsAlongCurve(from: ColorStop, to: ColorStop, method: ColorInterpolation): ColorStop[] {
  const between = (start: number, first: Color, end: number, last: Color, halvings: number): ColorStop[] => {
    const middle = (start + end) / 2;
    const color = interpolateColors(from.color, to.color, middle, method);
    const isStraight = (['r', 'g', 'b'] as const).every(
      (channel) => Math.abs((first[channel] + last[channel]) / 2 - color[channel]) <= 1,
    );
    if (halvings >= (isStraight ? LEAST_HALVINGS : MOST_HALVINGS)) return [];
    return [
      ...between(start, first, middle, color, halvings + 1),
      { offset: from.offset + (to.offset - from.offset) * middle, color },
      ...between(middle, color, end, last, halvings + 1),
    ];
  };
  return to.offset > from.offset ? between(0, from.color, 1, to.color, 0) : [];
}
