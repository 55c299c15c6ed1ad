import type { LruCache } from '../../../src/base/lru-cache.js';
import type { Matrix } from '../../../src/geometry/matrix.js';
import { bottomOf, EMPTY_RECT, inflateRect, intersection, rightOf, translateRect } from '../../../src/geometry/rect.js';
import type { GlyphsItem } from '../../../src/paint/display-list.js';
import { type Bitmap, createBitmap, moveBitmap, packColor } from '../../images/bitmap.js';
import { isResident, workspace } from '../../kernels/index.js';
import { colorGlyph } from '../color-glyphs.js';
import { drawBitmap, fillMask } from './composite.js';
import { deviceBounds } from './coverage.js';
import { addressInAtlas } from './glyph-atlas.js';
import { type GlyphCache, partOfGlyph, SUBPIXEL_STEPS } from './glyph-cache.js';
import { moveMask, multiplyMasks } from './mask.js';
import type { DrawList, State } from './state.js';

/** In device pixels. Larger text is drawn from its outlines each time. */
const LARGEST_CACHED_FONT = 256;
/** Around a colour glyph's origin. What a font draws beyond this is cut off. */
const SPRITE_BOUNDS = inflateRect(EMPTY_RECT, 4 * LARGEST_CACHED_FONT);

export function needsOutlines({ run, strokeWidth }: GlyphsItem, { a, b, c, d }: Matrix): boolean {
  return strokeWidth > 0 || run.font.size * Math.max(Math.hypot(a, b), Math.hypot(c, d)) > LARGEST_CACHED_FONT;
}

/** Draws runs of glyphs from kept masks or, where they have colours of their own, kept bitmaps. */
export class TextRasterizer {
  constructor(
    private readonly glyphs: GlyphCache,
    private readonly sprites: LruCache<string, Bitmap>,
    private readonly drawList: DrawList,
  ) {}

  draw(item: GlyphsItem, state: State): void {
    if (item.color.a === 0) return;
    const { run, origin } = item;
    const { target, matrix, clip } = state;
    const strike = this.glyphs.strike(run.font, matrix);
    const color = packColor(item.color);
    const [clipRight, clipBottom] = [rightOf(clip), bottomOf(clip)];
    const { fillMask: fillRows } = workspace().kernels;
    const pixels = isResident(target.pixels) && !state.mask ? target.pixels.byteOffset : undefined;
    // One loop: with its second half as a function, a page of text takes a sixth longer to draw.
    for (let i = 0; i < run.glyphs.length; i++) {
      const glyph = run.glyphs[i];
      const x = origin.x + run.x[i];
      const y = origin.y + run.y[i];
      const stepsX = Math.round((matrix.a * x + matrix.c * y + matrix.e) * SUBPIXEL_STEPS);
      const deviceY = matrix.b * x + matrix.d * y + matrix.f;
      // A level baseline sits on the pixel grid.
      const stepsY = matrix.b === 0 ? Math.round(deviceY) * SUBPIXEL_STEPS : Math.round(deviceY * SUBPIXEL_STEPS);
      const wholeX = Math.floor(stepsX / SUBPIXEL_STEPS);
      const wholeY = Math.floor(stepsY / SUBPIXEL_STEPS);
      const sprite = run.font.typeface.hasColorGlyphs ? this.spriteOf(item, glyph, matrix) : undefined;
      if (sprite) {
        const placed = moveBitmap(sprite, wholeX, wholeY);
        drawBitmap(target, intersection(placed, clip), state.mask, placed);
        continue;
      }
      const stepX = stepsX - wholeX * SUBPIXEL_STEPS;
      const stepY = stepsY - wholeY * SUBPIXEL_STEPS;
      const kept = this.glyphs.mask(strike, glyph, stepX, stepY);
      const mask = kept ?? partOfGlyph(strike, glyph, stepX, stepY, translateRect(clip, -wholeX, -wholeY));
      const left = Math.max(wholeX + mask.x, clip.x);
      const top = Math.max(wholeY + mask.y, clip.y);
      const width = Math.min(wholeX + mask.x + mask.width, clipRight) - left;
      const height = Math.min(wholeY + mask.y + mask.height, clipBottom) - top;
      if (!(width > 0 && height > 0)) continue;
      if (kept && pixels !== undefined) {
        const from = addressInAtlas(kept) + (top - wholeY - mask.y) * mask.width + left - wholeX - mask.x;
        const to = pixels + 4 * ((top - target.y) * target.width + left - target.x);
        fillRows(to, 4 * target.width, from, mask.width, width, height, color);
      } else {
        const [area, placed] = [{ x: left, y: top, width, height }, moveMask(mask, wholeX, wholeY)];
        fillMask(target, area, state.mask ? multiplyMasks(placed, state.mask, area) : placed, color);
      }
    }
  }

  /** Around the glyph's origin. Undefined if it has no colours of its own. */
  private spriteOf(item: GlyphsItem, glyph: number, { a, b, c, d }: Matrix): Bitmap | undefined {
    const { typeface, size, syntheticItalic } = item.run.font;
    const key = [typeface.id, size, syntheticItalic, glyph, a, b, c, d, packColor(item.color), item.isEcho].join();
    const known = this.sprites.get(key);
    if (known) return known;
    const drawing = colorGlyph(item, glyph);
    if (!drawing) return undefined;
    const matrix = { a, b, c, d, e: 0, f: 0 };
    const sprite = createBitmap(intersection(deviceBounds(drawing.bounds, matrix), SPRITE_BOUNDS));
    this.drawList(sprite, [drawing], matrix);
    this.sprites.set(key, sprite, sprite.pixels.byteLength + 2 * key.length);
    return sprite;
  }
}
