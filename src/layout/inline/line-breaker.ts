// https://drafts.csswg.org/css-text-3/#line-breaking
import { getOrMake } from '../../base/maps.js';
import { add, type LayoutUnit, saturate, toPixels, totalOf } from '../../geometry/layout-unit.js';
import { isBreakableSpace } from '../../text/break-opportunities.js';
import type { Box } from '../boxes/box.js';
import { edgesOf } from '../sizing/edges.js';
import { combinedAdvanceOf } from './combined-text.js';
import { edgeSizeOf, hyphenOf, tabSizeAt } from './item-sizes.js';
import type { InlineItem } from './items.js';
import { leaderUnitOf } from './leaders.js';
import { symbolAdvanceOf } from './list-symbol.js';
import type { Paragraph } from './paragraph.js';
import { type RubyColumn, type RubySpacing, rubySpacingOf } from './ruby-columns.js';
import { collapsesSpaces } from './white-space.js';

/** Widths are rounded up, so text that was measured to fit may be this much over. */
export const TOLERANCE: LayoutUnit = saturate(1);

/** A place in a paragraph: before an item, or within its text. */
export interface Position {
  readonly index: number;
  readonly offset: number;
}

export const PARAGRAPH_START: Position = { index: 0, offset: 0 };

/** The room for one line, and what only its owner can size or place. */
export interface LineRoom {
  /** It shrinks as floats on the line are placed. */
  readonly inlineSize: LayoutUnit;
  readonly indent: LayoutUnit;
  /** From the start of the content box to the start of the line. */
  readonly tabOrigin: LayoutUnit;
  readonly percentInline: LayoutUnit | undefined;
  /** With its margins. */
  atomicSize(box: Box): LayoutUnit;
  /** `used` is what the line holds before it. */
  meetFloat(index: number, used: LayoutUnit): void;
}

/** After a break, and at the end of the paragraph, such a box stays on its line even where it does not fit. */
const isOfEmptyBox = ({ type, box }: InlineItem): boolean =>
  (type === 'open' || type === 'close') && box!.children.length === 0;
const wraps = (item: InlineItem): boolean => item.style.textWrapMode === 'wrap';

/** Why a line is broken where it would not otherwise be. Each allows more than the one before. */
const Need = {
  NONE: 0,
  /** A word fits on no line. */
  LONG_WORD: 1,
  /** Nor can it be hyphenated, so `overflow-wrap` applies. */
  EMERGENCY: 2,
} as const;
type Need = (typeof Need)[keyof typeof Need];
const NEEDS = Object.values(Need);

export class LineBreaker {
  private rubySpacings: Map<RubyColumn, RubySpacing> | undefined = undefined;

  constructor(
    private readonly paragraph: Paragraph,
    private readonly room: LineRoom,
    /** While measuring min-content, `overflow-wrap: break-word` does not break. */
    private readonly isMinContent = false,
  ) {}

  /** Where an item's text begins on a line: after a space that the start of the line removes. */
  textStart(item: InlineItem, start: Position, hasContent: boolean): number {
    const from = Math.max(item.start, start.offset);
    return !hasContent && this.paragraph.text[from] === ' ' && collapsesSpaces(item.style) ? from + 1 : from;
  }

  /** Of anything but text, with `used` before it on the line. */
  sizeOf(item: InlineItem, used: LayoutUnit): LayoutUnit {
    const { paragraph, room } = this;
    switch (item.type) {
      case 'open':
      case 'close':
        if (item.style.boxDecorationBreak === 'slice') return edgeSizeOf(item, room.percentInline);
        return item.type === 'open' ? this.bothEdgesOf(item.box!) : 0;
      case 'atomic':
        return room.atomicSize(item.box!);
      case 'symbol':
        return symbolAdvanceOf(item.box!, paragraph.fonts);
      case 'leader':
        return leaderUnitOf(item, paragraph.fonts);
      case 'combined':
        return combinedAdvanceOf(item.style);
      case 'ruby-open': {
        const { excess, overhangBefore } = this.rubySpacingAt(item);
        return saturate(Math.max(0, excess) - (used > room.indent ? overhangBefore : 0));
      }
      case 'ruby-close':
        return saturate(-this.rubySpacingAt(item).overhangAfter);
      case 'tab':
        return tabSizeAt(saturate(room.tabOrigin + used), item.style, paragraph.style, paragraph.fonts);
      default:
        return 0;
    }
  }

  /** What the boxes that go on from the line before repeat of their edges. */
  clonedEdgesAt({ index }: Position): LayoutUnit {
    return this.paragraph.clonesEdges
      ? totalOf(this.paragraph.boxesOpenAt(index), (box) =>
          box.style.boxDecorationBreak === 'clone' ? this.bothEdgesOf(box) : 0,
        )
      : 0;
  }

