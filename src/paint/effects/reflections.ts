// `-webkit-box-reflect`, which has no specification.
import { IDENTITY } from '../../geometry/matrix.js';
import { bottomOf, rightOf } from '../../geometry/rect.js';
import type { Located } from '../../layers/located.js';
import { roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { resolveLength } from '../../style/values.js';
import type { PaintContext } from '../context.js';
import { type DisplayList, group, transform } from '../display-list.js';
import { paintImageLayer } from '../images/image-layers.js';

/** The items, over their mirror image. */
export function withReflection(context: PaintContext, at: Located<BoxFragment>, items: DisplayList): DisplayList {
  const { style } = at.fragment;
  const { side, gap, mask: image } = style.webkitBoxReflect!;
  const box = roundedBox(at.fragment, at.paintX, at.paintY, 'border-box');
  const isBeside = side === 'left' || side === 'right';
  const distance = resolveLength(gap, isBeside ? box.width : box.height);
  const edge = { above: box.y, below: bottomOf(box), left: box.x, right: rightOf(box) }[side];
  const shift = 2 * edge + (side === 'above' || side === 'left' ? -distance : distance);
  const mirror = isBeside ? { ...IDENTITY, a: -1, e: shift } : { ...IDENTITY, d: -1, f: shift };
  const mask =
    image &&
    paintImageLayer(context, style, {
      image,
      positioningArea: box,
      paintingArea: { ...box, radii: undefined },
      position: { x: 0, y: 0 },
      size: { width: box.width, height: box.height },
      repeat: { x: 'no-repeat', y: 'no-repeat' },
    });
  return [transform(mirror, mask ? [group({ mask }, items)] : items), ...items];
}
