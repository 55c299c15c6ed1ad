// https://www.w3.org/TR/CSS22/visuren.html#inline-formatting
import { checkpoint } from '../../base/checkpoint.js';
import { add, type LayoutUnit, MAX_UNIT, saturate, subtract } from '../../geometry/layout-unit.js';
import { reorder } from '../../text/bidi.js';
import type { BlockFlow } from '../block/block-flow.js';
import { keepFloat, type PlacedFloat, placeFloat } from '../block/float-placement.js';
import type { Clear } from '../block/floats.js';
import { alignMarker } from '../block/outside-marker.js';
import type { Box } from '../boxes/box.js';
import { Appeal } from '../breaking/break-rules.js';
import { toUnits } from '../sizing/edges.js';
import { addOffsets, type LogicalOffset, logicalRect } from '../writing-modes/logical.js';
import { placeBlockInInline } from './block-in-inline.js';
import { truncateLine } from './ellipsis.js';
import { isSolidEdge } from './item-sizes.js';
import { alignLine } from './line-alignment.js';
import { LineBreaker, type Position, TOLERANCE } from './line-breaker.js';
import { admitsLine, FIRST_LINE, type LinesProgress, offerBreakBetweenLines } from './line-breaks.js';
import { LineBuilder, type LinePlace } from './line-builder.js';
import { type LineContent, takeLine } from './line-content.js';
import { LineSlot } from './line-slot.js';
import { type LineStack, stackLine } from './line-stack.js';
import { Paragraph } from './paragraph.js';
import { layoutPlainLine } from './plain-line.js';
import { alignAnnotation } from './ruby-alignment.js';
import { rubyLineOf, shiftForAnnotations } from './ruby-lines.js';
import { trimmedFrom } from './text-box-trim.js';
import { plannedSizes } from './wrap-style.js';

/** https://drafts.csswg.org/css-text-3/#text-indent-property */
export function indentOf(
  block: Box,
  isFirstLine: boolean,
  isAfterBreak: boolean,
  basis: LayoutUnit | undefined,
): LayoutUnit {
  const { length, hanging, eachLine } = block.style.textIndent;
  if (length === 0) return 0;
  const startsParent =
    block.element !== undefined ||
    block.placement !== 'block' ||
    block.parent?.children.find((child) => 'placement' in child && child.placement === 'block') === block;
  const isIndented = (isFirstLine && startsParent) || (eachLine && isAfterBreak);
  return isIndented !== hanging ? toUnits(length, basis) : 0;
}

function overflowOwnerOf(block: Box): Box {
  return !block.element && block.placement === 'block' && block.parent ? block.parent : block;
}

class LinesLayout {
  private position: Position;
  private open: readonly Box[];
  private isFirstLine: boolean;
  private isAfterBreak: boolean;
  private firstFloat: number;
  private clear: Clear;
  private plan: LayoutUnit[] = [];
  /** What `text-box-trim` takes from the end, if no other line follows. */
  private trimmedEnd: LayoutUnit = 0;
  /** An initial letter has taken the first line's indent. */
  private hasInitialLetter = false;
  /** The room that annotations may take before the next line. Negative where those of the last line overflowed. */
  private annotationRoom: LayoutUnit;

  constructor(
    private readonly flow: BlockFlow,
    private readonly paragraph: Paragraph,
    start: LinesProgress,
  ) {
    ({
      position: this.position,
      open: this.open,
      isFirstLine: this.isFirstLine,
      isAfterBreak: this.isAfterBreak,
      firstFloat: this.firstFloat,
      clear: this.clear,
    } = start);
    this.annotationRoom = paragraph.hasAnnotations ? flow.blankBeforeContent : 0;
  }

  /** Returns where the next fragment starts. */
  run(): LinesProgress | undefined {
    const { flow } = this;
    const { items } = this.paragraph;
    this.clearFloats();
    if (items.length === 0 && flow.box.keepsEmptyLine) this.addLine();
    while (this.position.index < items.length && !flow.isStopped) {
      const item = items[this.position.index];
      if (item.type !== 'block') {
        this.addLine();
        continue;
      }
      placeBlockInInline(flow, item.box!, this.open);
      if (flow.isStopped) break;
      this.position = { index: this.position.index + 1, offset: item.end };
      this.isFirstLine = false;
    }
    // Annotations under the last line may reach into the padding.
    flow.cursor = saturate(
      flow.cursor - Math.min(flow.geometry.edges.padding.blockEnd, Math.max(0, -this.annotationRoom)),
    );
    const { position, open, isFirstLine, isAfterBreak, firstFloat, clear } = this;
    if (flow.isStopped) return { position, open, isFirstLine, isAfterBreak, firstFloat, clear };
    flow.cursor = subtract(flow.cursor, this.trimmedEnd);
    if (flow.breaker && !flow.previous) offerBreakBetweenLines(flow, flow.breaker);
    return undefined;
  }

