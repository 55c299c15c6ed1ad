import { Feature } from 'harfbuzzjs';
import type { FontFaceRule } from '../style/environment.js';
import { clampToRange } from './font-matching.js';
import { emMetrics, scaledMetrics } from './font-metrics.js';
import type { FontRequest } from './font-request.js';
import type { FontSource } from './font-source.js';
import type { Font, FontMetrics, Typeface } from './font.js';
import { verticalMetricsOf } from './vertical-metrics.js';
import { standsUpright } from './vertical-orientation.js';

const LIGHTEST_BOLD = 600;
const SMALL_CAPS_SCALE = 0.7;
const DEFAULT_SLANT = -14;

function adjustedSize({ size, sizeAdjust }: FontRequest, em: FontMetrics): number {
  if (!sizeAdjust || sizeAdjust.value === 'from-font') return size;
  const aspects: Record<string, number> = {
    'ex-height': em.xHeight,
    'cap-height': em.capHeight,
    'ch-width': em.averageWidth,
  };
  return (size * sizeAdjust.value) / (aspects[sizeAdjust.metric] || 1);
}

/** A face set up for one request: its axes, size, features, and what has to be faked. */
export class SizedFont implements Font {
  readonly typeface: Typeface;
  readonly size: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly metrics: FontMetrics;
  /** @internal */
  readonly features: Feature[];
  private smallCaps: SizedFont | undefined;

  constructor(
    private readonly source: FontSource,
    private readonly request: FontRequest,
    private readonly rule?: FontFaceRule,
  ) {
    const { description, axes } = source;
    const weight = clampToRange(request.weight, rule?.weight ?? description.weight);
    const slant = request.italic
      ? [
          { tag: 'ital', value: 1 },
          { tag: 'slnt', value: DEFAULT_SLANT },
        ]
      : [];
    this.typeface = source.typeface([
      { tag: 'wght', value: weight },
      { tag: 'wdth', value: clampToRange(request.stretch, rule?.stretch ?? description.stretch) },
      ...slant,
      ...(rule?.variationSettings ?? []),
      ...request.variations,
    ]);
    const em = emMetrics(source, this.typeface);
    const size = adjustedSize(request, em) * (rule?.sizeAdjust ?? 1);
    // FreeType, which gives Chromium its advances, keeps a size to 1/64 px.
    this.size = Math.floor(size * 64) / 64;
    this.metrics = scaledMetrics(em, size, rule);

    const isBold = Math.max(weight, clampToRange(weight, description.weight)) >= LIGHTEST_BOLD;
    const isSlanted = description.italic || (rule && rule.style !== 'normal') || axes.has('ital') || axes.has('slnt');
    this.syntheticBold = request.mayEmbolden && request.weight >= LIGHTEST_BOLD && !isBold;
    this.syntheticItalic = request.maySlant && request.italic && !isSlanted;
    this.features = [...(rule?.featureSettings ?? []), ...request.features].map(
      ({ tag, value }) => new Feature(tag, value),
    );
  }

  /** The font whose capitals stand in for small caps, where those are wanted and this one has none. */
  get syntheticSmallCaps(): SizedFont | undefined {
    const { caps, mayShrinkCapitals, size } = this.request;
    if (!mayShrinkCapitals || !/(small|petite)-caps$/.test(caps) || this.source.hasFeature('smcp')) return undefined;
    const smaller = { ...this.request, caps: 'normal', size: Math.round(size * SMALL_CAPS_SCALE) } as const;
    return (this.smallCaps ??= new SizedFont(this.source, smaller, this.rule));
  }

  hasFeature(tag: string): boolean {
    return this.source.hasFeature(tag);
  }

  /** Undefined where the font lacks the character. */
  advanceOf(character: string): number | undefined {
    const { harfbuzz, unitsPerEm } = this.typeface;
    const glyph = harfbuzz.nominalGlyph(character.codePointAt(0)!);
    if (!glyph) return undefined;
    if (!standsUpright(character, this.request.orientation))
      return (harfbuzz.glyphHAdvance(glyph) * this.size) / unitsPerEm;
    const { ascent, descent } = this.metrics;
    const vertical = verticalMetricsOf(this.typeface, glyph);
    return vertical ? (vertical.advance * this.size) / unitsPerEm : ascent + descent;
  }
}
