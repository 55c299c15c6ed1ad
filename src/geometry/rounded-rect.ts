import { bottomOf, containsPoint, type Edges, insetRect, type Point, type Rect, rightOf } from './rect.js';

export interface Radius extends Point {
  /** The parameter of a superellipse, unless the corner is round. */
  readonly shape?: number;
}

/** Clockwise from the top left corner. */
export type Radii = readonly [Radius, Radius, Radius, Radius];

/** A corner's curve may be longer than the side, as within a thick border. The opposite side then cuts it short. */
export interface RoundedRect extends Rect {
  readonly radii?: Radii | undefined;
}

export const SQUARE_CORNER: Point = { x: 0, y: 0 };

export function isCurved(radius: Point): boolean {
  return radius.x > 0 && radius.y > 0;
}

export function mapRadii(radii: Radii, change: (radius: Point, corner: number) => Point): Radii {
  const at = (corner: number): Radius => {
    const { shape } = radii[corner];
    const radius = change(radii[corner], corner);
    return shape === undefined ? radius : { ...radius, shape };
  };
  return [at(0), at(1), at(2), at(3)];
}

/** https://www.w3.org/TR/css-backgrounds-3/#corner-overlap */
export function roundRect({ x, y, width, height }: Rect, radii: Radii | undefined): RoundedRect {
  if (!radii?.some(isCurved)) return { x, y, width, height };
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  const across = Math.max(topLeft.x + topRight.x, bottomLeft.x + bottomRight.x);
  const down = Math.max(topLeft.y + bottomLeft.y, topRight.y + bottomRight.y);
  const fit = Math.min(1, width / across, height / down);
  const fitted = mapRadii(radii, (r) => (isCurved(r) ? { x: r.x * fit, y: r.y * fit } : SQUARE_CORNER));
  return { x, y, width, height, radii: fitted };
}

export function roundEvenly(rect: Rect, radius: number): RoundedRect {
  const corner = { x: radius, y: radius };
  return roundRect(rect, [corner, corner, corner, corner]);
}

export function ellipseIn({ x, y, width, height }: Rect): RoundedRect {
  const corner = { x: width / 2, y: height / 2 };
  return { x, y, width, height, radii: [corner, corner, corner, corner] };
}

/** The share of an inset by which a flat or hollow corner's radius shrinks, so that the inset is as thick there. */
function radiusLossOf(shape: number): number {
  const middle = shape < 0 ? 1 - 0.5 ** (2 ** shape) : 0.5 ** (2 ** -shape);
  return Math.max(0, (1 - Math.SQRT1_2) / (1 - middle)) * (shape < -1 ? 2 ** (shape + 1) : 1);
}

/** Square corners stay square, also where negative edges make the shape grow. */
export function insetRadii(radii: Radii, by: Edges): Radii {
  return mapRadii(radii, ({ x, y, shape = 1 }: Radius, corner) => {
    const share = shape >= 1 ? 1 : radiusLossOf(shape);
    return {
      x: x && Math.max(0, x - share * (corner === 0 || corner === 3 ? by.left : by.right)),
      y: y && Math.max(0, y - share * (corner < 2 ? by.top : by.bottom)),
    };
  });
}

/**
 * The edge within a border. Unlike with `insetRoundedRect`, its curves keep the centres of the outer ones even where
 * they no longer fit. https://www.w3.org/TR/css-backgrounds-3/#corner-shaping
 */
export function innerEdgeOf(shape: RoundedRect, by: Edges): RoundedRect {
  const rect = insetRect(shape, by);
  const radii = shape.radii && insetRadii(shape.radii, by);
  if (!radii?.some(isCurved)) return rect;
  return { ...rect, radii: mapRadii(radii, (radius) => (isCurved(radius) ? radius : SQUARE_CORNER)) };
}

/** With its curves scaled down to fit. */
export function insetRoundedRect(shape: RoundedRect, by: Edges): RoundedRect {
  return roundRect(insetRect(shape, by), shape.radii && insetRadii(shape.radii, by));
}

export function inflateRoundedRect(shape: RoundedRect, by: number): RoundedRect {
  return insetRoundedRect(shape, { top: -by, right: -by, bottom: -by, left: -by });
}

/** How far the corners reach in from each side. */
export function cornerReach({ radii }: RoundedRect): Edges {
  const [topLeft, topRight, bottomRight, bottomLeft] = radii ?? Array<Point>(4).fill(SQUARE_CORNER);
  return {
    top: Math.max(topLeft.y, topRight.y),
    right: Math.max(topRight.x, bottomRight.x),
    bottom: Math.max(bottomLeft.y, bottomRight.y),
    left: Math.max(topLeft.x, bottomLeft.x),
  };
}

export function roundedRectContains(shape: RoundedRect, point: Point): boolean {
  return containsPoint(shape, point) && isWithinCorners(shape, point);
}

/** False only for a point that one of the corners cuts off. */
export function isWithinCorners(shape: RoundedRect, { x, y }: Point): boolean {
  return (shape.radii ?? []).every((radius, corner) => {
    const across = radius.x - (corner === 0 || corner === 3 ? x - shape.x : rightOf(shape) - x);
    const down = radius.y - (corner < 2 ? y - shape.y : bottomOf(shape) - y);
    return across <= 0 || down <= 0 || (across / radius.x) ** 2 + (down / radius.y) ** 2 <= 1;
  });
}
