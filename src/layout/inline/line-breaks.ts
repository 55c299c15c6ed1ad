import { type LayoutUnit, MAX_UNIT } from '../../geometry/layout-unit.js';
import type { BlockFlow } from '../block/block-flow.js';
import type { Clear } from '../block/floats.js';
import type { Box } from '../boxes/box.js';
import { Appeal, worseOf } from '../breaking/break-rules.js';
import type { Breaker } from '../breaking/breaker.js';
import { PARAGRAPH_START, type Position } from './line-breaker.js';
import type { LineContent } from './line-content.js';
import { LineSlot } from './line-slot.js';
import { linesAt } from './wrap-style.js';

// Breaks between lines. https://drafts.csswg.org/css-break-4/#widows-orphans

/** Where the lines of a paragraph go on. */
export interface LinesProgress {
  readonly position: Position;
  /** The inline boxes that have begun, outermost first. */
  readonly open: readonly Box[];
  readonly isFirstLine: boolean;
  readonly isAfterBreak: boolean;
  /** The index of the first item whose float, if it is one, has no place yet. */
  readonly firstFloat: number;
  /** Of a `<br>` that has yet to get past floats. */
  readonly clear: Clear;
}

export const FIRST_LINE: LinesProgress = {
  position: PARAGRAPH_START,
  open: [],
  isFirstLine: true,
  isAfterBreak: true,
  firstFloat: 0,
  clear: 'none',
};

/** With `line` itself, and no more than `most`. Floats further on are not taken into account. */
function countLinesFrom(flow: BlockFlow, line: LineContent, most: number): number {
  const { paragraph } = line;
  const { items } = paragraph;
  const room = new LineSlot(flow, paragraph, MAX_UNIT, 0, 0, Infinity, MAX_UNIT);
  let count = 1;
  for (let { end } = line; count < most && end.index < items.length && items[end.index].type !== 'block';) {
    const [next] = linesAt(paragraph, room, end, room.inlineSize, 0, 0);
    if (next.pieces.some((piece) => piece.start < piece.end)) count++;
    end = next.end;
  }
  return count;
}

/** Whether the line, at this offset in the formatting context, stays in this fragment. If not, the fragment ends. */
export function admitsLine(
  flow: BlockFlow,
  breaker: Breaker,
  line: LineContent,
  offset: LayoutUnit,
  size: LayoutUnit,
): boolean {
  const { orphans, widows } = flow.box.style;
  const count = flow.lineCount;
  if (breaker.isEarlyBreak(count)) {
    breaker.endFlow(Appeal.PERFECT);
    return false;
  }
  const isSeparated = count > 0 || flow.previous !== undefined || offset > flow.nextEdge;
  const point = {
    at: count,
    offset,
    appeal: breaker.appealOf('auto', isSeparated),
    reach: size,
    appealInside: undefined,
    continues: false,
    shortage: MAX_UNIT,
  };
  if (breaker.passes(point)) {
    breaker.noteUnbreakable(offset, size);
    breaker.after = 'auto';
    return true;
  }

  // The lines of a fragment in the middle are the widows of the break before it.
  const least = breaker.input.token ? Math.max(orphans, widows) : orphans;
  if (count > 0 && count < least) point.appeal = worseOf(point.appeal, Appeal.AGAINST_ORPHANS_OR_WIDOWS);
  else if (count > 0 && !breaker.input.earlyBreak) {
    const kept = Math.max(count + countLinesFrom(flow, line, widows) - widows, orphans);
    if (kept < count)
      [breaker.earlyBreak, breaker.retry] = [{ at: kept, appeal: Appeal.PERFECT, inside: undefined }, 'earlier'];
  }
  breaker.breakAt(point);
  return false;
}

/** All the lines fit, but what follows them may yet make a break between them the best one. */
export function offerBreakBetweenLines({ lineCount, box }: BlockFlow, breaker: Breaker): void {
  const { orphans, widows } = box.style;
  if (lineCount < 2) return;
  if (lineCount - widows >= orphans) breaker.offer(lineCount - widows, Appeal.PERFECT);
  else breaker.offer(lineCount - 1, Appeal.AGAINST_ORPHANS_OR_WIDOWS);
}
