import type { Font as HarfBuzzFont } from 'harfbuzzjs';
import type { SfntFace } from './sfnt.js';

/** One face of a font file, at one setting of its variation axes. */
export interface Typeface {
  /** Unique in the process: a key for caches of glyphs. */
  readonly id: number;
  readonly unitsPerEm: number;
  /** The axes that are set, as in `_700wght_14opsz`. Empty for a static font. */
  readonly instance: string;
  /** @internal Gives outlines, colour layers and bitmaps in font units, with y pointing up. */
  readonly harfbuzz: HarfBuzzFont;
  /** @internal For tables: one that is asked of HarfBuzz keeps the whole font in its memory for good. */
  readonly sfnt: SfntFace;
  readonly hasColorGlyphs: boolean;
}

/** In device pixels. Ascent and descent are whole, as Chromium rounds them. */
export interface FontMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  /** The part of the em square that is over the alphabetic baseline. */
  readonly emAscent: number;
  readonly xHeight: number;
  readonly capHeight: number;
  readonly averageWidth: number;
  readonly maxWidth: number;
  /** From the baseline down to the top of the font's own underline. */
  readonly underlineOffset: number;
  readonly underlineThickness: number;
}

/** A typeface at a size in device pixels. */
export interface Font {
  readonly typeface: Typeface;
  readonly size: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly metrics: FontMetrics;
}

/** Each page has its own `Font`s, but takes cached words that were set in those of earlier pages. */
export function drawAlike(a: Font, b: Font): boolean {
  return (
    a.typeface === b.typeface &&
    a.size === b.size &&
    a.syntheticBold === b.syntheticBold &&
    a.syntheticItalic === b.syntheticItalic
  );
}

/** Glyphs of one font. Positions are device pixels from the left end of the baseline, with y pointing down. */
export interface GlyphRun {
  readonly font: Font;
  readonly glyphs: number[];
  readonly x: number[];
  readonly y: number[];
  /** What each glyph stands for: empty for all but the first glyph of a cluster. */
  readonly characters: string[];
  /** On a vertical line, the glyphs stand upright and are not turned with it. */
  readonly isUpright?: boolean;
  /** Upright text that is made narrower, toward this `y`. */
  readonly squeeze?: { readonly factor: number; readonly middle: number };
}
