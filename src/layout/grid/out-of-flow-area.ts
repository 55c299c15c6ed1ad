// https://drafts.csswg.org/css-grid-1/#abspos
import { type LayoutUnit, multiply, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { FragmentBuilder } from '../fragment-builder.js';
import { logicalRect, type LogicalRect } from '../writing-modes/logical.js';
import type { GridAxis } from './grid-axis.js';
import { selfAlignmentOf } from './grid-item.js';
import type { Grid } from './grid.js';
import { linesOf, resolveSpan } from './line-placement.js';

/** From the content edge. `auto`, and a line that the grid does not have, give the padding edge. */
function extentOf(
  box: Box,
  axis: GridAxis,
  paddingStart: LayoutUnit,
  paddingEnd: LayoutUnit,
): [LayoutUnit, LayoutUnit] {
  const span = resolveSpan(box.style, axis.axis, axis.placement.explicit);
  if (typeof span === 'number') return [paddingStart, saturate(paddingEnd - paddingStart)];
  const [first, second] = linesOf(box.style, axis.axis);
  const start = (first === 'auto' ? undefined : axis.edgeAt(span.start, 'start')) ?? paddingStart;
  const end = (second === 'auto' ? undefined : axis.edgeAt(span.end, 'end')) ?? paddingEnd;
  return [start, Math.max(0, saturate(end - start))];
}

export function outOfFlowArea(builder: FragmentBuilder, grid: Grid, box: Box, contentBlock: LayoutUnit): LogicalRect {
  const { contentInline, edges } = builder.geometry;
  const { padding } = edges;
  const [inline, inlineSize] = extentOf(
    box,
    grid.columns,
    saturate(-padding.inlineStart),
    saturate(contentInline + padding.inlineEnd),
  );
  const [block, blockSize] = extentOf(
    box,
    grid.rows,
    saturate(-padding.blockStart),
    saturate(contentBlock + padding.blockEnd),
  );
  return logicalRect(
    saturate(edges.insets.inlineStart + inline),
    saturate(edges.insets.blockStart + block),
    inlineSize,
    blockSize,
  );
}

/** Its static position is in its grid area, or in the content box where the grid is not its containing block. */
export function addOutOfFlowChild(builder: FragmentBuilder, grid: Grid, child: Box, contentBlock: LayoutUnit): void {
  const { box, geometry } = builder;
  const { insets } = geometry.edges;
  const {
    inlineOffset: inline,
    blockOffset: block,
    inlineSize,
    blockSize,
  } = box.contains(child)
    ? outOfFlowArea(builder, grid, child, contentBlock)
    : logicalRect(insets.inlineStart, insets.blockStart, geometry.contentInline, contentBlock);
  const inlineAnchor = selfAlignmentOf(child, box, 'columns').anchor;
  const blockAnchor = selfAlignmentOf(child, box, 'rows').anchor;
  const inlineOffset = saturate(inline + multiply(inlineSize, inlineAnchor));
  builder.addOutOfFlow(
    child,
    inlineOffset,
    saturate(block + multiply(blockSize, blockAnchor)),
    inlineAnchor,
    blockAnchor,
  );
}
