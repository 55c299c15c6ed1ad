// A border or a sharp shadow is one shape less another. Along a side where their edges coincide nothing is left, yet
// many viewers draw a hairline there. A clip around what is left keeps them from it.
import { bottomOf, inflateRect, type Rect, rectFromEdges, rightOf } from '../../../src/geometry/rect.js';
import { isCurved, type RoundedRect, SQUARE_CORNER } from '../../../src/geometry/rounded-rect.js';
import { roundedRectPath, type Shape } from '../../../src/geometry/shape.js';
import { clip, type DisplayItem, type DisplayList } from '../../../src/paint/display-list.js';

/** In pixels. */
const TOLERANCE = 1e-3;

/** Holds all of `shape` that is outside `hole`. Undefined where the two have no edge in common. */
function guardOf(shape: RoundedRect, hole: RoundedRect): Shape | undefined {
  // Clockwise from the top, as corners are from the top left.
  const widths = [hole.y - shape.y, rightOf(shape) - rightOf(hole), bottomOf(shape) - bottomOf(hole), hole.x - shape.x];
  if (!widths.some((width) => Math.abs(width) < TOLERANCE)) return undefined;
  const shows = widths.map((width) => width >= TOLERANCE);
  const corners = [0, 1, 2, 3];
  const isBesideBand = (corner: number): boolean => shows[corner] || shows[(corner + 3) % 4];
  const sticksOut = (corner: number): boolean => {
    const [own, other] = [shape, hole].map(({ radii }) => radii?.[corner] ?? SQUARE_CORNER);
    return own.x < other.x - TOLERANCE || own.y < other.y - TOLERANCE;
  };
  if (corners.some((corner) => !isBesideBand(corner) && sticksOut(corner))) return undefined;
  const all = inflateRect(shape, 1);
  const bands = [
    rectFromEdges(all.x, all.y, rightOf(all), hole.y),
    rectFromEdges(rightOf(hole), all.y, rightOf(all), bottomOf(all)),
    rectFromEdges(all.x, bottomOf(hole), rightOf(all), bottomOf(all)),
    rectFromEdges(all.x, all.y, hole.x, bottomOf(all)),
  ].filter((_, side) => shows[side]);
  const curves = corners.filter(isBesideBand).flatMap((corner) => aroundCurve(hole, corner, all) ?? []);
  return { path: [...bands, ...curves].flatMap(roundedRectPath) };
}

/** From that corner of `all` to the centre of the hole's curve. Undefined where the corner is square. */
function aroundCurve(hole: RoundedRect, corner: number, all: Rect): Rect | undefined {
  const radius = hole.radii?.[corner];
  if (!radius || !isCurved(radius)) return undefined;
  const [left, right] =
    corner === 0 || corner === 3 ? [all.x, hole.x + radius.x] : [rightOf(hole) - radius.x, rightOf(all)];
  const [top, bottom] = corner < 2 ? [all.y, hole.y + radius.y] : [bottomOf(hole) - radius.y, bottomOf(all)];
  return rectFromEdges(left, top, right, bottom);
}

/** `around` is the clip that the item lies directly within. */
function guardFor(item: DisplayItem, around: Shape | undefined): Shape | undefined {
  if (item.kind !== 'clip' && (item.kind !== 'fill' || item.sigma > 0)) return undefined;
  const { shape } = item;
  if ('width' in shape) return around && 'outer' in around ? guardOf(shape, around.inner) : undefined;
  if ('path' in shape) return undefined;
  // A square ring is already drawn side by side.
  const own = shape.outer.radii && guardOf(shape.outer, shape.inner);
  return own ?? (around && 'width' in around ? guardOf(around, shape.inner) : undefined);
}

export function withoutHairlines(items: DisplayList, around?: Shape): DisplayList {
  return items.map((item) => {
    const guard = guardFor(item, around);
    const own =
      'items' in item
        ? { ...item, items: withoutHairlines(item.items, item.kind === 'clip' ? item.shape : undefined) }
        : item;
    return guard ? clip(guard, [own]) : own;
  });
}
