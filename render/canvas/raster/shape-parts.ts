// Most of a box is wholly inside or outside its shape. Only its corners and soft edges need a mask.
import { isTranslation, type Matrix, transformRect } from '../../../src/geometry/matrix.js';
import {
  bottomOf,
  containsRect,
  EMPTY_RECT,
  inflateRect,
  insetRect,
  intersection,
  isEmpty,
  type Rect,
  rectFromEdges,
  rightOf,
} from '../../../src/geometry/rect.js';
import { cornerReach, type RoundedRect } from '../../../src/geometry/rounded-rect.js';
import type { Shape } from '../../../src/geometry/shape.js';

/** Rects of whole device pixels that do not overlap. */
export interface Parts {
  readonly solid: readonly Rect[];
  readonly soft: readonly Rect[];
}

/** Below this many pixels, one mask costs less than several. */
const SMALLEST_SPLIT = 32 * 32;

function isWhole({ x, y, width, height }: Rect): boolean {
  return Number.isInteger(x) && Number.isInteger(y) && Number.isInteger(width) && Number.isInteger(height);
}

/** `area` without `hole`, which lies within it. */
function around(hole: Rect, area: Rect): Rect[] {
  if (isEmpty(hole)) return [area];
  return [
    rectFromEdges(area.x, area.y, rightOf(area), hole.y),
    rectFromEdges(area.x, hole.y, hole.x, bottomOf(hole)),
    rectFromEdges(rightOf(hole), hole.y, rightOf(area), bottomOf(hole)),
    rectFromEdges(area.x, bottomOf(hole), rightOf(area), bottomOf(area)),
  ].filter((part) => !isEmpty(part));
}

/** The whole pixels of `area` that lie well inside the shape: between its corners, and `reach` from its edges. */
function core(shape: RoundedRect, reach: number, matrix: Matrix, area: Rect): Rect {
  if (isEmpty(shape)) return EMPTY_RECT;
  const { top, right, bottom, left } = cornerReach(shape);
  const insets = shape.height > top + bottom ? { top, right: 0, bottom, left: 0 } : { top: 0, right, bottom: 0, left };
  const inside = transformRect(matrix, inflateRect(insetRect(shape, insets), -reach));
  return intersection(
    rectFromEdges(Math.ceil(inside.x), Math.ceil(inside.y), Math.floor(rightOf(inside)), Math.floor(bottomOf(inside))),
    area,
  );
}

/** The shape within `area`, where a blur softens `reach` pixels on each side of its edges. */
export function partsOf(shape: Shape, reach: number, matrix: Matrix, area: Rect): Parts {
  if ('path' in shape || matrix.b !== 0 || matrix.c !== 0) return { solid: [], soft: [area] };
  const crisp = (rect: RoundedRect): Rect | undefined => {
    const shown = rect.radii || reach ? undefined : intersection(transformRect(matrix, rect), area);
    return shown && isWhole(shown) ? shown : undefined;
  };
  const outer = crisp('outer' in shape ? shape.outer : shape);
  if (outer && !('outer' in shape)) return { solid: isEmpty(outer) ? [] : [outer], soft: [] };
  const inner = outer && 'inner' in shape ? crisp(shape.inner) : undefined;
  if (outer && inner && (isEmpty(inner) || containsRect(outer, inner)))
    return { solid: around(inner, outer), soft: [] };
  // Only a mask that is kept is cheap to take several parts of.
  if (area.width * area.height < SMALLEST_SPLIT || !isTranslation(matrix)) return { solid: [], soft: [area] };
  const middle = core('inner' in shape ? shape.inner : shape, reach, matrix, area);
  return { solid: 'inner' in shape || isEmpty(middle) ? [] : [middle], soft: around(middle, area) };
}
