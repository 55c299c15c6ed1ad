import { compose3d, identityWith, invert3d, type Matrix3d, rotation3d, translation3d } from './matrix-3d.js';

// https://drafts.csswg.org/css-transforms-2/#matrix-interpolation

type Vector = readonly number[];

interface Parts {
  readonly perspective: Vector;
  readonly translation: Vector;
  readonly quaternion: Vector;
  readonly skew: Vector;
  readonly scale: Vector;
}

const dot = (a: Vector, b: Vector): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
const times = (a: Vector, factor: number): Vector => a.map((value) => value * factor);
const plus = (a: Vector, b: Vector): Vector => a.map((value, i) => value + b[i]);
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

function quaternionOf([x, y, z]: readonly Vector[]): Vector {
  const options = [
    [1 + x[0] - y[1] - z[2], x[1] + y[0], x[2] + z[0], y[2] - z[1]],
    [x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]],
    [x[2] + z[0], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]],
    [y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]],
  ];
  // Each is a multiple of the answer, and the longest has lost the least to rounding.
  const longest = options.reduce((a, b) => (dot(a, a) > dot(b, b) ? a : b));
  return times(longest, 1 / Math.hypot(...longest));
}

function decompose(given: Matrix3d): Parts | undefined {
  const m = times(given, 1 / given[15]);
  const inverse = invert3d(Object.assign([...m], { 3: 0, 7: 0, 11: 0, 15: 1 }));
  if (!inverse) return undefined;
  const perspective = [0, 4, 8, 12].map((start) => dot(inverse.slice(start, start + 4), [m[3], m[7], m[11], m[15]]));
  const axes: Vector[] = [];
  const scale: number[] = [];
  const skew: number[] = [];
  for (const start of [0, 4, 8]) {
    const shears = axes.map((axis) => dot(axis, m.slice(start, start + 3)));
    const rest = axes.reduce((column, axis, i) => plus(column, times(axis, -shears[i])), m.slice(start, start + 3));
    const length = Math.hypot(...rest);
    axes.push(times(rest, 1 / length));
    scale.push(length);
    skew.push(...times(shears, 1 / length));
  }
  // A mirrored plane is mirrored along one of its own axes, so that it stays in the plane on the way.
  const isFlat = m[10] === 1 && !m[2] && !m[6] && !m[8] && !m[9];
  const mirrored = dot(axes[0], cross(axes[1], axes[2])) > 0 ? [] : isFlat ? [m[0] < m[5] ? 0 : 1] : [0, 1, 2];
  for (const index of mirrored) [scale[index], axes[index]] = [-scale[index], times(axes[index], -1)];
  if (mirrored.length === 1) skew[0] *= -1;
  return { perspective, translation: m.slice(12, 15), quaternion: quaternionOf(axes), skew, scale };
}

function slerp(from: Vector, to: Vector, progress: number): Vector {
  const cosine = dot(from, to);
  const angle = Math.acos(Math.min(1, Math.abs(cosine)));
  if (angle < 1e-6) return from;
  return times(
    plus(times(from, Math.sin((1 - progress) * angle)), times(to, Math.sin(progress * angle) * (cosine < 0 ? -1 : 1))),
    1 / Math.sin(angle),
  );
}

export function mixMatrices(from: Matrix3d, to: Matrix3d, progress: number): Matrix3d {
  const [a, b] = [decompose(from), decompose(to)];
  if (!a || !b) return progress < 0.5 ? from : to;
  const mixed = (part: keyof Parts): Vector => plus(times(a[part], 1 - progress), times(b[part], progress));
  const [perspective, [x, y, z], skew, scale] = [
    mixed('perspective'),
    mixed('translation'),
    mixed('skew'),
    mixed('scale'),
  ];
  const quaternion = slerp(a.quaternion, b.quaternion, progress);
  return [
    identityWith({ 3: perspective[0], 7: perspective[1], 11: perspective[2], 15: perspective[3] }),
    translation3d(x, y, z),
    rotation3d(
      quaternion.slice(0, 3),
      (Math.atan2(Math.hypot(...quaternion.slice(0, 3)), quaternion[3]) * 360) / Math.PI,
    ),
    identityWith({ 4: skew[0], 8: skew[1], 9: skew[2] }),
    identityWith({ 0: scale[0], 5: scale[1], 10: scale[2] }),
  ].reduce(compose3d);
}
