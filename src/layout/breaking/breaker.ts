import { type LayoutUnit, MAX_UNIT, saturate, UNITS_PER_PIXEL } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import type { ConstraintSpace, LayoutResult } from '../space.js';
import { seenFrom } from '../writing-modes/orthogonal-flows.js';
import { Appeal, avoidsBreak, type BreakValue, isMonolithic, worseOf } from './break-rules.js';
import {
  type BreakInput,
  type BreakOutput,
  type BreakToken,
  continuesInFlow,
  type EarlyBreak,
  type Fragmentainer,
  reachOf,
} from './break-token.js';
import type { PendingOutOfFlow } from './pending-out-of-flow.js';

// Decides where one fragment of a box ends, as its children come. https://drafts.csswg.org/css-break-4/#breaking-rules

/** A place where a break is possible, and what follows it. */
export interface Breakpoint {
  readonly at: Box | number;
  readonly offset: LayoutUnit;
  /** Of a break here. */
  readonly appeal: Appeal;
  /** The block size of what follows, with its overflow. */
  readonly reach: LayoutUnit;
  /** Of the break within what follows. Undefined where there is none. */
  readonly appealInside: Appeal | undefined;
  /** What follows has only begun in this fragmentainer. */
  readonly continues: boolean;
  readonly shortage: LayoutUnit;
}

/** Offsets are from the origin that the input names. */
export class Breaker {
  /** For the children: it leaves out what `box-decoration-break: clone` repeats. */
  fragmentainer: Fragmentainer;
  readonly tokens: BreakToken[] = [];
  /** Something in the flow has broken, so nothing may follow it here. */
  isBroken = false;
  /** The algorithm has more for the next fragment, though none of `tokens` says so. */
  hasOverflow = false;
  progress: unknown = undefined;
  forcedBy: BreakValue | undefined = undefined;
  appeal: Appeal = Appeal.PERFECT;
  hasForcedBreak = false;
  earlyBreak: EarlyBreak | undefined = undefined;
  retry: BreakOutput['retry'] = undefined;
  before: BreakValue = 'auto';
  /** Of the last child in the flow. */
  after: BreakValue = 'auto';
  reach: LayoutUnit = 0;
  shortage: LayoutUnit;
  tallestUnbreakable: LayoutUnit = 0;
  spanner: Box | undefined = undefined;
  readonly outOfFlow: PendingOutOfFlow[] = [];
  /** Where the content of this fragment starts, from its own start. */
  readonly startInset: LayoutUnit;
  readonly clonesEdges: boolean;

  constructor(
    readonly box: Box,
    { edges: { insets }, blockSize }: FragmentGeometry,
    private readonly context: LayoutContext,
    readonly input: BreakInput,
  ) {
    const { fragmentainer, token } = input;
    this.clonesEdges = box.style.boxDecorationBreak === 'clone' && !token?.isAtEnd;
    this.startInset = input.lead ?? (!token || this.clonesEdges ? insets.blockStart : 0);
    this.fragmentainer = fragmentainer;
    this.shortage = input.shortage ?? MAX_UNIT;
    if (!this.clonesEdges) return;
    const endsHere = token && blockSize !== undefined && blockSize - token.consumed + insets.blockStart <= this.end;
    this.reserve(insets.blockStart, endsHere ? 0 : insets.blockEnd);
  }

  /** Where the room for the children ends. Infinite while that is not known. */
  get end(): LayoutUnit {
    const { end } = this.fragmentainer;
    return end === undefined ? MAX_UNIT : saturate(end - this.input.offset);
  }

  /** For what is repeated in each fragment. */
  reserve(atStart: LayoutUnit, atEnd: LayoutUnit): void {
    const { start, end } = this.fragmentainer;
    this.fragmentainer = {
      ...this.fragmentainer,
      start: saturate(start + atStart),
      end: end === undefined ? undefined : Math.max(saturate(start + atStart + UNITS_PER_PIXEL), saturate(end - atEnd)),
    };
  }

  /** Undefined unless the child has begun in an earlier fragment. */
  tokenOf(child: Box): BreakToken | undefined {
    return this.input.token?.children.find(({ box, isBefore }) => box === child && !isBefore);
  }

  inputFor(child: Box, offset: LayoutUnit, token = this.tokenOf(child)): BreakInput {
    const { earlyBreak } = this.input;
    return {
      fragmentainer: this.fragmentainer,
      offset: saturate(this.input.offset + offset),
      token,
      earlyBreak: earlyBreak?.at === child ? earlyBreak.inside : undefined,
    };
  }

  isMonolithic(child: Box): boolean {
    return isMonolithic(child, this.box.writingMode, this.fragmentainer);
  }

  /** For a child that is a formatting context of its own. */
  layoutChild(child: Box, space: ConstraintSpace, offset: LayoutUnit): LayoutResult {
    const { context } = this;
    if (this.isMonolithic(child)) return context.layout(child, space);
    const geometry = context.sizer(child, space).geometry();
    return seenFrom(space.writingMode, context.layoutPart(child, geometry, this.inputFor(child, offset)));
  }

  /** `isSeparated` says that something, if only a gap, lies between the start of the box and this place. */
  appealOf(between: BreakValue, isSeparated: boolean): Appeal {
    if (!isSeparated) return this.input.token ? this.fragmentainer.leastAppeal : Appeal.LAST_RESORT;
    return avoidsBreak(between, this.fragmentainer) ? Appeal.AGAINST_AVOID : Appeal.PERFECT;
  }

