// https://drafts.csswg.org/css-tables-3/#computing-the-table-width
import { checkLimit } from '../../base/limits.js';
import { sumOf } from '../../base/sum.js';
import { fromPixels, type LayoutUnit, multiply, saturate } from '../../geometry/layout-unit.js';
import { ORIGIN } from '../../geometry/rect.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { type BlockGeometry, measuringSpaceWithin } from '../sizing/geometry.js';
import type { MeasuredSizes } from '../space.js';
import type { LogicalSize } from '../writing-modes/logical.js';
import { type BorderGrid, shareBordersWithCells } from './collapsed-borders.js';
import { type Column, measureColumns } from './column-measures.js';
import { structureOf, type TableStructure } from './structure.js';

/** What Chromium takes for "as wide as there is room". */
const UNBOUNDED_SIZE = fromPixels(1_000_000);

const NO_SPACING: LogicalSize = { inlineSize: 0, blockSize: 0 };

/** All that is known of a table before it has a size. */
export interface MeasuredTable extends TableStructure {
  readonly spacing: LogicalSize;
  readonly borders: BorderGrid | undefined;
  readonly columns: readonly Column[];
  /** The spacing between and around the columns. */
  readonly inlineGaps: LayoutUnit;
}

const measuredTables = new WeakMap<Box, MeasuredTable>();

export function measuredTableOf(box: Box, context: LayoutContext): MeasuredTable {
  const known = measuredTables.get(box);
  if (known) return known;
  const structure = structureOf(box);
  checkLimit(context.limits, 'tableSlots', Math.max(1, structure.rows.length) * structure.columnCount);
  const borders = shareBordersWithCells(box);
  // The first length of `border-spacing` is between columns, whichever way they run.
  const { x, y } = borders ? ORIGIN : box.style.borderSpacing;
  const spacing = { inlineSize: fromPixels(Math.trunc(x)), blockSize: fromPixels(Math.trunc(y)) };
  const columns = measureColumns(structure, spacing.inlineSize, context);
  const spaced = sumOf(columns, ({ isMerged }) => (isMerged ? 0 : 1));
  const inlineGaps = multiply(spacing.inlineSize, Math.max(1, spaced) + 1);
  // Without columns, the spacing counts towards the intrinsic width alone.
  const table = { ...structure, spacing: spaced > 0 ? spacing : NO_SPACING, borders, columns, inlineGaps };
  measuredTables.set(box, table);
  return table;
}

export function measureTable(box: Box, geometry: BlockGeometry, context: LayoutContext): MeasuredSizes {
  const { columns, captions, isFixed, inlineGaps } = measuredTableOf(box, context);
  const keepsLength = (column: Column): boolean => isFixed && column.isConstrained && column.percent === undefined;
  let min = saturate(inlineGaps + sumOf(columns, (column) => (keepsLength(column) ? column.max : column.min)));
  for (const caption of captions) {
    const sizer = context.sizer(caption, measuringSpaceWithin(geometry));
    min = Math.max(min, saturate(sizer.outerContribution().min - geometry.edges.inlineInsets));
  }
  if (isFixed && typeof box.logical.inlineSize === 'object') return { min, max: Math.max(min, UNBOUNDED_SIZE) };
  const max = Math.max(min, saturate(inlineGaps + sumOf(columns, (column) => column.max)));
  return { min, max, maxWithPercentages: Math.max(max, saturate(inlineGaps + sizeForPercentages(columns))) };
}

/** The least width at which every column has both its percentage and its max-content width. */
function sizeForPercentages(columns: readonly Column[]): LayoutUnit {
  let inlineSize = 0;
  let percentSum = 0;
  let others = 0;
  for (const { percent, max, percentInsets } of columns) {
    if (percent) inlineSize = Math.max(inlineSize, ((max - percentInsets) * 100) / percent);
    else others += max;
    percentSum += percent ?? 0;
  }
  if (others > 0)
    inlineSize = Math.max(inlineSize, percentSum >= 100 ? UNBOUNDED_SIZE : (others * 100) / (100 - percentSum));
  return saturate(inlineSize);
}
