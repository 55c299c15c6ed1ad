// https://drafts.csswg.org/css-tables-3/#computing-column-measures
import { sumOf } from '../../base/sum.js';
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { distributeAuto } from './column-sizes.js';
import {
  borderBoxLength,
  demandOf,
  type InlineDemand,
  joinCells,
  joinDemands,
  percentSizeOf,
} from './inline-demands.js';
import { capPercentages } from './shares.js';
import type { Cell, ColumnBox, TableStructure } from './structure.js';

export interface Column extends InlineDemand {
  /** No cell starts in it and it has no width, so it takes neither room nor spacing. */
  isMerged: boolean;
  /** By `visibility: collapse`. */
  isCollapsed: boolean;
  /** In fixed layout, the first to give a column a width keeps it. */
  hasSize: boolean;
}

interface SpanningCell {
  readonly cell: Cell;
  readonly demand: InlineDemand;
}

export function measureColumns(table: TableStructure, spacing: LayoutUnit, context: LayoutContext): Column[] {
  const { isFixed, columnCount } = table;
  const columns = Array.from({ length: columnCount }, () => emptyColumn(isFixed));
  for (const columnBox of table.columnBoxes) applyColumnBox(columns, columnBox, undefined, isFixed);
  const spanning = applyCells(columns, table, context);
  spanning.sort((a, b) => a.cell.columnSpan - b.cell.columnSpan || a.cell.column - b.cell.column);
  for (const { cell, demand } of spanning) {
    const spanned = columns.slice(cell.column, cell.columnEnd).filter((column) => !column.isMerged);
    const gaps = spacing * (spanned.length - 1);
    const inner: InlineDemand = {
      ...demand,
      min: Math.max(0, saturate(demand.min - gaps)),
      max: Math.max(0, saturate(demand.max - gaps)),
    };
    if (isFixed) spreadFixed(spanned, inner);
    else spreadAuto(spanned, inner);
  }
  if (!isFixed) capPercentages(columns);
  return columns;
}

/** Those of one column. Returns the others. */
function applyCells(columns: Column[], table: TableStructure, context: LayoutContext): SpanningCell[] {
  const { isFixed, columnCount } = table;
  const demands = new Array<InlineDemand | undefined>(columnCount).fill(undefined);
  const spanning: SpanningCell[] = [];
  for (const { cells } of isFixed ? table.rows.slice(0, 1) : table.rows) {
    for (const cell of cells) {
      const demand = demandOf(cell, table, context);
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
  return spanning;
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
    hasSize: false,
  };
}

function applyColumnBox(columns: Column[], source: ColumnBox, group: Box | undefined, isFixed: boolean): void {
  const { style, logical } = source.box;
  for (const child of source.children) applyColumnBox(columns, child, source.box, isFixed);
  if (source.children.length > 0) return;
  const inlineSize =
    borderBoxLength(logical.inlineSize, style, 0) ??
    (group && !isFixed ? borderBoxLength(group.logical.inlineSize, group.style, 0) : undefined);
  const min = borderBoxLength(logical.minInlineSize, style, 0) ?? 0;
  const percent = percentSizeOf(logical) || undefined;
  for (const column of columns.slice(source.start, source.end)) {
    column.min = min;
    column.max = Math.max(min, inlineSize ?? 0);
    column.percent = percent;
    column.isConstrained = inlineSize !== undefined;
    column.hasSize = inlineSize !== undefined;
    column.isMerged &&= !inlineSize && !percent;
    column.isCollapsed = style.visibility === 'collapse' || group?.style.visibility === 'collapse';
  }
}

function joinColumn(column: Column, cells: InlineDemand): void {
  joinDemands(column, cells);
  column.hasSize = true;
}

function spreadFixed(columns: Column[], cell: InlineDemand): void {
  const share = saturate(cell.max / columns.length);
  for (const column of columns) {
    if (!column.hasSize) {
      column.hasSize = true;
      column.isConstrained = cell.isConstrained;
      column.min = Math.max(column.min, saturate(cell.min / columns.length));
      column.max = Math.max(column.min, share);
    }
    if (cell.percent !== undefined && !column.isConstrained) column.percent ??= cell.percent / columns.length;
  }
  columns[columns.length - 1].max = saturate(columns[columns.length - 1].max + cell.max - share * columns.length);
}

function spreadAuto(columns: Column[], cell: InlineDemand): void {
  const surplus = (cell.percent ?? 0) - sumOf(columns, ({ percent }) => percent ?? 0);
  if (surplus > 0) {
    const takers = columns.filter(({ percent }) => percent === undefined);
    const total = sumOf(takers, ({ max }) => max);
    for (const column of takers) column.percent = surplus * (total > 0 ? column.max / total : 1 / takers.length);
  }
  distributeAuto(columns, cell.min).forEach((inlineSize, index) => {
    columns[index].min = inlineSize;
    columns[index].max = Math.max(columns[index].max, inlineSize);
  });
  distributeAuto(columns, cell.max, cell.isConstrained).forEach((inlineSize, index) => {
    columns[index].max = Math.max(columns[index].max, inlineSize);
  });
}
