// What lies between two breaks, in logical order, with the white space at its ends dealt with.
// https://drafts.csswg.org/css-text-3/#white-space-phase-2
import { add, fromPixelsCeil, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { isBreakableSpace } from '../../text/break-opportunities.js';
import { type AddedText, hyphenOf } from './item-sizes.js';
import type { InlineItem } from './items.js';
import type { LineBreaker, Position } from './line-breaker.js';
import type { Paragraph } from './paragraph.js';
import { alignRubyBases } from './ruby-alignment.js';
import { collapsesSpaces } from './white-space.js';

/** An item, or the part of its text that is on the line. */
export interface Piece {
  readonly item: InlineItem;
  readonly start: number;
  end: number;
  inlineSize: LayoutUnit;
  level: number;
  /** Drawn in place of the paragraph's text. */
  added: AddedText | undefined;
  /** In pixels: what justification adds at each opportunity. */
  expansion: number;
  /** It is spread over a ruby column, and so takes no part in the justification of its line. */
  isSpread: boolean;
  /** The parts of its size that are blank. */
  insetBefore: LayoutUnit;
  insetAfter: LayoutUnit;
  /** Where an ellipsis cuts the text off. */
  visibleStart: number;
  visibleEnd: number;
  /** White space past the end of the line, which does not count for alignment. */
  hangs: boolean;
}

export interface LineContent {
  readonly paragraph: Paragraph;
  readonly start: Position;
  readonly end: Position;
  readonly pieces: Piece[];
  /** With the indent and with hanging white space. */
  readonly inlineSize: LayoutUnit;
  readonly hangingSize: LayoutUnit;
  readonly isForced: boolean;
  /** It ends at a forced break, a block or the end of the paragraph. */
  readonly isLast: boolean;
}

function pieceOf(item: InlineItem, start: number, end: number, inlineSize: LayoutUnit): Piece {
  return {
    item,
    start,
    end,
    inlineSize,
    level: item.level,
    added: undefined,
    expansion: 0,
    isSpread: false,
    insetBefore: 0,
    insetAfter: 0,
    visibleStart: start,
    visibleEnd: end,
    hangs: false,
  };
}

export function takeLine(paragraph: Paragraph, breaker: LineBreaker, start: Position, indent: LayoutUnit): LineContent {
  const { items } = paragraph;
  const end = breaker.findEnd(start);
  const pieces: Piece[] = [];
  const lead = add(indent, breaker.clonedEdgesAt(start));
  let used = lead;
  let hasContent = false;
  let isForced = false;
  const last = end.index < items.length && end.offset > items[end.index].start ? end.index : end.index - 1;
  for (let index = start.index; index <= last; index++) {
    const item = items[index];
    const isText = item.type === 'text';
    const from: number = isText ? breaker.textStart(item, start, hasContent) : item.start;
    const to = Math.min(item.end, end.offset);
    if (isText && from >= to) continue;
    const inlineSize = isText ? paragraph.sizeOf(from, to) : breaker.sizeOf(item, used);
    pieces.push(pieceOf(item, from, to, inlineSize));
    used = saturate(used + inlineSize);
    hasContent ||= from < to;
    isForced ||= item.type === 'forced-break';
  }
  const isLast = isForced || end.index === items.length || items[end.index].type === 'block';
  finishEnd(paragraph, pieces, isLast);
  const restored = paragraph.spaceRestoredAt(start);
  const first = restored > 0 && pieces.find((piece) => piece.start < piece.end);
  if (first) [first.insetBefore, first.inlineSize] = [restored, saturate(first.inlineSize + restored)];
  if (paragraph.rubyColumns) alignRubyBases(paragraph, pieces, breaker);
  let [inlineSize, hangingSize]: LayoutUnit[] = [lead, 0];
  for (const piece of pieces) {
    inlineSize = saturate(inlineSize + piece.inlineSize);
    if (piece.hangs) hangingSize = saturate(hangingSize + piece.inlineSize);
  }
  return { paragraph, start, end, pieces, inlineSize, hangingSize, isForced, isLast };
}

function finishEnd(paragraph: Paragraph, pieces: Piece[], isLast: boolean): void {
  const { text } = paragraph;
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index];
    const { type, style } = piece.item;
    if (piece.start === piece.end || type === 'forced-break') continue;
    if (type !== 'text' && type !== 'tab') return;
    if (!isLast && paragraph.hyphenatesAt(piece.end, style)) {
      const added = hyphenOf(style, paragraph.fonts);
      pieces.splice(index + 1, 0, { ...pieceOf(piece.item, piece.end, piece.end, added.inlineSize), added });
    }
    const collapses = collapsesSpaces(style);
    if (!collapses && (style.whiteSpaceCollapse === 'break-spaces' || style.textWrapMode === 'nowrap')) return;
    let contentEnd = piece.end;
    while (contentEnd > piece.start && isBreakableSpace(text.charCodeAt(contentEnd - 1))) contentEnd--;
    if (contentEnd === piece.end) return;
    const isAllSpace = contentEnd === piece.start;
    const contentSize = isAllSpace ? 0 : sizeAtLineEnd(paragraph, piece, contentEnd, isLast);
    const space = {
      ...pieceOf(piece.item, contentEnd, piece.end, saturate(piece.inlineSize - contentSize)),
      hangs: true,
    };
    pieces.splice(
      index,
      1,
      ...(isAllSpace ? [] : [pieceOf(piece.item, piece.start, contentEnd, contentSize)]),
      ...(collapses ? [] : [space]),
    );
    if (!isAllSpace) return;
  }
}

/** Chromium leaves in the kerning against a removed space, unless the exact end of the line would show. */
function sizeAtLineEnd(paragraph: Paragraph, { item, start }: Piece, end: number, isLast: boolean): LayoutUnit {
  const { textAlign, direction } = paragraph.style;
  const isAtStart = textAlign === 'start' || textAlign.endsWith(direction === 'ltr' ? 'left' : 'right');
  const showsEnd = isLast || !isAtStart || item.style.textDecorationLine.length > 0;
  const kerning =
    showsEnd && item.level % 2 === 0 ? paragraph.shaped.kerningAt(end, paragraph.fonts.stackOf(item.style)) : 0;
  return Math.max(0, fromPixelsCeil(paragraph.shaped.width(start, end) - kerning));
}
