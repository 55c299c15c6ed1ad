import type { Grammar } from '../syntax/token-stream.js';
import type * as V from '../values.js';
import { color } from './color.js';
import { call, commaSeparated, either, listOrNone, map, oneOf, orNull, repeated, string } from './combinators.js';
import { lengthPercentage, nonNegativeLengthPercentage, nonNegativeNumber, number } from './numeric.js';
import { url } from './url.js';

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
export const nonNegativeSvgLength = either(
  nonNegativeLengthPercentage,
  map(nonNegativeNumber, (value, stream) => value * stream.context.zoom),
);
export const dashArray = listOrNone(map(commaSeparated(repeated(nonNegativeSvgLength)), (groups) => groups.flat()));

export const paintOrder: Grammar<string> = either(
  oneOf('normal'),
  map(repeated(oneOf('fill stroke markers'), 3), (parts) =>
    new Set(parts).size === parts.length ? parts.join(' ') : undefined,
  ),
);
export const pointerEvents = oneOf(
  'auto none all bounding-box visible visiblepainted visiblefill visiblestroke painted fill stroke',
);
export const dominantBaseline = oneOf(
  'auto alphabetic ideographic middle central mathematical hanging text-before-edge text-after-edge use-script no-change reset-size',
);
/** SVG 1.1's names for the writing modes. */
export const oldWritingMode = either(
  map(oneOf('lr lr-tb rl rl-tb'), () => 'horizontal-tb'),
  map(oneOf('tb tb-rl'), () => 'vertical-rl'),
);
export const alignmentBaseline = oneOf(
  'auto baseline alphabetic ideographic middle central mathematical hanging before-edge text-before-edge after-edge text-after-edge',
);
export const colorInterpolation = oneOf('auto srgb linearrgb');
export const pathData = map(call({ path: string }), (data) => ({ data }));
