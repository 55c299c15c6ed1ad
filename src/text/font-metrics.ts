import { MetricsTag } from 'harfbuzzjs';
import type { FontFaceRule } from '../style/environment.js';
import type { FontSource } from './font-source.js';
import type { FontMetrics, Typeface } from './font.js';

const LETTER_X = 0x78;
/** What browsers assume, as a share of the ascent, of a font that gives no x-height. */
const ASSUMED_X_HEIGHT = 0.56;

/** In ems. */
type EmMetrics = FontMetrics;
const emMetricsCache = new WeakMap<Typeface, EmMetrics>();

function int16At(table: DataView | undefined, offset: number): number {
  return table && table.byteLength >= offset + 2 ? table.getInt16(offset) : 0;
}

export function emMetrics(source: FontSource, typeface: Typeface): EmMetrics {
  const cached = emMetricsCache.get(typeface);
  if (cached) return cached;
  const { harfbuzz: font, unitsPerEm } = typeface;
  const { ascender, descender, lineGap } = font.hExtents();
  const metric = (tag: MetricsTag): number => font.getMetricPosition(tag) ?? 0;
  const x = font.nominalGlyph(LETTER_X);
  const head = source.sfnt.table('head');
  const xHeight = metric(MetricsTag.X_HEIGHT) || (x && font.glyphExtents(x)?.yBearing) || ascender * ASSUMED_X_HEIGHT;
  const os2 = source.sfnt.table('OS/2');
  const [over, under] = int16At(os2, 68) > 0 ? [int16At(os2, 68), -int16At(os2, 70)] : [ascender, -descender];
  const metrics = {
    emAscent: Math.min(1, over / (over + under || 1)),
    ascent: ascender / unitsPerEm,
    descent: -descender / unitsPerEm,
    lineGap: Math.max(0, lineGap) / unitsPerEm,
    xHeight: xHeight / unitsPerEm,
    capHeight: (metric(MetricsTag.CAP_HEIGHT) || ascender) / unitsPerEm,
    averageWidth: (int16At(os2, 2) || font.glyphHAdvance(x ?? 0)) / unitsPerEm,
    maxWidth: (int16At(head, 40) - int16At(head, 36)) / unitsPerEm,
    underlineOffset: -metric(MetricsTag.UNDERLINE_OFFSET) / unitsPerEm,
    underlineThickness: metric(MetricsTag.UNDERLINE_SIZE) / unitsPerEm,
  };
  emMetricsCache.set(typeface, metrics);
  return metrics;
}

export function scaledMetrics(em: EmMetrics, size: number, rule: FontFaceRule | undefined): FontMetrics {
  return {
    ascent: Math.round(Math.fround((rule?.ascentOverride ?? em.ascent) * size)),
    descent: Math.round(Math.fround((rule?.descentOverride ?? em.descent) * size)),
    lineGap: (rule?.lineGapOverride ?? em.lineGap) * size,
    emAscent: em.emAscent * size,
    xHeight: em.xHeight * size,
    capHeight: em.capHeight * size,
    averageWidth: em.averageWidth * size,
    maxWidth: em.maxWidth * size,
    underlineOffset: em.underlineOffset * size,
    underlineThickness: em.underlineThickness * size,
  };
}

/** The used value of `line-height: normal`, in whole pixels. */
export function normalLineHeight({ ascent, descent, lineGap }: FontMetrics): number {
  return ascent + descent + Math.round(lineGap);
}
