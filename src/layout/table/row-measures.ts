// The heights that rows need for their cells. https://drafts.csswg.org/css-tables-3/#row-layout
import { fromPixels, type LayoutUnit } from '../../geometry/layout-unit.js';
import type { Size } from '../../style/computed-style.js';
import type { CellLayout } from './cell-layout.js';
import { growSectionRows, growSpannedRows, heightOfRows, type RowHeight, type SectionHeight } from './row-heights.js';
import { capPercentages, percentOf } from './shares.js';
import type { Cell, Row, Section } from './structure.js';
import type { MeasuredTable } from './table-measure.js';

interface SpanningCell {
  readonly cell: Cell;
  readonly height: LayoutUnit;
}

export function measureSection(section: Section, table: MeasuredTable, cells: CellLayout): SectionHeight {
  const spacing = table.spacing.y;
  const spanning: SpanningCell[] = [];
  const rows = table.rows.slice(section.start, section.end).map((row) => measureRow(row, cells, spanning));
  capPercentages(rows);
  // Inner spans come before those around them, and upper ones before lower ones.
  spanning.sort((a, b) => a.cell.rowEnd - b.cell.rowEnd || b.cell.row - a.cell.row || b.height - a.height);
  for (const { cell, height } of spanning)
    growSpannedRows(rows.slice(cell.row - section.start, cell.rowEnd - section.start), height, spacing);

  const { height } = section.box.style;
  const length = typeof height === 'number' ? fromPixels(height) : 0;
  growSectionRows(rows, length, spacing);
  const size = Math.max(length, heightOfRows(rows, spacing));
  const percent = percentOf(height);
  return {
    rows,
    size,
    percent,
    isConstrained: typeof height === 'number' || percent !== undefined,
    isBody: section.isBody,
  };
}

function constrain(row: RowHeight, height: Size): void {
  const percent = percentOf(height);
  if (percent !== undefined) row.percent = Math.max(row.percent ?? 0, percent);
  row.isConstrained ||= percent !== undefined || typeof height === 'number';
}

function measureRow({ box, cells }: Row, layout: CellLayout, spanning: SpanningCell[]): RowHeight {
  const { height } = box.style;
  const row: RowHeight = {
    size: typeof height === 'number' ? fromPixels(height) : 0,
    percent: undefined,
    isConstrained: false,
    ascent: undefined,
    fallbackDescent: undefined,
    startsRowSpan: false,
  };
  constrain(row, height);
  let descent = 0;
  for (const cell of cells) {
    const result = layout.measure(cell);
    const { border, padding } = result.fragment;
    const needed = Math.max(result.blockSize, layout.specifiedHeight(result));
    const spansRows = cell.rowEnd > cell.row + 1;
    if (spansRows) {
      spanning.push({ cell, height: needed });
      row.startsRowSpan = true;
    } else {
      row.size = Math.max(row.size, needed);
      constrain(row, cell.box.style.height);
    }
    row.fallbackDescent = Math.min(row.fallbackDescent ?? Infinity, border.bottom + padding.bottom);
    const baseline = layout.alignedBaseline(result);
    if (baseline === undefined) continue;
    row.ascent = Math.max(row.ascent ?? 0, baseline);
    if (!spansRows) descent = Math.max(descent, result.blockSize - baseline);
  }
  row.size = Math.max(row.size, (row.ascent ?? 0) + descent);
  return row;
}
