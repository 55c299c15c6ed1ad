// https://drafts.csswg.org/css-grid-1/#layout-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { type Box, inFlowChildrenOf } from '../boxes/box.js';
import type { BreakInput } from '../breaking/break-token.js';
import { layoutPlanned, type Plan } from '../breaking/planned-layout.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import type { GapRule } from '../fragment.js';
import { contentCornerOf, hasRules, rulesIn } from '../gap-rules.js';
import { relativeOffset } from '../positioned/relative.js';
import { type FragmentGeometry, intrinsicBlockSizeOf, usedBlockSize } from '../sizing/geometry.js';
import type { LayoutResult } from '../space.js';
import { logicalRect, type LogicalRect } from '../writing-modes/logical.js';
import type { PhysicalConverter } from '../writing-modes/to-physical.js';
import { AlignedItems } from './aligned-items.js';
import { type Axis, blockRoomOf } from './axis.js';
import { gapsOfGrid } from './grid-gaps.js';
import { planOfGrid } from './grid-plan.js';
import { Grid, type SizedGrid } from './grid.js';
import { addOutOfFlowChild, outOfFlowArea } from './out-of-flow-area.js';

function sizeGrid(box: Box, geometry: FragmentGeometry, context: LayoutContext): SizedGrid {
  const { contentInline, contentBlock, edges } = geometry;
  const inlineRoom = { size: contentInline, min: contentInline, max: contentInline };
  const sizedGrid = (children: readonly Box[], size: LayoutUnit | undefined): Grid => {
    const grid = new Grid(box, children, inlineRoom, { ...blockRoomOf(geometry), size }, geometry, context);
    grid.sizeColumns(contentInline);
    grid.sizeRows(size);
    return grid;
  };
  const isContained = box.style.contain.blockSize;
  let grid = sizedGrid(isContained ? [] : inFlowChildrenOf(box), contentBlock);
  const intrinsic = intrinsicBlockSizeOf(box, geometry, saturate(grid.rows.totalSize + edges.blockInsets));
  const blockSize = usedBlockSize(geometry, intrinsic);
  const usedContentBlock = saturate(blockSize - edges.blockInsets);

  // https://drafts.csswg.org/css-grid-1/#algo-grid-sizing repeats once, with all that the first round found out.
  if (isContained) grid = sizedGrid(inFlowChildrenOf(box), usedContentBlock);
  const { columnsFollowRows } = grid;
  const rowsFollowContainer =
    !isContained &&
    contentBlock !== usedContentBlock &&
    (grid.rows.dependsOnContainer || geometry.blockSize !== undefined);
  if (columnsFollowRows) grid.sizeColumns(contentInline);
  if (columnsFollowRows || rowsFollowContainer) grid.sizeRows(usedContentBlock);
  grid.rows.align(usedContentBlock);

  return { grid, blockSize, intrinsic };
}

export function layoutGrid(
  box: Box,
  geometry: FragmentGeometry,
  context: LayoutContext,
  breaking?: BreakInput,
): LayoutResult {
  const plan = (): Plan => planOfGrid(sizeGrid(box, geometry, context), geometry);
  if (breaking) return layoutPlanned(box, geometry, context, breaking, plan);
  const { grid, blockSize, intrinsic } = sizeGrid(box, geometry, context);
  const usedContentBlock = saturate(blockSize - geometry.edges.blockInsets);
  const builder = new FragmentBuilder(box, geometry, context);
  addChildren(builder, grid, usedContentBlock);
  builder.containingBlockOf = (child) => outOfFlowArea(builder, grid, child, usedContentBlock);
  if (box.isScrollContainer) includeTracks(builder, grid);
  builder.dependsOnBlockSize = true;
  return builder.finish(blockSize, intrinsic);
}

function addChildren(builder: FragmentBuilder, grid: Grid, contentBlock: LayoutUnit): void {
  const { columns, rows, items } = grid;
  const { inlineStart, blockStart } = builder.geometry.edges.insets;
  const aligned = new AlignedItems(grid);
  const areas = new Map<Box, LogicalRect>();
  const { style } = builder.box;
  const rulesOf = (kind: GapRule['kind'], axis: Axis, converter: PhysicalConverter): GapRule[] =>
    hasRules(style, kind)
      ? rulesIn(gapsOfGrid(grid, axis), kind, style, contentCornerOf(builder.geometry), converter)
      : [];
  builder.extras = (converter) => {
    const rules = [...rulesOf('columnRule', 'columns', converter), ...rulesOf('rowRule', 'rows', converter)];
    return {
      areas: new Map([...areas].map(([item, area]) => [item, converter.rect(area)])),
      rules: rules.length > 0 ? rules : undefined,
    };
  };
  let next = 0;
  for (const child of builder.box.children as readonly Box[]) {
    if (child.placement === 'out-of-flow') {
      addOutOfFlowChild(builder, grid, child, contentBlock);
      continue;
    }
    const item = items[next++];
    const result = grid.layoutItem(item);
    const area = logicalRect(
      saturate(inlineStart + columns.tracks[item.columns.start].offset),
      saturate(blockStart + rows.tracks[item.rows.start].offset),
      columns.areaSize(item.columns)!,
      rows.areaSize(item.rows)!,
    );
    areas.set(child, area);
    builder.add(
      result,
      saturate(inlineStart + aligned.inlineOffsetOf(item, result)),
      saturate(blockStart + aligned.blockOffsetOf(item, result)),
      relativeOffset(child, builder.writingMode, area.inlineSize, area.blockSize),
    );
  }
  if (items.length === 0) return;
  builder.firstBaseline = saturate(blockStart + aligned.firstBaseline);
  builder.lastBaseline = saturate(blockStart + aligned.lastBaseline);
}

/** Even empty tracks can be scrolled to. */
function includeTracks(builder: FragmentBuilder, { columns, rows }: Grid): void {
  const { inlineStart, blockStart } = builder.geometry.edges.insets;
  const [inline, block] = [columns.endOf(0), rows.endOf(0)];
  const [inlineSize, blockSize] = [
    saturate(columns.endOf(columns.tracks.length) - inline),
    saturate(rows.endOf(rows.tracks.length) - block),
  ];
  builder.includeInflow(
    logicalRect(saturate(inlineStart + inline), saturate(blockStart + block), inlineSize, blockSize),
  );
}