  /** A box with `box-decoration-break: clone` takes room for its end as it starts, since any line may end within it. */
  private bothEdgesOf(box: Box): LayoutUnit {
    const { inlineInsets, inlineMargins } = edgesOf(box, this.room.percentInline);
    return add(inlineInsets, inlineMargins);
  }

  rubySpacingAt(mark: InlineItem): RubySpacing {
    const { paragraph } = this;
    const column = paragraph.rubyColumns!.get(mark)!;
    return getOrMake((this.rubySpacings ??= new Map()), column, () => {
      let base: LayoutUnit = 0;
      for (const item of paragraph.items.slice(column.open + 1, column.close))
        base = saturate(
          base + (item.type === 'text' ? paragraph.sizeOf(item.start, item.end) : this.sizeOf(item, base)),
        );
      return rubySpacingOf(paragraph, column, saturate(this.room.atomicSize(column.annotation) - base));
    });
  }

  /** Where the line that begins at `start` ends. */
  findEnd(start: Position): Position {
    const { paragraph, room } = this;
    const { items } = paragraph;
    let used = saturate(room.indent + paragraph.spaceRestoredAt(start) + this.clonedEdgesAt(start));
    let contentStart: number | undefined;
    /** The width of a space that goes if the line ends here. */
    let trailingSpace = 0;
    let isOverflowing = false;
    for (let index = start.index; index < items.length; index++) {
      const item = items[index];
      if (item.type === 'block') return { index, offset: item.start };
      if (item.type === 'forced-break') return this.takeTrailing({ index, offset: item.start });
      if (item.type === 'float') room.meetFloat(index, saturate(used - trailingSpace));
      const from = item.type === 'text' ? this.textStart(item, start, contentStart !== undefined) : item.start;
      const inlineSize = item.type === 'text' ? paragraph.sizeOf(from, item.end) : this.sizeOf(item, used);
      if (from < item.end) {
        contentStart ??= from;
        const endsInSpace =
          item.type === 'text' &&
          paragraph.text[item.end - 1] === ' ' &&
          item.style.whiteSpaceCollapse !== 'break-spaces';
        trailingSpace = endsInSpace ? paragraph.sizeOf(item.end - 1, item.end) : 0;
      }
      const excess = used + inlineSize - room.inlineSize - TOLERANCE - (item.type === 'close' ? trailingSpace : 0);
      let searchFrom = from;
      const startsOverflow = !isOverflowing && excess > 0 && inlineSize > 0;
      if (startsOverflow && contentStart !== undefined && !(isOfEmptyBox(item) && from === paragraph.text.length)) {
        const fit = this.firstOverflowingOffset(item, from, used);
        const end = this.breakAtOrBefore(index, fit, contentStart, start, used);
        if (end) return this.takeTrailing(end);
        isOverflowing = true;
        searchFrom = Math.max(from, fit + 1);
      }
      for (let offset = searchFrom; isOverflowing && offset < item.end; offset++) {
        if (offset > contentStart! && this.canBreak(index, offset, Need.EMERGENCY))
          return this.takeTrailing(this.positionAt(index, offset));
      }
      used = saturate(used + inlineSize);
    }
    return { index: items.length, offset: paragraph.text.length };
  }

  /** The end of an inline box takes the character before it along. */
  private firstOverflowingOffset({ type, end }: InlineItem, from: number, used: LayoutUnit): number {
    if (type !== 'text') return type === 'close' ? from - 1 : from;
    return this.paragraph.shaped.offsetAtWidth(
      from,
      end - 1,
      toPixels(saturate(this.room.inlineSize + TOLERANCE - used)),
    );
  }

  /** `fit` is the first character that does not fit, and `used` what lies before the item at `index`. */
  private breakAtOrBefore(
    index: number,
    fit: number,
    contentStart: number,
    start: Position,
    used: LayoutUnit,
  ): Position | undefined {
    const { text, items } = this.paragraph;
    const item = items[index];
    // Spaces hang or vanish at the end of a line, so the break after them will do.
    const hangs =
      item.start < item.end &&
      item.style.whiteSpaceCollapse !== 'break-spaces' &&
      (wraps(item) || collapsesSpaces(item.style));
    if (hangs && isBreakableSpace(text.charCodeAt(fit))) {
      let [at, offset] = [index, fit];
      do {
        offset++;
        while (at < items.length && items[at].end <= offset) at++;
      } while (isBreakableSpace(text.charCodeAt(offset)) && (at === index || wraps(items[at])));
      if (at === items.length || text[offset] === '\n') return undefined;
      if (this.canBreak(at, offset, Need.NONE)) return this.positionAt(at, offset);
    }
    for (const need of NEEDS) {
      if (need === Need.LONG_WORD && item.style.hyphens !== 'auto') continue;
      let at = index;
      while (at < items.length - 1 && items[at].end <= fit) at++;
      for (let offset = Math.min(fit, text.length - 1); offset > contentStart; offset--) {
        while (items[at].start > offset || items[at].start === items[at].end) at--;
        if (text[offset] === '\n' || !this.canBreak(at, offset, need)) continue;
        if (
          need === Need.EMERGENCY ||
          at !== index ||
          this.hyphenFits(item, Math.max(item.start, start.offset), offset, used)
        )
          return this.positionAt(at, offset);
      }
    }
    return undefined;
  }

