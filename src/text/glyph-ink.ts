import type { Edges } from '../geometry/rect.js';
import type { Typeface } from './font.js';

const inks = new WeakMap<Typeface, Edges[]>();

/** The edges of what a glyph draws, in font units with y pointing up. */
export function inkOf(typeface: Typeface, glyph: number): Edges {
  let known = inks.get(typeface);
  if (!known) inks.set(typeface, (known = []));
  if (known[glyph]) return known[glyph];
  const { xBearing = 0, yBearing = 0, width = 0, height = 0 } = typeface.harfbuzz.glyphExtents(glyph) ?? {};
  return (known[glyph] = { left: xBearing, top: yBearing, right: xBearing + width, bottom: yBearing + height });
}
