import { type LayoutUnit, roundToPixels, saturate, UNITS_PER_PIXEL } from './layout-unit.js';
import { bottomOf, type Rect, rectFromEdges, rightOf, scaleRect } from './rect.js';

/** Anything larger keeps at least one pixel, so that hairlines do not vanish. */
const LARGEST_VANISHING_SIZE = saturate(4);

/** The whole pixels that a length covers when it starts at `position`. */
export function snapSize(size: LayoutUnit, position: LayoutUnit): number {
  // Snap the far edge, not the size: two neighbours then share one device pixel boundary.
  const snapped = roundToPixels(saturate(position + size)) - roundToPixels(position);
  return snapped === 0 && Math.abs(size) > LARGEST_VANISHING_SIZE ? Math.sign(size) : snapped;
}

/** From LayoutUnits to the nearest whole pixels. */
export function snapRect(rect: Rect): Rect {
  const { x, y, width, height } = rect as Rect<LayoutUnit>;
  return { x: roundToPixels(x), y: roundToPixels(y), width: snapSize(width, x), height: snapSize(height, y) };
}

/** For a rect whose numbers count LayoutUnits, but may have left their range or their grid. */
export function saturateRect({ x, y, width, height }: Rect): Rect<LayoutUnit> {
  return { x: saturate(x), y: saturate(y), width: saturate(width), height: saturate(height) };
}

export function toUnitRect(pixels: Rect): Rect<LayoutUnit> {
  return saturateRect(scaleRect(pixels, UNITS_PER_PIXEL));
}

/** From LayoutUnits to fractional pixels. */
export function toPixelRect(rect: Rect): Rect {
  return scaleRect(rect, 1 / UNITS_PER_PIXEL);
}

/** The smallest rect of whole pixels around one of fractional pixels. */
export function roundOut(rect: Rect): Rect {
  return rectFromEdges(Math.floor(rect.x), Math.floor(rect.y), Math.ceil(rightOf(rect)), Math.ceil(bottomOf(rect)));
}

/** From LayoutUnits to the smallest rect of whole pixels that holds it. */
export function enclosingRect(rect: Rect): Rect {
  return roundOut(toPixelRect(rect));
}
