// https://drafts.csswg.org/css-overflow-3/#text-overflow. What is cut off keeps its place, and is only not drawn.
import { type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import { type AddedText, ellipsisOf } from './item-sizes.js';
import type { LineContent } from './line-content.js';

export interface Ellipsis extends AddedText {
  /** From the start of the line's content. */
  readonly offset: LayoutUnit;
}

/** Hides as much of the line's end as an ellipsis needs. `room` is what the indent leaves. */
export function truncateLine({ pieces, paragraph }: LineContent, room: LayoutUnit): Ellipsis {
  const ellipsis = ellipsisOf(paragraph.style, paragraph.fonts);
  let position: LayoutUnit = 0;
  let offset: LayoutUnit = 0;
  let isCut = false;
  let isFirst = true;
  for (const piece of pieces) {
    const remaining = saturate(room - ellipsis.inlineSize - position);
    position = saturate(position + piece.inlineSize);
    if (piece.start === piece.end || piece.hangs) continue;
    if (isCut) piece.visibleEnd = piece.start;
    else if (piece.inlineSize <= remaining || (isFirst && piece.item.type !== 'text')) offset = position;
    else {
      isCut = true;
      // The first character stays, whatever happens.
      const least = piece.start + (isFirst ? 1 : 0);
      let end =
        piece.item.type === 'text'
          ? Math.max(least, paragraph.shaped.offsetAtWidth(piece.start, piece.end, toPixels(remaining)))
          : least;
      while (end > least && !paragraph.breaks.isGraphemeBoundary(end)) end--;
      piece.visibleEnd = end;
      if (end > piece.start) offset = saturate(position - piece.inlineSize + paragraph.sizeOf(piece.start, end));
    }
    isFirst = false;
  }
  return { ...ellipsis, offset };
}
