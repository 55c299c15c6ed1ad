// https://drafts.csswg.org/css-tables-3/#table-layout-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Rect } from '../../geometry/rect.js';
import { alignedOffset } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import type { CollapsedBorder, TableGrid } from '../fragment.js';
import { autoMarginsOf, toLogical } from '../sizing/edges.js';
import type { Frame } from '../sizing/frame.js';
import type { LayoutResult } from '../space.js';
import { borderStrips } from './border-strips.js';
import { CellLayout } from './cell-layout.js';
import { distributeAuto, distributeFixed } from './column-widths.js';
import { growSections, type SectionHeight } from './row-heights.js';
import { measureSection } from './row-measures.js';
import { sumOf } from './shares.js';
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
  const captionsHeight = sumOf(
    captions,
    ({ blockSize, fragment: { margin } }) => margin.top + blockSize + margin.bottom,
  );

  const cells = new CellLayout(box, uncollapsed, given.contentInline, context);
  const heights = table.sections.map((section) => measureSection(section, table, cells));
  const intrinsic = captionsHeight + blockInsets + heightOfSections(heights, spacing.y);
  const isEmptyQuirk = context.mode === 'quirks' && heights.length === 0 && !frame.isBlockFixed;
  const wanted = isEmptyQuirk ? 0 : wantedGridHeight(box, frame, captionsHeight);
  growSections(heights, wanted - blockInsets, spacing.y);

  const builder = new FragmentBuilder(box, frame, context);
  const gridTop = placeCaptions(builder, captions, 'top', 0);
  const left = builder.leftOf(insets.inlineStart + spacing.x, rowWidth);
  const { sections, rowLines, end } = stackSections(table, parts, heights, cells, gridTop + insets.blockStart);
  placeColumns(builder, table, parts, left, rowLines);
  for (const { result, top } of sections) {
    builder.addAt(result, left, top);
    if (result.firstBaseline !== undefined) builder.firstBaseline ??= top + result.firstBaseline;
    if (result.lastBaseline !== undefined) builder.lastBaseline = top + result.lastBaseline;
  }
  const mayShrink = !frame.isBlockFixed && table.rows.some((row) => row.box.style.visibility === 'collapse');
  const gridHeight = Math.max(end + insets.blockEnd - gridTop, mayShrink ? 0 : wanted);
  const bounds = { x: 0, y: gridTop, width: frame.inlineSize, height: gridHeight };
  builder.table = gridOf(table, bounds, (line) => left + parts.leftOf(line, line), rowLines);
  return builder.finish(
    saturate(placeCaptions(builder, captions, 'bottom', gridTop + gridHeight)),
    saturate(intrinsic),
  );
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

function heightOfSections(sections: readonly SectionHeight[], spacing: LayoutUnit): LayoutUnit {
  const filled = sections.filter(({ rows }) => rows.length > 0).length;
  return sumOf(sections, ({ size }) => size) + (filled && (filled + 1) * spacing);
}

/** `height` is that of the grid alone, while a size that the parent gives includes the captions. */
function wantedGridHeight({ style }: Box, frame: Frame, captionsHeight: LayoutUnit): LayoutUnit {
  if (frame.blockSize === undefined) return frame.minBlock;
  return frame.blockSize - (frame.isBlockFixed || typeof style.height === 'string' ? captionsHeight : 0);
}

function layoutCaption(caption: Box, { inlineSize }: Frame, context: LayoutContext): LayoutResult {
  return context.layout(caption, {
    availableInline: inlineSize,
    availableBlock: undefined,
    percentInline: inlineSize,
    percentBlock: undefined,
    autoInline: 'weak-stretch',
  });
}

/** Returns where they end. */
function placeCaptions(
  builder: FragmentBuilder,
  captions: LayoutResult[],
  side: 'top' | 'bottom',
  top: LayoutUnit,
): LayoutUnit {
  const { direction } = builder.box.style;
  for (const caption of captions) {
    const { style } = caption.fragment;
    if (style.captionSide !== side) continue;
    const margin = toLogical(caption.fragment.margin, direction);
    const auto = autoMarginsOf(style, direction);
    const free = builder.frame.inlineSize - caption.inlineSize - margin.inlineStart - margin.inlineEnd;
    const shift = auto.inlineStart ? alignedOffset(free, auto.inlineEnd ? 0.5 : 1, true) : 0;
    builder.add(caption, margin.inlineStart + shift, top + margin.blockStart);
    top += margin.blockStart + caption.blockSize + margin.blockEnd;
  }
  return top;
}

interface SectionStack {
  readonly sections: readonly { readonly result: LayoutResult; readonly top: LayoutUnit }[];
  /** Where each row starts, and where the last one ends. */
  readonly rowLines: readonly LayoutUnit[];
  readonly end: LayoutUnit;
}

function stackSections(
  table: MeasuredTable,
  parts: TableParts,
  heights: readonly SectionHeight[],
  cells: CellLayout,
  start: LayoutUnit,
): SectionStack {
  const rowLines: LayoutUnit[] = [];
  let end = start;
  const sections = table.sections.map((section, index) => {
    const { result, rows } = parts.layoutSection(section, heights[index], cells);
    const top = end + (section.end > section.start ? table.spacing.y : 0);
    for (let row = 0; row < section.end - section.start; row++) rowLines.push(top + rows.offsetOf(row));
    end = top + result.blockSize;
    return { result, top };
  });
  rowLines.push(end);
  return { sections, rowLines, end: end + (table.rows.length > 0 ? table.spacing.y : 0) };
}

function placeColumns(
  builder: FragmentBuilder,
  table: MeasuredTable,
  parts: TableParts,
  left: LayoutUnit,
  rowLines: readonly LayoutUnit[],
): void {
  const height = rowLines[rowLines.length - 1] - rowLines[0];
  for (const column of table.columnBoxes) {
    const { start, end } = parts.spanOf(column);
    builder.addFragment(parts.layoutColumn(column, height).fragment, left + parts.leftOf(start, end), rowLines[0]);
  }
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
