// https://drafts.csswg.org/css-tables-3/#table-layout-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Rect } from '../../geometry/rect.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import type { CollapsedBorder, TableGrid } from '../fragment.js';
import type { Frame } from '../sizing/frame.js';
import { clampSize, type LayoutResult } from '../space.js';
import { borderStrips } from './border-strips.js';
import { heightOfCaptions, layoutCaption, placeCaptions } from './captions.js';
import { CellLayout } from './cell-layout.js';
import { distributeAuto, distributeFixed } from './column-widths.js';
import { growSections, heightOfSections } from './row-heights.js';
import { measureSection } from './row-measures.js';
import { type MeasuredTable, measuredTableOf } from './table-measure.js';
import { TableParts } from './table-parts.js';
import { Tracks } from './tracks.js';

export function layoutTable(box: Box, given: Frame, context: LayoutContext): LayoutResult {
  const table = measuredTableOf(box, context);
  const { spacing } = table;
  const { columns, uncollapsed } = sizeColumns(table, given.contentInline);
  const frame = withoutUnusedWidth(box, given, table, uncollapsed.size - columns.size);
  const { insets, blockInsets } = frame.edges;
  const rowWidth = Math.max(0, frame.contentInline - 2 * spacing.x);
  const parts = new TableParts(table, columns, rowWidth, box.style.direction === 'rtl', context);
  const captions = table.captions.map((caption) => layoutCaption(caption, frame, context));
  const captionsHeight = heightOfCaptions(captions);

  const cells = new CellLayout(box, uncollapsed, given.contentInline, context);
  const heights = table.sections.map((section) => measureSection(section, table, cells));
  const intrinsic = captionsHeight + blockInsets + heightOfSections(heights, spacing.y);
  // In quirks mode a table without sections ignores its own height.
  const isEmptyQuirk = context.mode === 'quirks' && heights.length === 0 && !frame.isBlockFixed;
  const wanted = isEmptyQuirk ? 0 : wantedGridHeight(box, frame, captionsHeight);
  growSections(heights, wanted - blockInsets, spacing.y);

  const builder = new FragmentBuilder(box, frame, context);
  const gridTop = placeCaptions(builder, captions, 'top', 0);
  const left = builder.leftOf(insets.inlineStart + spacing.x, rowWidth);
  const { sections, rowLines, end } = parts.stackSections(heights, cells, gridTop + insets.blockStart);
  parts.addColumns(builder, left, rowLines);
  for (const { result, top } of sections) {
    builder.addAt(result, left, top);
    if (result.firstBaseline !== undefined) builder.firstBaseline ??= top + result.firstBaseline;
    if (result.lastBaseline !== undefined) builder.lastBaseline = top + result.lastBaseline;
  }
  // Collapsed rows take their share of the wanted height with them.
  const mayShrink = !frame.isBlockFixed && table.rows.some((row) => row.box.style.visibility === 'collapse');
  const gridHeight = Math.max(end + insets.blockEnd - gridTop, mayShrink ? 0 : wanted);
  const bounds = { x: 0, y: gridTop, width: frame.inlineSize, height: gridHeight };
  builder.table = gridOf(table, bounds, (line) => left + parts.leftOf(line, line), rowLines);
  const blockSize = placeCaptions(builder, captions, 'bottom', gridTop + gridHeight);
  return builder.finish(saturate(blockSize), saturate(intrinsic));
}

/** Collapsed columns are sized like the others, and then taken out. */
function sizeColumns(table: MeasuredTable, width: LayoutUnit): { columns: Tracks; uncollapsed: Tracks } {
  const sized = table.columns.filter(({ isMerged }) => !isMerged);
  const widths = (table.isFixed ? distributeFixed : distributeAuto)(sized, Math.max(0, width - table.inlineGaps));
  const [columns, uncollapsed] = [new Tracks(table.spacing.x), new Tracks(table.spacing.x)];
  let next = 0;
  for (const { isMerged, isCollapsed } of table.columns) {
    const size = isMerged ? undefined : widths[next++];
    columns.add(isCollapsed ? undefined : size);
    uncollapsed.add(size);
  }
  return { columns, uncollapsed };
}

/** A table gives up its collapsed columns. With no columns and nothing else to size it, it gives up its spacing. */
function withoutUnusedWidth(box: Box, frame: Frame, table: MeasuredTable, collapsed: LayoutUnit): Frame {
  const { style, placement } = box;
  const isBare =
    table.columnCount === 0 && table.captions.length === 0 && style.width === 'auto' && style.minWidth === 'auto';
  const unused = isBare && placement !== 'out-of-flow' && placement !== 'item' ? frame.contentInline : collapsed;
  return unused === 0
    ? frame
    : { ...frame, contentInline: frame.contentInline - unused, inlineSize: frame.inlineSize - unused };
}

/** `height` and its limits are of the grid alone, while a size that the parent gives includes the captions. */
function wantedGridHeight({ style }: Box, frame: Frame, captionsHeight: LayoutUnit): LayoutUnit {
  if (frame.blockSize === undefined) return frame.minBlock;
  const size = frame.blockSize - (frame.isBlockFixed || typeof style.height === 'string' ? captionsHeight : 0);
  return clampSize(size, { min: frame.minBlock, max: frame.maxBlock });
}

function gridOf(
  { borders, columnCount }: MeasuredTable,
  bounds: Rect,
  columnLineAt: (index: number) => LayoutUnit,
  rowLines: readonly LayoutUnit[],
): TableGrid {
  if (!borders) return { bounds, collapsedBorders: undefined };
  const columnLines = Array.from({ length: columnCount + 1 }, (_, index) => columnLineAt(index));
  let strips: CollapsedBorder[] | undefined;
  return {
    bounds,
    // Only painting needs them.
    get collapsedBorders() {
      return (strips ??= borderStrips(borders, columnLines, rowLines));
    },
  };
}
