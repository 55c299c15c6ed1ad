// Where collapsed borders are drawn. At a joint the strongest runs through, and the others stop short.
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { CollapsedBorder } from '../fragment.js';
import { logicalRect } from '../writing-modes/logical.js';
import type { PhysicalConverter } from '../writing-modes/to-physical.js';
import { type Border, type BorderGrid, compareBorders, type Lines } from './collapsed-borders.js';

type Edge = Border | null | undefined;

/** The lines between the rows or those between the columns, and where each lies. */
interface Ruling {
  readonly isBetweenRows: boolean;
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
function stripOf(
  ruling: Ruling,
  crossing: Ruling,
  line: number,
  track: number,
  converter: PhysicalConverter,
): CollapsedBorder | undefined {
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
  const area = ruling.isBetweenRows
    ? logicalRect(start, edge, length, border.width)
    : logicalRect(edge, start, border.width, length);
  const { sides, isVertical } = converter.mode;
  return {
    bounds: converter.rect(area),
    horizontal: ruling.isBetweenRows !== isVertical,
    box: border.box,
    side: sides[border.side],
  };
}

export function borderStrips(
  grid: BorderGrid,
  columnLines: readonly LayoutUnit[],
  rowLines: readonly LayoutUnit[],
  converter: PhysicalConverter,
): CollapsedBorder[] {
  const rows = { isBetweenRows: true, lines: grid.rowLines, offsets: rowLines };
  const columns = { isBetweenRows: false, lines: grid.columnLines, offsets: columnLines };
  const strips: CollapsedBorder[] = [];
  // The order decides which of two equal borders covers their corner.
  for (let row = 0; row < rowLines.length; row++) {
    for (let column = 0; column < columnLines.length; column++) {
      const beside = stripOf(columns, rows, column, row, converter);
      const across = stripOf(rows, columns, row, column, converter);
      if (beside) strips.push(beside);
      if (across) strips.push(across);
    }
  }
  return strips;
}
