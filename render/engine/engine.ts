import { QuoinError } from '../../src/base/errors.js';
import { defaultLimitsFor, type Limits } from '../../src/base/limits.js';
import { memoryBudgets, type MemoryBudgets } from '../../src/base/memory-budgets.js';
import type { Warning } from '../../src/base/warnings.js';
import type { JsxElement } from '../../src/dom/jsx.js';
import { type Rect, scaleRect } from '../../src/geometry/rect.js';
import type { ImageFormat, ImageOptions, Page } from '../../src/page/page.js';
import { Deadline } from '../base/deadline.js';
import { detectDeviceMemory } from '../base/device-memory.js';
import { limitsWith } from '../base/limit-options.js';
import type { PdfDocument, PdfOptions, PdfSource } from '../pdf/document.js';
import { ImageCache } from '../pdf/image-cache.js';
import type { FontInput } from '../resources/font-supply.js';
import type { PyramidOptions, TileSource } from '../tiles/options.js';
import type { Pyramid } from '../tiles/pyramid.js';
import type { TileHost } from '../tiles/sources/source.js';
import type { TileOptions, TileOutput, TileResult } from '../tiles/tile.js';
import type { OpenOptions, PageOpener } from './open-page.js';
import type { PageSource } from './page-source.js';

export interface EngineOptions {
  /** TTF, OTF, TTC, WOFF or WOFF2 files. The family, weight and style are read from each. */
  readonly fonts?: readonly FontInput[];
  /** Whether installed fonts serve the names and glyphs that the others lack. Default: true. */
  readonly systemFonts?: boolean;
  readonly limits?: Partial<Limits>;
  /** In bytes. Every cache's budget follows from it. Default: the smaller of the machine's and the container's. */
  readonly deviceMemory?: number;
  /** In bytes, over all open PDFs; 0 turns the cache off. Default: device memory / 64, from 16 MiB to 512 MiB. */
  readonly imageCacheLimit?: number;
}

export interface RenderOptions extends OpenOptions, ImageOptions {
  /** Default: `png`. */
  readonly format?: ImageFormat;
  readonly onWarning?: (warning: Warning) => void;
}

/** Holds what documents share: fonts and caches. */
export class Engine {
  readonly deviceMemory: number;
  private readonly budgets: MemoryBudgets;
  private readonly imageCache: ImageCache;
  private readonly limits: Limits;
  private opener: Promise<PageOpener> | undefined;

  /** @internal */
  constructor(private readonly options: EngineOptions) {
    this.deviceMemory = options.deviceMemory ?? detectDeviceMemory();
    if (!(this.deviceMemory > 0)) {
      throw new QuoinError('INVALID_ARGUMENT', `deviceMemory must be a count of bytes, not ${this.deviceMemory}`);
    }
    this.limits = limitsWith(defaultLimitsFor(this.deviceMemory), options.limits);
    this.budgets = memoryBudgets(this.deviceMemory);
    this.imageCache = new ImageCache(options.imageCacheLimit ?? this.budgets.pdfImages);
  }

  /** Resolves once the page is laid out, with its sheets, fonts, images and frames. */
  async open(source: PageSource, options: OpenOptions = {}): Promise<Page> {
    return (await this.loadPages()).open(source, options);
  }

  /** Opens, draws and closes a page. */
  async render(content: string | JsxElement, options: RenderOptions = {}): Promise<Buffer> {
    const deadline = new Deadline(options);
    const page = await this.open(typeof content === 'string' ? { html: content } : { jsx: content }, options);
    try {
      const image = await page.toBuffer(options.format, { ...options, timeout: deadline.remaining });
      for (const warning of page.warnings) options.onWarning?.(warning);
      return image;
    } finally {
      page.close();
    }
  }

  /** As `render`, but on pages. Defaults: A4, and a PDF. */
  print(content: string | JsxElement, options: RenderOptions = {}): Promise<Buffer> {
    return this.render(content, { ...options, paper: options.paper ?? 'A4', format: options.format ?? 'pdf' });
  }

  async openPdf(source: PdfSource, options: PdfOptions = {}): Promise<PdfDocument> {
    const { PdfDocument } = await import('../pdf/document.js');
    return PdfDocument.open(source, options, this.tileHost);
  }

  /** Cuts a PDF, an image or a page into pyramids of tiles. */
  async tile(source: TileSource, output: TileOutput, options: TileOptions = {}): Promise<TileResult> {
    const { tile } = await import('../tiles/tile.js');
    return tile(source, output, options, this.tileHost);
  }

  /** For tiles on demand, and for sharing a pyramid out among workers. */
  async openPyramid(source: TileSource, options: PyramidOptions = {}): Promise<Pyramid> {
    const { Pyramid } = await import('../tiles/pyramid.js');
    return Pyramid.open(source, options, this.tileHost);
  }

  /** @internal The HTML engine loads on first use, so that tiling a PDF does not pay for it. */
  loadPages(): Promise<PageOpener> {
    const { fonts = [], systemFonts = true } = this.options;
    return (this.opener ??= Promise.all([import('./open-page.js'), import('../resources/font-supply.js')]).then(
      async ([{ PageOpener }, { loadFontSupply }]) =>
        new PageOpener(
          await loadFontSupply(fonts, systemFonts, this.limits),
          this.budgets,
          this.imageCache,
          this.limits,
        ),
    ));
  }

  private get tileHost(): TileHost {
    const openHtml: TileHost['openHtml'] = async (source, viewport) => {
      const page = await this.open('data' in source ? { html: source.data } : source, viewport);
      const toCss = (rect: Rect): Rect => scaleRect(rect, 1 / page.viewport.scale);
      const partOf = (number: number): ImageOptions => (viewport.paper ? { page: number } : { fullPage: true });
      return {
        pageCount: page.pageCount,
        sizeOf: (number) => page.imageSize(partOf(number)),
        pixels: (number, area) => page.toBuffer('raw', { ...partOf(number), clip: toCss(area) }),
        warnings: () => page.warnings,
        close: () => page.close(),
      };
    };
    const fonts: TileHost['fonts'] = async () => {
      const { loadFontSupply } = await import('../resources/font-supply.js');
      return loadFontSupply(this.options.fonts ?? [], this.options.systemFonts ?? true, this.limits);
    };
    return { cache: this.imageCache, limits: this.limits, deviceMemory: this.deviceMemory, fonts, openHtml };
  }
}

export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const engine = new Engine(options);
  // A font that cannot be read fails here, and not on some later page.
  if (options.fonts) await engine.loadPages();
  return engine;
}