  private addLine(): void {
    const { flow } = this;
    const paragraph = (this.isFirstLine && this.paragraph.firstLine) || this.paragraph;
    if (flow.blockStart === undefined && this.hasContentAhead()) flow.settleBlockStart();
    if (flow.isMisplaced) return;
    this.placeLeadingFloats();
    const indent =
      this.isFirstLine && this.hasInitialLetter
        ? 0
        : indentOf(flow.box, this.isFirstLine, this.isAfterBreak, flow.geometry.contentInline);
    const baseLevel = paragraph.baseLevelAt?.(this.position.offset) ?? 0;
    for (let [blockStart, blockSize]: LayoutUnit[] = [flow.nextEdge, 0]; ;) {
      checkpoint();
      const slot = new LineSlot(
        flow,
        paragraph,
        blockStart,
        blockSize,
        indent,
        this.firstFloat,
        this.plannedSize(paragraph, indent),
      );
      // Read before the line adds floats of its own, which would follow it down for ever.
      const { nextBlockStart } = slot.band;
      const line = takeLine(paragraph, new LineBreaker(paragraph, slot), this.position, indent);
      slot.dropFloatsFrom(line.end.index);
      const stack = stackLine(line, this.open, flow, baseLevel);
      const { band } = slot;
      const whole = stack.blockSize > blockSize ? flow.lineBandAt(blockStart, stack.blockSize) : band;
      const overflows =
        line.inlineSize - line.hangingSize > band.lineRight - band.lineLeft + TOLERANCE && !stack.isEmpty;
      if (whole.lineLeft > band.lineLeft || whole.lineRight < band.lineRight) blockSize = stack.blockSize;
      else if (!overflows || nextBlockStart === undefined || flow.box.style.textWrapMode !== 'wrap')
        return this.commit(line, stack, slot, baseLevel);
      else [blockStart, blockSize] = [nextBlockStart, 0];
      slot.dropFloatsFrom(0);
    }
  }

  private plannedSize(paragraph: Paragraph, indent: LayoutUnit): LayoutUnit {
    const { flow } = this;
    const { textWrapStyle } = paragraph.style;
    const mayPlan =
      (textWrapStyle === 'balance' || textWrapStyle === 'pretty') &&
      !flow.box.hasFloats &&
      flow.nextEdge >= flow.floats.clearance('both');
    if (mayPlan && this.plan.length === 0) {
      const room = new LineSlot(flow, paragraph, flow.nextEdge, 0, indent, Infinity, MAX_UNIT);
      this.plan = plannedSizes(paragraph, room, this.position, this.isAfterBreak);
    }
    return this.plan[0] ?? MAX_UNIT;
  }

  private hasContentAhead(): boolean {
    const { flow } = this;
    const { items } = this.paragraph;
    for (let index = this.position.index; index < items.length && items[index].type !== 'block'; index++) {
      const item = items[index];
      const isEdge = item.type === 'open' || item.type === 'close';
      if (
        isEdge
          ? isSolidEdge(item, flow.geometry.contentInline, flow.context.mode !== 'no-quirks')
          : item.start < item.end
      )
        return true;
    }
    return flow.box.keepsEmptyLine;
  }

  /** Floats before any content go first, and the line then finds its place among them. */
  private placeLeadingFloats(): void {
    const { items } = this.paragraph;
    let index = this.position.index;
    while (index < items.length && items[index].start === items[index].end) index++;
    this.placeFloatsUpTo(index, this.flow.nextEdge);
  }

  private placeFloatsUpTo(end: number, blockStart: LayoutUnit): void {
    const { flow } = this;
    for (; this.firstFloat < end; this.firstFloat++) {
      const { type, box } = this.paragraph.items[this.firstFloat];
      if (type !== 'float') continue;
      this.addFloat(placeFloat(flow, box!, blockStart));
      if (box!.firstLineDrop === undefined) continue;
      flow.cursor = add(flow.cursor, box!.firstLineDrop);
      this.hasInitialLetter = true;
    }
  }

  private addFloat(placed: PlacedFloat): void {
    if (!keepFloat(this.flow, placed)) return;
    const { builder } = this.flow;
    let offset: LogicalOffset = placed;
    let { box } = placed.result.fragment;
    do offset = addOffsets(offset, builder.relativeOffsetOf(box));
    while ((box = box.parent!).kind === 'inline');
    builder.addHoisted(placed.result, offset.inlineOffset, offset.blockOffset);
  }

