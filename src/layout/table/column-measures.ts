// https://drafts.csswg.org/css-tables-3/#computing-column-measures
import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle, MaxSize, Size } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { ConstraintSpace } from '../space.js';
import { distributeAuto, type WidthDemand } from './column-widths.js';
import { percentOf, sumOf } from './shares.js';
import type { Cell, ColumnBox, TableStructure } from './structure.js';

export interface Column extends WidthDemand {
  /** No cell starts in it and it has no width, so it takes neither room nor spacing. */
  isMerged: boolean;
  /** By `visibility: collapse`. */
  isCollapsed: boolean;
  /** In fixed layout, the first to give a column a width keeps it. */
  hasWidth: boolean;
}

interface SpanningCell {
  readonly cell: Cell;
  readonly demand: WidthDemand;
}

const MEASURING_SPACE: ConstraintSpace = {
  availableInline: undefined,
  availableBlock: undefined,
  percentInline: undefined,
  percentBlock: undefined,
  isBlockIndefinite: true,
};

export function measureColumns(table: TableStructure, spacing: LayoutUnit, context: LayoutContext): Column[] {
  const { isFixed, columnCount } = table;
  const columns = Array.from({ length: columnCount }, () => emptyColumn(isFixed));
  for (const columnBox of table.columnBoxes) applyColumnBox(columns, columnBox, undefined, isFixed);

  const demands = new Array<WidthDemand | undefined>(columnCount).fill(undefined);
  const spanning: SpanningCell[] = [];
  for (const { cells } of isFixed ? table.rows.slice(0, 1) : table.rows) {
    for (const cell of cells) {
      const demand = demandOf(cell.box, isFixed, context);
      const known = demands[cell.column];
      columns[cell.column].isMerged = false;
      if (cell.columnSpan > 1) spanning.push({ cell, demand });
      else if (known) joinCells(known, demand);
      else demands[cell.column] = demand;
    }
  }
  demands.forEach((demand, index) => {
    if (demand && !(isFixed && columns[index].isConstrained)) joinColumn(columns[index], demand);
  });

  spanning.sort((a, b) => a.cell.columnSpan - b.cell.columnSpan || a.cell.column - b.cell.column);
  for (const { cell, demand } of spanning) {
    const spanned = columns.slice(cell.column, cell.columnEnd).filter((column) => !column.isMerged);
    const gaps = spacing * (spanned.length - 1);
    const inner = { ...demand, min: Math.max(0, demand.min - gaps), max: Math.max(0, demand.max - gaps) };
    (isFixed ? spreadFixed : spreadAuto)(spanned, inner);
  }
  if (!isFixed) capPercentages(columns);
  return columns;
}

function emptyColumn(isFixed: boolean): Column {
  return {
    min: 0,
    max: 0,
    percent: undefined,
    percentInsets: 0,
    isConstrained: false,
    isMerged: !isFixed,
    isCollapsed: false,
    hasWidth: false,
  };
}

function borderBoxLength(length: Size | MaxSize, style: ComputedStyle, insets: LayoutUnit): LayoutUnit | undefined {
  if (typeof length !== 'number') return undefined;
  return style.boxSizing === 'border-box' ? Math.max(insets, fromPixels(length)) : fromPixels(length) + insets;
}

function percentWidthOf({ width, maxWidth }: ComputedStyle): number | undefined {
  const percent = percentOf(width);
  return percent === undefined ? undefined : Math.min(percent, percentOf(maxWidth) ?? Infinity);
}

function applyColumnBox(
  columns: Column[],
  source: ColumnBox,
  group: ComputedStyle | undefined,
  isFixed: boolean,
): void {
  const { style } = source.box;
  for (const child of source.children) applyColumnBox(columns, child, style, isFixed);
  if (source.children.length > 0) return;
  const width =
    borderBoxLength(style.width, style, 0) ?? (group && !isFixed ? borderBoxLength(group.width, group, 0) : undefined);
  const min = borderBoxLength(style.minWidth, style, 0) ?? 0;
  const percent = percentWidthOf(style) || undefined;
  for (const column of columns.slice(source.start, source.end)) {
    column.min = min;
    column.max = Math.max(min, width ?? 0);
    column.percent = percent;
    column.isConstrained = width !== undefined;
    column.hasWidth = width !== undefined;
    column.isMerged &&= !width && !percent;
    column.isCollapsed = style.visibility === 'collapse' || group?.visibility === 'collapse';
  }
}

