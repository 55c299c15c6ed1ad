import { type LayoutUnit, MAX_UNIT, MIN_UNIT, saturate } from '../../geometry/layout-unit.js';
import { alignedOffset, autoMarginAnchor } from '../alignment.js';
import { contentShiftOf } from '../block/content-alignment.js';
import { MarginStrut } from '../block/margin-strut.js';
import type { Box } from '../boxes/box.js';
import { Appeal, forcesBreak, strongerOf, worseOf } from '../breaking/break-rules.js';
import { type BreakInput, type BreakToken, continuesInFlow, reachOf } from '../breaking/break-token.js';
import type { Breaker } from '../breaking/breaker.js';
import { PartBuilder } from '../breaking/part-builder.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { hasRules, rulesIn } from '../gap-rules.js';
import { type FragmentGeometry, intrinsicBlockSizeOf, spaceWithin, usedBlockSize } from '../sizing/geometry.js';
import { type LayoutResult, outerInlineSizeOf } from '../space.js';
import { blockEndOf, inlineEndOf, logicalRect, type LogicalRect, NO_OFFSET } from '../writing-modes/logical.js';
import { type ColumnGeometry, columnGeometryOf } from './column-geometry.js';
import { type ColumnRow, RowLayout, type RowRoom } from './column-row.js';

// Rows of columns, with the spanners between them. https://drafts.csswg.org/css-multicol-1/

interface ColumnsProgress {
  /** Undefined at the start of the content, and after its end. */
  readonly content: BreakToken | undefined;
  /** The spanner that comes before that content. */
  readonly spanner: Box | undefined;
}

export function layoutColumns(
  box: Box,
  geometry: FragmentGeometry,
  context: LayoutContext,
  breaking?: BreakInput,
): LayoutResult {
  const part = breaking && new PartBuilder(box, geometry, context, breaking);
  const builder = part ?? new FragmentBuilder(box, geometry, context);
  const layout = new ColumnsLayout(builder, part?.breaker);
  const contentEnd = layout.run();
  const sizeFor = (measured: LayoutUnit): LayoutUnit =>
    usedBlockSize(geometry, intrinsicBlockSizeOf(box, geometry, measured));
  builder.dependsOnBlockSize = true;
  builder.inlineBlockBaseline = builder.lastBaseline;
  if (part) {
    const size = part.sizeFor({ origin: 0, contentEnd, sizeFor });
    layout.addRules(saturate(contentEnd + size.freeSpace));
    return part.finishPart(size);
  }
  const measured = saturate(contentEnd + geometry.edges.insets.blockEnd);
  const blockSize = sizeFor(measured);
  layout.addRules(saturate(contentEnd + blockSize - measured));
  const shift = contentShiftOf(box, geometry, saturate(blockSize - measured), builder.firstBaseline);
  return builder.finish(blockSize, intrinsicBlockSizeOf(box, geometry, measured), shift);
}

class ColumnsLayout {
  private readonly columns: ColumnGeometry;
  private readonly contentStart: LayoutUnit;
  private cursor: LayoutUnit;
  /** The margins of spanners collapse with each other. */
  private strut = MarginStrut.EMPTY;
  private lastSpanner: Box | undefined;
  private hasContent = false;
  /** The gaps between columns that both have content. Those of the last row reach to the end of the content box. */
  private readonly gaps: LogicalRect[] = [];
  private lastRowStart: LayoutUnit | undefined;

  constructor(
    private readonly builder: FragmentBuilder,
    private readonly breaker: Breaker | undefined,
  ) {
    const { box, geometry } = builder;
    this.columns = columnGeometryOf(box.style, geometry.contentInline);
    this.cursor = this.contentStart = breaker?.startInset ?? geometry.edges.insets.blockStart;
  }

