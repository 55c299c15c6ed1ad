// Replays a display list onto pixels. Compositing is done here, on memory that the encoders read in place:
// node-canvas lends out its pixels only as copies, and one call into it costs more than a glyph.
import { checkpoint } from '../../../src/base/checkpoint.js';
import { LruCache } from '../../../src/base/lru-cache.js';
import type { MemoryBudgets } from '../../../src/base/memory-budgets.js';
import { compose, IDENTITY, type Matrix, scaling, translation } from '../../../src/geometry/matrix.js';
import {
  bottomOf,
  containsRect,
  intersection,
  isEmpty,
  type Rect,
  rectFromEdges,
  rightOf,
  scaleRect,
  translateRect,
} from '../../../src/geometry/rect.js';
import type { Shape } from '../../../src/geometry/shape.js';
import {
  type BackdropItem,
  blurReach,
  boundsOfList,
  type ClipItem,
  type DisplayItem,
  type DisplayList,
  type FillItem,
  type Filter,
  type GlyphsItem,
  type GroupItem,
  isWholeTranslation,
  SCROLL_TILE_SIZE,
  type ScrolledItem,
  spreadByFilters,
} from '../../../src/paint/display-list.js';
import { glyphsAsFills } from '../../../src/paint/glyph-outlines.js';
import { type Bitmap, createBitmap, packColor } from '../../images/bitmap.js';
import { colorGlyph } from '../color-glyphs.js';
import {
  blendBitmap,
  drawBitmap,
  fillArea,
  fillCoverage,
  fillMask,
  multiplyByAlpha,
  replacePixels,
} from './composite.js';
import { coverageOf, deviceBounds } from './coverage.js';
import {
  applyFilters,
  copyMirrored,
  filtersOnDevice,
  halvedCopy,
  halvingsFor,
  shrunkArea,
  splitAtFarShadow,
  workingArea,
} from './filters.js';
import { GlyphCache, SUBPIXEL_STEPS } from './glyph-cache.js';
import { gradientShader } from './gradient-shader.js';
import { type Mask, moveMask, multiplyMasks } from './mask.js';
import { patternShader } from './pattern-shader.js';
import { samplingShader } from './sampling-shader.js';
import { partsOf } from './shape-parts.js';
import { SurfacePool } from './surface-pool.js';

/** In device pixels. Larger text is drawn from its outlines each time. */
const LARGEST_CACHED_FONT = 256;

interface State {
  readonly target: Bitmap;
  readonly matrix: Matrix;
  /** Whole pixels, within the target and the mask. */
  readonly clip: Rect;
  readonly mask: Mask | undefined;
}

export class Rasterizer {
  readonly surfaces: SurfacePool;
  readonly scrollTiles: LruCache<string, Bitmap>;
  readonly scrollTileUse = { hits: 0, misses: 0 };
  private readonly glyphs: GlyphCache;
  private readonly masks: LruCache<string, Mask>;
  private readonly sprites: LruCache<string, Bitmap>;

  constructor(budgets: MemoryBudgets) {
    this.surfaces = new SurfacePool(budgets.surfaces);
    this.scrollTiles = new LruCache(budgets.scrollLayers);
    this.glyphs = new GlyphCache(budgets.glyphBitmaps / 2);
    this.masks = new LruCache(budgets.glyphBitmaps / 4);
    this.sprites = new LruCache(budgets.glyphBitmaps / 4);
  }

  /** Draws over what the target holds. */
  draw(target: Bitmap, items: DisplayList, matrix: Matrix = IDENTITY): void {
    const { x, y, width, height } = target;
    this.replay(items, { target, matrix, clip: { x, y, width, height }, mask: undefined });
  }

  private replay(items: DisplayList, state: State): void {
    for (const item of items) {
      if (isEmpty(item.bounds)) continue;
      const area = intersection(deviceBounds(item.bounds, state.matrix), state.clip);
      if (!isEmpty(area)) this.replayItem(item, area, state);
    }
  }

  private replayItem(item: DisplayItem, area: Rect, state: State): void {
    checkpoint();
    switch (item.kind) {
      case 'fill':
        return this.fill(item, area, state);
      case 'glyphs':
        return this.drawGlyphs(item, state);
      case 'clip':
        return this.clip(item, area, state);
      case 'transform':
        return this.replay(item.items, { ...state, matrix: compose(state.matrix, item.matrix) });
      case 'group':
        return this.drawGroup(item, area, state);
      case 'backdrop':
        return this.filterBackdrop(item, area, state);
      case 'scrolled':
        return this.drawScrolled(item, area, state);
    }
  }

  private fill({ shape, paint, sigma }: FillItem, area: Rect, state: State): void {
    const { solid, soft } = partsOf(shape, blurReach(sigma), state.matrix, area);
    if (solid.length + soft.length === 0) return;
    const { target, matrix } = state;
    const source = !('kind' in paint)
      ? packColor(paint)
      : paint.kind === 'gradient'
        ? gradientShader(paint, matrix)
        : patternShader(paint, matrix, area, this.sprites);
    for (const part of solid) fillArea(target, part, state.mask, source);
    for (const part of soft) fillArea(target, part, this.clippedCoverage(shape, sigma, part, state), source);
  }

