import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { Appeal, forcesBreak, strongerOf } from '../breaking/break-rules.js';
import { continuesInFlow, tokenBefore } from '../breaking/break-token.js';
import type { Breaker } from '../breaking/breaker.js';
import { type LayoutResult, outerBlockSizeOf, outerInlineSizeOf, type PlacedResult } from '../space.js';
import type { BlockFlow } from './block-flow.js';
import { FloatShape } from './float-shapes.js';
import type { FloatArea } from './floats.js';
import { SIDE_BITS } from './flow-state.js';

// Puts a float among the others, and breaks it where the fragmentainer ends. https://www.w3.org/TR/CSS22/visuren.html#floats

export interface PlacedFloat extends PlacedResult {
  /** It begins only in the next fragmentainer. */
  readonly isPushed: boolean;
}

/** At `blockStart` in the formatting context, or as soon after it as the other floats allow. */
export function placeFloat(flow: BlockFlow, box: Box, blockStart: LayoutUnit): PlacedFloat {
  const { breaker } = flow;
  const whole = flow.context.layout(box, flow.childSpace);
  const { margin } = whole;
  const inlineSize = outerInlineSizeOf(whole);
  const rules = { float: box.style.float, clear: flow.clearOf(box) };
  let area = flow.floats.place(rules, inlineSize, outerBlockSizeOf(whole), blockStart, flow.lineLeft, flow.lineRight);
  const lineLeft = area.side === 'left' ? area.lineLeft : area.lineRight - inlineSize;
  const borderStart = saturate(area.blockStart + (breaker?.tokenOf(box) ? 0 : margin.blockStart));
  const result = breaker?.layoutChild(box, flow.childSpace, borderStart) ?? whole;
  const isPushed = breaker !== undefined && isPushedOn(flow, breaker, result, area.blockStart, borderStart);
  if (breaker) area = areaOfPart(breaker, area, result, borderStart, isPushed);

  if (box.style.shapeOutside && !breaker?.tokenOf(box))
    area = { ...area, shape: FloatShape.of(whole, flow.geometry, flow.context.shapeImages) };
  flow.floats = flow.floats.with(area);
  if (flow.blockStart === undefined) flow.adjoiningSides |= SIDE_BITS[area.side];
  const inlineOffset = flow.inlineOffsetOf(saturate(lineLeft + margin.lineLeft), whole.inlineSize);
  return { result, inlineOffset, blockOffset: saturate(borderStart - flow.origin), isPushed };
}

function isPushedOn(
  flow: BlockFlow,
  breaker: Breaker,
  result: LayoutResult,
  marginStart: LayoutUnit,
  borderStart: LayoutUnit,
): boolean {
  const { box } = result.fragment;
  const { fragmentainer, input } = breaker;
  if (breaker.tokenOf(box) || input.offset + marginStart <= fragmentainer.start) return false;
  if (flow.previous && forcesBreak(strongerOf(breaker.after, box.style.breakBefore), fragmentainer)) return true;
  const { reach, appealInside, continues } = breaker.breakpointBefore(result, borderStart, Appeal.PERFECT);
  const room = breaker.end - borderStart;
  if (room < 0 || (room === 0 && continues)) return true;
  // A float's margin is not cut off at a break, as other margins are.
  return appealInside === undefined
    ? reach + result.margin.blockEnd > room
    : appealInside < Appeal.PERFECT && fragmentainer.end !== undefined;
}

/** Nothing that has to come after a broken float finds room in this fragmentainer. */
function areaOfPart(
  breaker: Breaker,
  area: FloatArea,
  result: LayoutResult,
  borderStart: LayoutUnit,
  isPushed: boolean,
): FloatArea {
  const borderEnd = saturate(borderStart + result.blockSize);
  const end = breaker.fragmentainer.end === undefined ? (isPushed ? area.blockStart : borderEnd) : breaker.end;
  if (isPushed)
    return {
      ...area,
      blockStart: Math.max(area.blockStart, saturate(end + 1)),
      blockEnd: saturate(end + 1),
      isBroken: true,
    };
  if (continuesInFlow(result)) return { ...area, blockEnd: Math.max(borderEnd, saturate(end + 1)), isBroken: true };
  if (breaker.tokenOf(result.fragment.box)?.isAtEnd) return { ...area, blockEnd: area.blockStart };
  return {
    ...area,
    blockEnd: Math.max(
      area.blockStart,
      Math.min(saturate(borderEnd + result.margin.blockEnd), Math.max(borderEnd, breaker.end)),
    ),
  };
}

/** Tells the breaker of a float that has its final place. False where it has no fragment here. */
export function keepFloat({ breaker, origin }: BlockFlow, { result, blockOffset, isPushed }: PlacedFloat): boolean {
  if (!breaker) return true;
  if (!isPushed) breaker.keep(result, saturate(origin + blockOffset));
  else {
    const point = breaker.breakpointBefore(result, saturate(origin + blockOffset), Appeal.PERFECT);
    breaker.noteShortage({ ...point, reach: saturate(point.reach + result.margin.blockEnd) });
    breaker.hasForcedBreak ||= forcesBreak(result.fragment.style.breakBefore, breaker.fragmentainer);
    breaker.tokens.push(tokenBefore(result.fragment.box));
  }
  return !isPushed;
}
