import { roundToPixels, toPixels } from '../geometry/layout-unit.js';
import { compose3d, IDENTITY_3D, invert3d, type Matrix3d } from '../geometry/matrix-3d.js';
import { affinePartOf, flattened, showsItsBack } from '../geometry/projection.js';
import { type Rect, translateRect } from '../geometry/rect.js';
import type { BoxFragment } from '../layout/fragment.js';
import { about3d, isTransformed, transformOf } from '../layout/transform-matrix.js';
import type { Layer } from './layer-tree.js';
import type { Located } from './located.js';
import { Space } from './space.js';
import { perspectiveOf, preserves3d } from './transforms.js';

// Where a transformed box lies in depth. https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts

export interface Plane {
  /** The space that its whole 3D rendering context is flattened into. */
  readonly base: Space;
  /** From the box's own space to that one: for queries, and as snapped for painting. */
  readonly matrix: Matrix3d;
  readonly painted: Matrix3d;
}

/** The box of the parent element, if that is also what the box is placed against. */
function parentBoxOf(at: Located<BoxFragment>): Located<BoxFragment> | undefined {
  let parent = at.fragment.box.parent;
  while (parent && !parent.element) parent = parent.parent;
  let above = at.parent;
  while (above && !(above.isBox() && above.fragment.box.element)) above = above.parent;
  return above?.isBox() && above.fragment.box === parent ? above : undefined;
}

/** Undefined for a box that simply lies in the plane of its parent. */
export function planeOf(at: Located<BoxFragment>): Plane | undefined {
  const { fragment } = at;
  const isMoved = isTransformed(fragment);
  if (!isMoved && !preserves3d(fragment)) return undefined;
  const parent = parentBoxOf(at);
  const around =
    fragment.style.offsetPath && at.parent
      ? translateRect((parent ?? at.parent).rect, -at.rect.x, -at.rect.y)
      : undefined;
  const own = isMoved ? transformOf(fragment, around) : IDENTITY_3D;
  let matrix = about3d(own, toPixels(at.x), toPixels(at.y));
  let painted = about3d(own, roundToPixels(at.paintX), roundToPixels(at.paintY));
  const perspective = parent && perspectiveOf(parent.fragment);
  if (perspective) {
    const { x, y } = parent.scrollOffset;
    matrix = compose3d(about3d(perspective, toPixels(parent.x) + x, toPixels(parent.y) + y), matrix);
    painted = compose3d(about3d(perspective, toPixels(parent.paintX) + x, toPixels(parent.paintY) + y), painted);
  }
  const outer = parent && preserves3d(parent.fragment) && parent.space === at.space ? parent.plane : undefined;
  return outer
    ? { base: outer.base, matrix: compose3d(outer.matrix, matrix), painted: compose3d(outer.painted, painted) }
    : { base: at.space, matrix, painted };
}

export function spaceOfPlane({ base, matrix, painted }: Plane, { x, y, width, height }: Rect): Space {
  const [exact, snapped] = [affinePartOf(matrix), affinePartOf(painted)];
  const center = { x: x + width / 2, y: y + height / 2 };
  return new Space(
    base,
    exact && snapped
      ? { kind: 'transform', exact, snapped }
      : { kind: 'projection', matrix: flattened(matrix), painted: flattened(painted), center },
  );
}

/** It hides the back that it shows, or its transform flattens space. */
export function isUnseen(at: Located<BoxFragment>): boolean {
  if (at.plane?.matrix[10] === 0 && !invert3d(at.plane.matrix)) return true;
  if (at.fragment.style.backfaceVisibility !== 'hidden') return false;
  const parent = at.plane ? undefined : parentBoxOf(at);
  const plane = parent && preserves3d(parent.fragment) ? parent.plane : at.plane;
  return plane !== undefined && showsItsBack(plane.matrix);
}

/** Something flat in a 3D rendering context: a layer with all that it stacks, or one part of a layer's own painting. */
export interface Sheet3d {
  readonly layer: Layer;
  readonly part: 'all' | 'own' | 'flow';
  readonly plane: Plane;
}

/** Of a layer that preserves 3D, in the order that holds where they lie in one plane. */
export function sheetsIn(layer: Layer): Sheet3d[] {
  const [at] = layer.parts;
  const plane = at.plane!;
  const own = (part: Sheet3d['part']): Sheet3d[] => (isUnseen(at) ? [] : [{ layer, part, plane }]);
  const sheetsOf = (child: Layer): Sheet3d[] => {
    const { plane: other, fragment } = child.parts[0];
    if (other?.base !== plane.base) return isUnseen(at) ? [] : [{ layer: child, part: 'all', plane }];
    return preserves3d(fragment) ? sheetsIn(child) : [{ layer: child, part: 'all', plane: other }];
  };
  return [...own('own'), ...layer.below.flatMap(sheetsOf), ...own('flow'), ...layer.above.flatMap(sheetsOf)];
}
