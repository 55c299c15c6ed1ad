// https://www.w3.org/TR/css-ui-4/#outline-props
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import {
  inflateRect,
  intersection,
  intersects,
  isEmpty,
  outsetRect,
  type Rect,
  translateRect,
  union,
} from '../../geometry/rect.js';
import {
  inflateRoundedRect,
  insetRadii,
  type RoundedRect,
  roundEvenly,
  roundRect,
} from '../../geometry/rounded-rect.js';
import { snapRect } from '../../geometry/snapping.js';
import { fragmentsOf } from '../../layers/fragment-queries.js';
import type { Located } from '../../layers/located.js';
import { layoutBox, roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { resolveColor } from '../../style/computed-style.js';
import { decoratedBox, type PaintedBox } from '../context.js';
import { boundsOfList, clip, type DisplayItem, fill, type Rgba, WHITE } from '../display-list.js';
import { mapSides } from './border-sides.js';
import { paintBorder } from './borders.js';

const DARK_RIM: Rgba = { r: 16, g: 16, b: 16, a: 1 };

const isInline = ({ box }: BoxFragment): boolean => box.kind === 'inline';

export function paintOutline(at: Located<BoxFragment>): DisplayItem[] {
  const items = paintOwnOutline(at);
  return isInline(at.fragment) && items.length > 0 ? joinedToNeighbours(at, items) : items;
}

/** The parts of an inline box share one outline: none runs through the part on the line above or below. */
function joinedToNeighbours(at: Located<BoxFragment>, items: DisplayItem[]): DisplayItem[] {
  const parts = fragmentsOf(at.scene, at.fragment.box);
  const index = parts.findIndex(({ x, y }) => x === at.x && y === at.y);
  const { outlineOffset, outlineWidth } = at.fragment.style;
  const innerOf = (part: Located<BoxFragment>): Rect =>
    inflateRect(outlinedShape(decoratedBox(part)), Math.trunc(outlineOffset));
  const own = innerOf(at);
  const holes = [parts[index - 1], parts[index + 1]]
    .filter(Boolean)
    .map(innerOf)
    .flatMap((other) => {
      if (isEmpty(other) || !intersects(inflateRect(other, outlineWidth), inflateRect(own, outlineWidth))) return [];
      const both = union(own, other);
      const across = at.fragment.box.writingMode.isVertical
        ? { x: both.x, width: both.width }
        : { y: both.y, height: both.height };
      return [other, intersection({ ...own, ...across }, { ...other, ...across })];
    });
  return holes.reduce((shown, inner) => [clip({ outer: union(boundsOfList(shown), inner), inner }, shown)], items);
}

function paintOwnOutline(at: Located<BoxFragment>): DisplayItem[] {
  const { outlineStyle: style, outlineWidth: width, outlineOffset, outlineColor } = at.fragment.style;
  const color = resolveColor(outlineColor, at.fragment.style.color);
  const box = decoratedBox(at);
  const edge = outlinedShape(box);
  if (style === 'none' || (isInline(at.fragment) && isEmpty(edge))) return [];
  if (style === 'auto') return paintFocusRing(box, edge, color);
  // A negative offset cannot turn the shape inside out.
  const [across, down] = [edge.width, edge.height].map(
    (length) => Math.max(Math.trunc(outlineOffset), -Math.floor(length / 2)) + width,
  );
  const radii = edge.radii && insetRadii(edge.radii, { top: -down, right: -across, bottom: -down, left: -across });
  const outer = roundRect(outsetRect(edge, { top: down, right: across, bottom: down, left: across }), radii);
  return paintBorder(
    outer,
    mapSides(() => ({ width, style, color })),
  );
}

/** An inline's outline also goes round the atomic boxes in it. */
function outlinedShape({ fragment, x, y }: PaintedBox): RoundedRect {
  const own = roundedBox(fragment, x, y, 'border-box');
  return isInline(fragment) ? { ...snapRect(translateRect(inlineBounds(fragment), x, y)), radii: own.radii } : own;
}

function inlineBounds(fragment: BoxFragment): Rect<LayoutUnit> {
  const own = layoutBox(fragment, 0, 0, 'border-box');
  if (!isInline(fragment)) return own;
  return fragment.children.reduce(
    (bounds, { x, y, fragment: child }) =>
      child.kind === 'box' ? union(bounds, translateRect(inlineBounds(child), x, y)) : bounds,
    own,
  );
}

/** Chromium's ring: two thirds in the outline's colour, and a rim that sets it off from any background. */
function paintFocusRing({ fragment }: PaintedBox, edge: RoundedRect, color: Rgba): DisplayItem[] {
  const { style, border, box } = fragment;
  const third = Math.max(style.effectiveZoom, style.outlineWidth / 3, 1);
  const hasBorder = Math.min(border.top, border.right, border.bottom, border.left) > 0;
  const middle = Math.trunc(style.outlineOffset) - (hasBorder ? 1 : 0);
  const shape = edge.radii
    ? inflateRoundedRect(edge, middle)
    : roundEvenly(inflateRect(edge, middle), box.widget?.kind === 'radio' ? edge.width : 2 * third);
  const ring = (from: number, to: number, paint: Rgba): DisplayItem =>
    fill({ outer: inflateRoundedRect(shape, to * third), inner: inflateRoundedRect(shape, from * third) }, paint);
  return [ring(0, 2, style.colorScheme === 'dark' ? DARK_RIM : WHITE), ring(-1, 1, color)];
}
