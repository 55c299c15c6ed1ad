// https://drafts.csswg.org/css-grid-1/#line-placement. Lines count from the explicit grid's first, which is 0.
import type { ComputedStyle, GridLine } from '../../style/computed-style.js';
import type { Axis, Span } from './axis.js';
import type { ExplicitGrid } from './explicit-grid.js';

type Line = Exclude<GridLine, 'auto'>;

export function linesOf(style: ComputedStyle, axis: Axis): [start: GridLine, end: GridLine] {
  return axis === 'columns' ? [style.gridColumnStart, style.gridColumnEnd] : [style.gridRowStart, style.gridRowEnd];
}

function isDefinite(line: GridLine): line is Line & { span: false } {
  return line !== 'auto' && !line.span;
}

/** The item's lines, or only how many tracks it spans where it is placed automatically. */
export function resolveSpan(style: ComputedStyle, axis: Axis, grid: ExplicitGrid, autoSpan = 1): Span | number {
  const [first, second] = linesOf(style, axis);
  const start = isDefinite(first) ? resolveLine(first, 'start', grid) : undefined;
  const end = isDefinite(second) ? resolveLine(second, 'end', grid) : undefined;
  if (start !== undefined && end !== undefined)
    return { start: Math.min(start, end), end: start === end ? start + 1 : Math.max(start, end) };
  if (start !== undefined) return { start, end: second === 'auto' ? start + 1 : countLines(grid, start, second, 1) };
  if (end !== undefined) return { start: first === 'auto' ? end - 1 : countLines(grid, end, first, -1), end };
  const span = first === 'auto' ? second : first;
  if (span === 'auto') return autoSpan;
  return span.name !== null ? 1 : span.index;
}

function resolveLine(line: Line, side: 'start' | 'end', grid: ExplicitGrid): number {
  if (line.index < 0) return countLines(grid, grid.trackCount + 1, line, -1);
  const areaEdge = line.index === 0 ? grid.linesNamed(`${line.name}-${side}`).at(0) : undefined;
  return areaEdge ?? countLines(grid, -1, line, 1);
}

/** Counts lines of a name onward from `from`. Every implicit line on that side has every name. */
function countLines(grid: ExplicitGrid, from: number, { name, index }: Line, direction: 1 | -1): number {
  const count = Math.max(1, Math.abs(index));
  if (name === null) return from + count * direction;
  const lines = grid.linesNamed(name).filter((line) => (line - from) * direction > 0);
  const missing = count - lines.length;
  if (missing <= 0) return lines[direction > 0 ? count - 1 : lines.length - count];
  return direction > 0 ? Math.max(from, grid.trackCount) + missing : Math.min(from, 0) - missing;
}
