// https://www.w3.org/TR/CSS22/visudet.html#normal-block
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { anchorOf, BLOCK_AXIS, inlineAxis } from '../alignment.js';
import { type Box, isBox } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { staticInlineLeft } from '../inline/line-alignment.js';
import { layoutLines } from '../inline/lines.js';
import { type Frame, intrinsicBlockSizeOf, usedBlockSize } from '../sizing/frame.js';
import type { LayoutResult } from '../space.js';
import { placeBlockChild } from './block-child.js';
import { BlockFlow } from './block-flow.js';
import { contentShiftOf } from './content-alignment.js';
import { type FlowInput, ISOLATED } from './flow-state.js';
import { MarginStrut } from './margin-strut.js';
import { placeLoneMarker } from './outside-marker.js';

export function layoutBlock(box: Box, frame: Frame, context: LayoutContext, input: FlowInput = ISOLATED): LayoutResult {
  let flow = placeContent(new BlockFlow(box, frame, context, input));
  const { lineClamp, display } = box.style;
  if (lineClamp !== 'none' && display.startsWith('-webkit-') && flow.lineCount > lineClamp) {
    flow = placeContent(new BlockFlow(box, frame, context, { ...input, linesLeft: lineClamp }));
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
      const { result, x, y } =
        child.placement === 'float'
          ? flow.placeFloat(context.layout(child, flow.childSpace), flow.nextEdge)
          : placeBlockChild(flow, child);
      builder.addAt(result, x, y);
    }
  }
  return flow;
}

function addOutOfFlow(flow: BlockFlow, child: Box): void {
  const { builder, frame } = flow;
  const inlineOffset = child.style.originalDisplayIsInline
    ? builder.leftOf(staticInlineLeft(flow) - flow.input.left, 0)
    : frame.edges.insets.inlineStart;
  const { justifySelf, alignSelf, originalDisplayIsInline } = child.style;
  // It is aligned within the rect that an empty block would have here.
  const anchor = originalDisplayIsInline ? 0 : anchorOf(justifySelf.keyword, inlineAxis(flow.box.style, child.style));
  builder.addOutOfFlow(
    child,
    inlineOffset + saturate(frame.contentInline * anchor),
    flow.nextEdge - flow.origin,
    anchor,
    anchorOf(alignSelf.keyword, BLOCK_AXIS),
  );
}

/** The end of the content box, with the margins that stay inside it. */
function closeContent(flow: BlockFlow): LayoutUnit {
  const { box, frame } = flow;
  let end = Math.max(frame.edges.insets.blockStart, flow.marker ? placeLoneMarker(flow) : 0, flow.cursor);
  if (box.isFlowRoot || frame.edges.insets.blockEnd > 0 || flow.endsInClearance) {
    flow.settleTop();
    const margins = flow.isQuirkyContainer ? flow.strut.sumWithoutQuirky : flow.strut.sum;
    end = Math.max(flow.cursor + margins, margins < 0 ? frame.edges.insets.blockStart : end);
    flow.strut = MarginStrut.EMPTY;
  }
  if (!box.isFlowRoot) return end;
  return flow.clampedAt ?? Math.max(end, flow.floats.clearance('both'));
}

function finishBlock(flow: BlockFlow): LayoutResult {
  const { box, frame, builder } = flow;
  const { insets } = frame.edges;
  const contentEnd = closeContent(flow);
  const measured = contentEnd + insets.blockEnd;
  const intrinsic = intrinsicBlockSizeOf(box, frame, measured);
  let blockSize = usedBlockSize(frame, intrinsic);
  // In quirks mode the body fills the viewport together with the margins that collapse with its own.
  if (box.fillsViewport && !box.isFlowRoot && frame.growthLimit > 0)
    blockSize = shrinkByCollapsedMargins(flow, blockSize, intrinsic);
  if (blockSize > 0) flow.settleTop();
  const keepsMarginsInside =
    flow.top !== undefined && (blockSize !== intrinsic || (frame.blockSize !== undefined && frame.growthLimit === 0));
  if (box.isScrollContainer)
    builder.includeInflow(builder.toPhysical(insets.inlineStart, insets.blockStart, 0, contentEnd - insets.blockStart));
  if (!box.isFlowRoot) {
    builder.flow = {
      top: flow.top,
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
  const shift = box.isFlowRoot ? contentShiftOf(box, frame, blockSize - measured, builder.firstBaseline) : 0;
  if (shift !== 0) builder.dependsOnBlockSize = true;
  return builder.finish(blockSize, intrinsic, shift);
}

function shrinkByCollapsedMargins(flow: BlockFlow, blockSize: LayoutUnit, intrinsic: LayoutUnit): LayoutUnit {
  const { margin, blockMargins } = flow.frame.edges;
  const before = flow.top === undefined ? flow.strut : flow.startStrut;
  const after = flow.top === undefined ? MarginStrut.EMPTY : flow.strut;
  const collapsed = before.with(margin.top, false).sum + after.with(margin.bottom, false).sum;
  return Math.max(intrinsic, flow.frame.minBlock, blockSize + blockMargins - collapsed);
}
