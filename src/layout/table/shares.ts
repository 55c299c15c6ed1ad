// The arithmetic that rows and columns share.
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { MaxSize, Size } from '../../style/computed-style.js';

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += valueOf(item);
  return sum;
}

/** Adds `amount` to the items by their weights, or evenly if none has any. The last takes what rounding leaves. */
export function grow<Item extends { size: LayoutUnit }>(
  items: readonly Item[],
  amount: LayoutUnit,
  weightOf: (item: Item) => number = () => 1,
): void {
  const total = sumOf(items, weightOf);
  let left = amount;
  items.forEach((item, index) => {
    const share = total > 0 ? (amount * weightOf(item)) / total : amount / items.length;
    const added = index === items.length - 1 ? left : saturate(share);
    item.size += added;
    left -= added;
  });
}

/** Those that come later get what is left of 100%. */
export function capPercentages(tracks: readonly { percent: number | undefined }[]): void {
  let left = 100;
  for (const track of tracks) {
    if (track.percent === undefined) continue;
    track.percent = Math.min(track.percent, left);
    left -= track.percent;
  }
}

/** Tables treat a percentage that is mixed with a length as `auto`. */
export function percentOf(length: Size | MaxSize): number | undefined {
  return typeof length === 'object' && length.pixels === 0 && !length.evaluate ? length.percent : undefined;
}
