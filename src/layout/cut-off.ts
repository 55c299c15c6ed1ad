import { type ComputedStyle, withOverrides } from '../style/index.js';
import type { Box } from './boxes/box.js';

const HIDDEN = { visibility: 'hidden' } as const;

/** For the fragment of a box that keeps its place but is not drawn: after an ellipsis, or in a collapsed column. */
export function cutOffStyleOf(box: Box): ComputedStyle {
  return withOverrides(box.style, HIDDEN);
}
