// https://www.w3.org/TR/css-text-decor-4/#text-decoration-skip-ink-property
import { bottomOf, type Point, type Rect, rectFromEdges, rightOf } from '../../geometry/rect.js';
import type { GlyphRun } from '../../text/font.js';
import { inkBetween } from './glyph-outlines.js';

type Gap = readonly [left: number, right: number];

/** In pixels: the most that an underline keeps clear on each side of a descender. */
const WIDEST_INK_GAP = 13;
/** As in Chromium, a line runs through these: it would otherwise be mostly gaps. */
const NEVER_SKIPPED = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}/\\_]/u;
/** Where glyphs cross the band, from left to right. */
export function inkGaps(runs: readonly GlyphRun[], origin: Point, band: Rect, thickness: number): Gap[] {
  const clearance = Math.min(thickness, WIDEST_INK_GAP);
  const gaps: Gap[] = [];
  for (const { font, glyphs, x, y, characters, isUpright } of runs) {
    if (isUpright) continue;
    const scale = font.size / font.typeface.unitsPerEm;
    glyphs.forEach((glyph, i) => {
      // Half a pixel of overlap does not count.
      const [top, bottom] = [band.y + 0.5, bottomOf(band) - 0.5].map(
        (edge) => (Math.round(origin.y) + y[i] - edge) / scale,
      );
      const ink = inkBetween(font.typeface, glyph, top, bottom);
      if (ink && !NEVER_SKIPPED.test(characters[i]))
        gaps.push([origin.x + x[i] + ink[0] * scale - clearance, origin.x + x[i] + ink[1] * scale + clearance]);
    });
  }
  return gaps.sort((a, b) => a[0] - b[0]);
}

/** What is left of the strip's length, each piece a little taller than the band. */
export function piecesBetween(gaps: readonly Gap[], strip: Rect, band: Rect): Rect[] {
  const pieces: Rect[] = [];
  let left = strip.x;
  for (const [start, end] of [...gaps.map((gap) => gap.map(Math.round)), [Infinity, Infinity]]) {
    const right = Math.min(start, rightOf(strip));
    if (right > left) pieces.push(rectFromEdges(left, Math.floor(band.y) - 1, right, Math.ceil(bottomOf(band)) + 1));
    left = Math.max(left, end);
  }
  return pieces;
}
