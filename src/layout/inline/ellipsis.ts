// https://drafts.csswg.org/css-overflow-3/#text-overflow. What is cut off keeps its place, and is only not drawn.
import { type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import { type AddedText, ellipsisOf } from './item-sizes.js';
import type { Piece } from './line-content.js';
import type { Leaf } from './line-stack.js';
import type { Paragraph } from './paragraph.js';

export interface Ellipsis extends AddedText {
  /** From the start of the line's content. */
  readonly offset: LayoutUnit;
}

/** Keeps what fits in `room`, from the piece's logical start or else from its end. The line's first character always stays. */
function cutText(paragraph: Paragraph, piece: Piece, room: LayoutUnit, isFirst: boolean, keepsEnd: boolean): void {
  const { shaped, breaks } = paragraph;
  const { start, end } = piece;
  const least = Number(isFirst);
  if (keepsEnd) {
    let from = Math.min(end - least, shaped.offsetAtWidth(start, end, shaped.width(start, end) - toPixels(room)) + 1);
    while (from < end - least && !breaks.isGraphemeBoundary(from)) from++;
    piece.visibleStart = from;
  } else {
    let to = Math.max(start + least, shaped.offsetAtWidth(start, end, toPixels(room)));
    while (to > start + least && !breaks.isGraphemeBoundary(to)) to--;
    piece.visibleEnd = to;
  }
}

/** Hides as much of the line's end as an ellipsis needs. `leaves` run from the left, and `room` is what the indent leaves. */
export function truncateLine(
  paragraph: Paragraph,
  leaves: readonly Leaf[],
  isRtl: boolean,
  room: LayoutUnit,
): Ellipsis {
  const ellipsis = ellipsisOf(paragraph.style, paragraph.fonts);
  let position: LayoutUnit = 0;
  let offset: LayoutUnit = 0;
  let isCut = false;
  let isFirst = true;
  for (const { piece, level } of isRtl ? leaves.toReversed() : leaves) {
    const remaining = saturate(room - ellipsis.inlineSize - position);
    position = saturate(position + piece.inlineSize);
    if (piece.start === piece.end || piece.hangs) continue;
    if (!isCut && (piece.inlineSize <= remaining || (isFirst && piece.item.type !== 'text'))) offset = position;
    else {
      if (isCut || piece.item.type !== 'text') piece.visibleEnd = piece.start;
      else cutText(paragraph, piece, remaining, isFirst, (level % 2 === 1) !== isRtl);
      isCut = true;
      const { visibleStart, visibleEnd } = piece;
      if (visibleEnd > visibleStart)
        offset = saturate(position - piece.inlineSize + paragraph.sizeOf(visibleStart, visibleEnd));
    }
    isFirst = false;
  }
  return { ...ellipsis, offset };
}