  /** Returns where the content ends. */
  run(): LayoutUnit {
    const { breaker } = this;
    const token = breaker?.input.token;
    let { content, spanner } = (token?.progress ?? {}) as Partial<ColumnsProgress>;
    for (const { box, isAtEnd } of token?.children ?? []) if (isAtEnd) this.addSpanner(box);
    let isDone = token !== undefined && token.progress === undefined;
    while (!isDone && !breaker?.isBroken) {
      if (spanner) {
        if (this.addSpanner(spanner)) spanner = undefined;
        continue;
      }
      const row = this.addRow(content);
      if (!row) break;
      ({ token: content, spanner } = row);
      isDone = !content;
      if (content && !spanner) breaker!.endFlow(row.appeal);
    }
    if (breaker && !isDone) breaker.progress = { content, spanner } satisfies ColumnsProgress;
    return saturate(this.cursor + Math.min(this.strut.sum, Math.max(0, (breaker?.end ?? MAX_UNIT) - this.cursor)));
  }

  addRules(contentEnd: LayoutUnit): void {
    const { style } = this.builder.box;
    if (!hasRules(style, 'columnRule')) return;
    const gaps = this.gaps.map((gap) => {
      const { inlineOffset, blockOffset } = gap;
      const end = blockOffset === this.lastRowStart ? Math.max(blockEndOf(gap), contentEnd) : blockEndOf(gap);
      return { across: { start: inlineOffset, end: inlineEndOf(gap) }, segments: [{ start: blockOffset, end }] };
    });
    this.builder.extras = (converter) => ({ rules: rulesIn(gaps, 'columnRule', style, NO_OFFSET, converter) });
  }

  private roomAt(offset: LayoutUnit): RowRoom {
    const { breaker } = this;
    const { minBlock, maxBlock, edges } = this.builder.geometry;
    // The size that its flex line or grid row gave an item does not hold what breaks push on.
    const blockSize = breaker?.input.mayGrow ? undefined : this.builder.geometry.blockSize;
    const token = breaker?.input.token;
    const used = token ? token.consumed + offset - this.contentStart : offset;
    const left = (size: LayoutUnit): LayoutUnit =>
      size === MAX_UNIT ? size : Math.max(0, saturate(size - edges.insets.blockEnd - used));
    return {
      blockSize: blockSize === undefined ? undefined : left(blockSize),
      limit: breaker?.input.mayGrow ? MAX_UNIT : left(blockSize ?? Math.max(minBlock, maxBlock)),
      outer: breaker?.fragmentainer.end === undefined ? undefined : Math.max(0, saturate(breaker.end - offset)),
      isAfterContent:
        breaker !== undefined &&
        breaker.input.offset + offset > breaker.fragmentainer.start &&
        (!token || offset > this.contentStart),
    };
  }

  /** Undefined where the row does better in the next outer fragmentainer. */
  private addRow(start: BreakToken | undefined): ColumnRow | undefined {
    const { builder, breaker, columns } = this;
    const offset = saturate(this.cursor + this.strut.sum);
    const row = new RowLayout(builder, columns, breaker?.fragmentainer, start, this.roomAt(offset)).run();
    const isBetweenSiblings = !this.lastSpanner || !row.spanner || row.spanner.parent === this.lastSpanner.parent;
    const isEmpty =
      isBetweenSiblings && row.blockSize === 0 && row.columns.length === 1 && reachOf(row.columns[0].result) === 0;
    if (breaker && !isEmpty && !this.admits(breaker, row, offset)) return undefined;

    const { inlineStart } = builder.geometry.edges.insets;
    row.columns.forEach(({ result }, index) => {
      const inlineOffset = saturate(inlineStart + index * (columns.inlineSize + columns.gap));
      builder.add(result, inlineOffset, offset);
      this.takeBaselines(result, offset);
      if (index > 0)
        this.gaps.push(logicalRect(saturate(inlineOffset - columns.gap), offset, columns.gap, row.blockSize));
    });
    if (!isEmpty)
      [this.cursor, this.strut, this.hasContent, this.lastRowStart] = [
        saturate(offset + row.blockSize),
        MarginStrut.EMPTY,
        true,
        offset,
      ];
    return row;
  }

