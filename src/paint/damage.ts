import { EMPTY_RECT, intersection, type Rect, union } from '../geometry/rect.js';
import type { DisplayItem, DisplayList, Drawing } from './display-list.js';

/** Fonts and pictures are shared objects, and equal only to themselves. */
const BY_IDENTITY = new Set(['font', 'picture']);

function isSame(a: unknown, b: unknown): boolean {
  if (a === b || (typeof a === 'function' && typeof b === 'function')) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const other = b as Record<string, unknown>;
  const matches = ([key, value]: [string, unknown]): boolean =>
    BY_IDENTITY.has(key) ? value === other[key] : isSame(value, other[key]);
  return Object.keys(a).length === Object.keys(b).length && Object.entries(a).every(matches);
}

function changeWithin(before: DisplayList, after: DisplayList): Rect {
  let [start, beforeEnd, afterEnd] = [0, before.length, after.length];
  while (start < beforeEnd && start < afterEnd && isSame(before[start], after[start])) start++;
  while (start < beforeEnd && start < afterEnd && isSame(before[beforeEnd - 1], after[afterEnd - 1]))
    [beforeEnd, afterEnd] = [beforeEnd - 1, afterEnd - 1];
  const [gone, come] = [before.slice(start, beforeEnd), after.slice(start, afterEnd)];
  const changes =
    gone.length === come.length
      ? gone.map((item, i) => changeBetween(item, come[i]))
      : [...gone, ...come].map((item) => item.bounds);
  const changed = changes.reduce(union, EMPTY_RECT);
  // A filtered backdrop spreads what changes behind it.
  return changed === EMPTY_RECT
    ? changed
    : after.filter(hasBackdrop).reduce((area, item) => union(area, item.bounds), changed);
}

function hasBackdrop(item: DisplayItem): boolean {
  return item.kind === 'backdrop' || ('items' in item && item.items.some(hasBackdrop));
}

function changeBetween(before: DisplayItem, after: DisplayItem): Rect {
  if (isSame(before, after)) return EMPTY_RECT;
  const both = union(before.bounds, after.bounds);
  const isSameClip = before.kind === 'clip' && after.kind === 'clip' && isSame(before.shape, after.shape);
  return isSameClip ? intersection(both, changeWithin(before.items, after.items)) : both;
}

/** A rect around every pixel that may differ between two drawings. It is empty if they are alike. */
export function damageBetween(before: Drawing, after: Drawing): Rect {
  if (!isSame(before.area, after.area) || !isSame(before.background, after.background)) return after.area;
  return intersection(after.area, changeWithin(before.items, after.items));
}
