// https://www.w3.org/TR/CSS22/visudet.html#normal-block
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { anchorOf, blockAxis, inlineAxis } from '../alignment.js';
import { type Box, isBox } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { staticLineLeft } from '../inline/line-alignment.js';
import { layoutLines } from '../inline/lines.js';
import { type FragmentGeometry, intrinsicBlockSizeOf, usedBlockSize } from '../sizing/geometry.js';
import type { LayoutResult } from '../space.js';
import { logicalRect } from '../writing-modes/logical.js';
import { placeBlockChild } from './block-child.js';
import { BlockFlow } from './block-flow.js';
import { contentShiftOf } from './content-alignment.js';
import { type FlowInput, ISOLATED } from './flow-state.js';
import { MarginStrut } from './margin-strut.js';
import { placeLoneMarker } from './outside-marker.js';

export function layoutBlock(
  box: Box,
  geometry: FragmentGeometry,
  context: LayoutContext,
  input: FlowInput = ISOLATED,
): LayoutResult {
  let flow = placeContent(new BlockFlow(box, geometry, context, input));
  const { lineClamp, display } = box.style;
  if (lineClamp !== 'none' && display.startsWith('-webkit-') && flow.lineCount > lineClamp) {
    flow = placeContent(new BlockFlow(box, geometry, context, { ...input, linesLeft: lineClamp }));
  }
  return finishBlock(flow);
}

function placeContent(flow: BlockFlow): BlockFlow {
  const { box, builder, context } = flow;
  const [first] = box.children;
  if (first && isBox(first) && first.placement === 'outside-marker')
    flow.marker = context.layout(first, flow.childSpace);
  if (box.hasInlineContent) {
    if (!flow.isMisplaced) layoutLines(flow);
    return flow;
  }
  for (const child of box.children as readonly Box[]) {
    if (flow.isMisplaced) break;
    if (child.placement === 'out-of-flow') addOutOfFlow(flow, child);
    else if (child.placement !== 'outside-marker') {
      const { result, inlineOffset, blockOffset } =
        child.placement === 'float'
          ? flow.placeFloat(context.layout(child, flow.childSpace), flow.nextEdge)
          : placeBlockChild(flow, child);
      builder.add(result, inlineOffset, blockOffset);
    }
  }
  return flow;
}

function addOutOfFlow(flow: BlockFlow, child: Box): void {
  const { builder, geometry } = flow;
  const inlineOffset = child.style.originalDisplayIsInline
    ? flow.inlineOffsetOf(staticLineLeft(flow), 0)
    : geometry.edges.insets.inlineStart;
  const { justifySelf, alignSelf, originalDisplayIsInline } = child.style;
  // It is aligned within the rect that an empty block would have here.
  const anchor = originalDisplayIsInline
    ? 0
    : anchorOf(justifySelf.keyword, inlineAxis(builder.writingMode, child.writingMode));
  builder.addOutOfFlow(
    child,
    inlineOffset + saturate(geometry.contentInline * anchor),
    flow.nextEdge - flow.origin,
    anchor,
    anchorOf(alignSelf.keyword, blockAxis(builder.writingMode, child.writingMode)),
  );
}

/** The end of the content box, with the margins that stay inside it. */
function closeContent(flow: BlockFlow): LayoutUnit {
  const { box, geometry } = flow;
  let end = Math.max(geometry.edges.insets.blockStart, flow.marker ? placeLoneMarker(flow) : 0, flow.cursor);
  if (box.isFlowRoot || geometry.edges.insets.blockEnd > 0 || flow.endsInClearance) {
    flow.settleBlockStart();
    const margins = flow.isQuirkyContainer ? flow.strut.sumWithoutQuirky : flow.strut.sum;
    end = Math.max(flow.cursor + margins, margins < 0 ? geometry.edges.insets.blockStart : end);
    flow.strut = MarginStrut.EMPTY;
  }
  if (!box.isFlowRoot) return end;
  return flow.clampedAt ?? Math.max(end, flow.floats.clearance('both'));
}

function finishBlock(flow: BlockFlow): LayoutResult {
  const { box, geometry, builder } = flow;
  const { insets } = geometry.edges;
  const contentEnd = closeContent(flow);
  const measured = contentEnd + insets.blockEnd;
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
    builder.includeInflow(logicalRect(insets.inlineStart, insets.blockStart, 0, contentEnd - insets.blockStart));
  if (!box.isFlowRoot) {
    builder.flow = {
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
  const shift = box.isFlowRoot ? contentShiftOf(box, geometry, blockSize - measured, builder.firstBaseline) : 0;
  if (shift !== 0) builder.dependsOnBlockSize = true;
  return builder.finish(blockSize, intrinsic, shift);
}

function shrinkByCollapsedMargins(flow: BlockFlow, blockSize: LayoutUnit, intrinsic: LayoutUnit): LayoutUnit {
  const { margin, blockMargins } = flow.geometry.edges;
  const before = flow.blockStart === undefined ? flow.strut : flow.startStrut;
  const after = flow.blockStart === undefined ? MarginStrut.EMPTY : flow.strut;
  const collapsed = before.with(margin.blockStart, false).sum + after.with(margin.blockEnd, false).sum;
  return Math.max(intrinsic, flow.geometry.minBlock, blockSize + blockMargins - collapsed);
}
