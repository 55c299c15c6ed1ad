// Where collapsed borders are drawn. At a joint the strongest runs through, and the others stop short.
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { CollapsedBorder, TableGrid } from '../fragment.js';
import { logicalRect, type LogicalRect } from '../writing-modes/logical.js';
import type { PhysicalConverter } from '../writing-modes/to-physical.js';
import { type Border, type BorderGrid, compareBorders, type Lines } from './collapsed-borders.js';
import type { MeasuredTable } from './table-measure.js';

type Edge = Border | null | undefined;

/** The lines between the rows or those between the columns, and where each lies. */
interface Ruling {
  readonly isBetweenRows: boolean;
  readonly lines: Lines;
  offsetOf(line: number): LayoutUnit;
}

/** How far a border reaches past the middle of a joint. */
function reachInto(border: Border, ahead: Edge, oneSide: Edge, otherSide: Edge): LayoutUnit {
  const half = saturate(Math.max(oneSide?.width ?? 0, otherSide?.width ?? 0) >> 1);
  const beats = (other: Edge): boolean => !other?.width || compareBorders(border, other) >= 0;
  return beats(ahead) && beats(oneSide) && beats(otherSide) ? half : saturate(-half);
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
  const sign = Math.sign(crossing.offsetOf(track + 1) - crossing.offsetOf(track));
  const reach = (joint: number, ahead: number): LayoutUnit =>
    saturate(
      sign * reachInto(border, borders![ahead], crossing.lines[joint]?.[line - 1], crossing.lines[joint]?.[line]),
    );
  const from = saturate(crossing.offsetOf(track) - reach(track, track - 1));
  const to = saturate(crossing.offsetOf(track + 1) + reach(track + 1, track + 1));
  const length = saturate(sign * (to - from));
  if (!(length > 0)) return undefined;
  const start = Math.min(from, to);
  const edge = saturate(ruling.offsetOf(line) - (border.width >> 1));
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

/** Rows that follow each other in one fragment. */
export interface RowRun {
  /** The index of the first. */
  readonly first: number;
  /** Where each starts, and where the last one ends. */
  readonly lines: readonly LayoutUnit[];
  /** The first row has begun in an earlier fragment, or the last goes on in the next: no border is drawn there. */
  readonly isCutAtStart?: boolean;
  readonly isCutAtEnd?: boolean;
}

function borderStrips(
  grid: BorderGrid,
  columnLines: readonly LayoutUnit[],
  run: RowRun,
  converter: PhysicalConverter,
): CollapsedBorder[] {
  const last = run.first + run.lines.length - 1;
  const rows = { isBetweenRows: true, lines: grid.rowLines, offsetOf: (row: number) => run.lines[row - run.first] };
  const columns = { isBetweenRows: false, lines: grid.columnLines, offsetOf: (column: number) => columnLines[column] };
  const strips: CollapsedBorder[] = [];
  // The order decides which of two equal borders covers their corner.
  for (let row = run.first; row <= last; row++) {
    const isCut = (row === run.first && run.isCutAtStart) || (row === last && run.isCutAtEnd);
    for (let column = 0; column < columnLines.length; column++) {
      const beside = row < last && stripOf(columns, rows, column, row, converter);
      const across = !isCut && stripOf(rows, columns, row, column, converter);
      if (beside) strips.push(beside);
      if (across) strips.push(across);
    }
  }
  return strips;
}

export function gridOf(
  { borders, columnCount }: MeasuredTable,
  area: LogicalRect,
  columnLineAt: (index: number) => LayoutUnit,
  runs: readonly RowRun[],
  converter: PhysicalConverter,
): TableGrid {
  const bounds = converter.rect(area);
  if (!borders) return { bounds, collapsedBorders: undefined };
  const columnLines = Array.from({ length: columnCount + 1 }, (_, index) => columnLineAt(index));
  let strips: CollapsedBorder[] | undefined;
  return {
    bounds,
    // Only painting needs them.
    get collapsedBorders() {
      return (strips ??= runs.flatMap((run) => borderStrips(borders, columnLines, run, converter)));
    },
  };
}
