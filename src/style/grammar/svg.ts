import type { Grammar } from '../syntax/token-stream.js';
import type * as V from '../values.js';
import { color } from './color.js';
import { commaSeparated, either, listOrNone, map, oneOf, orNull, repeated } from './combinators.js';
import { lengthPercentage, number } from './numeric.js';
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
export const dashArray = listOrNone(map(commaSeparated(repeated(svgLength)), (groups) => groups.flat()));
