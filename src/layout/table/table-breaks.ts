import { addTo } from '../../base/maps.js';
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { avoidsBreak } from '../breaking/break-rules.js';
import type { BreakInput } from '../breaking/break-token.js';
import { type ItemPart, Lane, type LaneProgress, type RowPart } from '../breaking/lane.js';
import { PartBuilder, sliceOf } from '../breaking/part-builder.js';
import type { LayoutContext } from '../context.js';
import type { LayoutResult } from '../space.js';
import { logicalRect } from '../writing-modes/logical.js';
import { gridOf, type RowRun } from './border-strips.js';
import type { Section } from './structure.js';
import type { Repeatable, TablePlan } from './table-plan.js';

// One fragment of a table, with its header and footer repeated. https://drafts.csswg.org/css-tables-3/#fragmentation

/** A header or a footer is repeated only if it takes no more than this share of the fragmentainer. */
const LARGEST_REPEATED_SHARE = 1 / 4;

interface TableProgress {
  readonly plan: TablePlan;
  readonly lane: LaneProgress | undefined;
}

export function layoutTablePart(
  box: Box,
  context: LayoutContext,
  input: BreakInput,
  makePlan: () => TablePlan,
): LayoutResult {
  const earlier = input.token?.progress as TableProgress | undefined;
  const plan = earlier?.plan ?? makePlan();
  return new TablePart(plan, new PartBuilder(box, plan.sized.geometry, context, input), earlier).run();
}

class TablePart {
  private readonly rowsStart: LayoutUnit;
  private readonly runs: RowRun[] = [];

  constructor(
    private readonly plan: TablePlan,
    private readonly builder: PartBuilder,
    private readonly earlier: TableProgress | undefined,
  ) {
    this.rowsStart = saturate(builder.geometry.edges.insets.inlineStart + plan.sized.table.spacing.inlineSize);
  }

  run(): LayoutResult {
    const { plan, builder, earlier } = this;
    const { breaker, geometry } = builder;
    const { insets } = geometry.edges;
    const spacing = plan.sized.table.spacing.blockSize;
    const next = earlier ? (earlier.lane?.row ?? plan.rows.length) : 0;
    const isInGrid =
      earlier !== undefined && next < plan.gridRows.end && (next > plan.gridRows.start || earlier.lane!.isRowBegun);
    const header =
      isInGrid && plan.origins[next].section !== plan.header?.section ? this.repeated(plan.header) : undefined;
    const footer = this.repeated(plan.footer);

    const headerStart = breaker.startInset;
    const lead = earlier?.lane?.isRowBegun ? 0 : (plan.rows[next]?.lead ?? 0);
    const start = header
      ? saturate(headerStart + header.result.blockSize + Math.max(0, spacing - lead))
      : earlier
        ? breaker.startInset
        : 0;
    if (header) breaker.reserve(saturate(start - breaker.startInset), 0);
    const lane = this.runLane(start, footer);

    const gridParts = lane?.rows.filter(({ index }) => index >= plan.gridRows.start && index < plan.gridRows.end) ?? [];
    const [first, last] = [gridParts[0], gridParts.at(-1)];
    const beginsGrid = first?.index === plan.gridRows.start && first.isFirst;
    const endsGrid = last?.index === plan.gridRows.end - 1 && last.isLast;
    let rowsEnd = last?.end ?? start;
    const repeatedFooter =
      last && !endsGrid && plan.origins[last.index].section !== footer?.section ? footer : undefined;
    // Where room is short, the spacing before the footer gives way to the spacing after it.
    const footerStart = Math.max(rowsEnd, Math.min(saturate(rowsEnd + spacing), breaker.end));
    if (last)
      plan.sized.parts.addColumns(builder, this.rowsStart, [
        header ? headerStart : first.start,
        repeatedFooter ? saturate(footerStart + repeatedFooter.result.blockSize) : rowsEnd,
      ]);
    if (header) this.addRepeated(header, headerStart);
    if (lane) this.addRows(lane);
    if (repeatedFooter) rowsEnd = this.addRepeated(repeatedFooter, footerStart);

    breaker.isBroken = lane?.isBroken ?? false;
    breaker.hasOverflow = lane?.progress !== undefined;
    breaker.progress = { plan, lane: lane?.progress } satisfies TableProgress;
    const laneEnd = lane && next < plan.rows.length ? plan.end + lane.shift : insets.blockEnd;
    const contentEnd = breaker.isBroken
      ? Math.max(rowsEnd, lane!.rows.at(-1)?.end ?? 0)
      : saturate(laneEnd - insets.blockEnd);
    const size = builder.sizeFor({ origin: 0, contentEnd, sizeFor: (intrinsic) => intrinsic });

    const gridStart = beginsGrid
      ? saturate(first.start - plan.rows[first.index].lead!)
      : last || next >= plan.rows.length
        ? 0
        : size.blockSize;
    const gridEnd = endsGrid
      ? Math.min(size.blockSize, rowsEnd + plan.trailing)
      : last || next >= plan.rows.length
        ? size.blockSize
        : gridStart;
    const bounds = logicalRect(0, gridStart, geometry.inlineSize, saturate(gridEnd - gridStart));
    const { table, columns } = plan.sized;
    builder.extras = (converter) => ({
      table: gridOf(table, bounds, (line) => saturate(this.rowsStart + columns.offsetOf(line)), this.runs, converter),
    });
    const hasEnd = endsGrid ? rowsEnd + plan.trailing <= size.blockSize : next >= plan.rows.length && size.isAtEnd;
    return builder.finishPart(size, 0, [beginsGrid || breaker.clonesEdges, hasEnd || breaker.clonesEdges]);
  }

