import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { type Box, isBox } from '../boxes/box.js';
import type { PartBuilder } from '../breaking/part-builder.js';
import { fontExtentOf } from '../inline/vertical-align.js';
import { intrinsicBlockSizeOf, usedBlockSize } from '../sizing/geometry.js';
import { constraintSpace, type LayoutResult } from '../space.js';
import { logicalRect } from '../writing-modes/logical.js';
import type { BlockFlow } from './block-flow.js';
import { contentShiftOf } from './content-alignment.js';
import type { FlowOutput } from './flow-state.js';
import { MarginStrut } from './margin-strut.js';
import { placeLoneMarker } from './outside-marker.js';

// Closes a block container, and finds its block size. https://www.w3.org/TR/CSS22/visudet.html#normal-block

/** The end of the content box, with the margins that stay inside it. */
function closeContent(flow: BlockFlow): LayoutUnit {
  const { box, geometry } = flow;
  let end = Math.max(flow.contentStart, flow.marker ? placeLoneMarker(flow) : 0, flow.cursor);
  if (box.isFlowRoot || geometry.edges.insets.blockEnd > 0 || flow.endsInClearance) {
    flow.settleBlockStart();
    const margins = flow.isQuirkyContainer ? flow.strut.sumWithoutQuirky : flow.strut.sum;
    // A margin never goes on in the next fragmentainer.
    const room = flow.breaker ? Math.max(0, flow.breaker.end - flow.origin - flow.cursor) : margins;
    end = Math.max(saturate(flow.cursor + Math.min(margins, room)), margins < 0 ? flow.contentStart : end);
    flow.strut = MarginStrut.EMPTY;
  }
  if (!box.isFlowRoot) return flow.clampedAt ?? end;
  return flow.clampedAt ?? Math.max(end, saturate(flow.floats.clearance('both') - (flow.floats.hasBroken ? 1 : 0)));
}

export function finishBlock(flow: BlockFlow): LayoutResult {
  const { box, geometry, builder } = flow;
  const { insets } = geometry.edges;
  const contentEnd = closeContent(flow);
  const rows = box.control?.visibleRows;
  const measured = saturate((rows ? insets.blockStart + rows * rowSizeOf(flow) : contentEnd) + insets.blockEnd);
  const intrinsic = intrinsicBlockSizeOf(box, geometry, measured);
  let blockSize = usedBlockSize(geometry, intrinsic);
  // In quirks mode the body fills the viewport together with the margins that collapse with its own.
  if (box.fillsViewport && !box.isFlowRoot && geometry.growthLimit > 0)
    blockSize = shrinkByCollapsedMargins(flow, blockSize, intrinsic);
  if (blockSize > 0) flow.settleBlockStart();
  const keepsMarginsInside =
    flow.blockStart !== undefined &&
    (blockSize !== intrinsic || (geometry.blockSize !== undefined && geometry.growthLimit === 0));
  if (box.isScrollContainer)
    builder.includeInflow(
      logicalRect(insets.inlineStart, insets.blockStart, 0, saturate(contentEnd - insets.blockStart)),
    );
  if (!box.isFlowRoot) builder.flow = outputOf(flow, keepsMarginsInside);
  const shift = box.isFlowRoot
    ? contentShiftOf(box, geometry, saturate(blockSize - measured), builder.firstBaseline)
    : 0;
  if (shift !== 0) builder.dependsOnBlockSize = true;
  return builder.finish(blockSize, intrinsic, shift);
}

/** That of the tallest option or group label in a list box. */
function rowSizeOf({ box, context, childSpace }: BlockFlow): LayoutUnit {
  const rowsIn = (parent: Box): Box[] =>
    parent.children
      .filter(isBox)
      .flatMap((child) => (child.element?.isHtml('optgroup') && !child.pseudo ? rowsIn(child) : child));
  const sizes = rowsIn(box).map(
    (row) => context.layout(row, constraintSpace({ ...childSpace, autoInline: 'stretch' })).blockSize,
  );
  return saturate(
    sizes.reduce(
      (a, b) => Math.max(a, b),
      sizes.length > 0 ? 0 : fontExtentOf(context.fonts.stackOf(box.style).primary) + fromPixels(1),
    ),
  );
}

function shrinkByCollapsedMargins(flow: BlockFlow, blockSize: LayoutUnit, intrinsic: LayoutUnit): LayoutUnit {
  const { margin, blockMargins } = flow.geometry.edges;
  const before = flow.blockStart === undefined ? flow.strut : flow.startStrut;
  const after = flow.blockStart === undefined ? MarginStrut.EMPTY : flow.strut;
  const collapsed = before.with(margin.blockStart, false).sum + after.with(margin.blockEnd, false).sum;
  return Math.max(intrinsic, flow.geometry.minBlock, saturate(blockSize + blockMargins - collapsed));
}

function outputOf(flow: BlockFlow, keepsMarginsInside: boolean): FlowOutput {
  return {
    blockStart: flow.blockStart,
    startStrut: flow.startStrut,
    endStrut: keepsMarginsInside ? MarginStrut.EMPTY : flow.strut,
    floats: flow.floats,
    adjoiningSides: flow.adjoiningSides,
    isPushedByFloats: flow.isPushedByFloats,
    isMisplaced: flow.isMisplaced,
    lineCount: flow.lineCount,
    clampedAt: flow.clampedAt,
  };
}

/** The same for one fragment of a block that may break. */
export function finishPart(flow: BlockFlow, builder: PartBuilder): LayoutResult {
  const { box, geometry } = flow;
  const { breaker } = builder;
  const contentEnd = closeContent(flow);
  const sizeFor = (measured: LayoutUnit): LayoutUnit => {
    const intrinsic = intrinsicBlockSizeOf(box, geometry, measured);
    const size = usedBlockSize(geometry, intrinsic);
    return box.fillsViewport && !box.isFlowRoot && geometry.growthLimit > 0
      ? shrinkByCollapsedMargins(flow, size, intrinsic)
      : size;
  };
  if (breaker.isBroken || sizeFor(saturate(contentEnd + geometry.edges.insets.blockEnd)) > 0) flow.settleBlockStart();
  const size = builder.sizeFor({
    origin: flow.origin,
    contentEnd,
    sizeFor,
    awaitsFloats: box.isFlowRoot && flow.floats.hasBroken,
  });
  if (breaker.input.isFragmentainer) breaker.reach = Math.max(breaker.reach, contentEnd);
  const hasOwnSize = size.freeSpace !== 0 || (geometry.blockSize !== undefined && geometry.growthLimit === 0);
  if (!box.isFlowRoot) builder.flow = outputOf(flow, flow.blockStart !== undefined && (hasOwnSize || !size.isAtEnd));
  const isAligned = box.isFlowRoot && !breaker.input.token && !breaker.isBroken && (size.isAtEnd || !box.isTableCell);
  return builder.finishPart(size, isAligned ? contentShiftOf(box, geometry, size.freeSpace, builder.firstBaseline) : 0);
}
