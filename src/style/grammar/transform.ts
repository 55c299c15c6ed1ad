// https://www.w3.org/TR/css-transforms-2/
import type { Grammar } from '../syntax/token-stream.js';
import type * as V from '../values.js';
import {
  anyOrder,
  argumentList,
  call,
  either,
  followedBy,
  listOrNone,
  map,
  named,
  oneOf,
  orNull,
  repeated,
} from './combinators.js';
import { angle, angleOrZero, fraction, length, lengthPercentage, nonNegativeLength, number } from './numeric.js';
import { positionOf } from './position.js';

type Transform = V.TransformFunction;
const translation = (x: V.LengthPercentage, y: V.LengthPercentage, z?: number): Transform => ({
  type: 'translate',
  x,
  y,
  z: z ?? 0,
  is3d: z !== undefined,
});
const scaling = (x: number, y: number, z?: number): Transform => ({
  type: 'scale',
  x,
  y,
  z: z ?? 1,
  is3d: z !== undefined,
});
const rotation = (axis: V.Vector3): Grammar<Transform> =>
  map(angleOrZero, (degrees) => ({ type: 'rotate', ...axis, angle: degrees, is3d: true }));
const flatRotation: Grammar<Transform> = map(angleOrZero, (degrees) => ({
  type: 'rotate',
  x: 0,
  y: 0,
  z: 1,
  angle: degrees,
  is3d: false,
}));
const axisComponent = followedBy(number, ',');
const skewing = (x: number, y: number): Transform => ({ type: 'skew', x, y, is3d: false });

/** A matrix's translation is in CSS pixels, and its perspective terms per CSS pixel. */
function matrix(size: 6 | 16): Grammar<Transform> {
  return map(argumentList(number, size), (written, { context: { zoom } }) => {
    const values = written.map((value, i) => {
      if (size === 6) return i >= 4 ? value * zoom : value;
      if (i === 15) return value;
      if (i >= 12) return value * zoom;
      return i % 4 === 3 ? value / zoom : value;
    });
    return { type: 'matrix', values, is3d: size === 16 };
  });
}

export const perspective = either(nonNegativeLength, oneOf('none'));

export const transforms = listOrNone(
  repeated(
    call<Transform>({
      translate: map(argumentList(lengthPercentage, 1, 2), ([x, y = 0]) => translation(x, y)),
      translatex: map(lengthPercentage, (x) => translation(x, 0)),
      translatey: map(lengthPercentage, (y) => translation(0, y)),
      translatez: map(length, (z) => translation(0, 0, z)),
      translate3d: map(argumentList(lengthPercentage, 3), ([x, y, z]) =>
        typeof z === 'number' ? translation(x, y, z) : undefined,
      ),
      scale: map(argumentList(fraction, 1, 2), ([x, y = x]) => scaling(x, y)),
      scalex: map(fraction, (x) => scaling(x, 1)),
      scaley: map(fraction, (y) => scaling(1, y)),
      scalez: map(fraction, (z) => scaling(1, 1, z)),
      scale3d: map(argumentList(fraction, 3), ([x, y, z]) => scaling(x, y, z)),
      rotate: flatRotation,
      rotatex: rotation({ x: 1, y: 0, z: 0 }),
      rotatey: rotation({ x: 0, y: 1, z: 0 }),
      rotatez: flatRotation,
      rotate3d: (stream) => {
        const [x, y, z] = [axisComponent(stream), axisComponent(stream), axisComponent(stream)];
        return x === undefined || y === undefined || z === undefined ? undefined : rotation({ x, y, z })(stream);
      },
      skew: map(argumentList(angleOrZero, 1, 2), ([x, y = 0]) => skewing(x, y)),
      skewx: map(angleOrZero, (x) => skewing(x, 0)),
      skewy: map(angleOrZero, (y) => skewing(0, y)),
      perspective: map(perspective, (distance) => ({ type: 'perspective', distance, is3d: true })),
      matrix: matrix(6),
      matrix3d: matrix(16),
    }),
  ),
);

export const translate = orNull<V.Translation>(
  map(repeated(lengthPercentage, 3), ([x, y = 0, z = 0]) => (typeof z === 'number' ? { x, y, z } : undefined)),
);
export const scale = orNull<V.Vector3>(map(repeated(fraction, 3), ([x, y = x, z = 1]) => ({ x, y, z })));
export const rotate = orNull<V.Rotation>(
  map(
    anyOrder({ angle, axis: either(named({ x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] }), repeated(number, 3)) }),
    ({ angle, axis = [0, 0, 1] }) =>
      angle === undefined || axis.length < 3 ? undefined : { x: axis[0], y: axis[1], z: axis[2], angle },
  ),
);
export const transformOrigin: Grammar<V.Translation> = map(positionOf(2), (point, stream) => ({
  ...point,
  z: length(stream) ?? 0,
}));
