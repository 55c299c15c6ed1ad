import { type ComputedStyle, withOverrides } from '../style/index.js';
import type { Box } from './boxes/box.js';

const HIDDEN = { visibility: 'hidden' } as const;

/** For the fragment of a cell that keeps its place in a collapsed column, but is not drawn. */
export function cutOffStyleOf(box: Box): ComputedStyle {
  return withOverrides(box.style, HIDDEN);
}
