import type * as V from '../values.js';
import type { Grammar } from '../syntax/token-stream.js';
import { color } from './color.js';
import { anyOrder, call, commaSeparated, either, listOrNone, map, oneOf, orNull, repeated } from './combinators.js';
import { imageOrNone } from './image.js';
import { angleOrZero, length, lengthPercentage, nonNegativeFraction, nonNegativeLength } from './numeric.js';
import { urlReference } from './url.js';

/** `inset` and a spread are for boxes alone. */
function shadowOf(owner: 'box' | 'text'): Grammar<V.Shadow> {
  const parts = anyOrder({ lengths: repeated(length, owner === 'box' ? 4 : 3), color, inset: oneOf('inset') });
  return map(parts, ({ lengths = [], color = 'currentcolor', inset }) => {
    const [x, y, blur = 0, spread = 0] = lengths;
    if (lengths.length < 2 || blur < 0 || (inset && owner !== 'box')) return undefined;
    return { x, y, blur, spread, color, inset: !!inset };
  });
}

export const boxShadows = listOrNone(commaSeparated(shadowOf('box')));
export const textShadows = listOrNone(commaSeparated(shadowOf('text')));

function amountFilter(type: V.AmountFilter, most: number): [string, Grammar<V.Filter>] {
  return [type, (stream) => ({ type, amount: Math.min(nonNegativeFraction(stream) ?? 1, most) })];
}

/** https://www.w3.org/TR/filter-effects-1/#filter-functions */
const filterFunction = call<V.Filter>({
  ...Object.fromEntries((['brightness', 'contrast', 'saturate'] as const).map((type) => amountFilter(type, Infinity))),
  ...Object.fromEntries((['grayscale', 'invert', 'opacity', 'sepia'] as const).map((type) => amountFilter(type, 1))),
  blur: (stream) => ({ type: 'blur', radius: nonNegativeLength(stream) ?? 0 }),
  'hue-rotate': (stream) => ({ type: 'hue-rotate', angle: angleOrZero(stream) ?? 0 }),
  'drop-shadow': map(shadowOf('text'), (value) => ({ type: 'drop-shadow', shadow: value })),
});
export const filters = listOrNone<V.Filter>(repeated(either(filterFunction, urlReference)));

export const reflection = orNull(
  map(oneOf('above below left right'), (side, stream) => ({
    side,
    gap: lengthPercentage(stream) ?? 0,
    mask: imageOrNone(stream) ?? null,
  })),
);
