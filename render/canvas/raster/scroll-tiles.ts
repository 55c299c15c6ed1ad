import { LruCache } from '../../../src/base/lru-cache.js';
import { translation } from '../../../src/geometry/matrix.js';
import { bottomOf, intersection, type Rect, rightOf } from '../../../src/geometry/rect.js';
import { SCROLL_TILE_SIZE, type ScrolledItem } from '../../../src/paint/display-list.js';
import { type Bitmap, createBitmap, moveBitmap } from '../../images/bitmap.js';
import { drawBitmap } from './composite.js';
import type { DrawList, State } from './state.js';

/** Keeps the contents of promoted scrollers as pixels, so that scrolling only moves them. */
export class ScrollTiles {
  readonly use = { hits: 0, misses: 0 };
  private readonly tiles: LruCache<string, Bitmap>;

  constructor(
    limit: number,
    private readonly drawList: DrawList,
  ) {
    this.tiles = new LruCache(limit);
  }

  get bytes(): number {
    return this.tiles.bytes;
  }

  /** The matrix must be a move by whole pixels. */
  draw(item: ScrolledItem, area: Rect, { target, mask, matrix: { e: dx, f: dy } }: State): void {
    const size = SCROLL_TILE_SIZE;
    for (let y = Math.floor((area.y - dy) / size) * size; y + dy < bottomOf(area); y += size) {
      for (let x = Math.floor((area.x - dx) / size) * size; x + dx < rightOf(area); x += size) {
        const placed = moveBitmap(this.tileAt(item, x, y), x + dx, y + dy);
        drawBitmap(target, intersection(placed, area), mask, placed);
      }
    }
  }

  private tileAt({ version, items }: ScrolledItem, x: number, y: number): Bitmap {
    const key = `${version} ${x} ${y}`;
    const known = this.tiles.get(key);
    this.use[known ? 'hits' : 'misses']++;
    if (known) return known;
    const tile = createBitmap({ x: 0, y: 0, width: SCROLL_TILE_SIZE, height: SCROLL_TILE_SIZE });
    this.drawList(tile, items, translation(-x, -y));
    this.tiles.set(key, tile, tile.pixels.byteLength);
    return tile;
  }
}
