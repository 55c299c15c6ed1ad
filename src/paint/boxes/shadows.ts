// https://www.w3.org/TR/css-backgrounds-3/#box-shadow
import {
  bottomOf,
  type Edges,
  inflateRect,
  isEmpty,
  outsetRect,
  type Rect,
  rectFromEdges,
  rightOf,
  translateRect,
  union,
} from '../../geometry/rect.js';
import { inflateRoundedRect, mapRadii, type RoundedRect, roundRect } from '../../geometry/rounded-rect.js';
import { roundOut } from '../../geometry/snapping.js';
import type { Scene } from '../../layers/scene.js';
import { roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { resolveColor, type Shadow } from '../../style/computed-style.js';
import { mapSides } from '../borders/border-sides.js';
import type { PaintedBox } from '../context.js';
import { blurReach, boundsOfList, clip, type DisplayItem, fill } from '../display-list.js';
import { checkedBlur } from '../effects/filters.js';

function moved(shape: RoundedRect, { x, y }: Shadow): RoundedRect {
  return { ...translateRect(shape, x, y), radii: shape.radii };
}

/** A corner that is sharp beside the spread stays fairly sharp, unless it is much of the box. */
function spreadOut(shape: RoundedRect, spread: number): RoundedRect {
  if (spread <= 0 || !shape.radii) return inflateRoundedRect(shape, spread);
  const radii = mapRadii(shape.radii, ({ x, y }) => {
    const coverage = 2 * Math.min(x / shape.width, y / shape.height);
    const grown = (radius: number): number =>
      radius > spread || coverage > 1
        ? radius + spread
        : radius + spread * (1 - (1 - radius / spread) ** 3 * (1 - coverage ** 3));
    return { x: grown(x), y: grown(y) };
  });
  return roundRect(inflateRect(shape, spread), radii);
}

/** Runs on past the sides where a box is sliced, so that no shadow falls there. */
function extendedAtSlices(
  shape: RoundedRect,
  { slice, style }: BoxFragment,
  { x, y, blur, spread }: Shadow,
): RoundedRect {
  if (!slice || style.boxDecorationBreak === 'clone') return shape;
  const reach = Math.abs(x) + Math.abs(y) + 2 * blur + Math.abs(spread);
  return {
    ...shape,
    ...outsetRect(
      shape,
      mapSides((side) => (slice[side] ? 0 : reach)),
    ),
  };
}

function visibleShadows({ style }: BoxFragment, inset: boolean): Shadow[] {
  return style.boxShadow
    .filter(
      (shadow) =>
        shadow.inset === inset &&
        resolveColor(shadow.color, style.color).a > 0 &&
        (shadow.x || shadow.y || shadow.blur || shadow.spread),
    )
    .reverse();
}

export function paintOuterShadows(scene: Scene, { fragment, x, y }: PaintedBox): DisplayItem[] {
  const { style, slice } = fragment;
  if (style.boxShadow.length === 0) return [];
  const box = roundedBox(fragment, x, y, 'border-box');
  const shadows = visibleShadows(fragment, false).flatMap((shadow) => {
    const shape = moved(spreadOut(extendedAtSlices(box, fragment, shadow), shadow.spread), shadow);
    return isEmpty(shape)
      ? []
      : fill(shape, resolveColor(shadow.color, style.color), checkedBlur(scene, shadow.blur) / 2);
  });
  if (shadows.length === 0) return [];
  const all = inflateRect(union(roundOut(boundsOfList(shadows)), box), 1);
  const upTo = (side: keyof Edges): Rect =>
    slice?.[side] === false && style.boxDecorationBreak === 'slice' ? box : all;
  const outer = rectFromEdges(upTo('left').x, upTo('top').y, rightOf(upTo('right')), bottomOf(upTo('bottom')));
  // Under an opaque background the shadow runs a pixel on, or the page would show between two soft edges.
  const isCovered =
    resolveColor(style.backgroundColor, style.color).a === 1 && style.backgroundClip.at(-1) === 'border-box';
  return [clip({ outer, inner: isCovered ? inflateRoundedRect(box, -1) : box }, shadows)];
}

export function paintInsetShadows(scene: Scene, { fragment, x, y }: PaintedBox): DisplayItem[] {
  const { style } = fragment;
  if (style.boxShadow.length === 0) return [];
  const box = roundedBox(fragment, x, y, 'padding-box');
  const shadows = visibleShadows(fragment, true).map((shadow) => {
    const color = resolveColor(shadow.color, style.color);
    const sigma = checkedBlur(scene, shadow.blur) / 2;
    const inner = moved(spreadOut(extendedAtSlices(box, fragment, shadow), -shadow.spread), shadow);
    if (isEmpty(inner)) return fill(inflateRect(box, 1), color);
    return fill({ outer: inflateRect(roundOut(union(box, inner)), blurReach(sigma) + 1), inner }, color, sigma);
  });
  return shadows.length > 0 ? [clip(box, shadows)] : [];
}
