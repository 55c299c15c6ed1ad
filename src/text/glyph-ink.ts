import type { Edges } from '../geometry/rect.js';
import type { GlyphRun, Typeface } from './font.js';

const inks = new WeakMap<Typeface, Edges[]>();

function inksOf(typeface: Typeface): Edges[] {
  let known = inks.get(typeface);
  if (!known) inks.set(typeface, (known = []));
  return known;
}

/** The edges of what a glyph draws, in font units with y pointing up. */
export function inkOf(typeface: Typeface, glyph: number, known = inksOf(typeface)): Edges {
  if (known[glyph]) return known[glyph];
  const { xBearing = 0, yBearing = 0, width = 0, height = 0 } = typeface.harfbuzz.glyphExtents(glyph) ?? {};
  return (known[glyph] = { left: xBearing, top: yBearing, right: xBearing + width, bottom: yBearing + height });
}

/** The edges of what a run draws, in pixels from its origin. */
export function inkOfRun({ font: { typeface, size }, glyphs, x, y }: GlyphRun): Edges {
  const known = inksOf(typeface);
  const scale = size / typeface.unitsPerEm;
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < glyphs.length; i++) {
    const ink = known[glyphs[i]] ?? inkOf(typeface, glyphs[i], known);
    if (x[i] + ink.left * scale < left) left = x[i] + ink.left * scale;
    if (x[i] + ink.right * scale > right) right = x[i] + ink.right * scale;
    if (y[i] - ink.top * scale < top) top = y[i] - ink.top * scale;
    if (y[i] - ink.bottom * scale > bottom) bottom = y[i] - ink.bottom * scale;
  }
  return { top, right, bottom, left };
}
