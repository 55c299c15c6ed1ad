import { invert, transformPoint } from '../../../src/geometry/matrix.js';
import { cornersOf, type Rect } from '../../../src/geometry/rect.js';
import type { ColorStop, Gradient } from '../../../src/paint/display-list.js';
import { offsetFunction } from '../raster/gradient-shader.js';

/** Beyond this, pixels are the smaller way to write it. */
const MOST_STOPS = 4096;

/** A gradient that does not repeat, and looks within `area` like one that may. */
export function unrolledGradient(gradient: Gradient, area: Rect): Gradient | undefined {
  const { geometry, stops, extend } = gradient;
  if (extend === 'pad') return gradient;
  const inverse = invert(gradient.matrix);
  if (!inverse || stops.length === 0) return undefined;
  const [first, span] = [stops[0].offset, stops[stops.length - 1].offset - stops[0].offset];
  const offsetAt = offsetFunction(geometry);
  const offsets = cornersOf(area)
    .map((corner) => transformPoint(inverse, corner))
    .map(({ x, y }) => offsetAt(x, y));
  const start = geometry.kind === 'linear' ? Math.min(...offsets) : 0;
  const end = geometry.kind === 'conic' ? 1 : Math.max(...offsets);
  const [from, to] = [Math.floor((start - first) / span), Math.ceil((end - first) / span)];
  if (!((to - from) * stops.length <= MOST_STOPS)) return undefined;
  const mirrored = stops.toReversed().map(({ offset, color }) => ({ offset: 2 * first + span - offset, color }));
  const unrolled: ColorStop[] = [];
  for (let turn = from; turn < to; turn++)
    for (const { offset, color } of extend === 'reflect' && turn % 2 ? mirrored : stops)
      unrolled.push({ offset: offset + turn * span, color });
  return { ...gradient, stops: unrolled, extend: 'pad' };
}
