import { checkpoint } from '../../base/checkpoint.js';
import { type Matrix3d, toMatrix3d } from '../../geometry/matrix-3d.js';
import { cutPolygon, depthOfPlane, projectCorners } from '../../geometry/projection.js';
import { cornersOf, inflateRect, type Point } from '../../geometry/rect.js';
import { polygon } from '../../geometry/shape.js';
import { boundsOfList, clip, type DisplayItem, type DisplayList } from '../display-list.js';

// Paints the planes of a 3D rendering context from back to front, and cuts those that pass through each other.
// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts

/** Depths closer than this, in pixels, are the same. */
const TOLERANCE = 0.01;
/** Past this many cuts, the rest are ordered whole. */
const MOST_CUTS = 500;

interface Piece {
  readonly items: DisplayList;
  readonly depthAt: (point: Point) => number;
  /** A convex polygon around what is seen of it. */
  readonly outline: readonly Point[];
  readonly isCut: boolean;
}

function pieceOf(matrix: Matrix3d, items: DisplayList): Piece | undefined {
  const depthAt = depthOfPlane(matrix);
  const [first] = items;
  const own = items.length === 1 && (first.kind === 'transform' || first.kind === 'projection') ? first : undefined;
  const outline = own
    ? projectCorners(
        own.kind === 'transform' ? toMatrix3d(own.matrix) : own.matrix,
        inflateRect(boundsOfList(own.items), 1),
      )
    : cornersOf(boundsOfList(items));
  return depthAt && items.length > 0 && outline.length > 2 ? { items, depthAt, outline, isCut: false } : undefined;
}

/** By a binary space partition. Both the planes and the result are in the space that the context is flattened into. */
export function inDepthOrder(
  planes: readonly { readonly matrix: Matrix3d; readonly items: DisplayList }[],
): DisplayItem[] {
  const ordered: DisplayItem[] = [];
  let cuts = 0;
  const pending = [{ pieces: planes.flatMap(({ matrix, items }) => pieceOf(matrix, items) ?? []), isOrdered: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    checkpoint();
    const { pieces, isOrdered } = next;
    if (isOrdered || pieces.length < 2) {
      for (const { items, outline, isCut } of pieces)
        for (const item of isCut ? [clip({ path: polygon(outline), crisp: true }, items)] : items) ordered.push(item);
      continue;
    }
    const [behind, level, before]: Piece[][] = [[], [], []];
    for (const piece of pieces) {
      const leadAt = (point: Point): number => piece.depthAt(point) - pieces[0].depthAt(point);
      const leads = piece.outline.map(leadAt);
      const [isBefore, isBehind] = [Math.max(...leads) > TOLERANCE, Math.min(...leads) < -TOLERANCE];
      if (isBefore && isBehind && ++cuts <= MOST_CUTS) {
        before.push({ ...piece, outline: cutPolygon(piece.outline, leadAt), isCut: true });
        behind.push({ ...piece, outline: cutPolygon(piece.outline, (point) => -leadAt(point)), isCut: true });
      } else (isBefore ? before : isBehind ? behind : level).push(piece);
    }
    pending.push(
      { pieces: before, isOrdered: false },
      { pieces: level, isOrdered: true },
      { pieces: behind, isOrdered: false },
    );
  }
  return ordered;
}
