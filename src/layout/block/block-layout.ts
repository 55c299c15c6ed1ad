// https://www.w3.org/TR/CSS22/visudet.html#normal-block
import { multiply, saturate } from '../../geometry/layout-unit.js';
import { anchorOf, blockAxis, inlineAxis } from '../alignment.js';
import { type Box, isBox } from '../boxes/box.js';
import type { BreakInput } from '../breaking/break-token.js';
import { PartBuilder } from '../breaking/part-builder.js';
import type { LayoutContext } from '../context.js';
import { staticLineLeft } from '../inline/line-alignment.js';
import type { LinesProgress } from '../inline/line-breaks.js';
import { layoutLines } from '../inline/lines.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import type { LayoutResult, PlacedResult } from '../space.js';
import { type BlockProgress, progressOf, resumeParallelFlows } from './block-breaks.js';
import { placeBlockChild } from './block-child.js';
import { finishBlock, finishPart } from './block-end.js';
import { BlockFlow } from './block-flow.js';
import { keepFloat, placeFloat } from './float-placement.js';
import { type FlowInput, ISOLATED } from './flow-state.js';

export function layoutBlock(
  box: Box,
  geometry: FragmentGeometry,
  context: LayoutContext,
  breaking?: BreakInput,
  input: FlowInput = ISOLATED,
): LayoutResult {
  let flow = placeContent(new BlockFlow(box, geometry, context, input, breaking));
  const { lineClamp, display } = box.style;
  if (lineClamp !== 'none' && display.startsWith('-webkit-') && flow.lineCount > lineClamp) {
    flow = placeContent(new BlockFlow(box, geometry, context, { ...input, linesLeft: lineClamp }, breaking));
  }
  return flow.builder instanceof PartBuilder ? finishPart(flow, flow.builder) : finishBlock(flow);
}

function placeContent(flow: BlockFlow): BlockFlow {
  const { box, breaker, context } = flow;
  const [first] = box.children;
  const progress = progressOf(flow);
  if (first && isBox(first) && first.placement === 'outside-marker' && progress?.owesMarker !== false)
    flow.marker = context.layout(first, flow.childSpace);
  if (progress) resumeParallelFlows(flow, breaker!, breaker!.input.token!);

  let next = progress?.next;
  if (!flow.isMisplaced && (!progress || next !== undefined))
    next = box.hasInlineContent
      ? layoutLines(flow, next as LinesProgress | undefined)
      : placeChildren(flow, (next as number | undefined) ?? 0);
  if (!breaker) return flow;
  const owesMarker = breaker.isBroken && flow.marker !== undefined;
  if (owesMarker) flow.marker = undefined;
  breaker.progress = { next, owesMarker, isAfterSpanner: breaker.spanner !== undefined } satisfies BlockProgress;
  return flow;
}

/** Returns the index of the child with which the next fragment starts. */
function placeChildren(flow: BlockFlow, start: number): number | undefined {
  const children = flow.box.children as readonly Box[];
  for (let index = start; index < children.length; index++) {
    const child = children[index];
    let placed: PlacedResult | undefined;
    if (child.placement === 'out-of-flow') addOutOfFlow(flow, child);
    else if (child.placement === 'float') {
      const float = placeFloat(flow, child, flow.nextEdge);
      if (keepFloat(flow, float)) placed = float;
    } else if (child.placement !== 'outside-marker') placed = placeBlockChild(flow, child);
    if (placed) flow.builder.add(placed.result, placed.inlineOffset, placed.blockOffset);
    if (flow.isStopped) return flow.breaker?.spanner === child ? index + 1 : index;
  }
  return undefined;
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
    saturate(inlineOffset + multiply(geometry.contentInline, anchor)),
    saturate(flow.nextEdge - flow.origin),
    anchor,
    anchorOf(alignSelf.keyword, blockAxis(builder.writingMode, child.writingMode)),
  );
}
