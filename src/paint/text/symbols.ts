import { ellipseIn, inflateRoundedRect } from '../../geometry/rounded-rect.js';
import { polygon } from '../../geometry/shape.js';
import { snapRect, toPixelRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import type { SymbolFragment } from '../../layout/fragment.js';
import { WritingMode } from '../../layout/writing-modes/writing-mode.js';
import { type DisplayItem, fill } from '../display-list.js';

/** Equilateral triangles, as x and y in a unit square, by the side that they point to. */
// prettier-ignore
const TRIANGLES = {
  top: [[0, 0.93], [0.5, 0.07], [1, 0.93]],
  right: [[0, 0], [0.86, 0.5], [0, 1]],
  bottom: [[0, 0.07], [0.5, 0.93], [1, 0.07]],
  left: [[1, 0], [0.14, 0.5], [1, 1]],
};

export function paintSymbol({ fragment, paintX, paintY }: Located<SymbolFragment>): DisplayItem[] {
  const { symbol, style, width, height } = fragment;
  const bounds = { x: paintX, y: paintY, width, height };
  const rect = snapRect(bounds);
  if (symbol === 'square') return [fill(rect, style.color)];
  if (symbol === 'disc') return [fill(ellipseIn(rect), style.color)];
  if (symbol === 'circle') {
    const [outer, inner] = [0.5, -0.5].map((by) => inflateRoundedRect(ellipseIn(rect), by));
    return [fill({ outer, inner }, style.color)];
  }
  const exact = toPixelRect(bounds);
  const { blockEnd, inlineEnd } = WritingMode.of(style).sides;
  const corners = TRIANGLES[symbol === 'disclosure-open' ? blockEnd : inlineEnd];
  return [
    fill(
      { path: polygon(corners.map(([x, y]) => ({ x: exact.x + x * exact.width, y: exact.y + y * exact.height }))) },
      style.color,
    ),
  ];
}
