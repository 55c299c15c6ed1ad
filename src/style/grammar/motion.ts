import type { OffsetPath } from '../values.js';
import { basicShape, geometryBox } from './clip.js';
import { after, anyOrder, call, map, named, oneOf, orNull } from './combinators.js';
import { angle } from './numeric.js';
import { position } from './position.js';

// https://www.w3.org/TR/motion-1/

const ray = call<OffsetPath>({
  ray: map(
    anyOrder({
      angle,
      size: oneOf('closest-side closest-corner farthest-side farthest-corner sides'),
      contain: oneOf('contain'),
      center: after('at', position),
    }),
    ({ angle, size = 'closest-side', contain, center }) =>
      angle === undefined ? undefined : { type: 'ray', angle, size, isContained: contain !== undefined, center },
  ),
});

export const offsetPath = orNull<OffsetPath>(
  map(
    anyOrder({ ray, shape: basicShape, box: geometryBox }),
    ({ ray, shape = null }) => ray ?? { type: 'shape', shape },
  ),
);

export const offsetRotate = map(anyOrder({ turn: named({ auto: 0, reverse: 180 }), angle }), ({ turn, angle = 0 }) => ({
  followsPath: turn !== undefined,
  angle: angle + (turn ?? 0),
}));
