// The public `quoin/geometry`. Names are listed one by one, here and in public-units.ts, because each export is a promise.
export * from './public-units.js';
export {
  compose,
  IDENTITY,
  invert,
  type Matrix,
  rotation,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from './matrix.js';
export {
  containsPoint,
  containsRect,
  type Edges,
  insetRect,
  intersection,
  intersects,
  isEmpty,
  outsetRect,
  type Point,
  type Rect,
  type Size,
  translateRect,
  union,
} from './rect.js';
export { enclosingRect, snapRect, toPixelRect } from './snapping.js';
