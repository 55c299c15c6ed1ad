import type { Edges, Rect } from '../geometry/rect.js';
import type { Direction } from './keys.js';

/** A rect as seen by a move: it runs from `rear` to `front` along it, and from `low` to `high` across it. */
export interface Facing {
  readonly rear: number;
  readonly front: number;
  readonly low: number;
  readonly high: number;
}

// Geometry has these two as well, but would bring its other constants into the browser's bundle.
const UNITS_PER_PIXEL = 64;
export const NO_EDGES: Edges = { left: 0, top: 0, right: 0, bottom: 0 };

export const snap = (pixels: number): number => Math.round(pixels * UNITS_PER_PIXEL) / UNITS_PER_PIXEL;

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

/** By the gap between the rects, and then by the distance between their middles. */
export function nearestTo<Thing>(
  place: Edges,
  things: readonly Thing[],
  edgesFor: (thing: Thing) => Edges,
): Thing | undefined {
  let nearest: { thing: Thing; gap: number; offset: number } | undefined;
  for (const thing of things) {
    const { left, top, right, bottom } = edgesFor(thing);
    const gap = Math.hypot(
      Math.max(0, left - place.right, place.left - right),
      Math.max(0, top - place.bottom, place.top - bottom),
    );
    const offset = Math.hypot(left + right - place.left - place.right, top + bottom - place.top - place.bottom);
    if (!nearest || (gap - nearest.gap || offset - nearest.offset) < 0) nearest = { thing, gap, offset };
  }
  return nearest?.thing;
}

/** What two rects share. Where that is nothing, it has no area. */
export function cut(a: Edges, b: Edges): Edges {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export const hasArea = ({ left, top, right, bottom }: Edges): boolean => right > left && bottom > top;

export function moved({ left, top, right, bottom }: Edges, dx: number, dy: number): Edges {
  return { left: left + dx, top: top + dy, right: right + dx, bottom: bottom + dy };
}

export function inset({ left, top, right, bottom }: Edges, by: Edges): Edges {
  return { left: left + by.left, top: top + by.top, right: right - by.right, bottom: bottom - by.bottom };
}

export function rectWithin({ left, top, right, bottom }: Edges): Rect {
  return { x: left, y: top, width: right - left, height: bottom - top };
}
