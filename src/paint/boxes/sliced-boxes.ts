import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Edges } from '../../geometry/rect.js';
import { fragmentsOf } from '../../layers/fragment-queries.js';
import type { Located } from '../../layers/located.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { mapSides } from '../borders/border-sides.js';
import type { PaintedBox } from '../context.js';

// A box that is broken across lines, columns or pages. https://www.w3.org/TR/css-break-3/#break-decoration

export function isSliced({ slice, style }: BoxFragment): boolean {
  return (
    slice !== undefined &&
    !(slice.top && slice.right && slice.bottom && slice.left) &&
    style.boxDecorationBreak === 'slice'
  );
}

/** The box that all the parts would make without breaks, placed so that this part is where it is. */
export function unbrokenBox(at: Located<BoxFragment>): PaintedBox {
  const { fragment, paintX, paintY } = at;
  if (!isSliced(fragment)) return { fragment, x: paintX, y: paintY };
  const { kind, writingMode } = fragment.box;
  const start = kind === 'inline' ? writingMode.sides.inlineStart : writingMode.sides.blockStart;
  const length = start === 'left' || start === 'right' ? 'width' : 'height';
  const parts = fragmentsOf(at.scene.whole ?? at.scene, fragment.box)
    .map((part) => part.fragment)
    .filter(({ slice }) => !slice?.aroundBlock);
  if (start === 'right' || start === 'bottom') parts.reverse();
  let [before, total] = [0, 0];
  for (const part of parts) {
    if (part === fragment) before = total;
    total += part[length];
  }
  const widest = (edge: 'border' | 'padding'): Edges<LayoutUnit> =>
    mapSides((side) => Math.max(parts[0][edge][side], parts.at(-1)![edge][side]));
  return {
    fragment: { ...fragment, [length]: total, border: widest('border'), padding: widest('padding'), slice: undefined },
    x: saturate(paintX - (length === 'width' ? before : 0)),
    y: saturate(paintY - (length === 'height' ? before : 0)),
  };
}
