import type { LayoutUnit } from './layout-unit.js';

// Shapes are plain data and work in any one unit: LayoutUnits in fragments, pixels elsewhere.

export interface Point<Unit extends number = number> {
  readonly x: Unit;
  readonly y: Unit;
}

export interface Size<Unit extends number = number> {
  readonly width: Unit;
  readonly height: Unit;
}

export interface Rect<Unit extends number = number> extends Point<Unit>, Size<Unit> {}

export interface Edges<Value = number> {
  readonly top: Value;
  readonly right: Value;
  readonly bottom: Value;
  readonly left: Value;
}

/** What comes of shapes in LayoutUnits is in LayoutUnits too. Any plain number among them makes it plain. */
type Like<Unit extends number> = [Unit] extends [LayoutUnit] ? LayoutUnit : number;

const inUnit = <Unit extends number>(rect: Rect): Rect<Like<Unit>> => rect as Rect<Like<Unit>>;

export const ORIGIN: Point<0> = { x: 0, y: 0 };
export const NO_EDGES: Edges<0> = { top: 0, right: 0, bottom: 0, left: 0 };
export const EMPTY_RECT: Rect = { x: 0, y: 0, width: 0, height: 0 };

export function rectFromEdges(left: number, top: number, right: number, bottom: number): Rect {
  return { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}

export function rightOf(rect: Rect): number {
  return rect.x + rect.width;
}

export function bottomOf(rect: Rect): number {
  return rect.y + rect.height;
}

/** Clockwise from the top left. */
export function cornersOf(rect: Rect): Point[] {
  const [right, bottom] = [rightOf(rect), bottomOf(rect)];
  return [
    { x: rect.x, y: rect.y },
    { x: right, y: rect.y },
    { x: right, y: bottom },
    { x: rect.x, y: bottom },
  ];
}

export function isEmpty(size: Size): boolean {
  return !(size.width > 0 && size.height > 0);
}

export function translateRect<Unit extends number = number>(rect: Rect<Unit>, dx: Unit, dy: Unit): Rect<Like<Unit>> {
  return inUnit<Unit>({ x: rect.x + dx, y: rect.y + dy, width: rect.width, height: rect.height });
}

export function scaleRect(rect: Rect, factor: number): Rect {
  return { x: rect.x * factor, y: rect.y * factor, width: rect.width * factor, height: rect.height * factor };
}

export function insetRect<Unit extends number = number>(rect: Rect<Unit>, by: Edges<Unit>): Rect<Like<Unit>> {
  return inUnit<Unit>(
    rectFromEdges(rect.x + by.left, rect.y + by.top, rightOf(rect) - by.right, bottomOf(rect) - by.bottom),
  );
}

export function outsetRect<Unit extends number = number>(rect: Rect<Unit>, by: Edges<Unit>): Rect<Like<Unit>> {
  return inUnit<Unit>(
    rectFromEdges(rect.x - by.left, rect.y - by.top, rightOf(rect) + by.right, bottomOf(rect) + by.bottom),
  );
}

export function inflateRect<Unit extends number = number>(rect: Rect<Unit>, by: Unit): Rect<Like<Unit>> {
  return inUnit<Unit>(rectFromEdges(rect.x - by, rect.y - by, rightOf(rect) + by, bottomOf(rect) + by));
}

export function intersection<Unit extends number = number>(a: Rect<Unit>, b: Rect<Unit>): Rect<Like<Unit>> {
  const right = Math.min(rightOf(a), rightOf(b));
  return inUnit<Unit>(rectFromEdges(Math.max(a.x, b.x), Math.max(a.y, b.y), right, Math.min(bottomOf(a), bottomOf(b))));
}

/** The smallest rect around both. An empty rect adds nothing. */
export function union<Unit extends number = number>(a: Rect<Unit>, b: Rect<Unit>): Rect<Like<Unit>> {
  if (isEmpty(b)) return inUnit<Unit>(a);
  return inUnit<Unit>(isEmpty(a) ? b : spanning(a, b));
}

/** Unlike `union`, it reaches to an empty rect too. */
export function spanning<Unit extends number = number>(a: Rect<Unit>, b: Rect<Unit>): Rect<Like<Unit>> {
  const right = Math.max(rightOf(a), rightOf(b));
  return inUnit<Unit>(rectFromEdges(Math.min(a.x, b.x), Math.min(a.y, b.y), right, Math.max(bottomOf(a), bottomOf(b))));
}

/** Whether they share an area. Touching is not enough. */
export function intersects(a: Rect, b: Rect): boolean {
  return (
    Math.max(a.x, b.x) < Math.min(rightOf(a), rightOf(b)) && Math.max(a.y, b.y) < Math.min(bottomOf(a), bottomOf(b))
  );
}

/** The left and top edges are inside, the right and bottom ones outside. */
export function containsPoint(rect: Rect, point: Point): boolean {
  return point.x >= rect.x && point.x < rightOf(rect) && point.y >= rect.y && point.y < bottomOf(rect);
}

export function containsRect(outer: Rect, inner: Rect): boolean {
  return (
    inner.x >= outer.x && inner.y >= outer.y && rightOf(inner) <= rightOf(outer) && bottomOf(inner) <= bottomOf(outer)
  );
}

export function addEdges<Unit extends number>(a: Edges<Unit>, b: Edges<Unit>): Edges<Like<Unit>> {
  const sum: Edges = {
    top: a.top + b.top,
    right: a.right + b.right,
    bottom: a.bottom + b.bottom,
    left: a.left + b.left,
  };
  return sum as Edges<Like<Unit>>;
}

export function mapEdges<From, To>({ top, right, bottom, left }: Edges<From>, convert: (value: From) => To): Edges<To> {
  return { top: convert(top), right: convert(right), bottom: convert(bottom), left: convert(left) };
}

/** Farther than any layout reaches, and still exact in sums. */
export const FAR = 2 ** 30;
export const EVERYWHERE: Rect = rectFromEdges(-FAR, -FAR, FAR, FAR);
