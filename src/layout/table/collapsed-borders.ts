// Which border wins on each edge of the grid. https://www.w3.org/TR/CSS22/tables.html#border-conflict-resolution
import { getOrMake } from '../../base/maps.js';
import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { logicalEdges, turnedEdges } from '../sizing/edges.js';
import type { LogicalEdges } from '../writing-modes/logical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';
import { type Cell, type Span, structureOf } from './structure.js';

type Side = 'inlineStart' | 'inlineEnd' | 'blockStart' | 'blockEnd';

export interface Border {
  readonly box: Box;
  readonly side: Side;
  readonly width: LayoutUnit;
  /** Of its line style. */
  readonly rank: number;
  /** Among equals, the lowest wins. */
  readonly order: number;
}

const HIDDEN = 9;
/** Collapsed, `outset` is drawn as `groove` and `inset` as `ridge`, so each ranks as that. */
const RANKS = {
  none: 0,
  outset: 1,
  groove: 1,
  inset: 2,
  ridge: 2,
  dotted: 3,
  dashed: 4,
  solid: 5,
  double: 6,
  hidden: HIDDEN,
};
/** Positive if `a` wins. */
export function compareBorders(a: Border, b: Border): number {
  return a.width - b.width || a.rank - b.rank || b.order - a.order;
}

/** By grid line, then by the track along it. `null` is inside a spanning cell. */
export type Lines = ((Border | null | undefined)[] | undefined)[];

const rowsOf = (cell: Cell): Span => ({ start: cell.row, end: cell.rowEnd });
const columnsOf = (cell: Cell): Span => ({ start: cell.column, end: cell.columnEnd });

export class BorderGrid {
  readonly rowLines: Lines = [];
  /** From the table's start side. */
  readonly columnLines: Lines = [];
  readonly allRows: Span;
  readonly allColumns: Span;
  private readonly mode: WritingMode;
  /** Cells with equal borders get the same object, by which they share their edges too. */
  private readonly knownHalves = new Map<string, LogicalEdges>();
  private order = 0;

  /** With `isOutline` only the four outer lines are resolved, which needs no room for all the slots. */
  constructor(
    table: Box,
    private readonly isOutline: boolean,
  ) {
    const { rows, sections, columnBoxes, columnCount } = structureOf(table);
    this.mode = table.writingMode;
    this.allRows = { start: 0, end: rows.length };
    this.allColumns = { start: 0, end: columnCount };
    // In the order in which they win a tie.
    for (const { cells } of rows) for (const cell of cells) this.addCell(cell);
    rows.forEach(({ box }, start) => this.add(box, { start, end: start + 1 }, this.allColumns));
    for (const section of sections) this.add(section.box, section, this.allColumns);
    const columns = columnBoxes.flatMap((column) => (column.box.kind === 'table-column' ? column : column.children));
    for (const { box, start, end } of columns)
      for (let at = start; at < Math.min(end, columnCount); at++)
        this.add(box, this.allRows, { start: at, end: at + 1 });
    for (const { box, start, end } of columnBoxes)
      if (box.kind === 'table-column-group') this.add(box, this.allRows, { start, end: Math.min(end, columnCount) });
    this.add(table, this.allRows, this.allColumns);
  }

  /** Half of the widest border on each side of an area. */
  halvesAround(rows: Span, columns: Span): LogicalEdges {
    const half = (line: Lines[number], { start, end }: Span): LayoutUnit => {
      let width = 0;
      if (line) for (let at = start; at < end; at++) width = Math.max(width, line[at]?.width ?? 0);
      return saturate(width >> 1);
    };
    const halves = [
      half(this.columnLines[columns.start], rows),
      half(this.columnLines[columns.end], rows),
      half(this.rowLines[rows.start], columns),
      half(this.rowLines[rows.end], columns),
    ] as const;
    return getOrMake(this.knownHalves, halves.join(), () => logicalEdges(this.mode, ...halves));
  }

  private addCell(cell: Cell): void {
    const [rows, columns] = [rowsOf(cell), columnsOf(cell)];
    if (!this.isOutline) {
      clearInside(this.rowLines, rows, columns);
      clearInside(this.columnLines, columns, rows);
    }
    this.add(cell.box, rows, columns);
  }

  private add(box: Box, rows: Span, columns: Span): void {
    if (rows.start >= rows.end || columns.start >= columns.end) return;
    this.order++;
    this.addSide(box, 'blockStart', rows.start, columns);
    this.addSide(box, 'blockEnd', rows.end, columns);
    this.addSide(box, 'inlineStart', columns.start, rows);
    this.addSide(box, 'inlineEnd', columns.end, rows);
  }

  private addSide(box: Box, side: Side, index: number, { start, end }: Span): void {
    const { borderStyle, borderWidth } = box.logical.in(this.mode);
    const rank = RANKS[borderStyle[side]];
    const isBetweenRows = side === 'blockStart' || side === 'blockEnd';
    const isInner = index > 0 && index < (isBetweenRows ? this.allRows : this.allColumns).end;
    if (rank === RANKS.none || (this.isOutline && isInner)) return;
    const border = {
      box,
      side,
      rank,
      width: rank === HIDDEN ? 0 : fromPixels(borderWidth[side]),
      order: this.order,
    };
    const line = ((isBetweenRows ? this.rowLines : this.columnLines)[index] ??= []);
    for (let at = start; at < end; at++) {
      const known = line[at];
      if (known === null || known?.rank === HIDDEN) continue;
      if (!known || rank === HIDDEN || compareBorders(border, known) > 0) line[at] = border;
    }
  }
}

function clearInside(lines: Lines, across: Span, along: Span): void {
  for (let index = across.start + 1; index < across.end; index++) {
    const line = (lines[index] ??= []);
    for (let at = along.start; at < along.end; at++) line[at] ??= null;
  }
}

/** The halves of the outer borders that lie inside a table. */
export function collapsedBorderOf(table: Box): LogicalEdges {
  const grid = new BorderGrid(table, true);
  return grid.halvesAround(grid.allRows, grid.allColumns);
}

/** Gives each cell of the table's structure its halves of the collapsed borders. */
export function shareBordersWithCells(table: Box): BorderGrid | undefined {
  if (!table.collapsedBorder) return undefined;
  const grid = new BorderGrid(table, false);
  for (const { cells } of structureOf(table).rows) {
    for (const cell of cells) {
      const halves = grid.halvesAround(rowsOf(cell), columnsOf(cell));
      cell.collapsedBorder = turnedEdges(halves, table.writingMode, cell.box.writingMode);
    }
  }
  return grid;
}