  /** `appeal` is that of a break that the child could have, in place of the one it has. */
  appealInside({ breaks, fragment }: LayoutResult, appeal?: Appeal): Appeal | undefined {
    if (!breaks || (appeal === undefined && !breaks.token && breaks.appeal === Appeal.PERFECT)) return undefined;
    if (breaks.hasForcedBreak) return Appeal.PERFECT;
    const isAvoided =
      (appeal !== undefined || breaks.token !== undefined) &&
      avoidsBreak(fragment.style.breakInside, this.fragmentainer);
    return worseOf(appeal ?? breaks.appeal, isAvoided ? Appeal.AGAINST_AVOID : Appeal.PERFECT);
  }

  breakpointBefore(result: LayoutResult, offset: LayoutUnit, appeal: Appeal): Breakpoint {
    return {
      at: result.fragment.box,
      offset,
      appeal,
      reach: reachOf(result),
      appealInside: this.appealInside(result),
      continues: continuesInFlow(result) && !result.breaks!.spanner,
      shortage: result.breaks?.shortage ?? MAX_UNIT,
    };
  }

  /** Whether what follows the place should stay in this fragmentainer. */
  passes({ at, offset, appeal, reach, appealInside, continues }: Breakpoint): boolean {
    const { start, end, leastAppeal } = this.fragmentainer;
    if (end === undefined) return true;
    const mayLeaveEmpty =
      leastAppeal > Appeal.LAST_RESORT && this.input.token && typeof at !== 'number' && !this.tokenOf(at);
    if (this.input.offset + offset <= start && !mayLeaveEmpty) return true;
    const room = this.end - offset;
    if (room < 0 || (room === 0 && continues)) return false;
    if (appealInside === undefined) return reach <= room;
    return appealInside >= appeal && appealInside >= (this.earlyBreak?.appeal ?? Appeal.LAST_RESORT);
  }

  /** Whether an earlier try has chosen the place before this child, line or row. */
  isEarlyBreak(at: Box | number): boolean {
    const { earlyBreak } = this.input;
    return earlyBreak?.at === at && !earlyBreak.inside;
  }

  /** A later place wins over an earlier one that is as good. */
  offer(at: Box | number, appeal: Appeal, inside?: EarlyBreak): void {
    if (appeal >= (this.earlyBreak?.appeal ?? Appeal.LAST_RESORT)) this.earlyBreak = { at, appeal, inside };
  }

  /** Notes the places before and inside a child that fits. */
  offerAround(result: LayoutResult, appealBefore: Appeal): void {
    const { box } = result.fragment;
    if (appealBefore > Appeal.LAST_RESORT) this.offer(box, appealBefore);
    const inside = result.breaks?.token ? undefined : result.breaks?.earlyBreak;
    if (inside) this.offer(box, this.appealInside(result, inside.appeal)!, inside);
  }

  /** Ends the flow at a place that `passes` has refused, or asks for another try at a better one. */
  breakAt(point: Pick<Breakpoint, 'offset' | 'appeal' | 'reach' | 'shortage'>): void {
    this.noteShortage(point);
    if (this.earlyBreak && this.earlyBreak.appeal > point.appeal && !this.input.earlyBreak) this.retry = 'earlier';
    this.endFlow(point.appeal);
  }

  force(value: BreakValue): void {
    this.hasForcedBreak = true;
    this.forcedBy = value;
    this.endFlow(Appeal.PERFECT);
  }

  endFlow(appeal: Appeal): void {
    this.isBroken = true;
    this.appeal = worseOf(this.appeal, appeal);
  }

  noteShortage({ offset, reach, shortage }: Pick<Breakpoint, 'offset' | 'reach' | 'shortage'>): void {
    this.lacks(shortage < MAX_UNIT ? shortage : saturate(offset + reach - this.end));
  }

  lacks(room: LayoutUnit): void {
    if (room > 0) this.shortage = Math.min(this.shortage, room);
  }

  /** For a line, and for a box that must not or should not break. */
  noteUnbreakable(offset: LayoutUnit, size: LayoutUnit): void {
    this.tallestUnbreakable = Math.max(
      this.tallestUnbreakable,
      saturate(size + Math.min(0, this.input.offset + offset)),
    );
    this.reach = Math.max(this.reach, saturate(offset + size));
    this.lacks(saturate(offset + size - this.end));
  }

  /** Takes on what a child that stays here has found, but not its token. */
  absorb(result: LayoutResult, offset: LayoutUnit): void {
    const { breaks, fragment } = result;
    if (!breaks) return this.noteUnbreakable(offset, result.blockSize);
    if (avoidsBreak(fragment.style.breakInside, this.fragmentainer)) this.noteUnbreakable(offset, breaks.reach);
    this.reach = Math.max(this.reach, saturate(offset + breaks.reach));
    this.appeal = worseOf(this.appeal, this.appealInside(result) ?? Appeal.PERFECT);
    this.hasForcedBreak ||= breaks.hasForcedBreak;
    this.tallestUnbreakable = Math.max(this.tallestUnbreakable, breaks.tallestUnbreakable);
    this.lacks(breaks.shortage);
    this.spanner ??= breaks.spanner;
    for (const pending of breaks.outOfFlow) this.outOfFlow.push(pending);
  }

  keep(result: LayoutResult, offset: LayoutUnit): void {
    this.absorb(result, offset);
    if (result.breaks?.token) this.tokens.push(result.breaks.token);
    this.isBroken ||= continuesInFlow(result) && result.fragment.box.placement !== 'float';
  }
}
