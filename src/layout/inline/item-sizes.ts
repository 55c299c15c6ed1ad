// The inline sizes of what is on a line besides text.
import { fromPixelsCeil, type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { FontSelector } from '../../text/font-selector.js';
import { ShapedText } from '../../text/shaped-text.js';
import { edgesOf } from '../sizing/edges.js';
import type { InlineItem } from './items.js';

/** The margin, border and padding at the start or end of an inline box. */
export function edgeSizeOf({ type, box }: InlineItem, percentInline: LayoutUnit | undefined): LayoutUnit {
  const { insets, margin } = edgesOf(box!, percentInline);
  return type === 'open'
    ? saturate(insets.inlineStart + margin.inlineStart)
    : saturate(insets.inlineEnd + margin.inlineEnd);
}

/** Whether the edge makes a line real even without text. https://www.w3.org/TR/CSS22/visuren.html#inline-formatting */
export function isSolidEdge(item: InlineItem, percentInline: LayoutUnit | undefined, isQuirks: boolean): boolean {
  const { insets } = edgesOf(item.box!, percentInline);
  const inset = item.type === 'open' ? insets.inlineStart : insets.inlineEnd;
  return inset !== 0 || (!isQuirks && edgeSizeOf(item, percentInline) !== 0);
}

/** https://drafts.csswg.org/css-text-3/#tab-size-property. `position` is from the start of the block's content box. */
export function tabSizeAt(
  position: LayoutUnit,
  { tabSize }: ComputedStyle,
  block: ComputedStyle,
  fonts: FontSelector,
): LayoutUnit {
  const space = fonts.stackOf(block).shape(' ', false).width;
  const interval =
    typeof tabSize === 'number' ? tabSize : tabSize.multiple * (space + block.letterSpacing + block.wordSpacing);
  if (!(interval > 0)) return 0;
  const distance = interval - (((toPixels(position) % interval) + interval) % interval);
  return fromPixelsCeil(distance < space / 2 ? distance + interval : distance);
}

/** Text that layout adds: a hyphen or an ellipsis. */
export interface AddedText {
  readonly shaped: ShapedText;
  readonly inlineSize: LayoutUnit;
}

export function shapeAlone(text: string, style: ComputedStyle, fonts: FontSelector): AddedText {
  const shaped = new ShapedText(text);
  shaped.append(0, text.length, fonts.stackOf(style), false, { letterSpacing: 0, wordSpacing: 0 });
  return { shaped, inlineSize: fromPixelsCeil(shaped.width(0, text.length)) };
}

export function hyphenOf(style: ComputedStyle, fonts: FontSelector): AddedText {
  const hasHyphen = fonts.stackOf(style).primary.advanceOf('\u2010') !== undefined;
  return shapeAlone(style.hyphenateCharacter ?? (hasHyphen ? '\u2010' : '-'), style, fonts);
}

export function ellipsisOf(style: ComputedStyle, fonts: FontSelector): AddedText {
  const hasEllipsis = fonts.stackOf(style).primary.advanceOf('…') !== undefined;
  return shapeAlone(style.blockEllipsis ?? (hasEllipsis ? '…' : '...'), style, fonts);
}
