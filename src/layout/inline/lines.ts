// https://www.w3.org/TR/CSS22/visuren.html#inline-formatting
import { checkpoint } from '../../base/checkpoint.js';
import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { reorder } from '../../text/bidi.js';
import type { BlockFlow, PlacedResult } from '../block/block-flow.js';
import { alignMarker } from '../block/outside-marker.js';
import type { Box } from '../boxes/box.js';
import { trimmed } from '../lean-lists.js';
import { toUnits } from '../sizing/edges.js';
import { placeBlockInInline } from './block-in-inline.js';
import { truncateLine } from './ellipsis.js';
import { isSolidEdge } from './item-sizes.js';
import { alignLine } from './line-alignment.js';
import { LineBreaker, PARAGRAPH_START, type Position, TOLERANCE } from './line-breaker.js';
import { LineBuilder } from './line-builder.js';
import { type LineContent, takeLine } from './line-content.js';
import { LineSlot } from './line-slot.js';
import { type LineStack, stackLine } from './line-stack.js';
import { Paragraph } from './paragraph.js';
import { layoutPlainLine } from './plain-line.js';
import { ShapedTextFragment } from './text-fragment.js';
import { plannedWidths } from './wrap-style.js';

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
  private position: Position = PARAGRAPH_START;
  private open: readonly Box[] = [];
  private isFirstLine = true;
  private isAfterBreak = true;
  /** The index of the first item whose float, if it is one, has no place yet. */
  private firstFloat = 0;
  private plan: LayoutUnit[] = [];

  constructor(
    private readonly flow: BlockFlow,
    private readonly paragraph: Paragraph,
  ) {}

  run(): void {
    const { flow } = this;
    const { items } = this.paragraph;
    if (items.length === 0 && flow.box.keepsEmptyLine) this.addLine();
    while (this.position.index < items.length && !flow.isMisplaced) {
      const item = items[this.position.index];
      if (item.type !== 'block') {
        this.addLine();
        continue;
      }
      placeBlockInInline(flow, item.box!, this.open);
      this.position = { index: this.position.index + 1, offset: item.end };
      this.isFirstLine = false;
    }
  }

  private addLine(): void {
    const { flow } = this;
    const paragraph = (this.isFirstLine && this.paragraph.firstLine) || this.paragraph;
    if (flow.top === undefined && this.hasContentAhead()) flow.settleTop();
    if (flow.isMisplaced) return;
    this.placeLeadingFloats();
    const indent = indentOf(flow.box, this.isFirstLine, this.isAfterBreak, flow.frame.contentInline);
    const baseLevel = paragraph.baseLevelAt?.(this.position.offset) ?? 0;
    for (let [top, height] = [flow.nextEdge, 0]; ;) {
      checkpoint();
      const slot = new LineSlot(
        flow,
        paragraph,
        top,
        height,
        indent,
        this.firstFloat,
        this.plannedWidth(paragraph, indent),
      );
      // Read before the line adds floats of its own, which would follow it down for ever.
      const { nextTop } = slot.band;
      const line = takeLine(paragraph, new LineBreaker(paragraph, slot), this.position, indent);
      slot.dropFloatsFrom(line.end.index);
      const stack = stackLine(line, this.open, flow, baseLevel);
      const { band } = slot;
      const whole = stack.height > height ? flow.bandAt(top, stack.height) : band;
      const overflows = line.width - line.hangingWidth > band.right - band.left + TOLERANCE && !stack.isEmpty;
      if (whole.left > band.left || whole.right < band.right) height = stack.height;
      else if (!overflows || nextTop === undefined || flow.box.style.textWrapMode !== 'wrap')
        return this.commit(line, stack, slot, baseLevel);
      else [top, height] = [nextTop, 0];
      slot.dropFloatsFrom(0);
    }
  }

  private plannedWidth(paragraph: Paragraph, indent: LayoutUnit): LayoutUnit {
    const { flow } = this;
    const { textWrapStyle } = paragraph.style;
    const mayPlan =
      (textWrapStyle === 'balance' || textWrapStyle === 'pretty') &&
      !flow.box.hasFloats &&
      flow.nextEdge >= flow.floats.clearance('both');
    if (mayPlan && this.plan.length === 0) {
      const room = new LineSlot(flow, paragraph, flow.nextEdge, 0, indent, Infinity, Infinity);
      this.plan = plannedWidths(paragraph, room, this.position, this.isAfterBreak);
    }
    return this.plan[0] ?? Infinity;
  }

  private hasContentAhead(): boolean {
    const { flow } = this;
    const { items } = this.paragraph;
    for (let index = this.position.index; index < items.length && items[index].type !== 'block'; index++) {
      const item = items[index];
      const isEdge = item.type === 'open' || item.type === 'close';
      if (
        isEdge ? isSolidEdge(item, flow.frame.contentInline, flow.context.mode !== 'no-quirks') : item.start < item.end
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

  private placeFloatsUpTo(end: number, top: LayoutUnit): void {
    const { flow } = this;
    for (; this.firstFloat < end; this.firstFloat++) {
      const { type, box } = this.paragraph.items[this.firstFloat];
      if (type === 'float') this.addFloat(flow.placeFloat(flow.context.layout(box!, flow.childSpace), top));
    }
  }

  private addFloat({ result, x, y }: PlacedResult): void {
    const { builder } = this.flow;
    let [left, top] = [x, y];
    let box = result.fragment.box;
    do {
      const offset = builder.relativeOffsetOf(box.style);
      [left, top] = [left + offset.x, top + offset.y];
    } while ((box = box.parent!).kind === 'inline');
    builder.addHoisted(result, left, top);
  }

  private commit(line: LineContent, stack: LineStack, slot: LineSlot, baseLevel: number): void {
    const { flow } = this;
    let y = slot.band.top - flow.origin;
    const pushedBy = slot.band.top - flow.nextEdge;
    if (!stack.isEmpty) {
      y += alignMarker(flow, y, stack.root.ascent);
      flow.advanceTo(y + stack.height);
      flow.builder.firstBaseline ??= y + stack.root.ascent;
      if (flow.linesLeft > 0) flow.builder.lastBaseline = flow.builder.inlineBlockBaseline = y + stack.root.ascent;
      flow.lineCount++;
      if (flow.linesLeft === 0) flow.clampedAt = flow.cursor;
      this.isFirstLine = false;
    }
    this.addLineFragment(line, stack, slot, baseLevel, y, pushedBy);
    for (const { index, placed } of slot.floats) {
      this.addFloat(placed);
      this.firstFloat = index + 1;
    }
    this.placeFloatsUpTo(line.end.index, flow.nextEdge);
    const clear: ComputedStyle['clear'] | undefined = line.isForced
      ? line.pieces.findLast(({ item }) => item.type === 'forced-break')?.item.box?.style.clear
      : undefined;
    if (clear) flow.cursor = Math.max(flow.cursor, flow.floats.clearance(clear) - flow.origin);
    this.position = line.end;
    this.open = stack.stillOpen;
    this.isAfterBreak = line.isLast;
    this.plan.shift();
  }

  private addLineFragment(
    line: LineContent,
    stack: LineStack,
    { band, indent }: LineSlot,
    baseLevel: number,
    y: LayoutUnit,
    pushedBy: LayoutUnit,
  ): void {
    const { flow } = this;
    const { paragraph } = line;
    const { root, height } = stack;
    const room = Math.max(0, band.right - band.left);
    const isRtl = baseLevel === 1;
    const owner = overflowOwnerOf(flow.box);
    const isCut =
      owner.style.textOverflow === 'ellipsis' &&
      owner.clipsOverflow &&
      line.width - line.hangingWidth > room + TOLERANCE;
    const ellipsis = isCut || (flow.linesLeft === 0 && !stack.isEmpty) ? truncateLine(line, room - indent) : undefined;
    const x = band.left - flow.input.left + alignLine(line, isRtl, room, indent);
    if (paragraph.baseLevelAt) reorder(stack.leaves);
    const builder = new LineBuilder(flow, paragraph, stack, { x, y }, pushedBy);
    const children = builder.build();
    const width = saturate(Math.max(0, builder.position));
    if (ellipsis) {
      const fragment = new ShapedTextFragment(paragraph.style, root.font, ellipsis.width, ellipsis.shaped);
      children.push({
        x: isRtl ? width - ellipsis.offset - ellipsis.width : ellipsis.offset,
        y: root.ascent - fromPixels(root.font.metrics.ascent),
        fragment,
      });
    }
    flow.builder.addFragment(
      {
        kind: 'line',
        width,
        height: saturate(height),
        baseline: root.ascent,
        style: paragraph.style,
        font: root.font,
        children: trimmed(children),
      },
      x,
      y,
    );
    if (flow.box.isScrollContainer && !stack.isEmpty)
      flow.builder.includeInflow({ x, y, width: width - (isRtl ? 0 : line.hangingWidth), height });
  }
}

export function layoutLines(flow: BlockFlow): void {
  const paragraph = Paragraph.of(flow.box, flow.context.fonts);
  if (!layoutPlainLine(flow, paragraph)) new LinesLayout(flow, paragraph).run();
}