  private repeated(repeatable: Repeatable | undefined): Repeatable | undefined {
    const { fragmentainer } = this.builder.breaker.input;
    if (!repeatable || fragmentainer.end === undefined || repeatable.section.box.mayForceBreak) return undefined;
    const isSmall = repeatable.result.blockSize <= fragmentainer.end * LARGEST_REPEATED_SHARE;
    return isSmall && avoidsBreak(repeatable.section.box.style.breakInside, fragmentainer) ? repeatable : undefined;
  }

  /** Where the rest of the grid does not fit, room is kept for the footer. */
  private runLane(start: LayoutUnit, footer: Repeatable | undefined): Lane | undefined {
    const { plan, earlier } = this;
    const { breaker, context } = this.builder;
    if (earlier && !earlier.lane) return undefined;
    const footerStart = plan.origins.findIndex(({ section }) => section === footer?.section);
    const lane = new Lane(plan.rows, breaker, context, earlier?.lane, start);
    if (!footer) return lane.run();
    const room = saturate(footer.result.blockSize + plan.sized.table.spacing.blockSize);
    const { fragmentainer } = breaker;
    breaker.reserve(0, room);
    return lane.run((row) => {
      if (row >= footerStart) breaker.fragmentainer = fragmentainer;
    });
  }

  /** Returns where it ends. */
  private addRepeated({ section, result, lines }: Repeatable, offset: LayoutUnit): LayoutUnit {
    this.builder.add(result, this.rowsStart, offset);
    this.runs.push({ first: section.start, lines: lines.map((line) => saturate(offset + line)) });
    return saturate(offset + result.blockSize);
  }

  private addRows(lane: Lane): void {
    const { plan, builder } = this;
    const partsByRow = new Map<Box, ItemPart[]>();
    for (const part of lane.items) {
      const { box } = part.item.result.fragment;
      if (box.isTableCell) addTo(partsByRow, box.parent!, part);
      else if (part.result) builder.add(part.result, part.item.inlineOffset, part.offset);
    }
    const rows = [...this.rowsWithCellsLeft(lane, partsByRow), ...lane.rows].filter(
      ({ index }) => plan.origins[index].section,
    );
    for (let from = 0, to = 0; from < rows.length; from = to) {
      const { section } = plan.origins[rows[from].index];
      while (to < rows.length && plan.origins[rows[to].index].section === section) to++;
      this.addSection(section!, rows.slice(from, to), partsByRow);
    }

    const own = lane.rows.filter(({ index }) => plan.origins[index].row !== undefined);
    if (own.length === 0) return;
    const lines = [...own.map(({ start }) => start), own.at(-1)!.end];
    this.runs.push({
      first: plan.origins[own[0].index].row!,
      lines,
      isCutAtStart: !own[0].isFirst,
      isCutAtEnd: !own.at(-1)!.isLast,
    });
  }

  /** A row that has ended still has a fragment, of no size, for a cell that spans or overflows into this one. */
  private rowsWithCellsLeft(lane: Lane, partsByRow: ReadonlyMap<Box, readonly ItemPart[]>): RowPart[] {
    const { rows } = this.plan.sized.table;
    const next = this.earlier?.lane?.row ?? 0;
    return [...partsByRow.values()]
      .map(([{ item, offset }]) => {
        let index = item.lastRow;
        while (rows[this.plan.origins[index].row!].box !== item.result.fragment.box.parent) index--;
        return { index, start: offset, end: offset, isFirst: false, isLast: false };
      })
      .filter(({ index }) => index < next && lane.rows[0]?.index !== index);
  }

  private addSection(
    section: Section,
    rows: readonly RowPart[],
    partsByRow: ReadonlyMap<Box, readonly ItemPart[]>,
  ): void {
    const { plan, builder } = this;
    const { table, parts } = plan.sized;
    const [first, last] = [rows[0], rows[rows.length - 1]];
    const isOf = (index: number): boolean => plan.origins[index]?.section === section;
    // At a break between two rows, the spacing stays with the first.
    const spacing =
      last.isLast && isOf(last.index + 1) ? Math.min(table.spacing.blockSize, builder.breaker.end - last.end) : 0;
    const blockSize = saturate(last.end + Math.max(0, spacing) - first.start);
    const sectionBuilder = parts.builderAcross(section.box, blockSize);
    for (const { index, start, end, isFirst, isLast } of rows) {
      const row = table.rows[plan.origins[index].row ?? -1];
      if (!row) continue;
      const rowBuilder = parts.builderAcross(row.box, saturate(end - start));
      for (const { item, result } of partsByRow.get(row.box) ?? [])
        if (result) parts.addCell(rowBuilder, row.cells[item.order], result);
      sectionBuilder.add(
        rowBuilder.finish(
          saturate(end - start),
          saturate(end - start),
          0,
          sliceOf(builder.writingMode, isFirst, isLast),
        ),
        0,
        saturate(start - first.start),
      );
    }
    const slice = sliceOf(
      builder.writingMode,
      first.isFirst && !isOf(first.index - 1),
      last.isLast && !isOf(last.index + 1),
    );
    builder.add(sectionBuilder.finish(blockSize, blockSize, 0, slice), this.rowsStart, first.start);
  }
}
