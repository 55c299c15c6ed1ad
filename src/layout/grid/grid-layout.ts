// https://drafts.csswg.org/css-grid-1/#layout-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { alignedOffset } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { relativeOffset } from '../positioned/relative.js';
import { type Frame, intrinsicBlockSizeOf, usedBlockSize } from '../sizing/frame.js';
import type { LayoutResult } from '../space.js';
import { columnBaselineOf, containerBaseline, rowBaselineOf, SharedBaselines } from './baselines.js';
import type { GridItem } from './grid-item.js';
import { blockRoomOf, Grid, inFlowChildrenOf } from './grid.js';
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
  addChildren(builder, grid, height, context);
  builder.containingBlockOf = (child) => builder.toPhysical(...outOfFlowArea(builder, grid, child, height));
  if (box.isScrollContainer) includeTracks(builder, grid);
  builder.dependsOnBlockSize = true;
  return builder.finish(blockSize, intrinsic);
}

function addChildren(builder: FragmentBuilder, grid: Grid, contentBlock: LayoutUnit, context: LayoutContext): void {
  const { columns, rows, items } = grid;
  const { direction } = builder.box.style;
  const { insets } = builder.frame.edges;
  const layoutOf = (item: GridItem): LayoutResult =>
    context.layout(item.box, item.spaceIn(columns.areaSize(item.columns), rows.areaSize(item.rows)));
  const baselines = new SharedBaselines(items, rows, (item) => rowBaselineOf(item, layoutOf(item), rows));
  const columnBaselines = new SharedBaselines(items, columns, (item) => {
    const { inlineSize, fragment } = layoutOf(item);
    return columnBaselineOf(item, inlineSize, fragment.margin, direction);
  });
  const blockOffsetOf = (item: GridItem, { blockSize, fragment: { margin } }: LayoutResult): LayoutUnit => {
    const { anchor, isSafe } = item.align;

    const freeSpace = rows.areaSize(item.rows)! - blockSize - margin.top - margin.bottom;
    const offset = alignedOffset(freeSpace, anchor, isSafe) + baselines.shiftOf(item);
    return rows.tracks[item.rows.start].offset + offset + margin.top;
  };

  builder.areas = new Map();
  let next = 0;
  for (const child of builder.box.children as readonly Box[]) {
    if (child.placement === 'out-of-flow') {
      addOutOfFlowChild(builder, grid, child, contentBlock);
      continue;
    }
    const item = items[next++];
    const result = layoutOf(item);
    const { margin } = result.fragment;
    const [width, height] = [columns.areaSize(item.columns)!, rows.areaSize(item.rows)!];
    const start = insets.inlineStart + columns.tracks[item.columns.start].offset;
    const freeSpace = width - result.inlineSize - margin.left - margin.right;
    const offset = alignedOffset(freeSpace, item.justify.anchor, item.justify.isSafe) + columnBaselines.shiftOf(item);
    builder.add(
      result,
      start + offset + (direction === 'rtl' ? margin.right : margin.left),
      insets.blockStart + blockOffsetOf(item, result),
      relativeOffset(child.style, direction, width, height),
    );
    const top = insets.blockStart + rows.tracks[item.rows.start].offset;
    builder.areas.set(child, builder.toPhysical(start, top, width, height));
  }

  if (items.length === 0) return;
  for (const which of ['first', 'last'] as const) {
    const baseline = containerBaseline(which, items, rows, baselines, (item) => {
      const result = layoutOf(item);
      return blockOffsetOf(item, result) + (result[`${which}Baseline`] ?? result.blockSize);
    });
    builder[`${which}Baseline`] = insets.blockStart + baseline;
  }
}

/** Even empty tracks can be scrolled to. */
function includeTracks(builder: FragmentBuilder, { columns, rows }: Grid): void {
  const { inlineStart, blockStart } = builder.frame.edges.insets;
  const [inline, block] = [columns.endOf(0), rows.endOf(0)];
  const [width, height] = [columns.endOf(columns.tracks.length) - inline, rows.endOf(rows.tracks.length) - block];
  builder.includeInflow(builder.toPhysical(inlineStart + inline, blockStart + block, width, height));
}
