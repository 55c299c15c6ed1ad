// Where collapsed borders are drawn. At a joint the strongest runs through, and the others stop short.
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { CollapsedBorder } from '../fragment.js';
import { type Border, type BorderGrid, compareBorders, type Lines } from './collapsed-borders.js';

type Edge = Border | null | undefined;

/** The horizontal or the vertical lines of the grid, and where each lies. */
interface Ruling {
  readonly isHorizontal: boolean;
  readonly lines: Lines;
  readonly offsets: readonly LayoutUnit[];
}

/** How far a border reaches past the middle of a joint. */
function reachInto(border: Border, ahead: Edge, oneSide: Edge, otherSide: Edge): LayoutUnit {
  const half = Math.max(oneSide?.width ?? 0, otherSide?.width ?? 0) >> 1;
  const beats = (other: Edge): boolean => !other?.width || compareBorders(border, other) >= 0;
  return beats(ahead) && beats(oneSide) && beats(otherSide) ? half : -half;
}

/** The piece of one line that runs along one track, between two lines of the crossing ruling. */
function stripOf(ruling: Ruling, crossing: Ruling, line: number, track: number): CollapsedBorder | undefined {
  const borders = ruling.lines[line];
  const border = borders?.[track];
  if (!border?.width) return undefined;
  const sign = Math.sign(crossing.offsets[track + 1] - crossing.offsets[track]);
  const reach = (joint: number, ahead: number): LayoutUnit =>
    sign * reachInto(border, borders![ahead], crossing.lines[joint]?.[line - 1], crossing.lines[joint]?.[line]);
  const from = crossing.offsets[track] - reach(track, track - 1);
  const to = crossing.offsets[track + 1] + reach(track + 1, track + 1);
  const length = sign * (to - from);
  if (!(length > 0)) return undefined;
  const start = Math.min(from, to);
  const edge = ruling.offsets[line] - (border.width >> 1);
  const bounds = ruling.isHorizontal
    ? { x: start, y: edge, width: length, height: border.width }
    : { x: edge, y: start, width: border.width, height: length };
  return { bounds, horizontal: ruling.isHorizontal, box: border.box, side: border.side };
}

/** `columnLines` are physical, so they descend in a right-to-left table. */
export function borderStrips(
  grid: BorderGrid,
  columnLines: readonly LayoutUnit[],
  rowLines: readonly LayoutUnit[],
): CollapsedBorder[] {
  const horizontal = { isHorizontal: true, lines: grid.horizontal, offsets: rowLines };
  const vertical = { isHorizontal: false, lines: grid.vertical, offsets: columnLines };
  const strips: CollapsedBorder[] = [];
  // The order decides which of two equal borders covers their corner.
  for (let row = 0; row < rowLines.length; row++) {
    for (let column = 0; column < columnLines.length; column++) {
      const down = stripOf(vertical, horizontal, column, row);
      const across = stripOf(horizontal, vertical, row, column);
      if (down) strips.push(down);
      if (across) strips.push(across);
    }
  }
  return strips;
}
