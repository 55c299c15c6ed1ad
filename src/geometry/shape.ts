import { hasShapedCorner, shapedOutline } from './corner-shapes.js';
import { cutOutline, hasCutCorner } from './cut-corners.js';
import type { Matrix } from './matrix.js';
import {
  bottomOf,
  containsRect,
  EMPTY_RECT,
  inflateRect,
  isEmpty,
  type Point,
  type Rect,
  rectFromEdges,
  rightOf,
} from './rect.js';
import { type RoundedRect, roundedRectContains } from './rounded-rect.js';

/** As in SVG path data, with absolute coordinates. */
export type Segment =
  | readonly ['M' | 'L', number, number]
  | readonly ['C', number, number, number, number, number, number]
  | readonly ['Z'];

export type Path = readonly Segment[];

export interface Stroke {
  readonly width: number;
  readonly dashes?: readonly number[];
  /** How far into the dashes the path starts. Not negative. */
  readonly dashOffset?: number;
  /** Default: `butt`. */
  readonly cap?: 'butt' | 'round' | 'square';
  /** Default: `miter`. */
  readonly join?: 'miter' | 'round' | 'bevel';
  /** Default: `MITER_LIMIT`. */
  readonly miterLimit?: number;
}

/** What lies inside a path or, given a stroke, along it. */
export interface Figure {
  readonly path: Path;
  readonly evenOdd?: boolean;
  readonly stroke?: Stroke;
  /** Its edges are not anti-aliased. */
  readonly crisp?: boolean;
}

/** What lies inside exactly one of two rounded rects. */
export interface Ring {
  readonly outer: RoundedRect;
  readonly inner: RoundedRect;
}

export type Shape = RoundedRect | Ring | Figure;

/** How far from a quarter circle's corner its Bézier control points lie, as a share of the radius. */
const CONTROL_INSET = 1 - (4 / 3) * (Math.SQRT2 - 1);
const STEPS_PER_CURVE = 16;
/** In stroke widths. A sharper join is bevelled. */
export const MITER_LIMIT = 4;

export function polyline(points: readonly Point[]): Segment[] {
  return points.map(({ x, y }, i) => [i === 0 ? 'M' : 'L', x, y]);
}

export function polygon(points: readonly Point[]): Segment[] {
  return [...polyline(points), ['Z']];
}

/** Clockwise, from the left end of the top side. */
export function roundedRectPath(shape: RoundedRect): Segment[] {
  const [left, top, right, bottom] = [shape.x, shape.y, rightOf(shape), bottomOf(shape)];
  if (!shape.radii) return [['M', left, top], ['L', right, top], ['L', right, bottom], ['L', left, bottom], ['Z']];
  if (hasShapedCorner(shape)) return polygon(shapedOutline(shape));
  if (hasCutCorner(shape)) {
    const outline = cutOutline(shape);
    return outline.length > 0 ? polygon(outline) : [];
  }
  const [a, b, c, d] = shape.radii;
  const k = CONTROL_INSET;
  return [
    ['M', left + a.x, top],
    ['L', right - b.x, top],
    ['C', right - b.x * k, top, right, top + b.y * k, right, top + b.y],
    ['L', right, bottom - c.y],
    ['C', right, bottom - c.y * k, right - c.x * k, bottom, right - c.x, bottom],
    ['L', left + d.x, bottom],
    ['C', left + d.x * k, bottom, left, bottom - d.y * k, left, bottom - d.y],
    ['L', left, top + a.y],
    ['C', left, top + a.y * k, left + a.x * k, top, left + a.x, top],
    ['Z'],
  ];
}

/** Undefined unless a square ring is open on some side. Some viewers draw a hairline where two edges coincide. */
function sidesOfOpenRing({ outer, inner }: Ring): Rect[] | undefined {
  if (outer.radii || inner.radii || isEmpty(inner) || !containsRect(outer, inner)) return undefined;
  const sides = [
    rectFromEdges(outer.x, outer.y, rightOf(outer), inner.y),
    rectFromEdges(outer.x, bottomOf(inner), rightOf(outer), bottomOf(outer)),
    rectFromEdges(outer.x, inner.y, inner.x, bottomOf(inner)),
    rectFromEdges(rightOf(inner), inner.y, rightOf(outer), bottomOf(inner)),
  ];
  return sides.some(isEmpty) ? sides.filter((side) => !isEmpty(side)) : undefined;
}

