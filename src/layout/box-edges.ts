// The edges of a fragment whose corner is at (x, y) LayoutUnits, in pixels.
import { add, fromPixels, type LayoutUnit, saturate, toPixels, UNITS_PER_PIXEL } from '../geometry/layout-unit.js';
import {
  addEdges,
  type Edges,
  insetRect,
  mapEdges,
  NO_EDGES,
  type Point,
  type Rect,
  type Size,
} from '../geometry/rect.js';
import {
  insetRadii,
  mapRadii,
  type Radii,
  type Radius,
  type RoundedRect,
  roundRect,
  SQUARE_CORNER,
} from '../geometry/rounded-rect.js';
import { snapRect, toPixelRect } from '../geometry/snapping.js';
import { type ComputedStyle, type GeometryBox, type LengthPair, resolveLength } from '../style/computed-style.js';
import { valueForGap } from '../style/values.js';
import type { BoxFragment, GapRule } from './fragment.js';
import { WritingMode } from './writing-modes/writing-mode.js';

export function scaleEdges({ top, right, bottom, left }: Edges, factor: number): Edges {
  return { top: top * factor, right: right * factor, bottom: bottom * factor, left: left * factor };
}

export function toPixelEdges(edges: Edges): Edges {
  return scaleEdges(edges, 1 / UNITS_PER_PIXEL);
}

/** From the border box inward, in LayoutUnits. */
export function insetsOf(fragment: BoxFragment, edge: GeometryBox): Edges<LayoutUnit> {
  if (edge === 'padding-box') return fragment.border;
  if (edge === 'content-box' || edge === 'fill-box') return addEdges(fragment.border, fragment.padding);
  return edge === 'margin-box' ? mapEdges(fragment.margin, (side) => saturate(-side)) : NO_EDGES;
}

/** In LayoutUnits. */
export function layoutBox(fragment: BoxFragment, x: LayoutUnit, y: LayoutUnit, edge: GeometryBox): Rect<LayoutUnit> {
  const borderBox = { x, y, width: fragment.width, height: fragment.height };
  return edge === 'border-box' ? borderBox : insetRect(borderBox, insetsOf(fragment, edge));
}

export function exactBox(fragment: BoxFragment, x: LayoutUnit, y: LayoutUnit, edge: GeometryBox): Rect {
  return toPixelRect(layoutBox(fragment, x, y, edge));
}

export function resolveRadius({ x, y }: LengthPair, size: Size): Point {
  return { x: resolveLength(x, size.width), y: resolveLength(y, size.height) };
}

function borderRadii(fragment: BoxFragment): Radii | undefined {
  const { style, slice } = fragment;
  const [a, b, c, d] = [
    style.borderTopLeftRadius,
    style.borderTopRightRadius,
    style.borderBottomRightRadius,
    style.borderBottomLeftRadius,
  ];
  if (!(a.x || b.x || c.x || d.x)) return undefined;
  const size = { width: toPixels(fragment.width), height: toPixels(fragment.height) };
  const shaped = (radius: LengthPair, shape: number): Radius =>
    shape === 1 ? resolveRadius(radius, size) : { ...resolveRadius(radius, size), shape };
  const radii: Radii = [
    shaped(a, style.cornerTopLeftShape),
    shaped(b, style.cornerTopRightShape),
    shaped(c, style.cornerBottomRightShape),
    shaped(d, style.cornerBottomLeftShape),
  ];
  if (!slice) return radii;
  const hasCorner = [
    slice.top && slice.left,
    slice.top && slice.right,
    slice.bottom && slice.right,
    slice.bottom && slice.left,
  ];
  return mapRadii(radii, (radius, corner) => (hasCorner[corner] ? radius : SQUARE_CORNER));
}

/** With its rounded corners. `toRect` takes LayoutUnits to pixels: by default it snaps. */
export function roundedBox(
  fragment: BoxFragment,
  x: LayoutUnit,
  y: LayoutUnit,
  edge: GeometryBox,
  toRect = snapRect,
): RoundedRect {
  const rect = toRect(layoutBox(fragment, x, y, edge));
  const radii = borderRadii(fragment);
  if (!radii) return rect;
  const outer = roundRect(toRect(layoutBox(fragment, x, y, 'border-box')), radii);
  if (edge === 'border-box') return outer;
  if (!outer.radii) return rect;
  return { ...rect, radii: insetRadii(outer.radii, toPixelEdges(insetsOf(fragment, edge))) };
}

/** What a rule covers, along the middle of its gap. */
export function stripOf({ bounds, kind, index, count }: GapRule, style: ComputedStyle): Rect<LayoutUnit> {
  const thickness = fromPixels(valueForGap(style[`${kind}Width`], index, count));
  if (WritingMode.of(style).isVertical === (kind === 'columnRule'))
    return { ...bounds, y: add(bounds.y, saturate((bounds.height - thickness) / 2)), height: thickness };
  return { ...bounds, x: add(bounds.x, saturate((bounds.width - thickness) / 2)), width: thickness };
}
