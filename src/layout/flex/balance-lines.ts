// https://drafts.csswg.org/css-flexbox-2/#algo-balance
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';

/**
 * Where each line ends, so that the sum of the squares of the lines' sizes is least. There are as many lines as
 * plain wrapping needs, or `leastLines`. In a tie the earlier lines take more.
 */
export function balancedLineEnds(
  sizes: readonly LayoutUnit[],
  gap: LayoutUnit,
  room: LayoutUnit,
  leastLines: number,
): number[] {
  const count = sizes.length;
  const offsets: LayoutUnit[] = [0];
  for (let index = 0; index < count; index++) offsets.push(saturate(offsets[index] + Math.max(0, sizes[index]) + gap));
  const fits = (start: number, end: number): boolean =>
    end === start + 1 || offsets[end] - offsets[start] - gap <= room;
  const farthestEnds: number[] = [];
  for (let start = 0, end = 1; start < count; start++) {
    while (end < count && (end <= start || fits(start, end + 1))) end++;
    farthestEnds.push(end);
  }
  const greedyStarts: number[] = [];
  for (let start = 0; start < count; start = farthestEnds[start]) greedyStarts.push(start);
  const lineCount = Math.max(greedyStarts.length, Math.min(leastLines, count));

  // From the last line back: for each item that a line can start with, its best end and the cost from there on.
  const choices: Choices[] = [];
  let next: Choices = { first: count, ends: [count], costs: [0] };
  for (let line = lineCount - 1; line >= 0; line--) {
    let first = next.first - 1;
    while (first > line && fits(first - 1, next.first)) first--;
    const last = Math.min(greedyStarts[line] ?? count, count - (lineCount - line));
    next = choices[line] = chooseEnds(Math.max(first, line), last, next, offsets, farthestEnds);
  }
  let start = 0;
  return choices.map(({ first, ends }) => (start = ends[start - first]));
}

/** Indexed from `first`, the earliest item that the line can start with. */
interface Choices {
  readonly first: number;
  readonly ends: number[];
  readonly costs: number[];
}

function chooseEnds(
  first: number,
  last: number,
  next: Choices,
  offsets: readonly LayoutUnit[],
  farthestEnds: readonly number[],
): Choices {
  const ends = new Array<number>(last - first + 1).fill(0);
  const costs = new Array<number>(last - first + 1).fill(Infinity);
  // A later start never has an earlier best end, so each answer halves the search for the others.
  const solve = (from: number, to: number, earliestEnd: number, latestEnd: number): void => {
    if (from > to) return;
    const start = (from + to) >> 1;
    const slot = start - first;
    for (let end = Math.max(earliestEnd, start + 1); end <= Math.min(latestEnd, farthestEnds[start]); end++) {
      const cost = (offsets[end] - offsets[start]) ** 2 + next.costs[end - next.first];
      if (cost > costs[slot]) continue;
      costs[slot] = cost;
      ends[slot] = end;
    }
    solve(from, start - 1, earliestEnd, ends[slot]);
    solve(start + 1, to, ends[slot], latestEnd);
  };
  solve(first, last, next.first, next.first + next.ends.length - 1);
  return { first, ends, costs };
}