  private clippedCoverage(shape: Shape, sigma: number, area: Rect, { matrix, mask }: State): Mask {
    const coverage = coverageOf(shape, sigma, matrix, area, this.masks);
    return mask ? multiplyMasks(coverage, mask, area) : coverage;
  }

  private clip({ shape, items }: ClipItem, area: Rect, state: State): void {
    const { solid, soft } = partsOf(shape, 0, state.matrix, area);
    if (solid.length === 1 && soft.length === 0) return this.replay(items, { ...state, clip: solid[0] });
    if ('outer' in shape) {
      for (const part of solid) this.replay(items, { ...state, clip: part });
      for (const part of soft)
        this.replay(items, { ...state, clip: part, mask: this.clippedCoverage(shape, 0, part, state) });
      return;
    }
    let mask: Mask | undefined;
    for (const item of items) {
      const bounds = intersection(deviceBounds(item.bounds, state.matrix), area);
      if (isEmpty(bounds) || isEmpty(item.bounds)) continue;
      // Most of what a rounded box holds is clear of its corners, and needs no mask.
      const isClear = solid.some((part) => containsRect(part, bounds));
      if (!isClear) mask ??= this.clippedCoverage(shape, 0, area, state);
      this.replayItem(item, bounds, { ...state, clip: area, mask: isClear ? state.mask : mask });
    }
  }

  private drawGlyphs(item: GlyphsItem, state: State): void {
    const { run, origin } = item;
    const { target, matrix, clip } = state;
    const stretch = Math.max(Math.hypot(matrix.a, matrix.b), Math.hypot(matrix.c, matrix.d));
    if (item.strokeWidth > 0 || run.font.size * stretch > LARGEST_CACHED_FONT) {
      return this.replay(glyphsAsFills(item, colorGlyph), state);
    }
    const strike = this.glyphs.strike(run.font, matrix);
    const color = packColor(item.color);
    const [clipRight, clipBottom] = [rightOf(clip), bottomOf(clip)];
    for (let i = 0; i < run.glyphs.length; i++) {
      const x = origin.x + run.x[i];
      const y = origin.y + run.y[i];
      const stepsX = Math.round((matrix.a * x + matrix.c * y + matrix.e) * SUBPIXEL_STEPS);
      const deviceY = matrix.b * x + matrix.d * y + matrix.f;
      // A level baseline sits on the pixel grid.
      const stepsY = matrix.b === 0 ? Math.round(deviceY) * SUBPIXEL_STEPS : Math.round(deviceY * SUBPIXEL_STEPS);
      const wholeX = Math.floor(stepsX / SUBPIXEL_STEPS);
      const wholeY = Math.floor(stepsY / SUBPIXEL_STEPS);
      if (run.font.typeface.hasColorGlyphs && this.drawColorGlyph(item, run.glyphs[i], wholeX, wholeY, state)) continue;
      const mask = this.glyphs.mask(
        strike,
        run.glyphs[i],
        stepsX - wholeX * SUBPIXEL_STEPS,
        stepsY - wholeY * SUBPIXEL_STEPS,
      );
      const left = Math.max(wholeX + mask.x, clip.x);
      const top = Math.max(wholeY + mask.y, clip.y);
      const width = Math.min(wholeX + mask.x + mask.width, clipRight) - left;
      const height = Math.min(wholeY + mask.y + mask.height, clipBottom) - top;
      if (!(width > 0 && height > 0)) continue;
      if (state.mask) {
        const area = { x: left, y: top, width, height };
        fillMask(target, area, multiplyMasks(moveMask(mask, wholeX, wholeY), state.mask, area), color);
      } else {
        const from = (top - wholeY - mask.y) * mask.width + left - wholeX - mask.x;
        const to = (top - target.y) * target.width + left - target.x;
        fillCoverage(
          target.pixels,
          to | 0,
          target.width | 0,
          mask.coverage,
          from | 0,
          mask.width | 0,
          width | 0,
          height | 0,
          color,
        );
      }
    }
  }

  /** False if the glyph has no colours of its own. */
  private drawColorGlyph(item: GlyphsItem, glyph: number, x: number, y: number, state: State): boolean {
    const { font } = item.run;
    const { a, b, c, d } = state.matrix;
    const key = [
      font.typeface.id,
      font.size,
      font.syntheticItalic,
      glyph,
      a,
      b,
      c,
      d,
      packColor(item.color),
      item.isEcho,
    ].join();
    let sprite = this.sprites.get(key);
    if (!sprite) {
      const drawing = colorGlyph(item, glyph);
      if (!drawing) return false;
      const matrix = { a, b, c, d, e: 0, f: 0 };
      const farthest = 4 * LARGEST_CACHED_FONT;
      sprite = createBitmap(
        intersection(deviceBounds(drawing.bounds, matrix), rectFromEdges(-farthest, -farthest, farthest, farthest)),
      );
      this.draw(sprite, [drawing], matrix);
      this.sprites.set(key, sprite, sprite.pixels.byteLength + 2 * key.length);
    }
    const placed = createBitmap(translateRect(sprite, x, y), sprite.pixels);
    drawBitmap(state.target, intersection(placed, state.clip), state.mask, placed);
    return true;
  }

