import { roundToPixels, toPixels } from '../../geometry/layout-unit.js';
import type { Located } from '../../layers/located.js';

/** The top of a fragment on a line, in pixels. Chromium puts each line on the pixel grid, and keeps offsets within it. */
export function topOnLine(at: Located): number {
  let line = at;
  while (line.fragment.kind !== 'line' && line.parent) line = line.parent;
  return roundToPixels(line.paintY) + toPixels(at.paintY - line.paintY);
}
