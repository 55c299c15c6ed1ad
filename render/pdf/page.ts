import { messageOf, QuoinError } from '../../src/base/errors.js';
import { checkLimit, type Limits } from '../../src/base/limits.js';
import type { Warn } from '../../src/base/warnings.js';
import { bottomOf, intersection, isEmpty, type Rect, rightOf, scaleRect, type Size } from '../../src/geometry/rect.js';
import { roundOut } from '../../src/geometry/snapping.js';
import { rgbaLength } from '../images/bitmap.js';
import { checkEncoding, DEFAULT_QUALITY, encodePixels, type PixelFormat } from '../images/encode.js';
import { Surface } from '../images/surface.js';
import { canonicalScale, type ImageCache } from './image-cache.js';
import type { RecordPage } from './page-content.js';
import type { PageMeter } from './page-cost.js';
import { divertWarnings } from './pdfjs.js';
import type { Snapshot } from './recording/recording.js';
import { replay } from './recording/replay.js';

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
/** Beyond this, pdf.js's single-precision bounds are off by whole pixels. */
const LONGEST_SIDE = 2 ** 24;

export function pixelSize(points: Size, scale: number): Size {
  if (!(scale > 0 && scale < Infinity)) throw new QuoinError('INVALID_ARGUMENT', `scale must be above 0, not ${scale}`);
  // 612 pt at 150 dpi is 1275 px, not a hair more.
  const side = (length: number): number => Math.max(1, Math.ceil(length * scale - 1e-4));
  const [width, height] = [side(points.width), side(points.height)];
  if (Math.max(width, height) > LONGEST_SIDE) {
    throw new QuoinError(
      'LIMIT_EXCEEDED',
      `The page would be ${width} × ${height} px; a side may be ${LONGEST_SIDE} at most`,
    );
  }
  return { width, height };
}

/** @internal A parsed page. It is recorded once for a scale, and any region is then replayed from that. */
export class PageDrawing {
  private recorded: { scale: number; snapshot: Snapshot } | undefined;

  constructor(
    private readonly number: number,
    readonly points: Size,
    private readonly record: RecordPage,
    private readonly warn: Warn,
    /** Why parts of the page are missing, if any are. */
    private readonly fault: string | undefined,
  ) {}

  prepare(scale: number): Snapshot {
    if (this.recorded?.scale === scale) return this.recorded.snapshot;
    const size = pixelSize(this.points, scale);
    const stopDiverting = divertWarnings(this.warn);
    try {
      this.recorded = undefined;
      const snapshot = this.record(scale, size);
      if (snapshot.count === 0 && this.fault) throw new Error(this.fault);
      this.recorded = { scale, snapshot };
      return snapshot;
    } catch (cause) {
      throw new QuoinError('RENDER_FAILED', `Cannot draw page ${this.number}: ${messageOf(cause)}`, { cause });
    } finally {
      stopDiverting();
    }
  }

  paint(surface: Surface, scale: number): void {
    const snapshot = this.prepare(scale);
    surface.fill('#ffffff');
    replay(snapshot, surface);
  }
}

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