export function toFigure(shape: Shape): Figure {
  if ('path' in shape) return shape;
  const sides = 'outer' in shape && sidesOfOpenRing(shape);
  if (sides) return { path: sides.flatMap(roundedRectPath) };
  if ('outer' in shape) return { path: [shape.outer, shape.inner].flatMap(roundedRectPath), evenOdd: true };
  return { path: roundedRectPath(shape) };
}

/** Back ends know only round corners. */
export function withPlainCorners(shape: Shape): Shape {
  if ('path' in shape) return shape;
  return ('outer' in shape ? hasShapedCorner(shape.outer) || hasShapedCorner(shape.inner) : hasShapedCorner(shape))
    ? toFigure(shape)
    : shape;
}

export function transformPath(path: Path, matrix: Matrix): Segment[] {
  const { a, b, c, d, e, f } = matrix;
  return path.map((s): Segment => {
    if (s[0] === 'Z') return s;
    const x = a * s[1] + c * s[2] + e;
    const y = b * s[1] + d * s[2] + f;
    if (s[0] !== 'C') return [s[0], x, y];
    return [
      'C',
      x,
      y,
      a * s[3] + c * s[4] + e,
      b * s[3] + d * s[4] + f,
      a * s[5] + c * s[6] + e,
      b * s[5] + d * s[6] + f,
    ];
  });
}

/** Holds the shape, with room to spare around some curves and joins. */
export function boundsOf(shape: Shape): Rect {
  if ('outer' in shape) return shape.outer;
  if (!('path' in shape)) return shape;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const segment of shape.path) {
    for (let i = 1; i < segment.length; i += 2) {
      const x = segment[i] as number;
      const y = segment[i + 1] as number;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
  }
  if (!(left <= right)) return EMPTY_RECT;
  return inflateRect(rectFromEdges(left, top, right, bottom), shape.stroke ? strokeReach(shape.stroke) : 0);
}

/** How far from its path a stroke can lie. */
export function strokeReach({ width, cap, join = 'miter', miterLimit = MITER_LIMIT }: Stroke): number {
  return (width / 2) * Math.max(join === 'miter' ? miterLimit : 1, cap === 'square' ? Math.SQRT2 : 1);
}

/** Each subpath as straight lines between points. */
export function flatten(path: Path): Point[][] {
  const contours: Point[][] = [];
  let points: Point[] = [];
  for (const s of path) {
    if (s[0] === 'M') contours.push((points = [{ x: s[1], y: s[2] }]));
    else if (points.length === 0) continue;
    else if (s[0] === 'Z') points.push(points[0]);
    else if (s[0] !== 'C') points.push({ x: s[1], y: s[2] });
    else {
      const from = points[points.length - 1];
      for (let step = 1; step <= STEPS_PER_CURVE; step++) {
        const t = step / STEPS_PER_CURVE;
        const [a, b, c, d] = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
        points.push({ x: a * from.x + b * s[1] + c * s[3] + d * s[5], y: a * from.y + b * s[2] + c * s[4] + d * s[6] });
      }
    }
  }
  return contours;
}

export function pathLength(path: Path): number {
  const lengthOf = (points: Point[]): number =>
    points.slice(1).reduce((sum, { x, y }, i) => sum + Math.hypot(x - points[i].x, y - points[i].y), 0);
  return flatten(path).reduce((sum, points) => sum + lengthOf(points), 0);
}

/** Strokes are not taken into account. */
export function shapeContains(shape: Shape, point: Point): boolean {
  if ('outer' in shape) return roundedRectContains(shape.outer, point) !== roundedRectContains(shape.inner, point);
  if (!('path' in shape)) return roundedRectContains(shape, point);
  let winding = 0;
  for (const points of flatten(shape.path)) {
    points.forEach((from, i) => {
      const to = points[(i + 1) % points.length];
      if (from.y <= point.y === to.y <= point.y) return;
      if (from.x + ((point.y - from.y) / (to.y - from.y)) * (to.x - from.x) > point.x)
        winding += Math.sign(to.y - from.y);
    });
  }
  return shape.evenOdd ? winding % 2 !== 0 : winding !== 0;
}

export function quadraticSegment(from: Point, control: Point, to: Point): Segment {
  const toward = (end: number, middle: number): number => end + ((middle - end) * 2) / 3;
  const [x, y] = [control.x, control.y];
  return ['C', toward(from.x, x), toward(from.y, y), toward(to.x, x), toward(to.y, y), to.x, to.y];
}
