// https://www.w3.org/TR/SVG2/pservers.html#Gradients
import { checkpoint } from '../../base/checkpoint.js';
import { isSvg, keywordOf } from '../../dom/svg-attributes.js';
import { compose, invert } from '../../geometry/matrix.js';
import { isEmpty, type Rect } from '../../geometry/rect.js';
import { interpolateColors, resolveColor } from '../../style/index.js';
import { type Axis, parseLength } from '../../svg/lengths.js';
import type { Styled } from '../../svg/nodes.js';
import { boxUnits, firstWith, templatesOf, templateTransform, unitLength } from '../../svg/resources.js';
import { type ColorStop, type GradientGeometry, type Paint, type Rgba, TRANSPARENT } from '../display-list.js';

/** Between two stops, where SVG mixes them otherwise than the display list does. */
const STEPS_BETWEEN_STOPS = 24;

function stopsOf(chain: readonly Styled[], opacity: number): ColorStop[] {
  const owner = chain.find(({ element }) => element.elementChildren.some((child) => isSvg(child, 'stop')));
  const stops: ColorStop[] = [];
  for (const element of owner?.element.elementChildren ?? []) {
    if (!isSvg(element, 'stop')) continue;
    checkpoint();
    const style = owner!.space.scope.styleUnder(element, owner!.style);
    const { r, g, b, a } = resolveColor(style.stopColor, style.color);
    const written = element.getAttribute('offset');
    const offset = /[a-df-z]/i.test(written ?? '') ? 0 : (parseLength(written, owner!, 1) ?? 0);
    stops.push({
      offset: Math.max(stops.at(-1)?.offset ?? 0, Math.min(1, offset)),
      color: { r, g, b, a: a * style.stopOpacity * opacity },
    });
  }
  return stops;
}

/** SVG mixes colours apart from their alpha. */
function mixed(from: Rgba, to: Rgba, share: number, isLinear: boolean): Rgba {
  const space = isLinear ? 'srgb-linear' : 'srgb';
  const { r, g, b } = interpolateColors({ ...from, a: 1 }, { ...to, a: 1 }, share, { space, hue: 'shorter' });
  return { r, g, b, a: from.a + (to.a - from.a) * share };
}

/** From offset 0 to 1, which is the part that repeats. */
function rampOf(stops: readonly ColorStop[], isLinear: boolean): ColorStop[] {
  const ramp = stops[0].offset > 0 ? [{ ...stops[0], offset: 0 }] : [];
  stops.forEach((stop, i) => {
    const { color, offset } = stops[i - 1] ?? stop;
    const differs = color.r !== stop.color.r || color.g !== stop.color.g || color.b !== stop.color.b;
    const steps = differs && offset < stop.offset && (isLinear || color.a !== stop.color.a) ? STEPS_BETWEEN_STOPS : 0;
    for (let step = 1; step < steps; step++) {
      // Closer at the ends, where a dark channel changes fastest.
      const share = (1 - Math.cos((Math.PI * step) / steps)) / 2;
      ramp.push({ offset: offset + (stop.offset - offset) * share, color: mixed(color, stop.color, share, isLinear) });
    }
    ramp.push(stop);
  });
  const last = stops[stops.length - 1];
  return last.offset < 1 ? [...ramp, { ...last, offset: 1 }] : ramp;
}

function meanColorOf(ramp: readonly ColorStop[]): Rgba {
  const mean = (channel: keyof Rgba): number =>
    ramp
      .slice(1)
      .reduce(
        (sum, { offset, color }, i) =>
          sum + ((offset - ramp[i].offset) * (color[channel] + ramp[i].color[channel])) / 2,
        0,
      );
  return { r: mean('r'), g: mean('g'), b: mean('b'), a: mean('a') };
}

/** Undefined for one of no extent. */
function geometryOf(chain: readonly Styled[], isInBoxUnits: boolean): GradientGeometry | undefined {
  const { localName } = chain[0].element;
  const alike = chain.filter(({ element }) => element.localName === localName);
  const length = (name: string, axis: Axis, fallback?: string): number | undefined =>
    unitLength(firstWith(alike, name), name, axis, isInBoxUnits, fallback);
  if (localName === 'linearGradient') {
    const from = { x: length('x1', 'width') ?? 0, y: length('y1', 'height') ?? 0 };
    const to = { x: length('x2', 'width', '100%')!, y: length('y2', 'height') ?? 0 };
    return from.x === to.x && from.y === to.y ? undefined : { kind: 'linear', from, to };
  }
  const to = { x: length('cx', 'width', '50%')!, y: length('cy', 'height', '50%')! };
  const from = { x: length('fx', 'width') ?? to.x, y: length('fy', 'height') ?? to.y };
  const [fromRadius, toRadius] = [Math.max(0, length('fr', 'diagonal') ?? 0), length('r', 'diagonal', '50%')!];
  return toRadius > 0 ? { kind: 'radial', from, to, fromRadius, toRadius } : undefined;
}

/** Undefined where it cannot apply to that box, and the fallback does. */
export function gradientPaint(server: Styled, box: Rect, opacity: number): Paint | undefined {
  const chain = templatesOf(server, 'linearGradient', 'radialGradient');
  const keyword = <Choice extends string>(name: string, ...choices: Choice[]): Choice =>
    keywordOf(firstWith(chain, name).element, name, ...choices);
  const isInBoxUnits = keyword('gradientUnits', 'objectBoundingBox', 'userSpaceOnUse') === 'objectBoundingBox';
  if (isInBoxUnits && isEmpty(box)) return undefined;
  const stops = stopsOf(chain, opacity);
  const geometry = geometryOf(chain, isInBoxUnits);
  const own = templateTransform(chain, 'gradientTransform');
  if (!invert(own)) return undefined;
  if (stops.length < 2) return stops[0]?.color ?? TRANSPARENT;
  const ramp = rampOf(stops, server.style.colorInterpolation === 'linearrgb');
  const extend = keyword('spreadMethod', 'pad', 'repeat', 'reflect');
  if (!geometry) return extend === 'pad' ? ramp[ramp.length - 1].color : meanColorOf(ramp);
  return { kind: 'gradient', geometry, matrix: isInBoxUnits ? compose(boxUnits(box), own) : own, stops: ramp, extend };
}
