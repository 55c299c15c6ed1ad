// The fragments of a table's sections, rows and columns.
import { add, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { constraintSpace, type LayoutResult } from '../space.js';
import type { CellLayout } from './cell-layout.js';
import type { SectionSize } from './row-sizes.js';
import type { Cell, ColumnBox, Section, Span } from './structure.js';
import type { MeasuredTable } from './table-measure.js';
import { Tracks } from './tracks.js';

interface SectionStack {
  readonly sections: readonly { readonly result: LayoutResult; readonly blockOffset: LayoutUnit }[];
  /** Where each row starts, and where the last one ends. */
  readonly rowLines: readonly LayoutUnit[];
  readonly end: LayoutUnit;
}

export class TableParts {
  constructor(
    private readonly table: MeasuredTable,
    private readonly columns: Tracks,
    /** Of every row and section. */
    private readonly inlineSize: LayoutUnit,

    private readonly context: LayoutContext,
  ) {}

  /** From the rows' line-left edge. A row or a column may have another direction than its table. */
  lineLeftOf(start: number, end: number): LayoutUnit {
    const offset = this.columns.offsetOf(start);
    return this.table.writingMode.isRtl ? saturate(this.inlineSize - offset - this.columns.sizeOf(start, end)) : offset;
  }

  /** Lays the sections out, one after the other from `start`. */
  stackSections(sizes: readonly SectionSize[], cells: CellLayout, start: LayoutUnit): SectionStack {
    const { table } = this;
    const rowLines: LayoutUnit[] = [];
    let end = start;
    const sections = table.sections.map((section, index) => {
      const { result, rows } = this.layoutSection(section, sizes[index], cells);
      const blockOffset = add(end, section.end > section.start ? table.spacing.blockSize : 0);
      for (let row = 0; row < section.end - section.start; row++)
        rowLines.push(saturate(blockOffset + rows.offsetOf(row)));
      end = saturate(blockOffset + result.blockSize);
      return { result, blockOffset };
    });
    rowLines.push(end);
    return { sections, rowLines, end: saturate(end + (table.rows.length > 0 ? table.spacing.blockSize : 0)) };
  }

  addColumns(builder: FragmentBuilder, rowsStart: LayoutUnit, rowLines: readonly LayoutUnit[]): void {
    const blockSize = saturate(rowLines[rowLines.length - 1] - rowLines[0]);
    for (const column of this.table.columnBoxes) {
      const { start } = this.spanOf(column);
      builder.addFragment(
        this.layoutColumn(column, blockSize).fragment,
        saturate(rowsStart + this.columns.offsetOf(start)),
        rowLines[0],
      );
    }
  }

  /** Where the rows of a section lie within it. */
  tracksOf(section: Section, sizes: SectionSize): Tracks {
    const tracks = new Tracks(this.table.spacing.blockSize);
    for (let row = section.start; row < section.end; row++)
      tracks.add(this.isShown(section, row) ? sizes.rows[row - section.start].size : undefined);
    return tracks;
  }

  /** The cells that start in a row, by its index in the table, at the size of their rows. */
  fitCells(section: Section, row: number, tracks: Tracks, sizes: SectionSize, cells: CellLayout): LayoutResult[] {
    const index = row - section.start;
    return this.table.rows[row].cells.map((cell) => {
      const blockSize = this.isShown(section, row) ? tracks.sizeOf(index, cell.rowEnd - section.start) : 0;
      return cells.fit(cell, this.columns.sizeOf(cell.column, cell.columnEnd), blockSize, sizes.rows[index].ascent);
    });
  }

  /** For a row or a section. */
  builderAcross(box: Box, blockSize: LayoutUnit): FragmentBuilder {
    return this.builderOf(box, this.inlineSize, blockSize);
  }

  addCell(row: FragmentBuilder, cell: Cell, result: LayoutResult): void {
    row.add(result, row.inlineOffsetOf(this.lineLeftOf(cell.column, cell.columnEnd), result.inlineSize), 0);
  }

  private isShown(section: Section, row: number): boolean {
    return section.box.style.visibility !== 'collapse' && this.table.rows[row].box.style.visibility !== 'collapse';
  }

  layoutSection(section: Section, sizes: SectionSize, cells: CellLayout): { result: LayoutResult; rows: Tracks } {
    const rows = this.table.rows.slice(section.start, section.end);
    const tracks = this.tracksOf(section, sizes);
    const blockSize = rows.length > 0 ? tracks.size : sizes.size;
    const builder = this.builderOf(section.box, this.inlineSize, blockSize);
    rows.forEach((row, index) => {
      const { ascent, fallbackDescent } = sizes.rows[index];
      const [blockOffset, rowSize] = [tracks.offsetOf(index), tracks.sizeOf(index, index + 1)];
      const rowBuilder = this.builderOf(row.box, this.inlineSize, rowSize);
      this.fitCells(section, section.start + index, tracks, sizes, cells).forEach((result, at) =>
        this.addCell(rowBuilder, row.cells[at], result),
      );
      builder.add(rowBuilder.finish(rowSize, rowSize), 0, blockOffset);
      builder.lastBaseline = saturate(blockOffset + (ascent ?? Math.max(0, rowSize - (fallbackDescent ?? rowSize))));
      builder.firstBaseline ??= builder.lastBaseline;
    });
    return { result: builder.finish(blockSize, blockSize), rows: tracks };
  }

  /** The columns of the table that a column box covers. */
  private spanOf({ start, end }: ColumnBox): Span {
    const { columnCount } = this.table;
    return { start: Math.min(start, columnCount), end: Math.min(end, columnCount) };
  }

  private layoutColumn(column: ColumnBox, rowsSize: LayoutUnit): LayoutResult {
    const { start, end } = this.spanOf(column);
    const inlineSize = this.columns.sizeOf(start, end);
    const blockSize = inlineSize > 0 ? rowsSize : 0;
    const builder = this.builderOf(column.box, inlineSize, blockSize);
    for (const child of column.children) {
      const span = this.spanOf(child);
      const lineLeft =
        span.end > span.start ? saturate(this.lineLeftOf(span.start, span.end) - this.lineLeftOf(start, end)) : 0;
      const result = this.layoutColumn(child, blockSize);
      builder.addFragment(result.fragment, builder.inlineOffsetOf(lineLeft, result.inlineSize), 0);
    }
    return builder.finish(blockSize, blockSize);
  }

  private builderOf(box: Box, inlineSize: LayoutUnit, blockSize: LayoutUnit): FragmentBuilder {
    const geometry = this.context
      .sizer(
        box,
        constraintSpace({
          writingMode: this.table.writingMode,
          availableInline: inlineSize,
          availableBlock: undefined,
          percentInline: inlineSize,
          percentBlock: undefined,
          fixedInline: inlineSize,
          fixedBlock: blockSize,
          isBlockIndefinite: typeof box.logical.blockSize !== 'number',
        }),
      )
      .geometry();
    return new FragmentBuilder(box, geometry, this.context);
  }
}
