// How transforms act across boxes. https://drafts.csswg.org/css-transforms-2/#3d-transform-rendering
import { toPixels } from '../geometry/layout-unit.js';
import { identityWith, type Matrix3d } from '../geometry/matrix-3d.js';
import { compose, type Matrix, translation } from '../geometry/matrix.js';
import type { BoxFragment } from '../layout/fragment.js';
import { about3d } from '../layout/transform-matrix.js';
import { type ComputedStyle, resolveLength } from '../style/computed-style.js';
import { hasLegacyClip } from './clips.js';
import { stackingReasons } from './stacking.js';

export function has3dTransform({ transform, translate, rotate, scale }: ComputedStyle): boolean {
  return transform.some(({ is3d }) => is3d) || Boolean(translate?.z || rotate?.x || rotate?.y) || (scale?.z ?? 1) !== 1;
}

/** The same transform, with its origin moved to a point. */
export function about(matrix: Matrix, x: number, y: number): Matrix {
  const { a, b, c, d } = matrix;
  if (a === 1 && b === 0 && c === 0 && d === 1) return matrix;
  return compose(translation(x, y), compose(matrix, translation(-x, -y)));
}

/** What a box does to its children, from its own corner. Undefined without a `perspective`. */
export function perspectiveOf({
  style: { perspective, perspectiveOrigin },
  box,
  width,
  height,
}: BoxFragment): Matrix3d | undefined {
  if (perspective === 'none' || box.kind === 'inline') return undefined;
  const matrix = identityWith({ 11: -1 / Math.max(1, perspective) });
  return about3d(
    matrix,
    resolveLength(perspectiveOrigin.x, toPixels(width)),
    resolveLength(perspectiveOrigin.y, toPixels(height)),
  );
}

/** https://drafts.csswg.org/css-transforms-2/#grouping-property-values */
export function preserves3d({ style, box, clipsOverflow }: BoxFragment): boolean {
  if (style.transformStyle !== 'preserve-3d' || box.kind === 'inline' || clipsOverflow || hasLegacyClip(box))
    return false;
  return !stackingReasons(box).some((reason) => /opacity|filter|clip-path|mask|blend|isolation/.test(reason));
}
