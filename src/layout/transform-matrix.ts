// https://drafts.csswg.org/css-transforms-2/#ctm
import {
  compose3d,
  IDENTITY_3D,
  identityWith,
  type Matrix3d,
  rotation3d,
  translation3d,
} from '../geometry/matrix-3d.js';
import type { Matrix } from '../geometry/matrix.js';
import { mixMatrices } from '../geometry/mix-matrices.js';
import { affinePartOf, tangentAt } from '../geometry/projection.js';
import type { Rect } from '../geometry/rect.js';
import { type ComputedStyle, resolveLength, type TransformFunction } from '../style/computed-style.js';
import { exactBox } from './box-edges.js';
import type { BoxFragment } from './fragment.js';
import { motionOf } from './motion-path.js';

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export function hasTransform(style: ComputedStyle): boolean {
  return (
    style.transform.length > 0 ||
    style.translate !== null ||
    style.rotate !== null ||
    style.scale !== null ||
    style.offsetPath !== null
  );
}

export function isTransformed({ box, style }: BoxFragment): boolean {
  return hasTransform(style) && box.kind !== 'inline' && !box.kind.startsWith('table-column');
}

function matrixOf(step: TransformFunction, reference: Rect): Matrix3d {
  switch (step.type) {
    case 'translate':
      return identityWith({
        12: resolveLength(step.x, reference.width),
        13: resolveLength(step.y, reference.height),
        14: step.z,
      });
    case 'scale':
      return identityWith({ 0: step.x, 5: step.y, 10: step.z });
    case 'rotate':
      return rotation3d([step.x, step.y, step.z], step.angle);
    case 'skew':
      return identityWith({ 1: Math.tan(radians(step.y)), 4: Math.tan(radians(step.x)) });
    case 'perspective':
      return step.distance === 'none' ? IDENTITY_3D : identityWith({ 11: -1 / Math.max(1, step.distance) });
    case 'mix': {
      const productOf = (steps: readonly TransformFunction[]): Matrix3d =>
        steps.map((each) => matrixOf(each, reference)).reduce(compose3d, IDENTITY_3D);
      return mixMatrices(productOf(step.from), productOf(step.to), step.progress);
    }
    case 'matrix': {
      const [a, b, c, d, e, f] = step.values;
      return step.values.length === 16 ? step.values : identityWith({ 0: a, 1: b, 4: c, 5: d, 12: e, 13: f });
    }
  }
}

/** `container` is the box around, in the coordinates of `reference`, for a motion path. */
function matrixWithin(style: ComputedStyle, reference: Rect, container = reference): Matrix3d {
  const { x, y, z } = style.transformOrigin;
  const origin = {
    x: reference.x + resolveLength(x, reference.width),
    y: reference.y + resolveLength(y, reference.height),
  };
  const steps: TransformFunction[] = [];
  if (style.translate) steps.push({ type: 'translate', is3d: false, ...style.translate });
  if (style.rotate) steps.push({ type: 'rotate', is3d: false, ...style.rotate });
  if (style.scale) steps.push({ type: 'scale', is3d: false, ...style.scale });
  if (style.offsetPath) {
    const { a, b, c, d, e, f } = motionOf(style, reference, origin, container);
    steps.push({ type: 'matrix', is3d: false, values: [a, b, c, d, e, f] });
  }
  const matrix = [...steps, ...style.transform].map((step) => matrixOf(step, reference)).reduce(compose3d, IDENTITY_3D);
  return about3d(matrix, origin.x, origin.y, z);
}

/** The style's transform for a reference box, flattened. Perspective counts only as it does in the middle of the box. */
export function transformWithin(style: ComputedStyle, reference: Rect): Matrix {
  const matrix = matrixWithin(style, reference);
  return (
    affinePartOf(matrix) ??
    tangentAt(matrix, { x: reference.x + reference.width / 2, y: reference.y + reference.height / 2 })
  );
}

export function about3d(matrix: Matrix3d, x: number, y: number, z = 0): Matrix3d {
  const movesOnly = matrix.every((value, i) => (i >= 12 && i < 15) || value === IDENTITY_3D[i]);
  return movesOnly ? matrix : compose3d(translation3d(x, y, z), compose3d(matrix, translation3d(-x, -y, -z)));
}

/** In pixels, from the fragment's top left corner. */
export function transformOf(fragment: BoxFragment, container?: Rect): Matrix3d {
  const isContent = fragment.style.transformBox === 'content-box' || fragment.style.transformBox === 'fill-box';
  return matrixWithin(fragment.style, exactBox(fragment, 0, 0, isContent ? 'content-box' : 'border-box'), container);
}
