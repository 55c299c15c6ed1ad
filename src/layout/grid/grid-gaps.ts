import { type LayoutUnit, subtract } from '../../geometry/layout-unit.js';
import type { Gap, Stretch } from '../gap-rules.js';
import { type Axis, otherAxis, type Span } from './axis.js';
import type { GridAxis } from './grid-axis.js';
import type { Grid } from './grid.js';

// https://drafts.csswg.org/css-gaps-1/#determine-pairs-of-gap-decoration-endpoints

const betweenTracks = (axis: GridAxis, line: number): Stretch => ({
  start: axis.endOf(line),
  end: axis.tracks[line].offset,
});

export function gapsOfGrid(grid: Grid, axis: Axis): Gap[] {
  const crossAxis = otherAxis(axis);
  const [own, cross] = [grid[axis], grid[crossAxis]];
  const breaks = grid.box.style[axis === 'columns' ? 'columnRuleBreak' : 'rowRuleBreak'];
  const spanning = grid.items.filter(
    ({ columns, rows }) => columns.end - columns.start > 1 || rows.end - rows.start > 1,
  );
  const isCovered = (along: Axis, line: number, track: number): boolean =>
    spanning.some(
      (item) =>
        item[along].start < line &&
        item[along].end > line &&
        item[otherAxis(along)].start <= track &&
        item[otherAxis(along)].end > track,
    );
  const crossingAt = (line: number): LayoutUnit =>
    line > 0 && line < cross.tracks.length ? subtract(cross.tracks[line].offset, cross.endOf(line)) : 0;
  return own.tracks.slice(1).map((_, index) => {
    const line = index + 1;
    const spans: Span[] = [];
    for (let track = 0; track < cross.tracks.length; track++) {
      if (breaks !== 'none' && isCovered(axis, line, track)) continue;
      const last = spans.at(-1);
      // A gap that has spanning items on both sides of this one does not cross it.
      const runsOn =
        breaks !== 'intersection' || (isCovered(crossAxis, track, line - 1) && isCovered(crossAxis, track, line));
      if (last?.end === track && runsOn) last.end++;
      else spans.push({ start: track, end: track + 1 });
    }
    return {
      across: betweenTracks(own, line),
      segments: spans.map(({ start, end }) => ({
        start: cross.tracks[start].offset,
        end: cross.endOf(end),
        crossings: [crossingAt(start), crossingAt(end)],
      })),
    };
  });
}
