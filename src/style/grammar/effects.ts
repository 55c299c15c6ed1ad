import type { Grammar } from '../syntax/token-stream.js';
import type * as V from '../values.js';
import { color } from './color.js';
import {
  after,
  anyOrder,
  call,
  commaSeparated,
  either,
  listOrNone,
  map,
  named,
  oneOf,
  orNull,
  repeated,
  sides,
  string,
  url,
} from './combinators.js';
import {
  addLengths,
  angle,
  angleOrZero,
  fraction,
  fromFarEdge,
  length,
  lengthOrAuto,
  lengthPercentage,
} from './numeric.js';
import { nonNegativeFraction, nonNegativeLength, nonNegativeLengthPercentage, number } from './numeric.js';
import { CENTER, position, positionOf } from './position.js';

function shadow(isBox: boolean): Grammar<V.Shadow> {
  const parts = anyOrder({ lengths: repeated(length, isBox ? 4 : 3), color, inset: oneOf('inset') });
  return map(parts, ({ lengths = [], color = 'currentcolor', inset }) => {
    const [x, y, blur = 0, spread = 0] = lengths;
    return lengths.length < 2 || blur < 0 || (inset && !isBox)
      ? undefined
      : { x, y, blur, spread, color, inset: !!inset };
  });
}

export const boxShadows = listOrNone(commaSeparated(shadow(true)));
export const textShadows = listOrNone(commaSeparated(shadow(false)));

function amountFilter(type: V.AmountFilter, most: number): [string, Grammar<V.Filter>] {
  return [type, (stream) => ({ type, amount: Math.min(nonNegativeFraction(stream) ?? 1, most) })];
}

const filterFunction = call<V.Filter>({
  ...Object.fromEntries((['brightness', 'contrast', 'saturate'] as const).map((type) => amountFilter(type, Infinity))),
  ...Object.fromEntries((['grayscale', 'invert', 'opacity', 'sepia'] as const).map((type) => amountFilter(type, 1))),
  blur: (stream) => ({ type: 'blur', radius: nonNegativeLength(stream) ?? 0 }),
  'hue-rotate': (stream) => ({ type: 'hue-rotate', angle: angleOrZero(stream) ?? 0 }),
  'drop-shadow': map(shadow(false), (value) => ({ type: 'drop-shadow', shadow: value })),
});
const reference = map(url, (address) => ({ type: 'url', url: address }));
export const filters = listOrNone<V.Filter>(repeated(either(filterFunction, reference)));

function argumentList<Value>(grammar: Grammar<Value>, least: number, most = least): Grammar<Value[]> {
  return map(commaSeparated(grammar), (values) =>
    values.length >= least && values.length <= most ? values : undefined,
  );
}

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
const rotation = (x: number, y: number, z: number, is3d: boolean): Grammar<Transform> =>
  map(angleOrZero, (degrees) => ({ type: 'rotate', x, y, z, angle: degrees, is3d }));
const skewing = (x: number, y: number): Transform => ({ type: 'skew', x, y, is3d: false });

/** A matrix's translation is in CSS pixels, and its perspective terms per CSS pixel. */
function matrix(size: 6 | 16): Grammar<Transform> {
  return map(argumentList(number, size), (written, { context: { zoom } }) => {
    const values = written.map((value, i) => {
      if (size === 6) return i >= 4 ? value * zoom : value;
      if (i === 15) return value;
      return i >= 12 ? value * zoom : i % 4 === 3 ? value / zoom : value;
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
      rotate: rotation(0, 0, 1, false),
      rotatex: rotation(1, 0, 0, true),
      rotatey: rotation(0, 1, 0, true),
      rotatez: rotation(0, 0, 1, false),
      rotate3d: (stream) => {
        const [x, y, z] = [0, 1, 2].map(() =>
          map(number, (value) => (stream.delimiter(',') ? value : undefined))(stream),
        );
        return x === undefined || y === undefined || z === undefined ? undefined : rotation(x, y, z, true)(stream);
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

const shapeRadius = either(nonNegativeLengthPercentage, oneOf('closest-side farthest-side'));
const shapeCenter = after('at', position);
export const fillRule = oneOf('nonzero evenodd');
const leadingFillRule = map(fillRule, (rule, stream) => (stream.delimiter(',') ? rule : undefined));
const points = commaSeparated(map(repeated(lengthPercentage, 2), ([x, y]) => (y === undefined ? undefined : { x, y })));

const basicShape = call<V.BasicShape>({
  inset: inset(sides(lengthPercentage)),
  rect: inset(
    map(repeated(lengthOrAuto, 4), (edges) => {
      const [top, right, bottom, left] = edges.map((edge, i) =>
        edge === 'auto' ? 0 : i % 3 ? fromFarEdge(edge) : edge,
      );
      return left === undefined ? undefined : [top, right, bottom, left];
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
  path: (stream) => {
    const rule = stream.attempt(leadingFillRule) ?? 'nonzero';
    return map(string, (data) => ({ type: 'path', fillRule: rule, data }))(stream);
  },
});

const geometryBox = oneOf('border-box padding-box content-box margin-box fill-box stroke-box view-box');
export const clipPath = orNull<V.ClipPath>(
  either(
    reference,
    map(anyOrder({ shape: basicShape, box: geometryBox }), ({ shape = null, box = 'border-box' }) => ({
      type: 'shape',
      shape,
      box,
    })),
  ),
);

export const svgPaint: Grammar<V.SvgPaint> = either(
  map(oneOf('none context-fill context-stroke'), (type) => ({ type })),
  map(color, (value) => ({ type: 'color', color: value })),
  map(url, (address, stream) => ({ type: 'url', url: address, fallback: orNull(color)(stream) ?? null })),
);

/** In SVG's properties a bare number is in pixels. */
export const svgLength = either(
  lengthPercentage,
  map(number, (value, stream) => value * stream.context.zoom),
);
export const dashArray = listOrNone(map(commaSeparated(repeated(svgLength)), (groups) => groups.flat()));
