// https://drafts.csswg.org/css-transforms-2/#ctm
import { compose3d, IDENTITY_3D, identityWith, type Matrix3d, rotation3d } from '../geometry/matrix-3d.js';
import { compose, type Matrix, translation } from '../geometry/matrix.js';
import { mixMatrices } from '../geometry/mix-matrices.js';
import type { Rect } from '../geometry/rect.js';
import { exactBox } from '../layout/box-edges.js';
import type { BoxFragment } from '../layout/fragment.js';
import { type ComputedStyle, resolveLength, type TransformFunction } from '../style/computed-style.js';

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export function hasTransform(style: ComputedStyle): boolean {
  return style.transform.length > 0 || style.translate !== null || style.rotate !== null || style.scale !== null;
}

export function has3dTransform({ transform, translate, rotate, scale }: ComputedStyle): boolean {
  return transform.some(({ is3d }) => is3d) || Boolean(translate?.z || rotate?.x || rotate?.y) || (scale?.z ?? 1) !== 1;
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

function matrixAboutOrigin(style: ComputedStyle, reference: Rect): Matrix3d {
  const steps: TransformFunction[] = [];
  if (style.translate) steps.push({ type: 'translate', is3d: false, ...style.translate });
  if (style.rotate) steps.push({ type: 'rotate', is3d: false, ...style.rotate });
  if (style.scale) steps.push({ type: 'scale', is3d: false, ...style.scale });
  const { z } = style.transformOrigin;
  const matrices = [...steps, ...style.transform].map((step) => matrixOf(step, reference));
  return [...matrices, identityWith({ 14: -z })].reduce(compose3d, identityWith({ 14: z }));
}

/** The style's transform for a reference box, flattened. Perspective counts only as it does at the transform origin. */
export function transformWithin(style: ComputedStyle, reference: Rect): Matrix {
  const m = matrixAboutOrigin(style, reference);
  const w = m[15] > 0 ? m[15] : Infinity;
  const flat = { a: m[0] / w, b: m[1] / w, c: m[4] / w, d: m[5] / w, e: m[12] / w, f: m[13] / w };
  const x = reference.x + resolveLength(style.transformOrigin.x, reference.width);
  const y = reference.y + resolveLength(style.transformOrigin.y, reference.height);
  return about(flat, x, y);
}

/** The same transform, with its origin moved to a point. */
export function about(matrix: Matrix, x: number, y: number): Matrix {
  const { a, b, c, d } = matrix;
  if (a === 1 && b === 0 && c === 0 && d === 1) return matrix;
  return compose(translation(x, y), compose(matrix, translation(-x, -y)));
}

/** In pixels, from the fragment's top left corner. */
export function transformOf(fragment: BoxFragment): Matrix {
  const isContent = fragment.style.transformBox === 'content-box' || fragment.style.transformBox === 'fill-box';
  return transformWithin(fragment.style, exactBox(fragment, 0, 0, isContent ? 'content-box' : 'border-box'));
}

export function hidesItsBack(fragment: BoxFragment): boolean {
  if (fragment.style.backfaceVisibility !== 'hidden' || !isTransformed(fragment)) return false;
  return matrixAboutOrigin(fragment.style, exactBox(fragment, 0, 0, 'border-box'))[10] < 0;
}
