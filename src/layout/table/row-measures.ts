// The heights that rows need for their cells. https://drafts.csswg.org/css-tables-3/#row-layout
import { fromPixels, type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { Size } from '../../style/computed-style.js';
import type { CellLayout } from './cell-layout.js';
import { growSectionRows, growSpannedRows, type RowSize, type SectionSize, sizeOfRows } from './row-sizes.js';
import { capPercentages, percentOf } from './shares.js';
import type { Cell, Row, Section } from './structure.js';
import type { MeasuredTable } from './table-measure.js';

interface SpanningCell {
  readonly cell: Cell;
  readonly blockSize: LayoutUnit;
}

export function measureSection(section: Section, table: MeasuredTable, cells: CellLayout): SectionSize {
  const spacing = table.spacing.blockSize;
  const spanning: SpanningCell[] = [];
  const rows = table.rows.slice(section.start, section.end).map((row) => measureRow(row, cells, spanning));
  capPercentages(rows);
  // Inner spans come before those around them, and upper ones before lower ones.
  spanning.sort((a, b) => a.cell.rowEnd - b.cell.rowEnd || b.cell.row - a.cell.row || b.blockSize - a.blockSize);
  for (const { cell, blockSize } of spanning)
    growSpannedRows(rows.slice(cell.row - section.start, cell.rowEnd - section.start), blockSize, spacing);

  const { blockSize } = section.box.logical;
  const length = typeof blockSize === 'number' ? fromPixels(blockSize) : 0;
  growSectionRows(rows, length, spacing);
  const size = Math.max(length, sizeOfRows(rows, spacing));
  const percent = percentOf(blockSize);
  return {
    rows,
    size,
    percent,
    isConstrained: typeof blockSize === 'number' || percent !== undefined,
    isBody: section.isBody,
  };
}

function constrain(row: RowSize, blockSize: Size): void {
  const percent = percentOf(blockSize);
  if (percent !== undefined) row.percent = Math.max(row.percent ?? 0, percent);
  row.isConstrained ||= percent !== undefined || typeof blockSize === 'number';
}

function measureRow({ box, cells }: Row, layout: CellLayout, spanning: SpanningCell[]): RowSize {
  const { blockSize } = box.logical;
  const row: RowSize = {
    size: typeof blockSize === 'number' ? fromPixels(blockSize) : 0,
    percent: undefined,
    isConstrained: false,
    ascent: undefined,
    fallbackDescent: undefined,
    startsRowSpan: false,
  };
  constrain(row, blockSize);
  let descent = 0;
  for (const cell of cells) {
    const result = layout.measure(cell);

    const needed = Math.max(result.blockSize, layout.specifiedSize(result));
    const spansRows = cell.rowEnd > cell.row + 1;
    if (spansRows) {
      spanning.push({ cell, blockSize: needed });
      row.startsRowSpan = true;
    } else {
      row.size = Math.max(row.size, needed);
      constrain(row, cell.box.logical.in(box.writingMode).blockSize);
    }
    row.fallbackDescent = Math.min(row.fallbackDescent ?? MAX_UNIT, layout.endInsetOf(result));
    const baseline = layout.alignedBaseline(result);
    if (baseline === undefined) continue;
    row.ascent = Math.max(row.ascent ?? 0, baseline);
    if (!spansRows) descent = Math.max(descent, result.blockSize - baseline);
  }
  row.size = Math.max(row.size, saturate((row.ascent ?? 0) + descent));
  return row;
}
