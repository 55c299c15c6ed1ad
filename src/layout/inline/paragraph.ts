import { fromPixelsCeil, fromPixelsRound, type LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { BreakOpportunities } from '../../text/break-opportunities.js';
import type { FontSelector } from '../../text/font-selector.js';
import { isOpeningPunctuation } from '../../text/punctuation-spacing.js';
import { ShapedText } from '../../text/shaped-text.js';
import type { Box } from '../boxes/box.js';
import { LogicalStyle } from '../writing-modes/to-logical.js';
import { resolveBidi } from './bidi-items.js';
import { collectItems, type InlineItem } from './items.js';
import type { Position } from './line-breaker.js';
import { type RubyColumn, rubyColumnsOf } from './ruby-columns.js';

const SOFT_HYPHEN = 0xad;

/** The inline content of a block, shaped and ready to be broken into lines of any width. */
export class Paragraph {
  readonly style: ComputedStyle;
  readonly text: string;
  readonly items: readonly InlineItem[];
  readonly shaped: ShapedText;
  readonly baseLevelAt: ((offset: number) => number) | undefined;
  /** The same content in its `::first-line` styles, with items and offsets that match. */
  readonly firstLine: Paragraph | undefined;

  readonly rubyColumns: ReadonlyMap<InlineItem, RubyColumn> | undefined;
  /** Ruby or emphasis marks, which may need room between the lines. */
  readonly hasAnnotations: boolean;
  readonly clonesEdges: boolean;
  private rubyBaseOffsets: Set<number> | undefined = undefined;
  private opportunities: BreakOpportunities | undefined = undefined;

  private constructor(
    block: Box,
    readonly fonts: FontSelector,
    isFirstLine: boolean,
  ) {
    this.style = isFirstLine ? block.firstLineStyle! : block.style;
    const content = collectItems(block, isFirstLine);
    this.text = content.text;
    ({ items: this.items, baseLevelAt: this.baseLevelAt } = resolveBidi(content, block.style));
    this.shaped = this.shape();
    this.clonesEdges = this.items.some(({ type, style }) => type === 'open' && style.boxDecorationBreak === 'clone');
    this.rubyColumns = rubyColumnsOf(this.items);
    this.hasAnnotations = this.rubyColumns !== undefined || this.items.some(({ style }) => style.textEmphasisStyle);
    const variant = block.firstLineStyle && !isFirstLine ? new Paragraph(block, fonts, true) : undefined;
    this.firstLine =
      variant?.text.length === this.text.length && variant.items.length === this.items.length ? variant : undefined;
  }

  static of(block: Box, fonts: FontSelector): Paragraph {
    return (block.paragraph ??= new Paragraph(block, fonts, false));
  }

  get breaks(): BreakOpportunities {
    return (this.opportunities ??= new BreakOpportunities(this.text));
  }

  sizeOf(start: number, end: number): LayoutUnit {
    return Math.max(0, fromPixelsCeil(this.shaped.width(start, end)));
  }

  /** The inline boxes that have begun before an item, and have not ended. */
  boxesOpenAt(index: number): Box[] {
    const previous = this.items.findLast((item, at) => at < index && (item.type === 'open' || item.type === 'close'));
    const open: Box[] = [];
    let inner = previous?.type === 'open' ? previous.box : previous?.box!.parent;
    for (; inner?.kind === 'inline'; inner = inner.parent) open.push(inner);
    return open;
  }

  /** An opening mark that gave up its blank half to the mark before it gets it back at the start of a line. */
  spaceRestoredAt({ index, offset }: Position): LayoutUnit {
    if (offset === 0 || !(this.text.charCodeAt(offset) > 0x3000) || !isOpeningPunctuation(this.text[offset])) return 0;
    const { style } = this.items[index];
    const whole = this.fonts.stackOf(style).shape(this.text[offset], false).width + style.letterSpacing;
    return Math.max(0, fromPixelsRound(whole - this.shaped.width(offset, offset + 1)));
  }

  /** Whether a line that ends at `offset`, in text of this style, parts a word there and shows a hyphen. */
  hyphenatesAt(offset: number, style: ComputedStyle): boolean {
    if (this.text.charCodeAt(offset - 1) === SOFT_HYPHEN) return style.hyphens !== 'none';
    const hyphenator = this.fonts.hyphenatorOf(style);
    return hyphenator !== undefined && !this.breaks.allows(offset, style) && this.breaks.hyphenates(offset, hyphenator);
  }

  /** Whether a break before this character would part a ruby base. */
  isWithinRubyBase(offset: number): boolean {
    const { items, rubyColumns } = this;
    if (!rubyColumns) return false;
    this.rubyBaseOffsets ??= new Set(
      [...rubyColumns.values()].flatMap(({ open, close }) => {
        const [start, end] = [items[open].start + 1, items[close].start];
        return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
      }),
    );
    return this.rubyBaseOffsets.has(offset);
  }

  /** Text is shaped across the edges of inline boxes that change nothing about its glyphs or their places. */
  private shape(): ShapedText {
    const shaped = new ShapedText(this.text);
    let first: InlineItem | undefined;
    let end = 0;
    const flush = (): void => {
      if (first) shaped.append(first.start, end, this.fonts.stackOf(first.style), first.level % 2 === 1, first.style);
      first = undefined;
    };
    for (const item of this.items) {
      if (item.type === 'text') {
        if (first && !this.shapesAlike(first, item)) flush();
        first ??= item;
        end = item.end;
      } else if (item.start !== item.end || interruptsShaping(item)) flush();
    }
    flush();
    shaped.skipTo(this.text.length);
    return shaped;
  }

  private shapesAlike({ level, style }: InlineItem, next: InlineItem): boolean {
    const isSpacedAlike =
      style.letterSpacing === next.style.letterSpacing && style.wordSpacing === next.style.wordSpacing;
    return level === next.level && isSpacedAlike && this.fonts.stackOf(style) === this.fonts.stackOf(next.style);
  }
}

/** https://drafts.csswg.org/css-text-3/#boundary-shaping */
function interruptsShaping({ type, style }: InlineItem): boolean {
  if (type !== 'open' && type !== 'close') return true;
  if (style.verticalAlign !== 'baseline' || style.unicodeBidi !== 'normal') return true;
  const { margin, borderWidth, padding } = LogicalStyle.of(style);
  const side = type === 'open' ? 'inlineStart' : 'inlineEnd';
  return Boolean(margin[side] || borderWidth[side] || padding[side]);
}
