// An inline box that is broken across lines. https://www.w3.org/TR/css-break-3/#break-decoration
import { fragmentsOf } from '../../layers/fragment-queries.js';
import type { Located } from '../../layers/located.js';
import type { BoxFragment } from '../../layout/fragment.js';
import type { PaintedBox } from '../context.js';

export function isSliced({ slice, style }: BoxFragment): boolean {
  return slice !== undefined && !(slice.hasLeftEdge && slice.hasRightEdge) && style.boxDecorationBreak === 'slice';
}

/** The box that an inline's parts would make on one line, placed so that this part is where it is. */
export function unbrokenInline(at: Located<BoxFragment>): PaintedBox {
  const { fragment, paintX, paintY } = at;
  if (fragment.slice?.hasLeftEdge && fragment.slice.hasRightEdge) return { fragment, x: paintX, y: paintY };
  const parts = fragmentsOf(at.scene, fragment.box).filter((part) => !part.fragment.slice?.aroundBlock);
  if (fragment.style.direction === 'rtl') parts.reverse();
  let [before, width] = [0, 0];
  for (const part of parts) {
    if (part.x === at.x && part.y === at.y) before = width;
    width += part.fragment.width;
  }
  const [first, last] = [parts[0].fragment, parts[parts.length - 1].fragment];
  const border = { ...fragment.border, left: first.border.left, right: last.border.right };
  const padding = { ...fragment.padding, left: first.padding.left, right: last.padding.right };
  return { fragment: { ...fragment, width, border, padding, slice: undefined }, x: paintX - before, y: paintY };
}