  private admits(breaker: Breaker, row: ColumnRow, offset: LayoutUnit): boolean {
    const continues = row.token !== undefined && !row.spanner;
    const appeal = breaker.appealOf(breaker.after, this.hasContent);
    const appealInside = continues && row.blockSize <= breaker.end - offset ? row.appeal : undefined;
    const point = {
      at: this.builder.box,
      offset,
      appeal,
      reach: row.blockSize,
      appealInside,
      continues,
      shortage: row.shortage,
    };
    if (offset > 0 && !breaker.passes(point)) {
      breaker.breakAt(point);
      return false;
    }
    breaker.lacks(row.shortage);
    breaker.lacks(saturate(offset + row.blockSize - breaker.end));
    breaker.tallestUnbreakable = Math.max(breaker.tallestUnbreakable, row.tallestUnbreakable);
    breaker.appeal = worseOf(breaker.appeal, breaker.fragmentainer.end === undefined ? Appeal.PERFECT : row.appeal);
    // A line that the outer break would cut is better off in the next fragmentainer, with the whole container.
    if (continues && offset + row.blockSize > breaker.end) breaker.appeal = Appeal.LAST_RESORT;
    breaker.after = 'auto';
    return true;
  }

  /** False where it does not end in this fragment. */
  private addSpanner(spanner: Box): boolean {
    const { builder, breaker } = this;
    const { geometry, context, writingMode } = builder;
    const isStretched = !spanner.control && !spanner.writingMode.isOrthogonalTo(writingMode);
    const space = { ...spaceWithin(geometry), autoInline: isStretched ? 'weak-stretch' : 'fit-content' } as const;
    const { margin } = context.sizer(spanner, space);
    const token = breaker?.tokenOf(spanner);
    const offset = saturate(this.cursor + this.strut.with(token ? 0 : margin.blockStart, false).sum);
    const result = breaker?.layoutChild(spanner, space, offset) ?? context.layout(spanner, space);
    if (breaker && !token && !this.admitsSpanner(breaker, result, offset)) return false;

    const auto = spanner.logical.in(writingMode).margin;
    const shift = alignedOffset(
      saturate(geometry.contentInline - outerInlineSizeOf(result)),
      autoMarginAnchor(auto.inlineStart, auto.inlineEnd) ?? 0,
      true,
    );
    builder.add(result, saturate(geometry.edges.insets.inlineStart + margin.inlineStart + shift), offset);
    breaker?.keep(result, offset);
    if (token?.isAtEnd) return true;
    this.takeBaselines(result, offset);
    this.lastSpanner = spanner;
    [this.cursor, this.hasContent, this.lastRowStart] = [saturate(offset + result.blockSize), true, undefined];
    this.strut = MarginStrut.EMPTY.with(continuesInFlow(result) ? 0 : margin.blockEnd, false);
    if (breaker) breaker.after = spanner.style.breakAfter;
    return !continuesInFlow(result);
  }

  private admitsSpanner(breaker: Breaker, result: LayoutResult, offset: LayoutUnit): boolean {
    const { box } = result.fragment;
    const between = strongerOf(breaker.after, box.style.breakBefore);
    const point = breaker.breakpointBefore(result, offset, breaker.appealOf(between, this.hasContent));
    if (this.hasContent && forcesBreak(between, breaker.fragmentainer)) breaker.force(between);
    else if (breaker.isEarlyBreak(box)) breaker.endFlow(Appeal.PERFECT);
    else if (!breaker.passes(point)) breaker.breakAt(point);
    else if (point.appealInside === undefined) breaker.offerAround(result, point.appeal);
    return !breaker.isBroken;
  }

  private takeBaselines({ firstBaseline, lastBaseline }: LayoutResult, offset: LayoutUnit): void {
    const { builder } = this;
    if (firstBaseline !== undefined)
      builder.firstBaseline = Math.min(builder.firstBaseline ?? MAX_UNIT, saturate(offset + firstBaseline));
    if (lastBaseline !== undefined)
      builder.lastBaseline = Math.max(builder.lastBaseline ?? MIN_UNIT, saturate(offset + lastBaseline));
  }
}
