import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { strongerOf } from '../breaking/break-rules.js';
import {
  holdsItsContent,
  isSizedByContent,
  type PlannedItem,
  plannedRow,
  type PlannedRow,
} from '../breaking/planned-rows.js';
import { type LayoutResult, outerBlockSizeOf } from '../space.js';
import { captionInlineOffset } from './captions.js';
import type { SectionSize } from './row-sizes.js';
import type { Section, Span } from './structure.js';
import type { SizedTable } from './table-layout.js';

// The rows in which a table breaks: its captions, and the rows of its sections.

/** What a planned row is. With neither a section nor a caption, it stands for a grid without sections. */
export interface RowOrigin {
  readonly section?: Section;
  /** Its index in the table. Undefined for a section without rows. */
  readonly row?: number;
  readonly isCaption?: boolean;
}

/** A header or a footer, whole. */
export interface Repeatable {
  readonly section: Section;
  readonly result: LayoutResult;
  /** Where its rows start, and where the last one ends. */
  readonly lines: readonly LayoutUnit[];
}

export interface TablePlan {
  readonly sized: SizedTable;
  readonly rows: readonly PlannedRow[];
  readonly origins: readonly RowOrigin[];
  /** The indexes of the first and the last planned row of the grid. */
  readonly gridRows: Span;
  /** What the grid has after its last row: spacing, padding and border. */
  readonly trailing: LayoutUnit;
  readonly end: LayoutUnit;
  readonly header: Repeatable | undefined;
  readonly footer: Repeatable | undefined;
}

class TablePlanner {
  readonly rows: PlannedRow[] = [];
  readonly origins: RowOrigin[] = [];
  offset: LayoutUnit = 0;

  constructor(private readonly sized: SizedTable) {}

  addCaptions(side: 'top' | 'bottom'): void {
    const { captions, geometry } = this.sized;
    for (const caption of captions) {
      if (caption.fragment.style.captionSide !== side) continue;
      const { margin, blockSize } = caption;
      const blockOffset = saturate(this.offset + margin.blockStart);
      const inlineOffset = captionInlineOffset(geometry, caption);
      const result: LayoutResult = { ...caption, margin: { ...margin, blockEnd: 0 } };
      const item: PlannedItem = {
        result,
        inlineOffset,
        blockOffset,
        order: 0,
        lastRow: this.rows.length,
        stretches: false,
        mayGrow: isSizedByContent(caption),
      };
      this.add(
        { ...plannedRow(blockOffset, blockSize, this.gapBefore(blockOffset), [item]), margin: margin.blockStart },
        { isCaption: true },
      );
      this.offset = saturate(this.offset + outerBlockSizeOf(caption));
    }
  }

  /** `lead` is the table's border and padding, which go with the first row. */
  addSection(section: Section, sizes: SectionSize, lead: LayoutUnit | undefined): void {
    const { table, parts, cells } = this.sized;
    const { style } = section.box;
    const spacing = section.end > section.start ? table.spacing.blockSize : 0;
    const start = saturate(this.offset + spacing);
    const tracks = parts.tracksOf(section, sizes);
    const first = this.rows.length;
    const last = first + section.end - section.start - 1;
    if (last < first) this.add({ ...plannedRow(start, sizes.size, 0, []), lead: lead ?? 0 }, { section });
    for (let row = section.start; row < section.end; row++) {
      const index = row - section.start;
      const { box, cells: ownCells } = table.rows[row];
      const blockOffset = saturate(start + tracks.offsetOf(index));
      const items = parts.fitCells(section, row, tracks, sizes, cells).map((result, order): PlannedItem => {
        const lastRow = first + ownCells[order].rowEnd - section.start - 1;
        return {
          result,
          inlineOffset: 0,
          blockOffset,
          order,
          lastRow,
          stretches: true,
          mayGrow: holdsItsContent(result),
        };
      });
      const planned = plannedRow(blockOffset, tracks.sizeOf(index, index + 1), this.gapBefore(blockOffset), items);
      const [isFirst, isLast] = [index === 0, row === section.end - 1];
      this.add(
        {
          blockOffset,
          blockSize: planned.blockSize,
          gap: planned.gap,
          items,
          before: [planned.before, box.style.breakBefore, isFirst ? style.breakBefore : 'auto'].reduce(strongerOf),
          after: [planned.after, box.style.breakAfter, isLast ? style.breakAfter : style.breakInside].reduce(
            strongerOf,
          ),
          inside: strongerOf(box.style.breakInside, style.breakInside),
          lead: isFirst ? saturate((lead ?? 0) + spacing) : 0,
        },
        { section, row },
      );
    }
    this.offset = saturate(start + (last < first ? sizes.size : tracks.size));
  }

  add(row: PlannedRow, origin: RowOrigin): void {
    this.rows.push(row);
    this.origins.push(origin);
  }

  private gapBefore(blockOffset: LayoutUnit): LayoutUnit {
    const previous = this.rows.at(-1);
    return saturate(blockOffset - (previous ? previous.blockOffset + previous.blockSize : 0));
  }
}

export function planOfTable(sized: SizedTable): TablePlan {
  const { table, geometry, sizes, wanted, parts, cells } = sized;
  const { insets, blockInsets } = geometry.edges;
  const planner = new TablePlanner(sized);
  planner.addCaptions('top');
  const [gridStart, firstRow] = [planner.offset, planner.rows.length];
  planner.offset = saturate(planner.offset + insets.blockStart);
  table.sections.forEach((section, index) =>
    planner.addSection(section, sizes[index], index === 0 ? insets.blockStart : undefined),
  );
  if (table.sections.length === 0) {
    const blockSize = Math.max(0, saturate(wanted - blockInsets));
    planner.add({ ...plannedRow(planner.offset, blockSize, 0, []), lead: insets.blockStart }, {});
    planner.offset = saturate(planner.offset + blockSize);
  }
  const gridRows = { start: firstRow, end: planner.rows.length };
  const trailing = Math.max(
    saturate((table.rows.length > 0 ? table.spacing.blockSize : 0) + insets.blockEnd),
    saturate(gridStart + wanted - planner.offset),
  );
  planner.offset = saturate(planner.offset + trailing);
  planner.addCaptions('bottom');

  const repeatable = (index: number, display: string): Repeatable | undefined => {
    const section = table.sections.at(index);
    if (!section || section.isBody || section.box.style.display !== display || section.end === section.start)
      return undefined;
    const { result, rows } = parts.layoutSection(section, sizes.at(index)!, cells);
    return {
      section,
      result,
      lines: Array.from({ length: section.end - section.start + 1 }, (_, row) => rows.offsetOf(row)),
    };
  };
  const { rows, origins, offset: end } = planner;
  return {
    sized,
    rows,
    origins,
    gridRows,
    trailing,
    end,
    header: repeatable(0, 'table-header-group'),
    footer: repeatable(-1, 'table-footer-group'),
  };
}
