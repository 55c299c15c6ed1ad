// https://drafts.csswg.org/css-align-3/#content-distribution
import { type LayoutUnit, saturate } from '../geometry/layout-unit.js';
import type { ComputedStyle, ContentAlignment } from '../style/computed-style.js';
import { toUnits } from './sizing/edges.js';

/** How flex items, flex lines or grid tracks share the free space. */
export interface Distribution {
  readonly keyword: ContentAlignment;
  /** The share that goes first where they stay together. */
  readonly anchor: number;
  readonly isSafe: boolean;
}

/** All the free space that comes before the subject at `index`, of `count`. */
export function spaceBefore(
  { keyword, anchor, isSafe }: Distribution,
  freeSpace: LayoutUnit,
  index: number,
  count: number,
): LayoutUnit {
  if (keyword === 'space-between' && freeSpace > 0 && count > 1) return saturate((freeSpace * index) / (count - 1));
  if (keyword === 'space-around') return saturate((Math.max(0, freeSpace) * (index + 0.5)) / Math.max(1, count));
  if (keyword === 'space-evenly') return saturate((Math.max(0, freeSpace) * (index + 1)) / (count + 1));
  return isSafe && freeSpace < 0 ? 0 : saturate(freeSpace * anchor);
}

export function resolveGap(gap: ComputedStyle['rowGap'], basis: LayoutUnit | undefined): LayoutUnit {
  return gap === 'normal' ? 0 : Math.max(0, toUnits(gap, basis));
}
