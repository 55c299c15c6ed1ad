import { type Matrix, rotation } from './matrix.js';

// https://drafts.csswg.org/css-transforms-2/#mathematical-description

/** Column by column, as in `matrix3d()`. */
export type Matrix3d = readonly number[];

export const IDENTITY_3D: Matrix3d = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const identityWith = (entries: Record<number, number>): Matrix3d => Object.assign([...IDENTITY_3D], entries);

export const translation3d = (x: number, y: number, z = 0): Matrix3d => identityWith({ 12: x, 13: y, 14: z });

export const toMatrix3d = ({ a, b, c, d, e, f }: Matrix): Matrix3d =>
  identityWith({ 0: a, 1: b, 4: c, 5: d, 12: e, 13: f });

/** The transform that applies `inner` first, then `outer`. */
export function compose3d(outer: Matrix3d, inner: Matrix3d): Matrix3d {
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

export function rotation3d(axis: readonly number[], degrees: number): Matrix3d {
  const length = Math.hypot(...axis);
  if (length === 0) return IDENTITY_3D;
  const [x, y, z] = axis.map((part) => part / length);
  const { a: cos, b: sin } = rotation(degrees);
  const t = 1 - cos;
  // prettier-ignore
  return [
    cos + x * x * t, x * y * t + z * sin, x * z * t - y * sin, 0,
    x * y * t - z * sin, cos + y * y * t, y * z * t + x * sin, 0,
    x * z * t + y * sin, y * z * t - x * sin, cos + z * z * t, 0,
    0, 0, 0, 1,
  ];
}

/** By Gauss-Jordan elimination. Undefined where the matrix flattens space. */
export function invert3d(matrix: Matrix3d): Matrix3d | undefined {
  const rows = [0, 4, 8, 12].map((start) => [
    ...matrix.slice(start, start + 4),
    ...IDENTITY_3D.slice(start, start + 4),
  ]);
  for (let at = 0; at < 4; at++) {
    const best = rows.reduce(
      (found, row, index) => (index > at && Math.abs(row[at]) > Math.abs(rows[found][at]) ? index : found),
      at,
    );
    const pivot = rows[best].map((value) => value / rows[best][at]);
    if (!pivot.every(Number.isFinite)) return undefined;
    rows[best] = rows[at];
    rows.forEach(
      (row, index) => (rows[index] = index === at ? pivot : row.map((value, i) => value - row[at] * pivot[i])),
    );
  }
  return rows.flatMap((row) => row.slice(4));
}
