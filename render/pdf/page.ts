import { QuoinError } from '../../src/base/errors.js';
import { checkLimit, type Limits } from '../../src/base/limits.js';
import { bottomOf, intersection, isEmpty, type Rect, rightOf, scaleRect, type Size } from '../../src/geometry/rect.js';
import { roundOut } from '../../src/geometry/snapping.js';
import { rgbaLength } from '../images/bitmap.js';
import { checkEncoding, DEFAULT_QUALITY, encodePixels, type PixelFormat } from '../images/encode.js';
import { Surface } from '../images/surface.js';
import { canonicalScale, type ImageCache } from './image-cache.js';
import type { PageMeter } from './page-cost.js';
import { type PageDrawing, pixelSize } from './page-drawing.js';

export interface PdfDrawOptions {
  /** 1 is 72 dpi. */
  readonly scale?: number;
  /** In output pixels. It is rounded outward and cut to the page. */
  readonly clip?: Rect;
  /** From 1 to 100, for JPEG and WebP. */
  readonly quality?: number;
}

/** @internal What a page has from its document. */
export interface PageHost {
  readonly cache: ImageCache;
  readonly limits: Limits;
  /** Parses the page if it is not in memory. */
  load(meter?: PageMeter): Promise<PageDrawing>;
}

/** Pages are always drawn in these squares, so the picture cannot depend on what is cached. */
const CELL_SIDE = 1024;

export class PdfPage implements Size {
  /** In points, after the crop box and rotation. */
  readonly width: number;
  readonly height: number;
  private readonly owner: number;
  private lastScale = 0;

  /** @internal */
  constructor(
    readonly number: number,
    { width, height }: Size,
    private readonly host: PageHost,
  ) {
    this.width = width;
    this.height = height;
    this.owner = host.cache.newOwner();
  }

  /** The page on white. `raw` is RGBA, row by row. */
  async toBuffer(format: PixelFormat = 'png', options: PdfDrawOptions = {}): Promise<Buffer> {
    const { scale = 1, clip, quality = DEFAULT_QUALITY } = options;
    checkEncoding(format, ['png', 'jpeg', 'webp', 'raw'], quality);
    const whole = { x: 0, y: 0, ...pixelSize(this, scale) };
    const area = clip ? intersection(roundOut(clip), whole) : whole;
    if (isEmpty(area) || (clip && isEmpty(clip))) {
      if (format === 'raw') return Buffer.alloc(0);
      throw new QuoinError(
        'INVALID_ARGUMENT',
        `clip holds no pixel of the page, which is ${whole.width} × ${whole.height} px`,
      );
    }
    checkLimit(this.host.limits, 'outputPixels', area.width * area.height);
    const pixels = new Uint8ClampedArray(rgbaLength(area));
    this.visitCells(await this.load(), scale, area, (cell) => cell.copyInto(pixels, area));
    return encodePixels(pixels, area, { format, quality, opaque: true });
  }

  /** @internal */
  load(meter?: PageMeter): Promise<PageDrawing> {
    return this.host.load(meter);
  }

  /** @internal Lends each cell that touches `area`, from the cache where it can. */
  visitCells(drawing: PageDrawing, roughScale: number, area: Rect, visit: (cell: Surface) => void): void {
    const { cache } = this.host;
    const scale = canonicalScale(roughScale);
    const whole = { x: 0, y: 0, ...pixelSize(this, scale) };
    if (scale !== this.lastScale) cache.changeScale(this.owner, scale);
    this.lastScale = scale;
    const cells = roundOut(scaleRect(intersection(area, whole), 1 / CELL_SIDE));
    const missing = [];
    // Cached cells come first, before drawing the others can evict them.
    for (let row = cells.y; row < bottomOf(cells); row++) {
      for (let column = cells.x; column < rightOf(cells); column++) {
        const square = scaleRect({ x: column, y: row, width: 1, height: 1 }, CELL_SIDE);
        const key = { owner: this.owner, scale, area: intersection(square, whole) };
        const cached = cache.get(key);
        if (cached) visit(cached);
        else missing.push(key);
      }
    }
    for (const key of missing) {
      cache.makeRoom(key.area);
      const cell = new Surface(key.area);
      drawing.paint(cell, scale);
      visit(cell);
      cache.keep(key, cell);
    }
  }

  /** @internal */
  forget(): void {
    this.host.cache.forget(this.owner);
  }
}
