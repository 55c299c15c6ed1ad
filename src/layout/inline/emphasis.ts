import type { ComputedStyle } from '../../style/computed-style.js';
import type { Font } from '../../text/font.js';
import { WritingMode } from '../writing-modes/writing-mode.js';

// https://www.w3.org/TR/css-text-decor-3/#text-emphasis-position-property

export function hasEmphasisOver(style: ComputedStyle): boolean {
  const { edge, side } = style.textEmphasisPosition;
  const { isVertical, sides } = WritingMode.of(style);
  return isVertical ? side === sides.lineOver : edge === 'over';
}

/** In pixels. The marks are set in the text's font. */
export function emphasisSizeOf(font: Font): number {
  return Math.round(font.size / 2);
}
