import { type LayoutUnit, MAX_UNIT, MIN_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import type { LayoutResult } from '../space.js';
import type { BlockFlow } from './block-flow.js';
import { type FlowInput, type FlowOutput, SIDE_BITS } from './flow-state.js';
import { MarginStrut } from './margin-strut.js';

// Lays out a block whose content may meet floats or a break. That takes its position, which its own first margins help to decide.
// https://www.w3.org/TR/CSS22/visuren.html#flow-control

/** The first pass guesses the position and the second is given it. A third follows where floats then split a margin off. */
const MAX_PASSES = 3;

export interface ChildLayout {
  readonly result: LayoutResult;
  readonly output: FlowOutput;
  /** Also of an empty child, once the parent's is known. */
  readonly blockStart: LayoutUnit | undefined;
  readonly hasClearance: boolean;
}

export function layoutAmongFloats(
  flow: BlockFlow,
  child: Box,
  geometry: FragmentGeometry,
  lineLeft: LayoutUnit,
): ChildLayout {
  const { breaker, context } = flow;
  const clear = flow.clearOf(child);
  const mustClear = flow.hasAdjoiningFloatsToClear(child);
  if (mustClear) flow.settleBlockStart();
  const ownStrut = (strut: MarginStrut): MarginStrut => flow.withStartMargin(strut, child, geometry.edges.margin);
  const inputFor = (strut: MarginStrut, forcedStart: LayoutUnit | undefined): FlowInput => {
    const isOpen = flow.blockStart === undefined;
    const clearance = Math.max(flow.floats.clearance(clear), isOpen ? flow.input.clearance : MIN_UNIT);
    return {
      floats: flow.floats,
      lineLeft,
      cursor: flow.marginStart,
      strut,
      clearance,
      guessedBlockStart:
        forcedStart ??
        Math.max(clearance, isOpen ? flow.input.guessedBlockStart : saturate(flow.marginStart + strut.sum)),
      isGuessForced: forcedStart !== undefined || (isOpen && flow.input.isGuessForced),
      adjoiningSides: flow.adjoiningSides,
      linesLeft: flow.linesLeft,
    };
  };
  // Clearance past floats that adjoin it puts a block right after them, whatever its margins.
  let input = inputFor(ownStrut(flow.strut), mustClear ? flow.floats.clearance(clear) : undefined);
  let hasClearance = mustClear;
  let unpushedStart: LayoutUnit | undefined;
  for (let pass = 1; ; pass++) {
    const result =
      breaker && !breaker.isMonolithic(child)
        ? context.layoutPart(child, geometry, breaker.inputFor(child, 0), input)
        : context.layoutInFlow(child, geometry, input);
    const output = result.flow!;
    let { blockStart } = output;
    if (blockStart !== undefined) {
      const isPushedAlone = output.isPushedByFloats && input.clearance > flow.input.clearance;
      if (isPushedAlone) flow.settleBlockStart();
      else if (flow.blockStart === undefined) {
        flow.adjoiningSides |= output.isMisplaced ? SIDE_BITS.both : 0;
        flow.settleBlockStart(blockStart, false);
        flow.isPushedByFloats = output.isPushedByFloats;
      }
    } else {
      blockStart = unpushedStart ??= saturate(flow.marginStart + output.endStrut.sum);
      const clearance = flow.floats.clearance(clear);
      // For an empty block, Chromium counts the margins from the parent's start, whatever content lies between.
      hasClearance ||= Math.min(blockStart, (flow.blockStart ?? MAX_UNIT) + output.endStrut.sum) < clearance;
      if (hasClearance) {
        flow.settleBlockStart();
        blockStart = mustClear ? clearance : Math.max(blockStart, clearance);
      }
    }
    const strut = hasClearance && output.blockStart === undefined ? ownStrut(MarginStrut.EMPTY) : input.strut;
    const isStale =
      output.isMisplaced ||
      (flow.blockStart !== undefined && output.adjoiningSides !== 0 && blockStart !== input.guessedBlockStart) ||
      strut.sum !== input.strut.sum;
    if (isStale && !flow.isMisplaced && pass < MAX_PASSES) {
      input = inputFor(strut, blockStart);
      continue;
    }
    flow.floats = output.floats;
    if (flow.blockStart === undefined) flow.adjoiningSides = output.adjoiningSides;
    return { result, output, blockStart, hasClearance };
  }
}
