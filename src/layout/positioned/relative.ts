import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { LengthOrAuto } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import { toUnits } from '../sizing/edges.js';
import { type LogicalOffset, NO_OFFSET } from '../writing-modes/logical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';

/** Undefined for `auto`, and for a percentage of an indefinite size. */
export function resolveInset(inset: LengthOrAuto, basis: LayoutUnit | undefined): LayoutUnit | undefined {
  return inset === 'auto' || (typeof inset === 'object' && basis === undefined) ? undefined : toUnits(inset, basis);
}

function shiftBy(start: LengthOrAuto, end: LengthOrAuto, basis: LayoutUnit | undefined): LayoutUnit {
  return resolveInset(start, basis) ?? saturate(-(resolveInset(end, basis) ?? 0));
}

/** https://drafts.csswg.org/css-position-3/#relpos-insets. The other arguments describe the containing block. */
export function relativeOffset(
  box: Box,
  mode: WritingMode,
  inlineSize: LayoutUnit,
  blockSize: LayoutUnit | undefined,
): LogicalOffset {
  if (box.style.position !== 'relative') return NO_OFFSET;
  const { inlineStart, inlineEnd, blockStart, blockEnd } = box.logical.in(mode).inset;
  return {
    inlineOffset: shiftBy(inlineStart, inlineEnd, inlineSize),
    blockOffset: shiftBy(blockStart, blockEnd, blockSize),
  };
}
