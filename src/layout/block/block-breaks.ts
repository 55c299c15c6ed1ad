import { saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { Appeal, type BreakValue, forcesBreak, pageNameAt, strongerOf } from '../breaking/break-rules.js';
import { type BreakToken, continuesInFlow, tokenBefore } from '../breaking/break-token.js';
import type { Breaker } from '../breaking/breaker.js';
import type { LinesProgress } from '../inline/line-breaks.js';
import type { PlacedResult } from '../space.js';
import { placeBesideFloats } from './beside-floats.js';
import type { BlockFlow } from './block-flow.js';
import { keepFloat, placeFloat } from './float-placement.js';
import { Floats } from './floats.js';
import { MarginStrut } from './margin-strut.js';
import { placeInSameContext } from './same-context.js';

// Breaks between the children of a block. https://drafts.csswg.org/css-break-4/#possible-breaks

/** Where a block container goes on. */
export interface BlockProgress {
  /** The index of a child, or a place among the lines. Undefined once all the content is laid out. */
  readonly next: number | LinesProgress | undefined;
  readonly owesMarker: boolean;
  readonly isAfterSpanner: boolean;
}

export function progressOf({ breaker }: BlockFlow): BlockProgress | undefined {
  return breaker?.input.token?.progress as BlockProgress | undefined;
}

/** Whether the token is of something beside the flow: a float, or the overflow of a box that has ended. */
export function isParallel({ box, isAtEnd }: BreakToken): boolean {
  return isAtEnd || box.placement === 'float';
}

/** Goes on with the floats and the overflow that the last fragment has left. */
export function resumeParallelFlows(flow: BlockFlow, breaker: Breaker, token: BreakToken): void {
  for (const { box } of token.children.filter(isParallel)) {
    if (box.placement === 'float') {
      const placed = placeFloat(flow, box, flow.nextEdge);
      if (keepFloat(flow, placed)) flow.builder.add(placed.result, placed.inlineOffset, placed.blockOffset);
      continue;
    }
    const { cursor, strut } = flow;
    const { result, inlineOffset, blockOffset } = (
      box.kind === 'block' && !box.isFlowRoot ? placeInSameContext : placeBesideFloats
    )(flow, box);
    flow.advanceTo(cursor, strut);
    breaker.keep(result, saturate(flow.origin + blockOffset));
    flow.builder.add(result, inlineOffset, blockOffset);
  }
  const keepsMargins =
    token.children.some(({ isBefore, forcedBy }) => isBefore && forcedBy) || progressOf(flow)!.isAfterSpanner;
  if (!keepsMargins) flow.strut = MarginStrut.DISCARDING;
}

function valueBefore({ previous }: BlockFlow, breaker: Breaker, child: Box, own: BreakValue): BreakValue {
  const value = strongerOf(breaker.after, own);
  const turnsPage =
    breaker.fragmentainer.isOnPages && previous && pageNameAt('end', previous) !== pageNameAt('start', child);
  return turnsPage ? strongerOf('page', value) : value;
}

/** Lays the child out with `place`, and takes that back if the break is better before it. */
export function placeUnlessBreaking(
  flow: BlockFlow,
  breaker: Breaker,
  child: Box,
  place: (flow: BlockFlow, child: Box) => PlacedResult,
): PlacedResult | undefined {
  const { cursor, floats, strut, previous } = flow;
  const wasOpen = flow.blockStart === undefined;
  const hasPredecessor = previous !== undefined || flow.lineCount > 0;
  const breakBefore = (): undefined => {
    flow.settleBlockStart();
    flow.advanceTo(cursor, wasOpen ? MarginStrut.EMPTY : strut);
    flow.floats = floats;
    if (!child.spansColumns) breaker.tokens.push(tokenBefore(child, breaker.forcedBy));
    return undefined;
  };
  if (child.spansColumns && breaker.fragmentainer.kind === 'column') {
    breakBefore();
    // The margins before a spanner stay in the column.
    flow.advanceTo(saturate(cursor + flow.strut.sum));
    breaker.spanner = child;
    breaker.endFlow(Appeal.PERFECT);
    return undefined;
  }
  if (breaker.isEarlyBreak(child)) {
    breaker.endFlow(Appeal.PERFECT);
    return breakBefore();
  }

  const placed = place(flow, child);
  const { result, blockOffset } = placed;
  const between = valueBefore(flow, breaker, child, result.breaks?.before ?? child.style.breakBefore);
  // A child that floats have pushed on has a gap before it, where a break is allowed.
  const isSeparated =
    hasPredecessor ||
    (floats !== Floats.NONE && blockOffset > cursor + (wasOpen ? 0 : strut.with(result.margin.blockStart, false).sum));
  const offset = saturate(flow.origin + blockOffset);
  if (!breaker.tokenOf(child) && !flow.isMisplaced) {
    if (isSeparated && forcesBreak(between, breaker.fragmentainer)) {
      breaker.force(between);
      return breakBefore();
    }
    const point = breaker.breakpointBefore(result, offset, breaker.appealOf(between, isSeparated));
    if (flow.blockStart !== undefined && !breaker.passes(point)) {
      breaker.breakAt(point);
      if (!hasPredecessor && !breaker.input.token) breaker.before = between;
      return breakBefore();
    }
    if (!continuesInFlow(result)) breaker.offerAround(result, point.appeal);
    if (!isSeparated && !breaker.input.token) breaker.before = between;
  } else if (!result.breaks?.token) breaker.offerAround(result, Appeal.LAST_RESORT);
  breaker.keep(result, offset);
  if (continuesInFlow(result)) flow.strut = MarginStrut.EMPTY;
  breaker.after = result.breaks?.after ?? child.style.breakAfter;
  flow.previous = child;
  return placed;
}
