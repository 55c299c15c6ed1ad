import { QuoinError } from '../src/base/errors.js';
import { DEFAULT_LIMITS } from '../src/base/limits.js';
import { type MemoryBudgets, memoryBudgets } from '../src/base/memory-budgets.js';
import { detectDeviceMemory } from './device-memory.js';
import type { PdfDocument, PdfOptions, PdfSource } from './pdf/document.js';
import { ImageCache } from './pdf/image-cache.js';
import type { PyramidOptions, TileSource } from './tiles/options.js';
import type { Pyramid } from './tiles/pyramid.js';
import type { TileHost } from './tiles/sources/source.js';
import type { TileOptions, TileOutput, TileResult } from './tiles/tile.js';

export interface EngineOptions {
  /** In bytes. Every cache's budget follows from it. Default: the smaller of the machine's and the container's. */
  readonly deviceMemory?: number;
  /** In bytes, over all open PDFs; 0 turns the cache off. Default: device memory / 64, from 16 MiB to 512 MiB. */
  readonly imageCacheLimit?: number;
}

/** Holds what documents share: fonts and caches. */
export class Engine {
  readonly deviceMemory: number;
  private readonly budgets: MemoryBudgets;
  private readonly imageCache: ImageCache;

  constructor(options: EngineOptions) {
    this.deviceMemory = options.deviceMemory ?? detectDeviceMemory();
    if (!(this.deviceMemory > 0)) {
      throw new QuoinError('INVALID_ARGUMENT', `deviceMemory must be a count of bytes, not ${this.deviceMemory}`);
    }
    this.budgets = memoryBudgets(this.deviceMemory);
    this.imageCache = new ImageCache(options.imageCacheLimit ?? this.budgets.pdfImages);
  }

  async openPdf(source: PdfSource, options: PdfOptions = {}): Promise<PdfDocument> {
    const { PdfDocument } = await import('./pdf/document.js');
    return PdfDocument.open(source, options, this.tileHost);
  }

  /** Cuts a PDF, an image or a page into pyramids of tiles. */
  async tile(source: TileSource, output: TileOutput, options: TileOptions = {}): Promise<TileResult> {
    const { tile } = await import('./tiles/tile.js');
    return tile(source, output, options, this.tileHost);
  }

  /** For tiles on demand, and for sharing a pyramid out among workers. */
  async openPyramid(source: TileSource, options: PyramidOptions = {}): Promise<Pyramid> {
    const { Pyramid } = await import('./tiles/pyramid.js');
    return Pyramid.open(source, options, this.tileHost);
  }

  private get tileHost(): TileHost {
    return { cache: this.imageCache, limits: DEFAULT_LIMITS, deviceMemory: this.deviceMemory };
  }
}

export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  return new Engine(options);
}
