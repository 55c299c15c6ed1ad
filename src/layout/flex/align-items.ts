// https://drafts.csswg.org/css-flexbox-1/#main-alignment and #cross-alignment
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { alignedOffset, autoMarginAnchor } from '../alignment.js';
import { spaceBefore } from '../content-distribution.js';
import { baselineGroupOf, baselineOf, sharedBaselineOf } from './baselines.js';
import type { FlexLine } from './collect-lines.js';
import { outerCrossSizeOf, totalCrossSize } from './cross-sizes.js';
import type { FlexContainer } from './flex-container.js';
import type { FlexItem } from './flex-item.js';

/** `lines` are in the writing mode's order. */
export function alignLines(container: FlexContainer, lines: readonly FlexLine[], crossSize: LayoutUnit): void {
  const { alignContent, crossGap } = container;
  const freeSpace = saturate(crossSize - totalCrossSize(container, lines));
  let offset = 0;
  lines.forEach((line, index) => {
    line.crossOffset = saturate(offset + spaceBefore(alignContent, freeSpace, index, lines.length));
    offset += line.crossSize + crossGap;
    for (const item of line.items) item.crossOffset = saturate(line.crossOffset + offsetAcross(container, line, item));
  });
}

function offsetAcross(container: FlexContainer, line: FlexLine, item: FlexItem): LayoutUnit {
  const side = baselineGroupOf(container, item);
  if (side) return saturate(sharedBaselineOf(line, side)! - baselineOf(container, item));
  const freeSpace = saturate(line.crossSize - outerCrossSizeOf(container, item));
  const { margin } = item.logical;
  const byMargins = container.isColumn
    ? autoMarginAnchor(margin.inlineStart, margin.inlineEnd)
    : autoMarginAnchor(margin.blockStart, margin.blockEnd);
  if (byMargins !== undefined) return alignedOffset(freeSpace, byMargins, true);

  return alignedOffset(freeSpace, container.crossAnchorOf(item.box), container.alignsSafely(item.box.style));
}

export function justifyLine(container: FlexContainer, line: FlexLine, mainSize: LayoutUnit): void {
  const { isColumn, mainGap, justifyContent } = container;
  const items = container.isReversed ? [...line.items].reverse() : line.items;
  const autoBefore = ({ logical: { margin } }: FlexItem): number =>
    +((isColumn ? margin.blockStart : margin.inlineStart) === 'auto');
  const autoAfter = ({ logical: { margin } }: FlexItem): number =>
    +((isColumn ? margin.blockEnd : margin.inlineEnd) === 'auto');
  let freeSpace = saturate(mainSize + mainGap);
  let autoMargins = 0;
  for (const item of items) {
    freeSpace = saturate(freeSpace - (item.mainSize + item.mainMargins + mainGap));
    autoMargins += autoBefore(item) + autoAfter(item);
  }
  let offset = 0;
  let autoMarginsPassed = 0;
  items.forEach((item, index) => {
    autoMarginsPassed += autoBefore(item);
    const space =
      autoMargins > 0 && freeSpace > 0
        ? saturate((freeSpace * autoMarginsPassed) / autoMargins)
        : spaceBefore(justifyContent, freeSpace, index, items.length);
    item.mainOffset = saturate(offset + space);
    autoMarginsPassed += autoAfter(item);
    offset += item.mainSize + item.mainMargins + mainGap;
  });
}
