// https://drafts.csswg.org/css-text-4/#text-wrap-style
import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { LineBreaker, type LineRoom, type Position, TOLERANCE } from './line-breaker.js';
import { type LineContent, takeLine } from './line-content.js';
import type { Paragraph } from './paragraph.js';

/** Chromium balances no more lines than this, and evens out this many before a lone last word. */
const MAX_BALANCED_LINES = 6;
const MAX_PRETTY_LINES = 4;

/** Up to the next forced break, and no more than one past `most`. */
export function linesAt(
  paragraph: Paragraph,
  room: LineRoom,
  start: Position,
  inlineSize: LayoutUnit,
  indent: LayoutUnit,
  most: number,
): LineContent[] {
  const lines: LineContent[] = [];
  for (let from = start; lines.length <= most && !lines.at(-1)?.isLast; from = lines[lines.length - 1].end) {
    lines.push(lineAt(paragraph, room, from, inlineSize, lines.length === 0 ? indent : 0));
  }
  return lines;
}

function lineAt(
  paragraph: Paragraph,
  room: LineRoom,
  start: Position,
  inlineSize: LayoutUnit,
  indent: LayoutUnit,
): LineContent {
  const { percentInline, tabOrigin } = room;
  const trial = {
    inlineSize,
    indent,
    percentInline,
    tabOrigin,
    atomicSize: room.atomicSize.bind(room),
    meetFloat: () => {},
  };
  return takeLine(paragraph, new LineBreaker(paragraph, trial), start, indent);
}

const contentSizeOf = (line: LineContent): LayoutUnit => saturate(line.inlineSize - line.hangingSize);

function endsInLoneWord({ text }: Paragraph, last: LineContent, inlineSize: LayoutUnit): boolean {
  return contentSizeOf(last) < inlineSize / 3 && !text.slice(last.start.offset, last.end.offset).trim().includes(' ');
}

/** The breaks into `count` lines with the least sum of squared gaps, as the width of each line. */
function evenSizes(
  paragraph: Paragraph,
  room: LineRoom,
  start: Position,
  count: number,
  isBalanced: boolean,
): LayoutUnit[] {
  const known = new Map<string, { cost: number; sizes: LayoutUnit[] }>();
  const best = (from: Position, linesLeft: number): { cost: number; sizes: LayoutUnit[] } => {
    const key = `${from.offset} ${linesLeft}`;
    let found = known.get(key);
    if (found) return found;
    found = { cost: Infinity, sizes: [] };
    for (let limit = room.inlineSize; limit > room.inlineSize / 4;) {
      const line = lineAt(paragraph, room, from, limit, linesLeft === count ? room.indent : 0);
      const inlineSize = contentSizeOf(line);
      if (inlineSize > limit + TOLERANCE) break;
      const gap = (room.inlineSize - inlineSize) ** 2;
      if (line.isLast && linesLeft === 1) {
        const prettyCost = endsInLoneWord(paragraph, line, room.inlineSize) ? Infinity : 0;
        found = { cost: isBalanced ? gap : prettyCost, sizes: [room.inlineSize] };
      }
      if (linesLeft === 1) break;
      const rest = line.isLast ? undefined : best(line.end, linesLeft - 1);
      if (rest && gap + rest.cost < found.cost) found = { cost: gap + rest.cost, sizes: [limit, ...rest.sizes] };
      limit = inlineSize - fromPixels(1);
    }
    known.set(key, found);
    return found;
  };
  return best(start, count).sizes;
}

/** The widths to break the lines from `start` at, up to the next forced break. Empty where greedy breaking stands. */
export function plannedSizes(paragraph: Paragraph, room: LineRoom, start: Position, isAtStart: boolean): LayoutUnit[] {
  const isBalanced = paragraph.style.textWrapStyle === 'balance';
  if (isBalanced && !isAtStart) return [];
  const most = isBalanced ? MAX_BALANCED_LINES : MAX_PRETTY_LINES;
  const greedy = linesAt(paragraph, room, start, room.inlineSize, room.indent, most);
  if (greedy.length < 2 || greedy.length > most) return [];
  if (!isBalanced && !endsInLoneWord(paragraph, greedy[greedy.length - 1], room.inlineSize)) return [];
  return evenSizes(paragraph, room, start, greedy.length, isBalanced);
}
