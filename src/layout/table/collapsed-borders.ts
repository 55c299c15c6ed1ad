// Which border wins on each edge of the grid. https://www.w3.org/TR/CSS22/tables.html#border-conflict-resolution
import { fromPixels, type LayoutUnit } from '../../geometry/layout-unit.js';
import type { Edges } from '../../geometry/rect.js';
import type { Box } from '../boxes/box.js';
import { type Cell, type Span, structureOf } from './structure.js';

export interface Border {
  readonly box: Box;
  readonly side: keyof Edges;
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
const PROPERTIES = {
  top: ['borderTopStyle', 'borderTopWidth'],
  right: ['borderRightStyle', 'borderRightWidth'],
  bottom: ['borderBottomStyle', 'borderBottomWidth'],
  left: ['borderLeftStyle', 'borderLeftWidth'],
} as const;

/** Positive if `a` wins. */
export function compareBorders(a: Border, b: Border): number {
  return a.width - b.width || a.rank - b.rank || b.order - a.order;
}

/** By grid line, then by the track along it. `null` is inside a spanning cell. */
export type Lines = ((Border | null | undefined)[] | undefined)[];

const rowsOf = (cell: Cell): Span => ({ start: cell.row, end: cell.rowEnd });
const columnsOf = (cell: Cell): Span => ({ start: cell.column, end: cell.columnEnd });

export class BorderGrid {
  readonly horizontal: Lines = [];
  /** From the table's start side. */
  readonly vertical: Lines = [];
  readonly allRows: Span;
  readonly allColumns: Span;
  private readonly isRtl: boolean;
  private order = 0;

  /** With `isOutline` only the four outer lines are resolved, which needs no room for all the slots. */
  constructor(
    table: Box,
    private readonly isOutline: boolean,
  ) {
    const { rows, sections, columnBoxes, columnCount } = structureOf(table);
    this.isRtl = table.style.direction === 'rtl';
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
  halvesAround(rows: Span, columns: Span): Edges {
    const half = (line: Lines[number], { start, end }: Span): LayoutUnit => {
      let width = 0;
      if (line) for (let at = start; at < end; at++) width = Math.max(width, line[at]?.width ?? 0);
      return width >> 1;
    };
    return {
      top: half(this.horizontal[rows.start], columns),
      right: half(this.vertical[this.isRtl ? columns.start : columns.end], rows),
      bottom: half(this.horizontal[rows.end], columns),
      left: half(this.vertical[this.isRtl ? columns.end : columns.start], rows),
    };
  }

  private addCell(cell: Cell): void {
    const [rows, columns] = [rowsOf(cell), columnsOf(cell)];
    if (!this.isOutline) {
      clearInside(this.horizontal, rows, columns);
      clearInside(this.vertical, columns, rows);
    }
    this.add(cell.box, rows, columns);
  }

  private add(box: Box, rows: Span, columns: Span): void {
    if (rows.start >= rows.end || columns.start >= columns.end) return;
    this.order++;
    this.addSide(box, 'top', rows.start, columns);
    this.addSide(box, 'bottom', rows.end, columns);
    this.addSide(box, this.isRtl ? 'right' : 'left', columns.start, rows);
    this.addSide(box, this.isRtl ? 'left' : 'right', columns.end, rows);
  }

  private addSide(box: Box, side: keyof Edges, index: number, { start, end }: Span): void {
    const [lineStyle, lineWidth] = PROPERTIES[side];
    const rank = RANKS[box.style[lineStyle]];
    const isHorizontal = side === 'top' || side === 'bottom';
    const isInner = index > 0 && index < (isHorizontal ? this.allRows : this.allColumns).end;
    if (rank === RANKS.none || (this.isOutline && isInner)) return;
    const border = {
      box,
      side,
      rank,
      width: rank === HIDDEN ? 0 : fromPixels(box.style[lineWidth]),
      order: this.order,
    };
    const line = ((isHorizontal ? this.horizontal : this.vertical)[index] ??= []);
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
export function collapsedBorderOf(table: Box): Edges {
  const grid = new BorderGrid(table, true);
  return grid.halvesAround(grid.allRows, grid.allColumns);
}

/** Gives each cell its halves of the collapsed borders, or takes away those it had in an earlier table. */
export function shareBordersWithCells(table: Box): BorderGrid | undefined {
  const grid = table.collapsedBorder && new BorderGrid(table, false);
  for (const { cells } of structureOf(table).rows) {
    for (const cell of cells) {
      if (grid ?? cell.box.collapsedBorder) cell.box.fixedEdges = undefined;
      cell.box.collapsedBorder = grid?.halvesAround(rowsOf(cell), columnsOf(cell));
    }
  }
  return grid;
}
