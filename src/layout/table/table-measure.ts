// https://drafts.csswg.org/css-tables-3/#computing-the-table-width
import { checkLimit } from '../../base/limits.js';
import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { ORIGIN, type Point } from '../../geometry/rect.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { type BlockFrame, measuringSpaceWithin } from '../sizing/frame.js';
import type { MeasuredSizes } from '../space.js';
import { type BorderGrid, shareBordersWithCells } from './collapsed-borders.js';
import { type Column, measureColumns } from './column-measures.js';
import { sumOf } from './shares.js';
import { structureOf, type TableStructure } from './structure.js';

/** What Chromium takes for "as wide as there is room". */
const UNBOUNDED_WIDTH = fromPixels(1_000_000);

/** All that is known of a table before it has a size. */
export interface MeasuredTable extends TableStructure {
  readonly spacing: Point;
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
  const { x, y } = borders ? ORIGIN : box.style.borderSpacing;
  const spacing = { x: fromPixels(Math.trunc(x)), y: fromPixels(Math.trunc(y)) };
  const columns = measureColumns(structure, spacing.x, context);
  const spaced = sumOf(columns, ({ isMerged }) => (isMerged ? 0 : 1));
  const inlineGaps = (Math.max(1, spaced) + 1) * spacing.x;
  // Without columns, the spacing counts towards the intrinsic width alone.
  const table = { ...structure, spacing: spaced > 0 ? spacing : ORIGIN, borders, columns, inlineGaps };
  measuredTables.set(box, table);
  return table;
}

export function measureTable(box: Box, frame: BlockFrame, context: LayoutContext): MeasuredSizes {
  const { columns, captions, isFixed, inlineGaps } = measuredTableOf(box, context);
  const keepsLength = (column: Column): boolean => isFixed && column.isConstrained && column.percent === undefined;
  let min = inlineGaps + sumOf(columns, (column) => (keepsLength(column) ? column.max : column.min));
  for (const caption of captions) {
    const sizer = context.sizer(caption, measuringSpaceWithin(frame));
    min = Math.max(min, sizer.contribution().min + sizer.edges.inlineMargins - frame.edges.inlineInsets);
  }
  if (isFixed && typeof box.style.width === 'object') return { min, max: Math.max(min, UNBOUNDED_WIDTH) };
  const max = Math.max(min, inlineGaps + sumOf(columns, (column) => column.max));
  return { min, max, maxWithPercentages: Math.max(max, inlineGaps + widthForPercentages(columns)) };
}

/** The least width at which every column has both its percentage and its max-content width. */
function widthForPercentages(columns: readonly Column[]): LayoutUnit {
  let width = 0;
  let percentSum = 0;
  let others = 0;
  for (const { percent, max, percentInsets } of columns) {
    if (percent) width = Math.max(width, ((max - percentInsets) * 100) / percent);
    else others += max;
    percentSum += percent ?? 0;
  }
  if (others > 0) width = Math.max(width, percentSum >= 100 ? UNBOUNDED_WIDTH : (others * 100) / (100 - percentSum));
  return saturate(width);
}
