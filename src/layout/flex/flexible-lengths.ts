// https://drafts.csswg.org/css-flexbox-1/#resolve-flexible-lengths
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { FlexLine } from './collect-lines.js';
import type { FlexItem } from './flex-item.js';

export function resolveFlexibleLengths(line: FlexLine, mainSize: LayoutUnit): void {
  if (line.hypotheticalSize === mainSize) return;
  const grows = line.hypotheticalSize < mainSize;
  // An item that cannot flex this way, or that a limit has already moved this way, keeps its hypothetical size.
  let unfrozen = line.items.filter((item) =>
    grows
      ? item.grow > 0 && item.baseSize <= item.hypotheticalSize
      : item.shrink > 0 && item.baseSize >= item.hypotheticalSize,
  );
  let freeSpace = saturate(mainSize - line.hypotheticalSize);
  for (const item of unfrozen) freeSpace = saturate(freeSpace + item.hypotheticalSize - item.baseSize);
  const initialFreeSpace = freeSpace;

  while (unfrozen.length > 0) {
    const factors = unfrozen.reduce((sum, item) => sum + (grows ? item.grow : item.shrink), 0);
    // Factors that sum to less than 1 share only that fraction of the space.
    const fraction = saturate(initialFreeSpace * factors);
    const shared = factors < 1 && Math.abs(fraction) < Math.abs(freeSpace) ? fraction : freeSpace;
    const violations = distribute(unfrozen, grows ? Math.max(0, shared) : Math.min(0, shared), grows);
    // The kind of limit that outweighs the other freezes its items.
    const sign = Math.sign(violations.reduce((sum, violation) => saturate(sum + violation), 0));
    if (sign === 0) return;
    unfrozen = unfrozen.filter((item, index) => {
      if (Math.sign(violations[index]) !== sign) return true;
      freeSpace = saturate(freeSpace - (item.mainSize - item.baseSize));
      return false;
    });
  }
}

/** Returns how far each item's limits moved it. Each takes its share of what is left, so rounding loses nothing. */
function distribute(items: readonly FlexItem[], space: LayoutUnit, grows: boolean): LayoutUnit[] {
  let total = 0;
  // First each item's weight among those up to it, then its violation.
  const values = items.map((item) => {
    const weight = grows ? item.grow : item.shrink * (item.baseSize - item.mainInsets);
    total += weight;
    return weight > 0 ? weight / total : 0;
  });
  for (let index = items.length - 1; index >= 0; index--) {
    const item = items[index];
    // Rounded to the nearest unit.
    const share = saturate(space * values[index] + Math.sign(space) / 2);
    space = saturate(space - share);
    item.mainSize = item.clampMain(saturate(item.baseSize + share));
    values[index] = item.mainSize - item.baseSize - share;
  }
  return values.map(saturate);
}
