// https://drafts.csswg.org/css-text-3/#justification
import { fromPixelsRound, type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { BlockFlow } from '../block/block-flow.js';
import { toUnits } from '../sizing/edges.js';
import type { LineContent, Piece } from './line-content.js';

const isIdeographic = (unit: number): boolean => unit >= 0x3001 && unit <= 0x9fff;

export function expandsAfter(text: string, offset: number, { textJustify }: ComputedStyle): boolean {
  const unit = text.charCodeAt(offset);
  if (textJustify === 'none') return false;
  if (unit === 0x20 || unit === 0xa0) return true;
  if (textJustify === 'inter-character') return unit < 0xd800 || unit > 0xdbff;
  return textJustify === 'auto' && (isIdeographic(unit) || isIdeographic(text.charCodeAt(offset + 1)));
}

/** False if there is nowhere to put the space. */
function justify({ pieces, paragraph }: LineContent, freeSpace: LayoutUnit): boolean {
  const stretchy = pieces.filter((piece) => piece.item.type === 'text' && !piece.hangs && !piece.added);
  const lastOffset =
    (pieces.findLast((piece) => piece.start < piece.end && !piece.hangs && piece.item.type !== 'forced-break')?.end ??
      0) - 1;
  const countIn = ({ start, end, item }: Piece): number => {
    let count = 0;
    for (let offset = start; offset < Math.min(end, lastOffset); offset++)
      if (expandsAfter(paragraph.text, offset, item.style)) count++;
    return count;
  };
  const counts = stretchy.map(countIn);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0) return false;
  stretchy.forEach((piece, index) => {
    piece.expansion = toPixels(freeSpace) / total;
    piece.width += fromPixelsRound(piece.expansion * counts[index]);
  });
  return true;
}

/** The free space that goes to the left of the content. What overflows does so at the end of the line. */
export function spaceToLeft(align: ComputedStyle['textAlign'], isRtl: boolean, freeSpace: LayoutUnit): LayoutUnit {
  if (freeSpace < 0) return isRtl ? freeSpace : 0;
  if (align.endsWith('center')) return saturate(freeSpace / 2);
  if (align.endsWith('left')) return 0;
  return align.endsWith('right') || (align === 'end') !== isRtl ? freeSpace : 0;
}

/** Justifies the pieces if need be, and returns where the leftmost starts within the room. */
export function alignLine(line: LineContent, isRtl: boolean, room: LayoutUnit, indent: LayoutUnit): LayoutUnit {
  const { textAlign, textAlignLast } = line.paragraph.style;
  const unjustified = textAlign === 'justify' ? 'start' : textAlign;
  const lastAlign = textAlignLast === 'auto' ? unjustified : textAlignLast;
  const align = line.isLast ? lastAlign : textAlign;
  // Before a forced break, white space hangs only as far as it does not fit.
  const hanging = line.isLast ? Math.min(line.hangingWidth, Math.max(0, line.width - room)) : line.hangingWidth;
  let freeSpace = room - line.width + hanging;
  if (align === 'justify' && freeSpace > 0 && justify(line, freeSpace)) freeSpace = 0;
  return spaceToLeft(align, isRtl, freeSpace) + (isRtl ? -hanging : indent);
}

/** Where an empty line would begin now, in the formatting context: the static position of an inline-level box. */
export function staticInlineLeft(flow: BlockFlow): LayoutUnit {
  const { textAlign, direction, textIndent } = flow.box.style;
  const { left, right } = flow.bandAt(flow.nextEdge, 0);
  const indent = toUnits(textIndent.length, flow.frame.contentInline);
  return left + spaceToLeft(textAlign, direction === 'rtl', right - left - indent) + (direction === 'rtl' ? 0 : indent);
}
