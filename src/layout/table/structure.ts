// Which slots each part of a table takes. https://drafts.csswg.org/css-tables-3/#dimensioning-the-row-column-grid
import type { Box } from '../boxes/box.js';
import type { LogicalEdges } from '../writing-modes/logical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';

/** The rows or columns from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Cell {
  readonly box: Box;
  readonly row: number;
  readonly rowEnd: number;
  readonly column: number;
  columnEnd: number;
  /** As written, even where the table ends sooner. */
  readonly columnSpan: number;
  /** Its halves of the collapsed borders, in its own writing mode. Known once the table is measured. */
  collapsedBorder: LogicalEdges | undefined;
}

export interface Row {
  readonly box: Box;
  /** Those that start in it. */
  readonly cells: readonly Cell[];
}

export interface Section extends Span {
  readonly box: Box;
  readonly isBody: boolean;
}

/** A column or a group of columns. It may reach past the table's last column. */
export interface ColumnBox extends Span {
  readonly box: Box;
  readonly children: readonly ColumnBox[];
}

export interface TableStructure {
  readonly writingMode: WritingMode;
  readonly isFixed: boolean;
  readonly captions: readonly Box[];
  readonly columnBoxes: readonly ColumnBox[];
  /** In the order of the block axis, as are the rows. */
  readonly sections: readonly Section[];
  readonly rows: readonly Row[];
  readonly columnCount: number;
}

const structures = new WeakMap<Box, TableStructure>();

export function structureOf(table: Box): TableStructure {
  let structure = structures.get(table);
  if (!structure) structures.set(table, (structure = buildStructure(table)));
  return structure;
}

function buildStructure(table: Box): TableStructure {
  const { inlineSize } = table.logical;
  const isFixed = table.style.tableLayout === 'fixed' && inlineSize !== 'auto' && inlineSize !== 'max-content';
  const children = table.children as readonly Box[];
  const columnBoxes = placeColumns(children, 0);
  const rows: Row[] = [];
  const sections = placeSections(children, rows);

  // In automatic layout, Chromium drops the last columns if no cell starts in them and they have no width.
  let columnCount = isFixed ? (columnBoxes.at(-1)?.end ?? 0) : endOfSizedColumns(columnBoxes);
  for (const { cells } of rows) {
    const last = cells.at(-1);
    if (last) columnCount = Math.max(columnCount, isFixed ? last.columnEnd : last.column + 1);
  }
  for (const { cells } of rows) for (const cell of cells) cell.columnEnd = Math.min(cell.columnEnd, columnCount);
  const captions = children.filter((child) => child.kind === 'block');
  return { writingMode: table.writingMode, isFixed, captions, columnBoxes, sections, rows, columnCount };
}

function placeColumns(boxes: readonly Box[], start: number): ColumnBox[] {
  const placed: ColumnBox[] = [];
  for (const box of boxes) {
    if (!box.kind.startsWith('table-column')) continue;
    const children = placeColumns(box.children as readonly Box[], start);
    const span = box.tableAttributes?.columnSpan ?? 1;
    const end = children.at(-1)?.end ?? start + span;
    placed.push({ box, start, end, children });
    start = end;
  }
  return placed;
}

function endOfSizedColumns(columns: readonly ColumnBox[], inheritsSize = false): number {
  let last = 0;
  for (const { box, end, children } of columns) {
    const { inlineSize } = box.logical;
    const hasLength = typeof inlineSize === 'number' ? inlineSize > 0 : inheritsSize;
    if (children.length > 0) last = Math.max(last, endOfSizedColumns(children, hasLength));
    else if (hasLength || (typeof inlineSize === 'object' && inlineSize.percent > 0)) last = end;
  }
  return last;
}

function placeSections(children: readonly Box[], rows: Row[]): Section[] {
  const boxes = children.filter((child) => child.kind === 'table-section');
  const header = boxes.find((box) => box.style.display === 'table-header-group');
  const footer = boxes.find((box) => box.style.display === 'table-footer-group');
  const bodies = boxes.filter((box) => box !== header && box !== footer);
  return [header ?? [], bodies, footer ?? []].flat().map((box) => {
    const start = rows.length;
    placeRows(box, rows);
    return { box, start, end: rows.length, isBody: box !== header && box !== footer };
  });
}

function placeRows(section: Box, rows: Row[]): void {
  const sectionEnd = rows.length + section.children.length;
  /** By column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  for (const rowBox of section.children as readonly Box[]) {
    const row = rows.length;
    let next = 0;
    const cells = (rowBox.children as readonly Box[]).map((box): Cell => {
      while (next < freeFrom.length && freeFrom[next] > row) next++;
      const column = next;
      const columnSpan = box.tableAttributes?.columnSpan ?? 1;
      const rowSpan = box.tableAttributes?.rowSpan ?? 1;
      const rowEnd = Math.min(row + rowSpan, sectionEnd);
      next += columnSpan;
      if (rowEnd > row + 1) for (let at = column; at < next; at++) freeFrom[at] = Math.max(freeFrom[at] ?? 0, rowEnd);
      return { box, row, rowEnd, column, columnEnd: next, columnSpan, collapsedBorder: undefined };
    });
    rows.push({ box: rowBox, cells });
  }
}
