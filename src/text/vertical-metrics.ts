import type { Typeface } from './font.js';

// The build of HarfBuzz that we use leaves these tables out. https://learn.microsoft.com/typography/opentype/spec/vmtx

/** In font units. */
export interface VerticalMetrics {
  readonly advance: number;
  /** From the top of the glyph's advance down to its alphabetic baseline. */
  readonly origin: number;
}

const LONG_METRICS_COUNT = 34;

function originInVorg(table: DataView, glyph: number): number {
  for (let at = 8; at + 4 <= table.byteLength; at += 4)
    if (table.getUint16(at) === glyph) return table.getInt16(at + 2);
  return table.getInt16(4);
}

/** Undefined where the font has none for the glyph. */
export function verticalMetricsOf({ sfnt, harfbuzz }: Typeface, glyph: number): VerticalMetrics | undefined {
  const wordAt = (tag: string, offset: number): number | undefined => {
    const view = offset >= 0 ? sfnt.table(tag, offset, 2) : undefined;
    return view?.byteLength === 2 ? view.getInt16(0) : undefined;
  };
  const count = (wordAt('vhea', LONG_METRICS_COUNT) ?? 0) & 0xffff;
  const advance = wordAt('vmtx', 4 * Math.min(glyph, count - 1));
  if (advance === undefined) return undefined;
  const origins = sfnt.table('VORG');
  if (origins && origins.byteLength >= 8) return { advance, origin: originInVorg(origins, glyph) };
  const topBearing = wordAt('vmtx', glyph < count ? 4 * glyph + 2 : 2 * (count + glyph)) ?? 0;
  return { advance, origin: topBearing + (harfbuzz.glyphExtents(glyph)?.yBearing ?? 0) };
}
