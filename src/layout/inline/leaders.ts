import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { FontSelector } from '../../text/font-selector.js';
import { shapeAlone } from './item-sizes.js';
import type { InlineItem } from './items.js';
import type { LineContent } from './line-content.js';

// A pattern that fills the room left on its line. https://drafts.csswg.org/css-content-3/#leaders

/** More would be too small to see. */
const MOST_REPEATS = 2000;

export function leaderUnitOf({ ownText, style }: InlineItem, fonts: FontSelector): LayoutUnit {
  return shapeAlone(ownText!, style, fonts).inlineSize;
}

/** False where the line has no leader. The repeats are counted from the line's start, so that they line up. */
export function fillLeaders(
  { pieces, paragraph: { fonts } }: LineContent,
  freeSpace: LayoutUnit,
  indent: LayoutUnit,
): boolean {
  const count = pieces.filter(({ item }) => item.type === 'leader').length;
  let position = indent;
  for (const piece of count > 0 ? pieces : []) {
    const { item } = piece;
    const unit = item.type === 'leader' ? leaderUnitOf(item, fonts) : 0;
    if (item.type === 'leader')
      piece.inlineSize = saturate(piece.inlineSize + saturate(Math.max(0, freeSpace) / count));
    if (unit > 0) {
      const [first, last] = [Math.ceil(position / unit), Math.floor((position + piece.inlineSize) / unit)];
      piece.added = shapeAlone(
        item.ownText!.repeat(Math.max(0, Math.min(last - first, MOST_REPEATS))),
        item.style,
        fonts,
      );
      piece.insetBefore = saturate(first * unit - position);
    }
    position = saturate(position + piece.inlineSize);
  }
  return count > 0;
}
