// The arithmetic that rows and columns share.
import { sumOf } from '../../base/sum.js';
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { MaxSize, Size } from '../../style/computed-style.js';

/** Adds `amount` to the items by their weights, or evenly if none has any. The last takes what rounding leaves. */
export function grow<Item extends { size: LayoutUnit }>(
  items: readonly Item[],
  amount: LayoutUnit,
  weightOf: (item: Item) => number = () => 1,
): void {
  const total = sumOf(items, weightOf);
  let remaining = amount;
  items.forEach((item, index) => {
    const share = total > 0 ? (amount * weightOf(item)) / total : amount / items.length;
    const added = index === items.length - 1 ? remaining : saturate(share);
    item.size = saturate(item.size + added);
    remaining = saturate(remaining - added);
  });
}

/** Those that come later get what is left of 100%. */
export function capPercentages(tracks: readonly { percent: number | undefined }[]): void {
  let remaining = 100;
  for (const track of tracks) {
    if (track.percent === undefined) continue;
    track.percent = Math.min(track.percent, remaining);
    remaining -= track.percent;
  }
}

/** Tables treat a percentage that is mixed with a length as `auto`. */
export function percentOf(length: Size | MaxSize): number | undefined {
  return typeof length === 'object' && length.pixels === 0 && !length.evaluate ? length.percent : undefined;
}
