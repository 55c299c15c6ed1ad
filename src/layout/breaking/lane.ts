import { type LayoutUnit, MAX_UNIT, MIN_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { LayoutContext } from '../context.js';
import type { LayoutResult } from '../space.js';
import { seenFrom } from '../writing-modes/orthogonal-flows.js';
import { Appeal, avoidsBreak, forcesBreak, strongerOf, worseOf } from './break-rules.js';
import { type BreakToken, continuesInFlow } from './break-token.js';
import type { Breaker, Breakpoint } from './breaker.js';
import type { PlannedItem, PlannedRow } from './planned-rows.js';

// Breaks a sequence of planned rows. The items in a row are parallel flows.
// https://drafts.csswg.org/css-flexbox-1/#pagination and https://drafts.csswg.org/css-grid-1/#pagination

/** An item that has not ended. Without a token, it has not begun either. */
interface OpenItem {
  readonly item: PlannedItem;
  readonly token: BreakToken | undefined;
  /** A break has moved it from its planned place. */
  readonly isPushed: boolean;
}

export interface LaneProgress {
  /** The first row that has not ended. */
  readonly row: number;
  readonly isRowBegun: boolean;
  /** The offset in the plan with which the next fragment starts. */
  readonly resumeAt: LayoutUnit;
  readonly open: readonly OpenItem[];
}

export interface RowPart {
  readonly index: number;
  readonly start: LayoutUnit;
  readonly end: LayoutUnit;
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

export interface ItemPart extends OpenItem {
  readonly offset: LayoutUnit;
  /** Undefined where it has no fragment here. */
  result: LayoutResult | undefined;
  /** Why it has been pushed to the next fragmentainer. */
  readonly refusal?: Breakpoint;
}

/** One fragment's share of the rows. Offsets are from the container's fragment. */
export class Lane {
  readonly rows: RowPart[] = [];
  readonly items: ItemPart[] = [];
  /** Undefined where the rows and their items have all ended. */
  progress: LaneProgress | undefined;
  /** The rows themselves go on, and not just what overflows them. */
  isBroken = false;
  /** From the plan's offsets to this fragment's. It grows with the rows. */
  shift: LayoutUnit;

  /** `isAlone` says that no other lane runs beside it, so that an earlier break in it is one for the container. */
  constructor(
    private readonly plan: readonly PlannedRow[],
    private readonly breaker: Breaker,
    private readonly context: LayoutContext,
    private readonly earlier: LaneProgress | undefined,
    private readonly start: LayoutUnit,
    private readonly isAlone = true,
  ) {
    this.shift = earlier ? saturate(start - earlier.resumeAt) : 0;
  }

  /** `onRow` is called before each row. */
  run(onRow?: (index: number) => void): this {
    const { plan, earlier, breaker } = this;
    for (const open of earlier?.open ?? []) this.items.push(this.layoutItem(open, true));
    let stop: Omit<LaneProgress, 'open'> | undefined;
    for (let index = earlier?.row ?? 0; index < plan.length && !stop; index++) {
      onRow?.(index);
      const isBegun = earlier?.isRowBegun === true && index === earlier.row;
      stop = (isBegun ? undefined : this.beginRow(index)) ?? this.endRow(index, !isBegun);
    }
    this.isBroken = stop !== undefined;
    if (!earlier && plan.length > 0) breaker.before = strongerOf(breaker.before, plan[0].before);
    if (!stop && plan.length > 0) breaker.after = strongerOf(breaker.after, plan[plan.length - 1].after);

    const open = this.items.map((part) => this.finishItem(part)).filter((item) => item !== undefined);
    if (stop || open.length > 0)
      this.progress = {
        ...(stop ?? { row: plan.length, isRowBegun: false, resumeAt: saturate(this.end - this.shift) }),
        open,
      };
    return this;
  }

  /** While that is not known, the fragmentainer ends with what is in it. */
  private get end(): LayoutUnit {
    const { breaker } = this;
    if (breaker.fragmentainer.end !== undefined) return breaker.end;
    return this.items.reduce(
      (end, { offset, result }) => Math.max(end, saturate(offset + (result?.blockSize ?? 0))),
      this.start,
    );
  }

  /** Lays out the items that start in a row. Returns where to go on if the break is before it. */
  private beginRow(index: number): Omit<LaneProgress, 'open'> | undefined {
    const { plan, breaker } = this;
    const row = plan[index];
    const offset = saturate(row.blockOffset + this.shift);
    const isSeparated =
      this.rows.length > 0 || (!this.earlier && offset - (row.lead ?? 0) - (row.margin ?? 0) > this.start);
    const between = strongerOf(plan[index - 1]?.after ?? 'auto', row.before);
    const resumeAt = saturate(row.blockOffset - (row.lead ?? 0));
    const stop = { row: index, isRowBegun: false, resumeAt };
    if (this.rows.length > 0 && forcesBreak(between, breaker.fragmentainer)) {
      breaker.force(between);
      return { ...stop, resumeAt: saturate(resumeAt - (row.margin ?? 0)) };
    }
    if (this.isAlone && breaker.isEarlyBreak(index)) {
      breaker.endFlow(Appeal.PERFECT);
      return stop;
    }
    // Free space before the row goes on in the next fragmentainer, but a gap does not.
    const filledTo = Math.max(breaker.end, this.rows.at(-1)?.end ?? 0);
    if (offset - row.gap > filledTo) {
      breaker.lacks(saturate(offset - breaker.end));
      return {
        ...stop,
        resumeAt: Math.min(resumeAt, saturate(filledTo - this.shift)),
      };
    }

    const parts = row.items.map((item) => this.layoutItem({ item, token: undefined, isPushed: false }, false));
    const point = this.breakpointBefore(index, parts, breaker.appealOf(between, isSeparated));
    const isAtStart = breaker.input.offset + offset - (row.lead ?? 0) <= breaker.fragmentainer.start;
    if (!isAtStart && !breaker.passes(point)) {
      if (this.isAlone) breaker.breakAt(point);
      else {
        breaker.noteShortage(point);
        breaker.endFlow(point.appeal);
      }
      return stop;
    }
    if (avoidsBreak(row.inside ?? 'auto', breaker.fragmentainer)) breaker.noteUnbreakable(offset, point.reach);
    if (point.appealInside !== undefined) breaker.appeal = worseOf(breaker.appeal, point.appealInside);
    else if (this.isAlone) this.offerBreaks(index, parts, point.appeal);
    for (const part of parts)
      this.items.push(
        this.pushedIfNeeded(part, row.breaksBeforeItems && part.offset > offset ? Appeal.PERFECT : Appeal.LAST_RESORT),
      );
    return undefined;
  }

  private offerBreaks(index: number, parts: readonly ItemPart[], appeal: Appeal): void {
    const { breaker } = this;
    if (appeal > Appeal.LAST_RESORT) breaker.offer(index, appeal);
    if (parts.length === 1 && parts[0].result && !avoidsBreak(this.plan[index].inside ?? 'auto', breaker.fragmentainer))
      breaker.offerAround(parts[0].result, Appeal.LAST_RESORT);
  }

  /** The row as one thing that fits, breaks, or does neither. */
  private breakpointBefore(index: number, parts: readonly ItemPart[], appeal: Appeal): Breakpoint {
    const { breaker } = this;
    const row = this.plan[index];
    const offset = saturate(row.blockOffset + this.shift);
    let appealInside: Appeal | undefined;
    let [reach, shortage]: LayoutUnit[] = [0, MAX_UNIT];
    for (const part of parts) {
      if (!part.result || (row.breaksBeforeItems && part.offset > offset)) continue;
      const own = breaker.breakpointBefore(part.result, part.offset, appeal);
      shortage = Math.min(shortage, own.shortage);
      if (own.appealInside !== undefined) appealInside = worseOf(appealInside ?? Appeal.PERFECT, own.appealInside);
      else reach = Math.max(reach, saturate(part.offset - offset + own.reach));
    }
    const overflows = offset + reach > breaker.end;
    const continues = !overflows && (appealInside !== undefined || offset + row.blockSize > breaker.end);
    if (continues)
      appealInside = worseOf(
        appealInside ?? Appeal.PERFECT,
        avoidsBreak(row.inside ?? 'auto', breaker.fragmentainer) ? Appeal.AGAINST_AVOID : Appeal.PERFECT,
      );
    return {
      at: index,
      offset,
      appeal,
      reach: overflows ? reach : Math.max(reach, row.blockSize),
      appealInside: overflows ? undefined : appealInside,
      continues,
      shortage,
    };
  }

  /** Ends the row in this fragment if its items let it. Otherwise returns where to go on. */
  private endRow(index: number, isFirst: boolean): Omit<LaneProgress, 'open'> | undefined {
    const row = this.plan[index];
    const plannedEnd = saturate(row.blockOffset + row.blockSize);
    const start = isFirst ? saturate(row.blockOffset + this.shift) : this.start;
    let end = Math.max(start, saturate(plannedEnd + this.shift));
    let [hasItemsLeft, unbreakableEnd] = [false, start];
    for (const { item, result, offset, isPushed, refusal, token } of this.items) {
      if (item.lastRow !== index || token?.isAtEnd) continue;
      if (result) unbreakableEnd = Math.max(unbreakableEnd, saturate(offset + result.blockSize));
      if (!item.mayGrow && !isPushed && !refusal) continue;
      hasItemsLeft ||= !result || continuesInFlow(result);
      if (result)
        end = Math.max(
          end,
          saturate(offset + result.blockSize + (continuesInFlow(result) ? 0 : item.result.margin.blockEnd)),
        );
    }
    const room = Math.max(this.end, Math.min(end, unbreakableEnd));
    const isLast = !hasItemsLeft && (end <= room || this.breaker.fragmentainer.end === undefined);
    this.rows.push({ index, start, end: isLast ? end : room, isFirst, isLast });
    if (!isLast) {
      if (!hasItemsLeft) this.breaker.lacks(saturate(end - room));
      return { row: index, isRowBegun: true, resumeAt: Math.min(plannedEnd, saturate(room - this.shift)) };
    }
    this.shift = saturate(end - plannedEnd);
    return undefined;
  }

  private layoutItem(open: OpenItem, isResumed: boolean): ItemPart {
    const { breaker } = this;
    const { item, token, isPushed } = open;
    const offset =
      token || isPushed
        ? this.start
        : Math.max(isResumed ? this.start : MIN_UNIT, saturate(item.blockOffset + this.shift));
    const part: ItemPart = { item, token, isPushed, offset, result: undefined };
    if (!token && offset > breaker.end) return part;
    part.result = this.layoutPart(part, item.result.blockSize);
    return isResumed && !token ? this.pushedIfNeeded(part, Appeal.LAST_RESORT) : part;
  }

  /** An item that starts after its row does may have to wait for the next fragmentainer alone. */
  private pushedIfNeeded(part: ItemPart, appeal: Appeal): ItemPart {
    const { breaker } = this;
    if (!part.result) return part;
    const point = breaker.breakpointBefore(part.result, part.offset, appeal);
    const room = breaker.end - part.offset;
    const fits =
      point.appealInside === undefined
        ? point.reach <= room
        : (room > 0 || !point.continues) && point.appealInside >= appeal;
    const isAtStart =
      breaker.input.offset + part.offset <= breaker.fragmentainer.start ||
      (this.rows.length === 0 && part.item.stretches && appeal < Appeal.PERFECT);
    return fits || isAtStart ? part : { ...part, result: undefined, refusal: point };
  }

  private layoutPart({ item, token, offset }: ItemPart, leastSize: LayoutUnit): LayoutResult {
    const { breaker } = this;
    const {
      fragment: { box },
      geometry,
      blockSize,
    } = item.result;
    const fitsOnPage =
      breaker.fragmentainer.kind === 'page' &&
      !token &&
      !box.mayForceBreak &&
      leastSize === blockSize &&
      offset + Math.max(blockSize, item.result.intrinsicBlockSize) <= breaker.end;
    if (fitsOnPage || breaker.isMonolithic(box)) return item.result;
    const input = { ...breaker.inputFor(box, offset, token), leastSize, mayGrow: item.mayGrow };
    return seenFrom(breaker.box.writingMode, this.context.layoutPart(box, geometry, input));
  }

  /** Stretches the item over what its rows have become. Returns what is left of it. */
  private finishItem(part: ItemPart): OpenItem | undefined {
    const { item, token, offset, result, refusal } = part;
    if (refusal) this.breaker.noteShortage(refusal);
    if (!result) return { item, token: undefined, isPushed: refusal !== undefined };
    this.breaker.absorb(result, offset);
    if (item.stretches && !token?.isAtEnd && !continuesInFlow(result)) {
      const row: RowPart | undefined = this.rows[item.lastRow - this.rows[0]?.index];
      const size = row?.isLast ? row.end - offset - item.result.margin.blockEnd : MAX_UNIT;
      const isOnlyMarginLeft = row && !row.isLast && offset + result.blockSize + item.result.margin.blockEnd > row.end;
      if (size > result.blockSize && !isOnlyMarginLeft)
        part.result = this.layoutPart(part, saturate(size + (token?.consumed ?? 0)));
    }
    const left = part.result!.breaks?.token;
    return left && { item, token: left, isPushed: part.isPushed };
  }
}