/** https://drafts.csswg.org/css-tables-3/#computing-cell-measures */
function demandOf(cell: Box, isFixed: boolean, context: LayoutContext): WidthDemand {
  const { style } = cell;
  const sizer = context.sizer(cell, MEASURING_SPACE);
  const insets = sizer.edges.inlineInsets;
  const width = borderBoxLength(style.width, style, insets);
  const lower = borderBoxLength(style.minWidth, style, insets) ?? 0;
  const upper = borderBoxLength(style.maxWidth, style, insets) ?? Infinity;
  const content = isFixed && width !== undefined ? undefined : sizer.intrinsicSizes();
  let min = isFixed ? 0 : content!.min;
  // https://quirks.spec.whatwg.org/#the-table-cell-nowrap-minimum-width-calculation-quirk
  if (!isFixed && context.mode === 'quirks' && cell.tableAttributes?.hasNoWrap) min = Math.max(min, width ?? 0);
  if (!isFixed) min = Math.max(lower, Math.min(min, upper));
  return {
    min,
    max: Math.max(min, lower, Math.min(width ?? content!.max, upper)),
    percent: percentWidthOf(style),
    percentInsets: isFixed && style.boxSizing === 'content-box' ? insets : 0,
    isConstrained: width !== undefined,
  };
}

/** Beside a cell with a length, one without counts only by its minimum. */
function joinCells(known: WidthDemand, cell: WidthDemand): void {
  if (cell.isConstrained && !known.isConstrained) known.max = known.min;
  joinDemands(known, cell);
}

function joinColumn(column: Column, cells: WidthDemand): void {
  joinDemands(column, cells);
  column.hasWidth = true;
}

function joinDemands(known: WidthDemand, other: WidthDemand): void {
  known.min = Math.max(known.min, other.min);
  known.max = Math.max(known.max, known.isConstrained && !other.isConstrained ? other.min : other.max);
  known.isConstrained ||= other.isConstrained;
  if ((other.percent ?? -1) <= (known.percent ?? -1)) return;
  known.percent = other.percent;
  known.percentInsets = other.percentInsets;
}

function spreadFixed(columns: Column[], cell: WidthDemand): void {
  const share = saturate(cell.max / columns.length);
  for (const column of columns) {
    if (!column.hasWidth) {
      column.hasWidth = true;
      column.isConstrained = cell.isConstrained;
      column.min = Math.max(column.min, saturate(cell.min / columns.length));
      column.max = Math.max(column.min, share);
    }
    if (cell.percent !== undefined && !column.isConstrained) column.percent ??= cell.percent / columns.length;
  }
  columns[columns.length - 1].max += cell.max - share * columns.length;
}

function spreadAuto(columns: Column[], cell: WidthDemand): void {
  const surplus = (cell.percent ?? 0) - sumOf(columns, ({ percent }) => percent ?? 0);
  if (surplus > 0) {
    const takers = columns.filter(({ percent }) => percent === undefined);
    const total = sumOf(takers, ({ max }) => max);
    for (const column of takers) column.percent = surplus * (total > 0 ? column.max / total : 1 / takers.length);
  }
  distributeAuto(columns, cell.min).forEach((width, index) => {
    columns[index].min = width;
    columns[index].max = Math.max(columns[index].max, width);
  });
  distributeAuto(columns, cell.max, cell.isConstrained).forEach((width, index) => {
    columns[index].max = Math.max(columns[index].max, width);
  });
}

function capPercentages(columns: Column[]): void {
  let left = 100;
  for (const column of columns) {
    if (column.percent === undefined) continue;
    column.percent = Math.min(column.percent, left);
    left -= column.percent;
  }
}
