// https://drafts.csswg.org/css-tables-3/#table-layout-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { BreakInput } from '../breaking/break-token.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import { clampSize, type LayoutResult } from '../space.js';
import { logicalRect } from '../writing-modes/logical.js';
import { gridOf } from './border-strips.js';
import { layoutCaption, placeCaptions, sizeOfCaptions } from './captions.js';
import { CellLayout } from './cell-layout.js';
import { distributeAuto, distributeFixed } from './column-sizes.js';
import { measureSection } from './row-measures.js';
import { growSections, type SectionSize, sizeOfSections } from './row-sizes.js';
import { layoutTablePart } from './table-breaks.js';
import { type MeasuredTable, measuredTableOf } from './table-measure.js';
import { TableParts } from './table-parts.js';
import { planOfTable } from './table-plan.js';
import { Tracks } from './tracks.js';

/** A table with its columns and rows sized. */
export interface SizedTable {
  readonly table: MeasuredTable;
  readonly geometry: FragmentGeometry;
  readonly columns: Tracks;
  readonly parts: TableParts;
  readonly captions: readonly LayoutResult[];
  readonly cells: CellLayout;
  readonly sizes: readonly SectionSize[];
  /** Of the grid, with its border and padding. */
  readonly wanted: LayoutUnit;
  readonly intrinsic: LayoutUnit;
}

function sizeTable(box: Box, given: FragmentGeometry, context: LayoutContext): SizedTable {
  const table = measuredTableOf(box, context);
  const { spacing } = table;
  const { columns, uncollapsed } = sizeColumns(table, given.contentInline);
  const geometry = withoutUnusedSize(box, given, table, saturate(uncollapsed.size - columns.size));
  const { blockInsets } = geometry.edges;
  const rowInlineSize = Math.max(0, saturate(geometry.contentInline - 2 * spacing.inlineSize));
  const parts = new TableParts(table, columns, rowInlineSize, context);
  const captions = table.captions.map((caption) => layoutCaption(caption, geometry, context));
  const captionsSize = sizeOfCaptions(captions);

  const cells = new CellLayout(box, uncollapsed, given.contentInline, context);
  const sizes = table.sections.map((section) => measureSection(section, table, cells));
  const intrinsic = saturate(captionsSize + blockInsets + sizeOfSections(sizes, spacing.blockSize));
  // In quirks mode a table without sections ignores its own block size.
  const isEmptyQuirk = context.mode === 'quirks' && sizes.length === 0 && !geometry.isBlockFixed;
  const wanted = isEmptyQuirk ? 0 : wantedGridSize(box, geometry, captionsSize);
  growSections(sizes, saturate(wanted - blockInsets), spacing.blockSize);

  return { table, geometry, columns, parts, captions, cells, sizes, wanted, intrinsic };
}

export function layoutTable(
  box: Box,
  given: FragmentGeometry,
  context: LayoutContext,
  breaking?: BreakInput,
): LayoutResult {
  if (breaking) return layoutTablePart(box, context, breaking, () => planOfTable(sizeTable(box, given, context)));
  const { table, geometry, columns, parts, captions, cells, sizes, wanted, intrinsic } = sizeTable(box, given, context);
  const { spacing } = table;
  const { insets } = geometry.edges;
  const builder = new FragmentBuilder(box, geometry, context);
  const gridStart = placeCaptions(builder, captions, 'top', 0);
  const rowsStart = saturate(insets.inlineStart + spacing.inlineSize);
  const { sections, rowLines, end } = parts.stackSections(sizes, cells, saturate(gridStart + insets.blockStart));
  parts.addColumns(builder, rowsStart, rowLines);
  for (const { result, blockOffset } of sections) {
    builder.add(result, rowsStart, blockOffset);
    if (result.firstBaseline !== undefined) builder.firstBaseline ??= saturate(blockOffset + result.firstBaseline);
    if (result.lastBaseline !== undefined) builder.lastBaseline = saturate(blockOffset + result.lastBaseline);
  }
  // Collapsed rows take their share of the wanted size with them.
  const mayShrink = !geometry.isBlockFixed && table.rows.some((row) => row.box.style.visibility === 'collapse');
  const gridSize = Math.max(saturate(end + insets.blockEnd - gridStart), mayShrink ? 0 : wanted);
  const bounds = logicalRect(0, gridStart, geometry.inlineSize, gridSize);
  builder.extras = (converter) => ({
    table: gridOf(
      table,
      bounds,
      (line) => saturate(rowsStart + columns.offsetOf(line)),
      [{ first: 0, lines: rowLines }],
      converter,
    ),
  });
  const blockSize = placeCaptions(builder, captions, 'bottom', saturate(gridStart + gridSize));
  return builder.finish(saturate(blockSize), saturate(intrinsic));
}

/** Collapsed columns are sized like the others, and then taken out. */
function sizeColumns(table: MeasuredTable, inlineSize: LayoutUnit): { columns: Tracks; uncollapsed: Tracks } {
  const sized = table.columns.filter(({ isMerged }) => !isMerged);
  const sizes = (table.isFixed ? distributeFixed : distributeAuto)(
    sized,
    Math.max(0, saturate(inlineSize - table.inlineGaps)),
  );
  const [columns, uncollapsed] = [new Tracks(table.spacing.inlineSize), new Tracks(table.spacing.inlineSize)];
  let next = 0;
  for (const { isMerged, isCollapsed } of table.columns) {
    const size = isMerged ? undefined : sizes[next++];
    columns.add(isCollapsed ? undefined : size);
    uncollapsed.add(size);
  }
  return { columns, uncollapsed };
}

/** A table gives up its collapsed columns. With no columns and nothing else to size it, it gives up its spacing. */
function withoutUnusedSize(
  box: Box,
  geometry: FragmentGeometry,
  table: MeasuredTable,
  collapsed: LayoutUnit,
): FragmentGeometry {
  const { logical, placement } = box;
  const isBare =
    table.columnCount === 0 &&
    table.captions.length === 0 &&
    logical.inlineSize === 'auto' &&
    logical.minInlineSize === 'auto';
  const unused = isBare && placement !== 'out-of-flow' && placement !== 'item' ? geometry.contentInline : collapsed;
  return unused === 0
    ? geometry
    : {
        ...geometry,
        contentInline: saturate(geometry.contentInline - unused),
        inlineSize: saturate(geometry.inlineSize - unused),
      };
}

/** The table's own block size and its limits are of the grid alone, while a size that the parent gives includes the captions. */
function wantedGridSize({ logical }: Box, geometry: FragmentGeometry, captionsSize: LayoutUnit): LayoutUnit {
  if (geometry.blockSize === undefined) return geometry.minBlock;
  const size = saturate(
    geometry.blockSize - (geometry.isBlockFixed || typeof logical.blockSize === 'string' ? captionsSize : 0),
  );
  return clampSize(size, { min: geometry.minBlock, max: geometry.maxBlock });
}
