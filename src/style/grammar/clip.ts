import type * as V from '../values.js';
import type { Grammar } from '../syntax/token-stream.js';
import {
  after,
  anyOrder,
  argumentList,
  call,
  commaSeparated,
  either,
  followedBy,
  map,
  oneOf,
  orNull,
  repeated,
  sides,
  string,
} from './combinators.js';
import { image } from './image.js';
import {
  addLengths,
  fromFarEdge,
  length,
  lengthOrAuto,
  lengthPercentage,
  nonNegativeLengthPercentage,
} from './numeric.js';
import { CENTER, position } from './position.js';
import { shapeCommands } from './shape-commands.js';
import { urlReference } from './url.js';

const clipEdge = either(length, oneOf('auto'));
export const clipRect = orNull<V.Sides<number | 'auto'>>(
  call({
    rect: map(either(argumentList(clipEdge, 4), repeated(clipEdge, 4)), ([a, b, c, d]) =>
      d === undefined ? undefined : [a, b, c, d],
    ),
  }),
  'auto',
);

const radiusSides = sides(nonNegativeLengthPercentage);
const roundedCorners = after(
  'round',
  map(radiusSides, (x, stream) => [x, stream.attempt(after('/', radiusSides)) ?? x]),
);

function inset(insets: Grammar<V.Sides<V.LengthPercentage>>): Grammar<V.BasicShape> {
  return map(insets, (found, stream) => {
    const radii = stream.attempt(roundedCorners);
    const corner = (i: number): V.LengthPair => ({ x: radii?.[0][i] ?? 0, y: radii?.[1][i] ?? 0 });
    return { type: 'inset', insets: found, radii: [corner(0), corner(1), corner(2), corner(3)] };
  });
}

/** All four edges of `rect()` are measured from the top or the left. */
const nearInset = (edge: V.LengthOrAuto): V.LengthPercentage => (edge === 'auto' ? 0 : edge);
const farInset = (edge: V.LengthOrAuto): V.LengthPercentage => (edge === 'auto' ? 0 : fromFarEdge(edge));

const shapeRadius = either(nonNegativeLengthPercentage, oneOf('closest-side farthest-side'));
const shapeCenter = after('at', position);
export const fillRule = oneOf('nonzero evenodd');
const leadingFillRule = followedBy(fillRule, ',');
const points = commaSeparated(map(repeated(lengthPercentage, 2), ([x, y]) => (y === undefined ? undefined : { x, y })));

/** https://www.w3.org/TR/css-shapes-1/#supported-basic-shapes */
export const basicShape = call<V.BasicShape>({
  inset: inset(sides(lengthPercentage)),
  rect: inset(
    map(repeated(lengthOrAuto, 4), (edges) => {
      if (edges.length < 4) return undefined;
      const [top, right, bottom, left] = edges;
      return [nearInset(top), farInset(right), farInset(bottom), nearInset(left)];
    }),
  ),
  xywh: inset(
    map(repeated(lengthPercentage, 4), ([x, y, width, height]) =>
      height === undefined ? undefined : [y, fromFarEdge(addLengths(x, width)), fromFarEdge(addLengths(y, height)), x],
    ),
  ),
  circle: (stream) => ({
    type: 'circle',
    radius: shapeRadius(stream) ?? 'closest-side',
    center: stream.attempt(shapeCenter) ?? CENTER,
  }),
  ellipse: (stream) => {
    const [radiusX, radiusY] = repeated(shapeRadius, 2)(stream) ?? ['closest-side', 'closest-side'];
    return radiusY === undefined
      ? undefined
      : { type: 'ellipse', radiusX, radiusY, center: stream.attempt(shapeCenter) ?? CENTER };
  },
  polygon: (stream) => {
    const rule = stream.attempt(leadingFillRule) ?? 'nonzero';
    return map(points, (found) => ({ type: 'polygon', fillRule: rule, points: found }))(stream);
  },
  shape: (stream) => {
    const rule = fillRule(stream) ?? 'nonzero';
    return map(shapeCommands, (commands) => ({ type: 'shape', fillRule: rule, commands }))(stream);
  },
  path: (stream) => {
    const rule = stream.attempt(leadingFillRule) ?? 'nonzero';
    return map(string, (data) => ({ type: 'path', fillRule: rule, data }))(stream);
  },
});

export const geometryBox = oneOf('border-box padding-box content-box margin-box fill-box stroke-box view-box');
export const clipPath = orNull<V.ClipPath>(
  either(
    urlReference,
    map(anyOrder({ shape: basicShape, box: geometryBox }), ({ shape = null, box = 'border-box' }) => ({
      type: 'shape',
      shape,
      box,
    })),
  ),
);

export const shapeOutside = orNull(
  either(
    image,
    map(
      anyOrder({ shape: basicShape, box: oneOf('margin-box border-box padding-box content-box') }),
      ({ shape = null, box = 'margin-box' }) => ({ type: 'shape', shape, box }),
    ),
  ),
);
