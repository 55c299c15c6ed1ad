import { QuoinError } from '../../src/base/errors.js';
import { LruCache } from '../../src/base/lru-cache.js';
import type { Rect } from '../../src/geometry/rect.js';
import { rgbaLength } from '../images/bitmap.js';
import type { Surface } from '../images/surface.js';

export interface CacheStats {
  readonly bytes: number;
  readonly limit: number;
  readonly hits: number;
  readonly misses: number;
}

/** Names some pixels: whose they are, at what scale, and where. */
export interface ImageKey {
  readonly owner: number;
  readonly scale: number;
  readonly area: Rect;
}

/** Scales that differ only by floating-point noise come out equal. */
export function canonicalScale(scale: number): number {
  return Number(scale.toPrecision(12));
}

const nameOf = ({ owner, scale, area }: ImageKey): string =>
  `${owner} ${scale} ${area.x} ${area.y} ${area.width} ${area.height}`;

/** Drawn regions of all open documents, within one hard limit. */
export class ImageCache {
  private readonly surfaces: LruCache<string, Surface>;
  /** Entries at a scale that their page has left, which go before any other. */
  private readonly outdated = new Set<string>();
  private owners = 0;
  private hits = 0;
  private misses = 0;

  constructor(limit: number) {
    if (!(limit >= 0))
      throw new QuoinError('INVALID_ARGUMENT', `imageCacheLimit must be a count of bytes, not ${limit}`);
    this.surfaces = new LruCache(limit, (surface, name) => {
      this.outdated.delete(name);
      surface.release();
    });
  }

  stats(): CacheStats {
    return { bytes: this.surfaces.bytes, limit: this.surfaces.limit, hits: this.hits, misses: this.misses };
  }

  newOwner(): number {
    return this.owners++;
  }

  /** @internal The surface is good until the cache next changes. */
  get(key: ImageKey): Surface | undefined {
    const surface = this.surfaces.get(nameOf(key));
    if (surface) this.hits++;
    else this.misses++;
    return surface;
  }

  /** Evicts what `area` needs. Call it before allocating. */
  makeRoom(area: Rect): void {
    const bytes = rgbaLength(area);
    if (bytes > this.surfaces.limit) return;
    for (const name of this.outdated) {
      if (this.surfaces.bytes + bytes <= this.surfaces.limit) break;
      this.surfaces.delete(name);
    }
    this.surfaces.makeRoom(bytes);
  }

  /** @internal Takes the surface over, and releases it at once if it cannot be kept. */
  keep(key: ImageKey, surface: Surface): void {
    this.makeRoom(surface.area);
    if (!this.surfaces.set(nameOf(key), surface, rgbaLength(surface.area))) surface.release();
  }

  changeScale(owner: number, scale: number): void {
    for (const name of this.namesOf(owner)) {
      if (name.startsWith(`${owner} ${scale} `)) this.outdated.delete(name);
      else this.outdated.add(name);
    }
  }

  forget(owner: number): void {
    for (const name of this.namesOf(owner)) this.surfaces.delete(name);
  }

  private namesOf(owner: number): string[] {
    return [...this.surfaces.keys()].filter((name) => name.startsWith(`${owner} `));
  }
}
