import { fromPixels, type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { countOfGaps, gapsIn, justify } from './justification.js';
import type { LineBreaker } from './line-breaker.js';
import type { LineContent, Piece } from './line-content.js';
import type { Paragraph } from './paragraph.js';

// Spreads a base or an annotation over its column. https://drafts.csswg.org/css-ruby-1/#ruby-align-property

/** The spare room goes into the pieces, so that the boxes around them span the column. */
export function spreadOverColumn(
  paragraph: Paragraph,
  pieces: readonly Piece[],
  spare: LayoutUnit,
  style: ComputedStyle,
  longestInset: LayoutUnit = MAX_UNIT,
): boolean {
  const content = pieces.filter(({ start, end, item }) => start < end && item.type !== 'forced-break');
  if (content.length === 0) return false;
  const { rubyAlign } = style;
  const gaps = rubyAlign === 'start' || rubyAlign === 'center' ? 0 : countOfGaps(gapsIn(paragraph, content));
  let inset = spare;
  if (gaps > 0) {
    inset = rubyAlign === 'space-between' ? 0 : Math.min(longestInset, saturate(spare / (gaps + 1)));
    justify(paragraph, content, saturate(spare - inset));
  }
  for (const piece of content) piece.isSpread = true;
  const before = rubyAlign === 'start' ? 0 : saturate(inset / 2);
  const [first, last] = [content[0], content[content.length - 1]];
  first.insetBefore = saturate(first.insetBefore + before);
  first.inlineSize = saturate(first.inlineSize + before);
  last.insetAfter = saturate(last.insetAfter + inset - before);
  last.inlineSize = saturate(last.inlineSize + inset - before);
  return true;
}

/** Takes the room that the line breaker kept on the marks of each column, and gives it to the base. */
export function alignRubyBases(paragraph: Paragraph, pieces: readonly Piece[], breaker: LineBreaker): void {
  const lastContent = pieces.findLastIndex(
    ({ start, end, hangs, item }) => start < end && !hangs && item.type !== 'forced-break',
  );
  const unclosed: number[] = [];
  pieces.forEach((piece, index) => {
    if (piece.item.type === 'ruby-open') unclosed.push(index);
    if (piece.item.type !== 'ruby-close') return;
    // There is nothing to overhang at the end of a line.
    if (index >= lastContent) piece.inlineSize = 0;
    const open = unclosed.pop();
    const { excess } = breaker.rubySpacingAt(piece.item);
    if (open === undefined || excess < 0) return;
    if (spreadOverColumn(paragraph, pieces.slice(open, index), excess, piece.item.style))
      pieces[open].inlineSize = saturate(pieces[open].inlineSize - excess);
    else pieces[open].insetAfter = excess;
  });
}

/** For the one line of an annotation. */
export function alignAnnotation({ paragraph, pieces, inlineSize }: LineContent, room: LayoutUnit): boolean {
  const { style } = paragraph;
  const followsRubyAlign =
    style.rubyAlign !== 'space-around' || style.textAlign === 'start' || style.textAlign === 'justify';
  // Chromium insets an annotation by no more than one of its characters on each side.
  return (
    followsRubyAlign &&
    room > inlineSize &&
    spreadOverColumn(paragraph, pieces, saturate(room - inlineSize), style, fromPixels(2 * style.fontSize))
  );
}