  private commit(line: LineContent, stack: LineStack, slot: LineSlot, baseLevel: number): void {
    const { flow } = this;
    let blockOffset: LayoutUnit = saturate(slot.band.blockStart - flow.origin);
    const pushedBy = saturate(slot.band.blockStart - flow.nextEdge);
    const ruby = line.paragraph.hasAnnotations ? rubyLineOf(flow, line.paragraph, stack) : undefined;
    if (!stack.isEmpty) {
      const isTrimmed = flow.box.trimsStart && this.isFirstLine;
      if (isTrimmed) blockOffset = subtract(blockOffset, trimmedFrom(stack, 'blockStart'));
      const shift = ruby && !isTrimmed ? shiftForAnnotations(ruby, this.annotationRoom) : 0;
      // The room for annotations is part of the line, so that a first line stays even where that does not fit.
      if (
        flow.breaker &&
        !admitsLine(flow, flow.breaker, line, saturate(flow.origin + blockOffset), saturate(shift + stack.blockSize))
      )
        return slot.dropFloatsFrom(0);
      blockOffset = saturate(blockOffset + shift);
      if (ruby) this.annotationRoom = ruby.spareAtEnd;
      const baseline = flow.box.writingMode.hasFlippedLines ? stack.root.descent : stack.root.ascent;
      blockOffset = saturate(blockOffset + alignMarker(flow, blockOffset, baseline));
      flow.advanceTo(saturate(blockOffset + stack.blockSize + Math.max(0, -this.annotationRoom)));
      flow.builder.firstBaseline ??= saturate(blockOffset + baseline);
      if (flow.linesLeft > 0)
        flow.builder.lastBaseline = flow.builder.inlineBlockBaseline = saturate(blockOffset + baseline);
      flow.lineCount++;
      if (flow.box.trimsEnd)
        this.trimmedEnd = saturate(flow.cursor - blockOffset - stack.blockSize + trimmedFrom(stack, 'blockEnd'));
      if (flow.linesLeft === 0) flow.clampedAt = subtract(flow.cursor, this.trimmedEnd);
      this.isFirstLine = false;
    }
    this.addLineFragment(line, stack, slot, baseLevel, { blockOffset, pushedBy, ruby });
    for (const { index, placed } of slot.floats) {
      this.addFloat(placed);
      this.firstFloat = index + 1;
    }
    this.placeFloatsUpTo(line.end.index, flow.nextEdge);
    if (line.isForced)
      this.clear = line.pieces.findLast(({ item }) => item.type === 'forced-break')?.item.box?.style.clear ?? 'none';
    this.clearFloats();
    this.position = line.end;
    this.open = stack.stillOpen;
    this.isAfterBreak = line.isLast;
    this.plan.shift();
  }

  private clearFloats(): void {
    const { flow } = this;
    if (this.clear === 'none') return;
    const end = flow.floats.clearance(this.clear);
    if (flow.breaker && flow.floats.hasBroken && end > flow.breaker.end) return flow.breaker.endFlow(Appeal.PERFECT);
    const clearance = saturate(end - flow.origin - flow.cursor);
    flow.cursor = saturate(flow.cursor + Math.max(0, clearance));
    this.annotationRoom = clearance > 0 ? 0 : Math.max(this.annotationRoom, clearance);
    this.clear = 'none';
  }

  private addLineFragment(
    line: LineContent,
    stack: LineStack,
    { band, indent }: LineSlot,
    baseLevel: number,
    { blockOffset, pushedBy, ruby }: Omit<LinePlace, 'lineLeft'>,
  ): void {
    const { flow } = this;
    const { paragraph } = line;

    const room = Math.max(0, saturate(band.lineRight - band.lineLeft));
    const isRtl = baseLevel === 1;
    const owner = overflowOwnerOf(flow.box);
    const isCut =
      owner.style.textOverflow === 'ellipsis' &&
      owner.clipsOverflow &&
      line.inlineSize - line.hangingSize > room + TOLERANCE;
    if (paragraph.baseLevelAt) reorder(stack.leaves);
    const ellipsis =
      isCut || (flow.linesLeft === 0 && !stack.isEmpty)
        ? truncateLine(paragraph, stack.leaves, isRtl, saturate(room - indent))
        : undefined;
    const lineLeft = saturate(
      band.lineLeft -
        flow.input.lineLeft +
        (flow.box.isAnnotation && alignAnnotation(line, room) ? 0 : alignLine(line, isRtl, room, indent)),
    );

    const builder = new LineBuilder(flow, paragraph, stack, { lineLeft, blockOffset, pushedBy, ruby });
    const fragment = builder.build(ellipsis, isRtl);
    flow.builder.addFragment(fragment, flow.builder.inlineOffsetOf(lineLeft, builder.position), blockOffset);
    if (!flow.box.isScrollContainer || stack.isEmpty) return;
    const inlineSize = saturate(builder.position - (isRtl ? 0 : line.hangingSize));
    flow.builder.includeInflow(
      logicalRect(flow.builder.inlineOffsetOf(lineLeft, inlineSize), blockOffset, inlineSize, stack.blockSize),
    );
  }
}

/** Returns where the lines go on, if they break. */
export function layoutLines(flow: BlockFlow, start = FIRST_LINE): LinesProgress | undefined {
  const paragraph = Paragraph.of(flow.box, flow.context.fonts);
  return layoutPlainLine(flow, paragraph) ? undefined : new LinesLayout(flow, paragraph, start).run();
}
