import type { GlyphPosition } from 'harfbuzzjs';
import type { Font } from './font.js';
import { verticalMetricsOf } from './vertical-metrics.js';

/** In pixels along and across the line, from the pen on the alphabetic baseline. */
export interface GlyphPlace {
  readonly advance: number;
  readonly dx: number;
  readonly dy: number;
}

export function sidewaysPlace({ size, typeface }: Font, { xAdvance, xOffset, yOffset }: GlyphPosition): GlyphPlace {
  const scale = size / typeface.unitsPerEm;
  return { advance: xAdvance * scale, dx: xOffset * scale, dy: -yOffset * scale };
}

/** Centred on the central baseline. Without vertical metrics, a glyph takes the font's ascent and descent. */
export function uprightPlace(
  { size, typeface, metrics }: Font,
  glyph: number,
  { yAdvance, xOffset, yOffset }: GlyphPosition,
): GlyphPlace {
  const scale = size / typeface.unitsPerEm;
  const { ascent, descent } = metrics;
  const dy = (descent - ascent) / 2 - xOffset * scale;
  const vertical = verticalMetricsOf(typeface, glyph);
  if (!vertical) return { advance: yAdvance === 0 ? 0 : ascent + descent, dx: ascent, dy };
  // HarfBuzz has put the origin at the font's ascender. What is left of its offset comes from the font's features.
  const raised = yOffset + typeface.harfbuzz.hExtents().ascender;
  return { advance: yAdvance === 0 ? 0 : vertical.advance * scale, dx: (vertical.origin - raised) * scale, dy };
}
