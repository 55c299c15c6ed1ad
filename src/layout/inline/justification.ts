import { sumOf } from '../../base/sum.js';
import { fromPixelsRound, type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Piece } from './line-content.js';
import type { Paragraph } from './paragraph.js';

// https://drafts.csswg.org/css-text-3/#justification

const isIdeographic = (unit: number): boolean => unit >= 0x3001 && unit <= 0x9fff;

export function expandsAfter(text: string, offset: number, { textJustify }: ComputedStyle): boolean {
  const unit = text.charCodeAt(offset);
  if (textJustify === 'none') return false;
  if (unit === 0x20 || unit === 0xa0) return true;
  if (textJustify === 'inter-character') return unit < 0xd800 || unit > 0xdbff;
  return (
    textJustify === 'auto' &&
    (isIdeographic(unit) || (offset + 1 < text.length && isIdeographic(text.charCodeAt(offset + 1))))
  );
}

export function countGaps(text: string, start: number, end: number, style: ComputedStyle): number {
  let count = 0;
  for (let offset = start; offset < end; offset++) if (expandsAfter(text, offset, style)) count++;
  return count;
}

/** The justification opportunities of one piece: before its first character, and after each of the others. */
interface Gaps {
  before: number;
  within: number;
}

/** There is none at either end of the pieces. A gap between two pieces goes to the one whose character asks for it. */
export function gapsIn({ text }: Paragraph, pieces: readonly Piece[]): Gaps[] {
  const gaps = pieces.map(() => ({ before: 0, within: 0 }));
  /** Who gets the gap after the previous character. Null where that character asks for none. */
  let pending: Gaps | null | undefined;
  pieces.forEach(({ start, end, item, hangs, added, isSpread }, index) => {
    // The gap after a ruby base is outside its column.
    if (item.type === 'ruby-close' && pending) pending = gaps[index];
    if (start === end || hangs || added || item.type === 'forced-break') return;
    const isText = (item.type === 'text' || item.type === 'combined') && !isSpread;
    if (pending) pending.within++;
    else if (pending === null && isText && item.style.textJustify === 'auto' && isIdeographic(text.charCodeAt(start)))
      gaps[index].before++;
    if (isText) gaps[index].within += countGaps(text, start, end - 1, item.style);
    pending = isText && expandsAfter(text[end - 1], 0, item.style) ? gaps[index] : null;
  });
  return gaps;
}

export function countOfGaps(gaps: readonly Gaps[]): number {
  return sumOf(gaps, ({ before, within }) => before + within);
}

/** False if there is nowhere to put the space. */
export function justify(paragraph: Paragraph, pieces: readonly Piece[], freeSpace: LayoutUnit): boolean {
  const gaps = gapsIn(paragraph, pieces);
  const total = countOfGaps(gaps);
  if (total === 0) return false;
  const expansion = toPixels(freeSpace) / total;
  pieces.forEach((piece, index) => {
    if (piece.isSpread) return;
    const { before, within } = gaps[index];
    piece.expansion = expansion;
    piece.insetBefore = saturate(piece.insetBefore + fromPixelsRound(expansion * before));
    piece.inlineSize = saturate(piece.inlineSize + fromPixelsRound(expansion * (before + within)));
  });
  return true;
}
