import type { Grammar, TokenStream } from '../syntax/token-stream.js';
import {
  type ColorInterpolation,
  type Gradient,
  type GradientStop,
  type LengthPercentage,
  type LinearGradient,
  percentage,
} from '../values.js';
import { color, colorInterpolation } from './color.js';
import { after, anyOrder, call, commaSeparated, either, map, named, oneOf, repeated } from './combinators.js';
import { angleOrZero, lengthPercentage, measure, nonNegativeLengthPercentage } from './numeric.js';
import { CENTER, position } from './position.js';

/** https://www.w3.org/TR/css-images-4/#color-stop-syntax */
function stopList(offset: Grammar<LengthPercentage>): Grammar<GradientStop[]> {
  const offsets = repeated(offset, 2);
  const entries = commaSeparated((stream): GradientStop[] | undefined => {
    const stopColor = color(stream) ?? null;
    const positions = offsets(stream);
    if (!stopColor && positions?.length !== 1) return undefined;
    return (positions ?? [null]).map((at) => ({ color: stopColor, position: at }));
  });
  return (stream) => {
    const stops = entries(stream)?.flat();
    if (!stops?.every((stop, i) => stop.color || (stops[i - 1]?.color && stops[i + 1]?.color))) return undefined;
    return stops.length > 1 ? stops : [stops[0], stops[0]];
  };
}

const lengthStops = stopList(lengthPercentage);
const angleStops = stopList(
  map(either(measure('angle', -Infinity, 360), angleOrZero), (degrees) => percentage(degrees / 3.6)),
);

type Shared = Pick<Gradient, 'repeating' | 'stops' | 'interpolation'>;

/** A gradient function and its repeating twin: options, a comma if there were any, then stops. */
function gradients<Options extends { method?: ColorInterpolation }>(
  name: string,
  options: Grammar<Options>,
  stopGrammar: Grammar<GradientStop[]>,
  build: (options: Partial<Options>, shared: Shared) => Gradient | undefined,
): Record<string, Grammar<Gradient>> {
  const grammar = (repeating: boolean) => (stream: TokenStream) => {
    const found = stream.attempt(options);
    const stops = found && !stream.delimiter(',') ? undefined : stopGrammar(stream);
    if (!stops) return undefined;
    const isModern = stops.some(
      ({ color }) => color && color !== 'currentcolor' && ('derive' in color || color.modern),
    );
    const interpolation = found?.method ?? { space: isModern ? 'oklab' : 'srgb', hue: 'shorter' };
    return build(found ?? {}, { repeating, stops, interpolation });
  };
  return { [name]: grammar(false), [name.replace(/^(-webkit-)?/, '$1repeating-')]: grammar(true) };
}

/** With a `sign` of −1, the side named is the one that the gradient comes from. */
function sideOrCorner(sign: 1 | -1): Grammar<LinearGradient['direction']> {
  const edges = anyOrder({ x: named({ left: -sign, right: sign }), y: named({ top: -sign, bottom: sign }) });
  return map(edges, ({ x, y }) => {
    if (x && y) return { x: x < 0 ? -1 : 1, y: y < 0 ? -1 : 1 };
    if (x) return x > 0 ? 90 : 270;
    return y === 1 ? 180 : 0;
  });
}

const method = colorInterpolation;
const center = after('at', position);
const shape = oneOf('circle ellipse');
const extent = oneOf('closest-side closest-corner farthest-side farthest-corner');
const linear = (
  { direction = 180 }: { direction?: LinearGradient['direction']; method?: ColorInterpolation },
  shared: Shared,
): Gradient => ({ type: 'linear-gradient', direction, ...shared });

/** https://www.w3.org/TR/css-images-4/#gradients */
export const gradient = call({
  ...gradients(
    'linear-gradient',
    anyOrder({ method, direction: either(angleOrZero, after('to', sideOrCorner(1))) }),
    lengthStops,
    linear,
  ),
  // The prefixed form names where it starts, and counts angles anticlockwise from the right.
  ...gradients(
    '-webkit-linear-gradient',
    anyOrder({
      method,
      direction: either(
        map(angleOrZero, (degrees) => 90 - degrees),
        sideOrCorner(-1),
      ),
    }),
    lengthStops,
    linear,
  ),
  ...gradients(
    'conic-gradient',
    anyOrder({ method, from: after('from', angleOrZero), center }),
    angleStops,
    ({ from = 0, center = CENTER }, shared) => ({ type: 'conic-gradient', from, center, ...shared }),
  ),
  ...gradients(
    'radial-gradient',
    anyOrder({ method, shape, size: either(extent, repeated(nonNegativeLengthPercentage, 2)), center }),
    lengthStops,
    ({ shape, size = 'farthest-corner', center = CENTER }, shared) => {
      const base = { type: 'radial-gradient', center, ...shared } as const;
      if (typeof size === 'string') return { ...base, shape: shape ?? 'ellipse', size };
      const implied = size.length === 1 ? 'circle' : 'ellipse';
      if ((shape ?? implied) !== implied || (size.length === 1 && typeof size[0] !== 'number')) return undefined;
      return { ...base, shape: implied, size: { x: size[0], y: size[1] ?? size[0] } };
    },
  ),
  ...gradients(
    '-webkit-radial-gradient',
    (stream) => {
      const at = stream.attempt(position);
      const form = anyOrder({
        method,
        shape,
        size: either(extent, named({ cover: 'farthest-corner', contain: 'closest-side' })),
      });
      const rest = stream.attempt(at ? after(',', form) : form);
      return at || rest ? { center: at, ...rest } : undefined;
    },
    lengthStops,
    ({ shape = 'ellipse', size = 'farthest-corner', center = CENTER }, shared) => ({
      type: 'radial-gradient',
      shape,
      size,
      center,
      ...shared,
    }),
  ),
});
