import { compose, type Matrix, translation } from '../../../src/geometry/matrix.js';
import { EMPTY_RECT, inflateRect, intersection, isEmpty, type Rect } from '../../../src/geometry/rect.js';
import { boundsOf, type Figure } from '../../../src/geometry/shape.js';
import { glyphFigures } from '../../../src/paint/text/glyph-outlines.js';
import type { Font } from '../../../src/text/font.js';
import { deviceBounds } from './coverage.js';
import { type GlyphMask, glyphMask } from './glyph-atlas.js';
import { createMask, type Mask } from './mask.js';
import { scanConvert } from './scan-convert.js';

/** Glyphs are drawn at this many positions within a pixel, as Skia does. */
export const SUBPIXEL_STEPS = 4;
/** Edges have 32 shades, which the eye cannot tell from 256, and which let most pages fit a PNG palette. */
const COVERAGE_STEP = 255 / 31;
const SHADES = Uint8Array.from({ length: 256 }, (_, covered) =>
  Math.round(Math.round(covered / COVERAGE_STEP) * COVERAGE_STEP),
);
const BYTES_PER_ENTRY = 400;
/** In pixels. Whatever a font's size, its outlines can reach any distance. */
const LARGEST_KEPT_MASK = 512 * 512;

/** The masks of one font under one transform, around an origin on the baseline. */
export interface Strike {
  readonly font: Font;
  readonly matrix: Matrix;
  readonly masks: Map<number, GlyphMask>;
}

/** When it is full it starts afresh: the order of use would cost more to track than a glyph does to draw. */
export class GlyphCache {
  /** Masks alone: a font would keep its outlines alive, which the budget does not count. */
  private readonly strikes = new Map<string, Strike['masks']>();
  private bytes = 0;

  constructor(private readonly limit: number) {}

  strike(font: Font, { a, b, c, d }: Matrix): Strike {
    const key = `${font.typeface.id} ${font.size} ${+font.syntheticBold}${+font.syntheticItalic} ${a} ${b} ${c} ${d}`;
    let masks = this.strikes.get(key);
    if (!masks) this.strikes.set(key, (masks = new Map()));
    return { font, matrix: { a, b, c, d, e: 0, f: 0 }, masks };
  }

  /** Undefined for a glyph too large to keep. */
  mask(strike: Strike, glyph: number, stepX: number, stepY: number): GlyphMask | undefined {
    const key = (glyph * SUBPIXEL_STEPS + stepX) * SUBPIXEL_STEPS + stepY;
    let mask = strike.masks.get(key);
    if (mask) return mask;
    const outline = outlineOf(strike, glyph, stepX, stepY);
    if (!(outline.area.width * outline.area.height <= LARGEST_KEPT_MASK)) return undefined;
    mask = glyphMask(drawOutline(outline, outline.area));
    this.bytes += mask.coverage.length + BYTES_PER_ENTRY;
    if (this.bytes > this.limit) {
      this.strikes.clear();
      this.bytes = 0;
    }
    strike.masks.set(key, mask);
    return mask;
  }
}

interface Outline {
  readonly body: Figure;
  readonly emboldening: Figure | undefined;
  readonly matrix: Matrix;
  /** The whole pixels that it touches. */
  readonly area: Rect;
}

function outlineOf(strike: Strike, glyph: number, stepX: number, stepY: number): Outline {
  const matrix = compose(translation(stepX / SUBPIXEL_STEPS, stepY / SUBPIXEL_STEPS), strike.matrix);
  const [body, emboldening] = glyphFigures(strike.font, glyph);
  const bounds = boundsOf(body);
  const area = isEmpty(bounds)
    ? EMPTY_RECT
    : deviceBounds(inflateRect(bounds, emboldening?.stroke?.width ?? 0), matrix);
  return { body, emboldening, matrix, area };
}

/** The part of a glyph that lies in an area around its origin. It is not kept. */
export function partOfGlyph(strike: Strike, glyph: number, stepX: number, stepY: number, area: Rect): Mask {
  const outline = outlineOf(strike, glyph, stepX, stepY);
  return drawOutline(outline, intersection(outline.area, area));
}

function drawOutline({ body, emboldening, matrix }: Outline, area: Rect): Mask {
  if (isEmpty(area)) return createMask(EMPTY_RECT);
  const mask = scanConvert(body, matrix, area);
  if (emboldening) {
    const rim = scanConvert(emboldening, matrix, area);
    // The stroke's inner half lies on the body, and its outer half beside it.
    mask.coverage.forEach(
      (covered, i) => (mask.coverage[i] = Math.max(rim.coverage[i], Math.min(255, covered + rim.coverage[i] / 2))),
    );
  }
  const { coverage } = mask;
  for (let i = 0; i < coverage.length; i++) coverage[i] = SHADES[coverage[i]];
  return mask;
}