  private drawGroup(item: GroupItem, area: Rect, { target, matrix, mask }: State): void {
    const layer = this.drawFiltered(item.items, filtersOnDevice(item.filters ?? [], matrix), area, matrix);
    if (item.mask) {
      const alphas = this.surfaces.take(layer);
      this.draw(alphas, item.mask, matrix);
      multiplyByAlpha(layer, alphas);
      this.surfaces.give(alphas);
    }
    if (item.blend && item.blend !== 'source-over')
      blendBitmap(target, area, mask, layer, item.opacity ?? 1, item.blend);
    else drawBitmap(target, area, mask, layer, item.opacity);
    this.surfaces.give(layer);
  }

  /** A surface that holds at least `area` of the items, filtered. */
  private drawFiltered(items: DisplayList, filters: readonly Filter[], area: Rect, matrix: Matrix): Bitmap {
    const far = splitAtFarShadow(filters);
    if (far) {
      const layer = this.drawFiltered(
        items,
        far.casting,
        area,
        compose(translation(far.offset.x, far.offset.y), matrix),
      );
      const contents = this.drawFiltered(items, far.before, area, matrix);
      drawBitmap(layer, area, undefined, contents);
      this.surfaces.give(contents);
      applyFilters(layer, far.after);
      return layer;
    }
    const shrink = 2 ** halvingsFor(filters);
    if (shrink > 1) {
      const reduce = scaling(1 / shrink);
      const small = this.drawFiltered(
        items,
        filtersOnDevice(filters, reduce),
        shrunkArea(area, shrink),
        compose(reduce, matrix),
      );
      return this.enlarge(small, shrink, area);
    }
    const layer = this.surfaces.take(workingArea(area, deviceBounds(boundsOfList(items), matrix), filters));
    this.draw(layer, items, matrix);
    applyFilters(layer, filters);
    return layer;
  }

  /** Gives `small` back to the pool. */
  private enlarge(small: Bitmap, factor: number, area: Rect): Bitmap {
    const large = this.surfaces.take(area, false);
    const placement = { tile: scaleRect(small, factor), step: { x: 0, y: 0 } };
    const shader = samplingShader(small, { ...small, x: 0, y: 0 }, placement, IDENTITY, area);
    for (let y = 0; y < area.height; y++) shader.shade(area.x, area.y + y, area.width, large.pixels, y * area.width);
    this.surfaces.give(small);
    return large;
  }

  private filterBackdrop(item: BackdropItem, area: Rect, { target, matrix, mask }: State): void {
    const halvings = halvingsFor(filtersOnDevice(item.filters, matrix));
    const shrink = 2 ** halvings;
    const filters = filtersOnDevice(filtersOnDevice(item.filters, matrix), scaling(1 / shrink));
    const source = halvedCopy(target, intersection(deviceBounds(item.bounds, matrix), target), halvings);
    const wanted = shrink > 1 ? shrunkArea(area, shrink) : area;
    const filtered = this.surfaces.take(
      spreadByFilters(
        wanted,
        filters.filter(({ kind }) => kind === 'blur'),
      ),
      false,
    );
    copyMirrored(source, filtered);
    applyFilters(filtered, filters);
    const backdrop = shrink > 1 ? this.enlarge(filtered, shrink, area) : filtered;
    replacePixels(target, area, mask, backdrop, item.opacity);
    this.surfaces.give(backdrop);
  }

  private drawScrolled(item: ScrolledItem, area: Rect, state: State): void {
    if (!isWholeTranslation(state.matrix)) return this.replay(item.items, state);
    const { e: dx, f: dy } = state.matrix;
    const size = SCROLL_TILE_SIZE;
    for (let y = Math.floor((area.y - dy) / size) * size; y + dy < bottomOf(area); y += size) {
      for (let x = Math.floor((area.x - dx) / size) * size; x + dx < rightOf(area); x += size) {
        const key = `${item.version} ${x} ${y}`;
        let tile = this.scrollTiles.get(key);
        this.scrollTileUse[tile ? 'hits' : 'misses']++;
        if (!tile) {
          tile = createBitmap({ x: 0, y: 0, width: size, height: size });
          this.draw(tile, item.items, translation(-x, -y));
          this.scrollTiles.set(key, tile, tile.pixels.byteLength);
        }
        const placed = createBitmap(translateRect(tile, x + dx, y + dy), tile.pixels);
        drawBitmap(state.target, intersection(placed, area), state.mask, placed);
      }
    }
  }
}
