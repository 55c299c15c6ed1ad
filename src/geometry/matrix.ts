import { bottomOf, type Point, type Rect, rectFromEdges, rightOf, translateRect } from './rect.js';

/** A 2D affine transform, named as in `DOMMatrix`: x′ = ax + cy + e, y′ = bx + dy + f. */
export interface Matrix {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

export const IDENTITY: Matrix = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };

export function translation(x: number, y: number): Matrix {
  return { a: 1, b: 0, c: 0, d: 1, e: x, f: y };
}

export function scaling(x: number, y: number = x): Matrix {
  return { a: x, b: 0, c: 0, d: y, e: 0, f: 0 };
}

/** Clockwise on screen. Quarter turns are exact, so that their edges stay on the pixel grid. */
export function rotation(degrees: number): Matrix {
  const exact = degrees % 90 === 0 ? Math.round : Number;
  const radians = (degrees * Math.PI) / 180;
  // Adding 0 turns −0 into 0.
  const [sin, cos] = [exact(Math.sin(radians)) + 0, exact(Math.cos(radians)) + 0];
  return { a: cos, b: sin, c: 0 - sin, d: cos, e: 0, f: 0 };
}

/** The transform that applies `inner` first, then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  return {
    a: outer.a * inner.a + outer.c * inner.b,
    b: outer.b * inner.a + outer.d * inner.b,
    c: outer.a * inner.c + outer.c * inner.d,
    d: outer.b * inner.c + outer.d * inner.d,
    e: outer.a * inner.e + outer.c * inner.f + outer.e,
    f: outer.b * inner.e + outer.d * inner.f + outer.f,
  };
}

/** Undefined where the matrix flattens the plane. */
export function invert({ a, b, c, d, e, f }: Matrix): Matrix | undefined {
  const scale = 1 / (a * d - b * c);
  if (!Number.isFinite(scale)) return undefined;
  return {
    a: d * scale,
    b: -b * scale,
    c: -c * scale,
    d: a * scale,
    e: (c * f - d * e) * scale,
    f: (b * e - a * f) * scale,
  };
}

export function isTranslation(matrix: Matrix): boolean {
  return matrix.a === 1 && matrix.b === 0 && matrix.c === 0 && matrix.d === 1;
}

export function transformPoint(matrix: Matrix, { x, y }: Point): Point {
  return { x: matrix.a * x + matrix.c * y + matrix.e, y: matrix.b * x + matrix.d * y + matrix.f };
}

/** The bounding box of the transformed rect. */
export function transformRect(matrix: Matrix, rect: Rect): Rect {
  if (isTranslation(matrix)) return translateRect(rect, matrix.e, matrix.f);
  const { a, b, c, d, e, f } = matrix;
  const { x, y } = rect;
  const right = rightOf(rect);
  const bottom = bottomOf(rect);
  return rectFromEdges(
    Math.min(a * x, a * right) + Math.min(c * y, c * bottom) + e,
    Math.min(b * x, b * right) + Math.min(d * y, d * bottom) + f,
    Math.max(a * x, a * right) + Math.max(c * y, c * bottom) + e,
    Math.max(b * x, b * right) + Math.max(d * y, d * bottom) + f,
  );
}

/** The transform that lays one rect on another. */
export function mapRectOnto(from: Rect, to: Rect): Matrix {
  const [a, d] = [to.width / from.width, to.height / from.height];
  return { a, b: 0, c: 0, d, e: to.x - from.x * a, f: to.y - from.y * d };
}

/** How much the matrix enlarges lengths, on average. */
export function meanScaleOf({ a, b, c, d }: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}
