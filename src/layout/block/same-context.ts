// A child that shares its parent's floats, and collapses margins with it.
// https://www.w3.org/TR/CSS22/box.html#collapsing-margins
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { Frame } from '../sizing/frame.js';
import type { LayoutResult } from '../space.js';
import type { BlockFlow, PlacedResult } from './block-flow.js';
import { layoutBlock } from './block-layout.js';
import { Floats } from './floats.js';
import { type FlowInput, type FlowOutput, SIDE_BITS } from './flow-state.js';
import { alignedLeft, spaceFor } from './justification.js';
import { MarginStrut } from './margin-strut.js';

/** The first pass guesses, the second is forced, and a third follows where floats then split a margin off. */
const MAX_PASSES = 3;

export function placeInSameContext(flow: BlockFlow, child: Box): PlacedResult {
  const { style } = child;
  const frame = flow.context.sizer(child, spaceFor(flow, child, flow.frame.contentInline)).frame();
  const { margin } = frame.edges;
  const left = alignedLeft(flow, child, frame.inlineSize, flow.left + margin.left, flow.right - margin.right);
  const isIsolated = flow.floats === Floats.NONE && !child.hasFloats && flow.linesLeft === Infinity;
  const { result, output, top, hasClearance } = isIsolated
    ? layoutIsolated(flow, child, frame)
    : layoutAmongFloats(flow, child, frame, left);

  const y = top === undefined || flow.top === undefined ? 0 : top - flow.top;
  const isEmpty = output.top === undefined;
  const endStrut = output.endStrut.with(
    margin.bottom,
    style.hasQuirkyMarginBottom || (isEmpty && style.hasQuirkyMarginTop),
  );
  if (!isEmpty) flow.advanceTo(y + result.blockSize, endStrut);
  else flow.strut = endStrut;
  if (isEmpty && hasClearance) {
    // Its margins go on collapsing with those that follow, from where clearance has put it.
    flow.cursor = y - output.endStrut.sum;
    flow.endsInClearance = true;
  }
  flow.lineCount += output.lineCount;
  if (output.clampedAt !== undefined) flow.clampedAt = y + output.clampedAt;
  return { result, x: left - flow.input.left, y };
}

interface ChildLayout {
  readonly result: LayoutResult;
  readonly output: FlowOutput;
  /** Also of an empty child, once the parent's is known. */
  readonly top: LayoutUnit | undefined;
  readonly hasClearance: boolean;
}

function layoutIsolated(flow: BlockFlow, child: Box, frame: Frame): ChildLayout {
  const result = flow.context.layoutIn(child, frame);
  const output = result.flow!;
  const strut = flow.strut.with(frame.edges.margin.top, child.style.hasQuirkyMarginTop);
  if (output.top === undefined) {
    const endStrut = strut.followedBy(output.endStrut);
    return { result, output: { ...output, endStrut }, top: flow.marginStart + endStrut.sum, hasClearance: false };
  }
  flow.strut = strut.followedBy(output.startStrut);
  flow.settleTop();
  return { result, output, top: flow.nextEdge, hasClearance: false };
}

function layoutAmongFloats(flow: BlockFlow, child: Box, frame: Frame, left: LayoutUnit): ChildLayout {
  const { style } = child;
  const mustClear = flow.hasAdjoiningFloatsToClear(child);
  if (mustClear) flow.settleTop();
  const ownStrut = (strut: MarginStrut): MarginStrut => strut.with(frame.edges.margin.top, style.hasQuirkyMarginTop);
  const inputFor = (strut: MarginStrut, forcedTop: LayoutUnit | undefined): FlowInput => {
    const isOpen = flow.top === undefined;
    const clearance = Math.max(flow.floats.clearance(style.clear), isOpen ? flow.input.clearance : -Infinity);
    return {
      floats: flow.floats,
      left,
      cursor: flow.marginStart,
      strut,
      clearance,
      guessedTop: forcedTop ?? Math.max(clearance, isOpen ? flow.input.guessedTop : flow.marginStart + strut.sum),
      isTopForced: forcedTop !== undefined || (isOpen && flow.input.isTopForced),
      adjoiningSides: flow.adjoiningSides,
      linesLeft: flow.linesLeft,
    };
  };
  // Clearance past floats that adjoin it puts a block right below them, whatever its margins.
  let input = inputFor(ownStrut(flow.strut), mustClear ? flow.floats.clearance(style.clear) : undefined);
  let hasClearance = mustClear;
  for (let pass = 1; ; pass++) {
    const result = layoutBlock(child, frame, flow.context, input);
    const output = result.flow!;
    let { top } = output;
    if (top !== undefined) {
      const isPushedAlone = output.isPushedByFloats && input.clearance > flow.input.clearance;
      if (isPushedAlone) flow.settleTop();
      else if (flow.top === undefined) {
        flow.adjoiningSides |= output.isMisplaced ? SIDE_BITS.both : 0;
        flow.settleTop(top, false);
        flow.isPushedByFloats = output.isPushedByFloats;
      }
    } else {
      top = flow.marginStart + output.endStrut.sum;
      hasClearance ||= style.clear !== 'none' && top < flow.floats.clearance(style.clear);
      if (hasClearance) {
        flow.settleTop();
        top = flow.floats.clearance(style.clear);
      }
    }
    const strut = hasClearance && output.top === undefined ? ownStrut(MarginStrut.EMPTY) : input.strut;
    const isStale =
      output.isMisplaced ||
      (flow.top !== undefined && output.adjoiningSides !== 0 && top !== input.guessedTop) ||
      strut.sum !== input.strut.sum;
    if (isStale && !flow.isMisplaced && pass < MAX_PASSES) {
      input = inputFor(strut, top);
      continue;
    }
    flow.floats = output.floats;
    if (flow.top === undefined) flow.adjoiningSides = output.adjoiningSides;
    return { result, output, top, hasClearance };
  }
}
