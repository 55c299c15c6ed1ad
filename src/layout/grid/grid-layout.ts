// https://drafts.csswg.org/css-grid-1/#layout-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { relativeOffset } from '../positioned/relative.js';
import { type Frame, intrinsicBlockSizeOf, usedBlockSize } from '../sizing/frame.js';
import type { LayoutResult } from '../space.js';
import { AlignedItems } from './aligned-items.js';
import { blockRoomOf } from './axis.js';
import { Grid, inFlowChildrenOf } from './grid.js';
import { addOutOfFlowChild, outOfFlowArea } from './out-of-flow-area.js';

export function layoutGrid(box: Box, frame: Frame, context: LayoutContext): LayoutResult {
  const { contentInline, contentBlock, edges } = frame;
  const inlineRoom = { size: contentInline, min: contentInline, max: contentInline };
  const sizedGrid = (children: readonly Box[], size: LayoutUnit | undefined): Grid => {
    const grid = new Grid(box, children, inlineRoom, { ...blockRoomOf(frame), size }, context);
    grid.sizeColumns(contentInline);
    grid.sizeRows(size);
    return grid;
  };
  const isContained = box.style.contain.blockSize;
  let grid = sizedGrid(isContained ? [] : inFlowChildrenOf(box), contentBlock);
  const intrinsic = intrinsicBlockSizeOf(box, frame, saturate(grid.rows.totalSize + edges.blockInsets));
  const blockSize = usedBlockSize(frame, intrinsic);
  const height = blockSize - edges.blockInsets;

  // https://drafts.csswg.org/css-grid-1/#algo-grid-sizing repeats once, with all that the first round found out.
  if (isContained) grid = sizedGrid(inFlowChildrenOf(box), height);
  const { columnsFollowRows } = grid;
  const rowsFollowHeight =
    !isContained && contentBlock !== height && (grid.rows.dependsOnContainer || frame.blockSize !== undefined);
  if (columnsFollowRows) grid.sizeColumns(contentInline);
  if (columnsFollowRows || rowsFollowHeight) grid.sizeRows(height);
  grid.rows.align(height);

  const builder = new FragmentBuilder(box, frame, context);
  addChildren(builder, grid, height);
  builder.containingBlockOf = (child) => builder.toPhysical(...outOfFlowArea(builder, grid, child, height));
  if (box.isScrollContainer) includeTracks(builder, grid);
  builder.dependsOnBlockSize = true;
  return builder.finish(blockSize, intrinsic);
}

function addChildren(builder: FragmentBuilder, grid: Grid, contentBlock: LayoutUnit): void {
  const { columns, rows, items } = grid;
  const { inlineStart, blockStart } = builder.frame.edges.insets;
  const aligned = new AlignedItems(grid);
  builder.areas = new Map();
  let next = 0;
  for (const child of builder.box.children as readonly Box[]) {
    if (child.placement === 'out-of-flow') {
      addOutOfFlowChild(builder, grid, child, contentBlock);
      continue;
    }
    const item = items[next++];
    const result = grid.layoutItem(item);
    const area = builder.toPhysical(
      inlineStart + columns.tracks[item.columns.start].offset,
      blockStart + rows.tracks[item.rows.start].offset,
      columns.areaSize(item.columns)!,
      rows.areaSize(item.rows)!,
    );
    builder.areas.set(child, area);
    builder.add(
      result,
      inlineStart + aligned.inlineOffsetOf(item, result),
      blockStart + aligned.blockOffsetOf(item, result),
      relativeOffset(child.style, grid.direction, area.width, area.height),
    );
  }
  if (items.length === 0) return;
  builder.firstBaseline = blockStart + aligned.firstBaseline;
  builder.lastBaseline = blockStart + aligned.lastBaseline;
}

/** Even empty tracks can be scrolled to. */
function includeTracks(builder: FragmentBuilder, { columns, rows }: Grid): void {
  const { inlineStart, blockStart } = builder.frame.edges.insets;
  const [inline, block] = [columns.endOf(0), rows.endOf(0)];
  const [width, height] = [columns.endOf(columns.tracks.length) - inline, rows.endOf(rows.tracks.length) - block];
  builder.includeInflow(builder.toPhysical(inlineStart + inline, blockStart + block, width, height));
}
