// Replays a display list onto pixels. Compositing is done here, on memory that the encoders read in place:
// node-canvas lends out its pixels only as copies, and one call into it costs more than a glyph.
import { checkpoint } from '../../../src/base/checkpoint.js';
import { LruCache } from '../../../src/base/lru-cache.js';
import type { MemoryBudgets } from '../../../src/base/memory-budgets.js';
import { compose, IDENTITY, isTranslation, type Matrix } from '../../../src/geometry/matrix.js';
import { bottomOf, containsRect, intersection, isEmpty, type Rect } from '../../../src/geometry/rect.js';
import type { Shape } from '../../../src/geometry/shape.js';
import {
  blurReach,
  type ClipItem,
  type DisplayItem,
  type DisplayList,
  type FillItem,
  isWholeTranslation,
  type Paint,
} from '../../../src/paint/display-list.js';
import { glyphsAsFills } from '../../../src/paint/text/glyph-outlines.js';
import { type Bitmap, packColor } from '../../images/bitmap.js';
import { withLoans } from '../../kernels/arena.js';
import { isResident } from '../../kernels/index.js';
import { colorGlyph } from '../color-glyphs.js';
import { fillArea, type Shader } from './composite.js';
import { coverageOf, deviceBounds } from './coverage.js';
import { GlyphCache } from './glyph-cache.js';
import { gradientShader } from './gradient-shader.js';
import { GroupRasterizer } from './group-rasterizer.js';
import { type Mask, multiplyMasks } from './mask.js';
import { patternShader } from './pattern-shader.js';
import { drawFilterItem } from './primitives/graph.js';
import { drawProjection } from './projection.js';
import { ScrollTiles } from './scroll-tiles.js';
import { partsOf } from './shape-parts.js';
import type { DrawList, State } from './state.js';
import { residentBitmap, SurfacePool } from './surface-pool.js';
import { needsOutlines, TextRasterizer } from './text-rasterizer.js';

export class Rasterizer {
  readonly surfaces: SurfacePool;
  readonly scrollTiles: ScrollTiles;
  private readonly masks: LruCache<string, Mask>;
  private readonly sprites: LruCache<string, Bitmap>;
  private readonly text: TextRasterizer;
  private readonly groups: GroupRasterizer;

  constructor(budgets: MemoryBudgets) {
    this.surfaces = new SurfacePool(budgets.surfaces);
    this.scrollTiles = new ScrollTiles(budgets.scrollLayers, this.draw);
    this.masks = new LruCache(budgets.glyphBitmaps / 4);
    this.sprites = new LruCache(budgets.glyphBitmaps / 4);
    this.text = new TextRasterizer(new GlyphCache(budgets.glyphBitmaps / 2), this.sprites, this.draw);
    this.groups = new GroupRasterizer(this.surfaces, this.draw);
  }

  readonly draw: DrawList = (target, items, matrix = IDENTITY) => {
    const { x, y, width, height } = target;
    withLoans(() => {
      // One copy each way costs less than one for each item.
      const copy = isResident(target.pixels) ? undefined : residentBitmap(target);
      copy?.pixels.set(target.pixels);
      this.replay(items, { target: copy ?? target, matrix, clip: { x, y, width, height }, mask: undefined });
      if (copy) target.pixels.set(copy.pixels);
    });
  };

  private replay(items: DisplayList, state: State): void {
    const { matrix, clip } = state;
    const [top, bottom] = isTranslation(matrix)
      ? [clip.y - matrix.f, bottomOf(clip) - matrix.f]
      : [-Infinity, Infinity];
    for (const item of items) {
      // Most items lie in other bands.
      if (item.bounds.y > bottom || bottomOf(item.bounds) < top || isEmpty(item.bounds)) continue;
      const area = intersection(deviceBounds(item.bounds, matrix), clip);
      if (!isEmpty(area)) this.replayItem(item, area, state);
    }
  }

  private replayItem(item: DisplayItem, area: Rect, state: State): void {
    checkpoint();
    switch (item.kind) {
      case 'fill':
        return this.fill(item, area, state);
      case 'glyphs':
        if (needsOutlines(item, state.matrix)) return this.replay(glyphsAsFills(item, colorGlyph), state);
        return this.text.draw(item, state);
      case 'clip':
        return this.clip(item, area, state);
      case 'transform':
        return this.replay(item.items, { ...state, matrix: compose(state.matrix, item.matrix) });
      case 'projection':
        return drawProjection(item, area, state, this.draw);
      case 'group':
        return this.groups.draw(item, area, state);
      case 'filter':
        return drawFilterItem(item, area, state, this.draw);
      case 'backdrop':
        return this.groups.filterBackdrop(item, area, state);
      case 'source':
        return this.replay(item.items, state);
      case 'scrolled':
        if (!isWholeTranslation(state.matrix)) return this.replay(item.items, state);
        return this.scrollTiles.draw(item, area, state);
    }
  }

  private fill({ shape, paint, sigma }: FillItem, area: Rect, state: State): void {
    const { solid, soft } = partsOf(shape, blurReach(sigma), state.matrix, area);
    if (solid.length + soft.length === 0) return;
    const { target, matrix } = state;
    const source = this.sourceOf(paint, matrix, area);
    for (const part of solid) fillArea(target, part, state.mask, source);
    for (const part of soft) fillArea(target, part, this.clippedCoverage(shape, sigma, part, state), source);
  }

  /** A packed colour, or a shader that is valid within `area`. */
  private sourceOf(paint: Paint, matrix: Matrix, area: Rect): number | Shader {
    if (!('kind' in paint)) return packColor(paint);
    return paint.kind === 'gradient'
      ? gradientShader(paint, matrix)
      : patternShader(paint, matrix, area, this.sprites, this.draw);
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
}
