// https://drafts.csswg.org/css-text-3/#text-align-property
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { BlockFlow } from '../block/block-flow.js';
import { toUnits } from '../sizing/edges.js';
import { justify } from './justification.js';
import { fillLeaders } from './leaders.js';
import type { LineContent } from './line-content.js';

/** The free space that goes to the line-left side of the content. What overflows does so at the end of the line. */
export function spaceAtLineLeft(align: ComputedStyle['textAlign'], isRtl: boolean, freeSpace: LayoutUnit): LayoutUnit {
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
  const hanging = line.isLast ? Math.min(line.hangingSize, Math.max(0, line.inlineSize - room)) : line.hangingSize;
  let freeSpace = saturate(room - line.inlineSize + hanging);
  if (fillLeaders(line, freeSpace, indent)) freeSpace = Math.min(0, freeSpace);
  if (align === 'justify' && freeSpace > 0 && justify(line.paragraph, line.pieces, freeSpace)) freeSpace = 0;
  return saturate(spaceAtLineLeft(align, isRtl, freeSpace) + (isRtl ? -hanging : indent));
}

/** Where an empty line would begin now, in the formatting context: the static position of an inline-level box. */
export function staticLineLeft(flow: BlockFlow): LayoutUnit {
  const { textAlign, direction, textIndent } = flow.box.style;
  const { lineLeft, lineRight } = flow.bandAt(flow.nextEdge, 0);
  const indent = toUnits(textIndent.length, flow.geometry.contentInline);
  return saturate(
    lineLeft +
      spaceAtLineLeft(textAlign, direction === 'rtl', saturate(lineRight - lineLeft - indent)) +
      (direction === 'rtl' ? 0 : indent),
  );
}