  private hyphenFits(item: InlineItem, from: number, offset: number, used: LayoutUnit): boolean {
    const { paragraph, room } = this;
    if (!paragraph.hyphenatesAt(offset, item.style)) return true;
    return (
      used + paragraph.sizeOf(from, offset) + hyphenOf(item.style, paragraph.fonts).inlineSize <=
      room.inlineSize + TOLERANCE
    );
  }

  /** Before the character at `offset`, which is in the item at `index`.  */
  private canBreak(index: number, offset: number, need: Need): boolean {
    const { items, breaks, text, fonts } = this.paragraph;
    const isEmergency = need === Need.EMERGENCY;
    let before = items[index];
    let mayWrap = wraps(before);
    if (offset === before.start) {
      // Between two items, it is enough that any box around the gap wraps.
      mayWrap &&= isBreakableSpace(text.charCodeAt(offset - 1)) || items[index - 1].type !== 'open';
      for (let at = index - 1; (before = items[at]).start === before.end; at--) {
        if (before.type === 'optional-break' && (before.box || wraps(before))) return true;
        mayWrap ||= before.type === 'open' && before.box!.parent!.style.textWrapMode === 'wrap';
      }
      mayWrap ||= wraps(before);
      if (before.type === 'symbol') return false;
    }
    // A ruby base is parted only where it cannot fit on a line whole.
    if (!mayWrap || ((this.isMinContent || !isEmergency) && this.paragraph.isWithinRubyBase(offset))) return false;
    const isBeforeSpace = isBreakableSpace(text.charCodeAt(offset));
    // A space that cannot hang goes to the next line, after one that can or an atomic inline.
    if (
      isBeforeSpace &&
      !wraps(items[index]) &&
      wraps(before) &&
      (text[offset - 1] === ' ' || before.type === 'atomic')
    )
      return true;
    if (breaks.allows(offset, isBeforeSpace ? items[index].style : before.style)) return true;
    const mayHyphenate = fonts.hyphenatesFreely || (need !== Need.NONE && !this.isMinContent);
    if (mayHyphenate && before.style.hyphens === 'auto' && this.paragraph.hyphenatesAt(offset, before.style))
      return true;
    const { overflowWrap, wordBreak, whiteSpaceCollapse } = before.style;
    const breaksWords =
      overflowWrap === 'anywhere' ||
      wordBreak === 'break-word' ||
      (overflowWrap === 'break-word' && !this.isMinContent);
    return (
      isEmergency &&
      breaksWords &&
      (!isBeforeSpace || whiteSpaceCollapse === 'break-spaces') &&
      breaks.isGraphemeBoundary(offset)
    );
  }

  /** The earliest position with this offset. */
  private positionAt(index: number, offset: number): Position {
    const { items } = this.paragraph;
    if (offset > items[index].start) return { index, offset };
    let at = index;
    while (items[at - 1].start === offset) at--;
    return { index: at, offset };
  }

  /** Ends of boxes, empty boxes, floats and one forced break stay with the line before them. */
  private takeTrailing(position: Position): Position {
    const { items } = this.paragraph;
    if (position.offset > items[position.index].start) return position;
    let end = position;
    let depth = 0;
    let isForced = false;
    for (let index = position.index; index < items.length; index++) {
      const item = items[index];
      if (item.type === 'open' && !isForced && (isOfEmptyBox(item) || edgeSizeOf(item, this.room.percentInline) === 0))
        depth++;
      else if (item.type === 'close') depth = Math.max(0, depth - 1);
      else if (item.type === 'forced-break' && !isForced) [isForced, depth] = [true, 0];
      else if (
        isForced ||
        (item.type !== 'float' &&
          item.type !== 'optional-break' &&
          !(item.type === 'ruby-close' && item.start === item.end))
      )
        break;
      if (depth === 0) end = { index: index + 1, offset: item.end };
    }
    return end;
  }
}
