import { saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { type BreakValue, breakValueAt, strongerOf } from '../breaking/break-rules.js';
import type { Plan } from '../breaking/planned-layout.js';
import { holdsItsContent, isSizedByContent, type PlannedItem, plannedRow } from '../breaking/planned-rows.js';
import { relativeOffset } from '../positioned/relative.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import { AlignedItems } from './aligned-items.js';
import type { SizedGrid } from './grid.js';
import { addOutOfFlowChild, outOfFlowArea } from './out-of-flow-area.js';

// The rows in which a grid breaks. https://drafts.csswg.org/css-grid-1/#pagination

export function planOfGrid({ grid, blockSize, intrinsic }: SizedGrid, geometry: FragmentGeometry): Plan {
  const { box, columns, rows } = grid;
  const { insets, blockInsets } = geometry.edges;
  const aligned = new AlignedItems(grid);
  const starting = rows.tracks.map((): PlannedItem[] => []);
  const afters = rows.tracks.map((): BreakValue => 'auto');
  grid.items.forEach((item, order) => {
    const result = grid.layoutItem(item);
    const { start, end } = item.rows;
    const track = rows.tracks[start];
    const isHeld =
      !rows.isContentSized(item.rows) || (typeof track.min === 'number' && geometry.blockSize !== undefined);
    const isSized = isSizedByContent(result);
    afters[end - 1] = strongerOf(afters[end - 1], breakValueAt('end', item.box));
    starting[start].push({
      result,
      inlineOffset: saturate(insets.inlineStart + aligned.inlineOffsetOf(item, result)),
      blockOffset: saturate(insets.blockStart + aligned.blockOffsetOf(item, result)),
      order,
      lastRow: end - 1,
      stretches: isSized && (item.align.keyword === 'normal' || item.align.keyword === 'stretch'),
      mayGrow: isSized && holdsItsContent(result) && end === start + 1 && !isHeld,
      relative: relativeOffset(item.box, box.writingMode, columns.areaSize(item.columns)!, rows.areaSize(item.rows)),
    });
  });

  const contentBlock = saturate(blockSize - blockInsets);
  return {
    lanes: [
      rows.tracks.map(({ offset, baseSize }, index) => ({
        ...plannedRow(saturate(insets.blockStart + offset), baseSize, index > 0 ? rows.gap : 0, starting[index]),
        after: afters[index],
      })),
    ],
    contentEnd: saturate(Math.min(intrinsic, blockSize) - insets.blockEnd),
    firstBaseline: grid.items.length > 0 ? saturate(insets.blockStart + aligned.firstBaseline) : undefined,
    prepare(builder, isFirst) {
      builder.containingBlockOf = (child) => outOfFlowArea(builder, grid, child, contentBlock);
      for (const child of isFirst ? (box.children as readonly Box[]) : [])
        if (child.placement === 'out-of-flow') addOutOfFlowChild(builder, grid, child, contentBlock);
    },
  };
}
