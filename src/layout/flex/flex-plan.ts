import { saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { Plan } from '../breaking/planned-layout.js';
import {
  holdsItsContent,
  isSizedByContent,
  type PlannedItem,
  plannedRow,
  type PlannedRow,
} from '../breaking/planned-rows.js';
import { containerBaseline } from './baselines.js';
import type { FlexLine } from './collect-lines.js';
import type { FlexContainer } from './flex-container.js';
import type { FlexItem } from './flex-item.js';
import type { FlexArrangement } from './flex-layout.js';
import { addAtStaticPosition } from './static-position.js';

// The rows in which a flex container breaks. https://drafts.csswg.org/css-flexbox-1/#pagination

export function planOf({ container, items, lines, blockSize, intrinsic }: FlexArrangement): Plan {
  const { box, geometry, isColumn } = container;
  const { insets, blockInsets } = geometry.edges;
  const orders = new Map(items.map((item, index) => [item, index]));
  const planned = (item: FlexItem, lastRow: number): PlannedItem => ({
    result: item.result!,
    inlineOffset: item.inlineOffset,
    blockOffset: item.blockOffset,
    order: orders.get(item)!,
    lastRow,
    stretches: !isColumn && item.fillsLine,
    mayGrow: mayGrow(container, item) && holdsItsContent(item.result!),
  });
  const rowsOfColumn = (line: FlexLine): PlannedRow[] =>
    (container.isReversed ? line.items.toReversed() : line.items).map((item, index, all) => {
      const { blockSize, margin } = item.result!;
      const gap = saturate(
        margin.blockStart + (index > 0 ? container.mainGap + all[index - 1].result!.margin.blockEnd : 0),
      );
      const alone: PlannedItem = {
        ...planned(item, index),
        result: { ...item.result!, margin: { ...margin, blockEnd: 0 } },
      };
      return { ...plannedRow(item.blockOffset, blockSize, gap, [alone]), margin: margin.blockStart };
    });
  const rowOfLine = (line: FlexLine, index: number): PlannedRow => ({
    breaksBeforeItems: true,
    ...plannedRow(
      saturate(insets.blockStart + line.crossOffset),
      line.crossSize,
      index > 0 ? container.crossGap : 0,
      line.items.map((item) => planned(item, index)),
    ),
  });

  return {
    lanes: isColumn && lines.length > 0 ? lines.map(rowsOfColumn) : [lines.map(rowOfLine)],
    contentEnd: saturate(Math.min(intrinsic, blockSize) - insets.blockEnd),
    firstBaseline: containerBaseline(container, lines, 'firstBaseline'),
    prepare(builder, isFirst) {
      for (const child of isFirst ? (box.children as readonly Box[]) : [])
        if (child.placement === 'out-of-flow')
          addAtStaticPosition(builder, container, child, saturate(blockSize - blockInsets));
    },
  };
}

/** An item that a given size holds, its own or its container's, overflows instead. */
function mayGrow({ isColumn, wraps, geometry }: FlexContainer, item: FlexItem): boolean {
  const hasOwnSize = geometry.blockSize !== undefined;
  if (!isColumn) return isSizedByContent(item.result!) && !(item.fillsLine && !wraps && hasOwnSize);
  const mayShrink = item.shrink > 0 && hasOwnSize;
  return (
    (!item.hasDefiniteBasis && !mayShrink) ||
    (isSizedByContent(item.result!) && (!mayShrink || item.logical.minBlockSize === 'auto'))
  );
}
