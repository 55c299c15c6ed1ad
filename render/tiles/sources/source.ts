import type { Limits } from '../../../src/base/limits.js';
import type { Warning } from '../../../src/base/warnings.js';
import type { Rect, Size } from '../../../src/geometry/rect.js';
import type { PaperOptions } from '../../../src/page/paper.js';
import type { FontSupply } from '../../../src/text/font-library.js';
import type { Surface } from '../../images/surface.js';
import type { ImageCache } from '../../pdf/image-cache.js';
import type { MemoryCap } from '../memory-cap.js';
import type { PyramidOptions, TileSource } from '../options.js';

/** A document of HTML, laid out. Sizes and areas are in device pixels. Without `paper`, all of it is page 1. */
export interface HtmlDocument {
  readonly pageCount: number;
  sizeOf(page: number): Size;
  /** RGBA on white, row by row. */
  pixels(page: number, area: Rect): Promise<Uint8Array>;
  warnings(): Warning[];
  close(): void;
}

export type HtmlViewport = Pick<PyramidOptions, 'width' | 'height' | 'root'> &
  PaperOptions & { readonly scale: number };

/** What the tiler has from its engine. */
export interface TileHost {
  readonly cache: ImageCache;
  readonly limits: Limits;
  readonly deviceMemory: number;
  fonts(): Promise<FontSupply>;
  openHtml(source: TileSource, viewport: HtmlViewport): Promise<HtmlDocument>;
}

/** A picture of any size, of which any part can be drawn. */
export interface PixelSource extends Size {
  readonly opaque: boolean;
  /** Does the heavy work, or refuses it. Temporary files go in `scratchFolder`. */
  prepare(cap: MemoryCap, scratchFolder: string, signal?: AbortSignal): Promise<void>;
  /** As `prepare`, but drawing may start before all is decoded, so that it is a `draw` that finds damage. */
  beginPreparing?(cap: MemoryCap, scratchFolder: string, signal?: AbortSignal): Promise<void>;
  /** The same area always gives the same pixels. The caller releases the surface. */
  draw(area: Rect): Promise<Surface>;
}

/** An opened input. Only a PDF, a TIFF or HTML on paper has more than one page. */
export interface SourceDocument {
  readonly pageCount: number;
  readonly warnings: Warning[];
  /** It may free the page that was asked for before. */
  page(number: number): Promise<PixelSource>;
  close(): Promise<void>;
}
