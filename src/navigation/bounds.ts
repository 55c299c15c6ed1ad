import { UNITS_PER_PIXEL } from '../geometry/layout-unit.js';
import type { Edges, Rect } from '../geometry/rect.js';
import type { Direction } from './keys.js';

/** A rect as seen by a move: it runs from `rear` to `front` along it, and from `low` to `high` across it. */
export interface Facing {
  readonly rear: number;
  readonly front: number;
  readonly low: number;
  readonly high: number;
}

const snap = (pixels: number): number => Math.round(pixels * UNITS_PER_PIXEL) / UNITS_PER_PIXEL;

/** Edges snap to 1/64 px, so that rects that are meant to touch do, whatever their sums round to. */
export function edgesOf({ x, y, width, height }: Rect): Edges {
  return { left: snap(x), top: snap(y), right: snap(x + width), bottom: snap(y + height) };
}

export function edgesAround(all: readonly Edges[]): Edges {
  const around = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { left, top, right, bottom } of all) {
    around.left = Math.min(around.left, left);
    around.top = Math.min(around.top, top);
    around.right = Math.max(around.right, right);
    around.bottom = Math.max(around.bottom, bottom);
  }
  return around;
}

export function facing({ left, top, right, bottom }: Edges, direction: Direction): Facing {
  if (direction === 'right') return { rear: left, front: right, low: top, high: bottom };
  if (direction === 'left') return { rear: -right, front: -left, low: top, high: bottom };
  if (direction === 'down') return { rear: top, front: bottom, low: left, high: right };
  return { rear: -bottom, front: -top, low: left, high: right };
}

/** A line just behind an area, from which all that is in the area lies ahead. */
export function lineBehind(area: Facing, { low, high }: Facing = area): Facing {
  return { rear: area.rear - 1, front: area.rear - 1, low, high };
}

/** The length that two rects share across the move. Where they share none, it is minus the gap between them. */
export const sharedAcross = (a: Facing, b: Facing): number => Math.min(a.high, b.high) - Math.max(a.low, b.low);
const sharedAlong = (a: Facing, b: Facing): number => Math.min(a.front, b.front) - Math.max(a.rear, b.rear);

export const touches = (a: Facing, b: Facing): boolean => sharedAlong(a, b) >= 0 && sharedAcross(a, b) >= 0;
export const overlaps = (a: Facing, b: Facing): boolean => sharedAlong(a, b) > 0 && sharedAcross(a, b) > 0;

export function encloses(outer: Facing, inner: Facing): boolean {
  return outer.rear <= inner.rear && outer.front >= inner.front && outer.low <= inner.low && outer.high >= inner.high;
}
