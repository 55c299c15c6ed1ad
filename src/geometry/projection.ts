import { invert3d, type Matrix3d } from './matrix-3d.js';
import { type Matrix, scaling } from './matrix.js';
import { cornersOf, EMPTY_RECT, EVERYWHERE, intersection, type Point, type Rect, rectFromEdges } from './rect.js';

// A plane as it is seen after a 3D transform. What lies behind the eye is cut off.

/** Nearer to the eye's own plane than this, a point would land too far out to matter. */
const LEAST_W = 1e-5;

/** Forgets depth, so that the result maps the plane z = 0 onto itself. */
export function flattened(m: Matrix3d): Matrix3d {
  return Object.assign([...m], { 2: 0, 6: 0, 8: 0, 9: 0, 10: 1, 11: 0, 14: 0 });
}

/** Undefined where the plane is seen in perspective. */
export function affinePartOf(m: Matrix3d): Matrix | undefined {
  if (m[3] !== 0 || m[7] !== 0) return undefined;
  const w = m[15] > 0 ? m[15] : Infinity;
  return { a: m[0] / w, b: m[1] / w, c: m[4] / w, d: m[5] / w, e: m[12] / w, f: m[13] / w };
}

const wAt = (m: Matrix3d, { x, y }: Point): number => m[3] * x + m[7] * y + m[15];

export function projectPoint(m: Matrix3d, point: Point): Point {
  const [{ x, y }, w] = [point, wAt(m, point)];
  return { x: (m[0] * x + m[4] * y + m[12]) / w, y: (m[1] * x + m[5] * y + m[13]) / w };
}

/** The point of the plane that is seen at a point. */
export function unprojectPoint(m: Matrix3d, point: Point): Point | undefined {
  const inverse = invert3d(flattened(m));
  return inverse && wAt(inverse, point) > 0 ? projectPoint(inverse, point) : undefined;
}

/** The affine transform that agrees with the projection around a point. */
export function tangentAt(m: Matrix3d, point: Point): Matrix {
  const [{ x, y }, w] = [projectPoint(m, point), wAt(m, point)];
  const [a, b, c, d] = [(m[0] - x * m[3]) / w, (m[1] - y * m[3]) / w, (m[4] - x * m[7]) / w, (m[5] - y * m[7]) / w];
  return w > LEAST_W ? { a, b, c, d, e: x - a * point.x - c * point.y, f: y - b * point.x - d * point.y } : scaling(0);
}

/** The part of a convex polygon where a linear function is not negative. */
export function cutPolygon(points: readonly Point[], valueAt: (point: Point) => number): Point[] {
  return points.flatMap((from, index) => {
    const to = points[(index + 1) % points.length];
    const [start, end] = [valueAt(from), valueAt(to)];
    const share = start / (start - end);
    return [
      ...(start >= 0 ? [from] : []),
      ...(start * end < 0 ? [{ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }] : []),
    ];
  });
}

export function projectCorners(m: Matrix3d, rect: Rect): Point[] {
  return cutPolygon(cornersOf(rect), (point) => wAt(m, point) - LEAST_W).map((point) => projectPoint(m, point));
}

/** The bounding box of the projected rect. */
export function projectRect(m: Matrix3d, rect: Rect): Rect {
  const points = projectCorners(m, rect);
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return points.length === 0
    ? EMPTY_RECT
    : rectFromEdges(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
}

/** Around all of the plane that is seen within a rect. */
export function unprojectRect(m: Matrix3d, rect: Rect): Rect {
  const inverse = invert3d(flattened(m));
  return inverse ? intersection(projectRect(inverse, rect), EVERYWHERE) : EMPTY_RECT;
}

/** How near to the eye the plane is at each point where it is seen. */
export function depthOfPlane(m: Matrix3d): ((point: Point) => number) | undefined {
  const inverse = invert3d(flattened(m));
  if (!inverse) return undefined;
  const [a, b, c] = [0, 4, 12].map((at) => m[2] * inverse[at] + m[6] * inverse[at + 1] + m[14] * inverse[at + 3]);
  return ({ x, y }) => a * x + b * y + c;
}

export function showsItsBack(m: Matrix3d): boolean {
  return (invert3d(m)?.[10] ?? 0) < -1e-9;
}
