// The fragments of a table's sections, rows and columns.
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import type { LayoutResult } from '../space.js';
import type { CellLayout } from './cell-layout.js';
import type { SectionHeight } from './row-heights.js';
import type { ColumnBox, Section, Span } from './structure.js';
import type { MeasuredTable } from './table-measure.js';
import { Tracks } from './tracks.js';

interface SectionStack {
  readonly sections: readonly { readonly result: LayoutResult; readonly top: LayoutUnit }[];
  /** Where each row starts, and where the last one ends. */
  readonly rowLines: readonly LayoutUnit[];
  readonly end: LayoutUnit;
}

export class TableParts {
  constructor(
    private readonly table: MeasuredTable,
    private readonly columns: Tracks,
    /** Of every row and section. */
    private readonly width: LayoutUnit,
    private readonly isRtl: boolean,
    private readonly context: LayoutContext,
  ) {}

  /** From the left edge of the rows. */
  leftOf(start: number, end: number): LayoutUnit {
    const offset = this.columns.offsetOf(start);
    return this.isRtl ? this.width - offset - this.columns.sizeOf(start, end) : offset;
  }

  /** Lays the sections out, one below the other from `start`. */
  stackSections(heights: readonly SectionHeight[], cells: CellLayout, start: LayoutUnit): SectionStack {
    const { table } = this;
    const rowLines: LayoutUnit[] = [];
    let end = start;
    const sections = table.sections.map((section, index) => {
      const { result, rows } = this.layoutSection(section, heights[index], cells);
      const top = end + (section.end > section.start ? table.spacing.y : 0);
      for (let row = 0; row < section.end - section.start; row++) rowLines.push(top + rows.offsetOf(row));
      end = top + result.blockSize;
      return { result, top };
    });
    rowLines.push(end);
    return { sections, rowLines, end: end + (table.rows.length > 0 ? table.spacing.y : 0) };
  }

  addColumns(builder: FragmentBuilder, left: LayoutUnit, rowLines: readonly LayoutUnit[]): void {
    const height = rowLines[rowLines.length - 1] - rowLines[0];
    for (const column of this.table.columnBoxes) {
      const { start, end } = this.spanOf(column);
      builder.addFragment(this.layoutColumn(column, height).fragment, left + this.leftOf(start, end), rowLines[0]);
    }
  }

  private layoutSection(
    section: Section,
    heights: SectionHeight,
    cells: CellLayout,
  ): { result: LayoutResult; rows: Tracks } {
    const rows = this.table.rows.slice(section.start, section.end);
    const isShown = ({ style }: Box): boolean =>
      style.visibility !== 'collapse' && section.box.style.visibility !== 'collapse';
    const tracks = new Tracks(this.table.spacing.y);
    rows.forEach(({ box }, index) => tracks.add(isShown(box) ? heights.rows[index].size : undefined));
    const height = rows.length > 0 ? tracks.size : heights.size;
    const builder = this.builderOf(section.box, this.width, height);
    rows.forEach((row, index) => {
      const { ascent, fallbackDescent } = heights.rows[index];
      const [top, rowHeight] = [tracks.offsetOf(index), tracks.sizeOf(index, index + 1)];
      const rowBuilder = this.builderOf(row.box, this.width, rowHeight);
      for (const cell of row.cells) {
        const width = this.columns.sizeOf(cell.column, cell.columnEnd);
        const cellHeight = isShown(row.box) ? tracks.sizeOf(index, cell.rowEnd - section.start) : 0;
        rowBuilder.addAt(cells.fit(cell, width, cellHeight, ascent), this.leftOf(cell.column, cell.columnEnd), 0);
      }
      builder.addAt(rowBuilder.finish(rowHeight, rowHeight), 0, top);
      builder.lastBaseline = top + (ascent ?? Math.max(0, rowHeight - (fallbackDescent ?? rowHeight)));
      builder.firstBaseline ??= builder.lastBaseline;
    });
    return { result: builder.finish(height, height), rows: tracks };
  }

  /** The columns of the table that a column box covers. */
  private spanOf({ start, end }: ColumnBox): Span {
    const { columnCount } = this.table;
    return { start: Math.min(start, columnCount), end: Math.min(end, columnCount) };
  }

  private layoutColumn(column: ColumnBox, rowsHeight: LayoutUnit): LayoutResult {
    const { start, end } = this.spanOf(column);
    const width = this.columns.sizeOf(start, end);
    const height = width > 0 ? rowsHeight : 0;
    const builder = this.builderOf(column.box, width, height);
    for (const child of column.children) {
      const span = this.spanOf(child);
      const left = span.end > span.start ? this.leftOf(span.start, span.end) - this.leftOf(start, end) : 0;
      builder.addFragment(this.layoutColumn(child, height).fragment, left, 0);
    }
    return builder.finish(height, height);
  }

  private builderOf(box: Box, width: LayoutUnit, height: LayoutUnit): FragmentBuilder {
    const frame = this.context
      .sizer(box, {
        availableInline: width,
        availableBlock: undefined,
        percentInline: width,
        percentBlock: undefined,
        fixedInline: width,
        fixedBlock: height,
        isBlockIndefinite: typeof box.style.height !== 'number',
      })
      .frame();
    return new FragmentBuilder(box, frame, this.context);
  }
}
