// https://drafts.csswg.org/css-transforms-2/#ctm
import { compose, type Matrix, translation } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import type { BoxFragment } from '../layout/fragment.js';
import { type ComputedStyle, resolveLength, type Rotation, type TransformFunction } from '../style/computed-style.js';
import { exactBox } from './box-geometry.js';

/** Column by column, as in `matrix3d()`. */
type Matrix3d = readonly number[];

const IDENTITY_3D: Matrix3d = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const identityWith = (entries: Record<number, number>): Matrix3d => Object.assign([...IDENTITY_3D], entries);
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

function multiply(outer: Matrix3d, inner: Matrix3d): Matrix3d {
  return outer.map((_, i) => {
    const [row, column] = [i % 4, i - (i % 4)];
    return (
      outer[row] * inner[column] +
      outer[row + 4] * inner[column + 1] +
      outer[row + 8] * inner[column + 2] +
      outer[row + 12] * inner[column + 3]
    );
  });
}

function rotate3d({ angle, ...axis }: Rotation): Matrix3d {
  const length = Math.hypot(axis.x, axis.y, axis.z);
  if (length === 0) return IDENTITY_3D;
  const [x, y, z] = [axis.x / length, axis.y / length, axis.z / length];
  // Quarter turns are exact, so that their edges stay on the pixel grid.
  const exact = angle % 90 === 0 ? Math.round : Number;
  const [sin, cos] = [exact(Math.sin(radians(angle))), exact(Math.cos(radians(angle)))];
  const t = 1 - cos;
  // prettier-ignore
  return [
    cos + x * x * t, x * y * t + z * sin, x * z * t - y * sin, 0,
    x * y * t - z * sin, cos + y * y * t, y * z * t + x * sin, 0,
    x * z * t + y * sin, y * z * t - x * sin, cos + z * z * t, 0,
    0, 0, 0, 1,
  ];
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
      return rotate3d(step);
    case 'skew':
      return identityWith({ 1: Math.tan(radians(step.y)), 4: Math.tan(radians(step.x)) });
    case 'perspective':
      return step.distance === 'none' ? IDENTITY_3D : identityWith({ 11: -1 / Math.max(1, step.distance) });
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
  return [...matrices, identityWith({ 14: -z })].reduce(multiply, identityWith({ 14: z }));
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
