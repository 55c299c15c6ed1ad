import { setImmediate } from 'node:timers/promises';
import { withCheckpoint } from '../../src/base/checkpoint.js';
import { QuoinError } from '../../src/base/errors.js';
import { IMAGE_FORMATS, type ImageFormat } from '../../src/base/image-formats.js';
import { LruCache } from '../../src/base/lru-cache.js';
import type { MemoryBudgets } from '../../src/base/memory-budgets.js';
import { isEmpty, type Size } from '../../src/geometry/rect.js';
import type { PdfOutputOptions } from '../../src/page/pdf/options.js';
import type { DisplayList, Drawing, Drawings } from '../../src/paint/display-list.js';
import { checkWhole } from '../base/check-argument.js';
import { createBitmap, rgbaLength } from '../images/bitmap.js';
import type { PictureCache } from '../images/decode.js';
import { checkFits, checkQuality, DEFAULT_QUALITY, encodePixels, type LossyFormat } from '../images/encode.js';
import { type PngColors, PngEncoder } from '../images/png.js';
import { Bands } from './bands.js';
import { Rasterizer } from './raster/rasterizer.js';

export interface EncodeOptions {
  /** Of JPEG and WebP, from 1 to 100. Default: 80. */
  readonly quality?: number | undefined;
  /** Of PNG, from 1 (fastest) to 9 (smallest). Default: 2. */
  readonly compression?: number | undefined;
  /** Takes `raw` pixels: RGBA, row by row, not premultiplied. The result is a view of its start. */
  readonly into?: Uint8Array | Uint8ClampedArray | undefined;
  /** Called now and then. It stops the job by throwing. */
  readonly checkpoint?: (() => void) | undefined;
}

const DEFAULT_COMPRESSION = 2;
/** A long document lets other work run this often. */
const PAGES_PER_TURN = 8;
const MOST_INKS_IN_PALETTE = 4;

/** Each colour of text brings a ramp of shades, and gradients, pictures and blurs bring more than a palette holds. */
function mayHaveFewColors(items: DisplayList, inks = new Set<string>()): boolean {
  return items.every((item) => {
    if (item.kind === 'glyphs')
      return inks.add(`${item.color.r} ${item.color.g} ${item.color.b}`).size <= MOST_INKS_IN_PALETTE;
    if (item.kind === 'fill') return item.sigma === 0 && !('kind' in item.paint);
    if (item.kind === 'filter') return false;
    return !('items' in item) || mayHaveFewColors(item.items, inks);
  });
}

function checkHasArea(drawing: Drawing): void {
  const { width, height } = drawing.area;
  if (isEmpty(drawing.area))
    throw new QuoinError('INVALID_ARGUMENT', `There is nothing to draw in ${width} × ${height} px`);
}

/** Turns drawings into files. An engine has one, which holds the caches that its pages share. */
export class Renderer {
  /** For `decodePicture`. */
  readonly pictures: PictureCache;
  readonly rasterizer: Rasterizer;

  constructor(budgets: MemoryBudgets) {
    this.pictures = new LruCache(budgets.decodedImages);
    this.rasterizer = new Rasterizer(budgets);
  }

  alphasOf(items: DisplayList, size: Size): Uint8Array {
    const bitmap = createBitmap({ x: 0, y: 0, ...size });
    this.rasterizer.draw(bitmap, items);
    return Uint8Array.from(bitmap.pixels, (pixel) => pixel >>> 24);
  }

  async encode(drawing: Drawing, format: ImageFormat, options: EncodeOptions = {}): Promise<Buffer> {
    checkHasArea(drawing);
    if (options.into && format !== 'raw')
      throw new QuoinError('INVALID_ARGUMENT', `into takes raw pixels, not ${format}`);
    switch (format) {
      case 'png':
        return this.toPng(drawing, options);
      case 'jpeg':
      case 'webp':
        return this.toLossy(drawing, format, options);
      case 'raw':
        return this.toRaw(drawing, options.into ?? Buffer.allocUnsafeSlow(rgbaLength(drawing.area)), options);
      case 'svg': {
        const { toSvg } = await import('./vector/svg.js');
        return withCheckpoint(options.checkpoint, () => toSvg(drawing, this.rasterizer));
      }
      case 'pdf':
        return this.encodePdf(
          { count: 1, at: () => Promise.resolve(drawing), locate: (point) => ({ index: 0, point }) },
          options,
        );
      default:
        throw new QuoinError(
          'UNSUPPORTED_FORMAT',
          `The format must be one of ${IMAGE_FORMATS.join(', ')}, not "${format}"`,
        );
    }
  }

  async encodePdf(drawings: Drawings, options: EncodeOptions & PdfOutputOptions = {}): Promise<Buffer> {
    const { checkpoint, into } = options;
    if (into) throw new QuoinError('INVALID_ARGUMENT', 'into takes raw pixels, not pdf');
    const { PdfWriter } = await import('./vector/pdf/writer.js');
    const writer = new PdfWriter(drawings, this.rasterizer, options);
    for (let index = 0; index < drawings.count; index++) {
      const drawing = await drawings.at(index);
      checkHasArea(drawing);
      withCheckpoint(checkpoint, () => writer.addPage(drawing));
      if (index % PAGES_PER_TURN === PAGES_PER_TURN - 1) await setImmediate();
    }
    return withCheckpoint(checkpoint, () => writer.finish());
  }

  private async toPng(
    drawing: Drawing,
    { compression = DEFAULT_COMPRESSION, checkpoint }: EncodeOptions,
  ): Promise<Buffer> {
    checkWhole('compression', compression, 1, 9);
    const encodeAs = async (colors: PngColors): Promise<Buffer | undefined> => {
      const encoder = new PngEncoder(drawing.area, colors, compression);
      const bands = new Bands(this.rasterizer, drawing, checkpoint);
      while (!bands.isDone) {
        if (!encoder.addSlice((add) => bands.drawTurn(add))) return undefined;
        if (!bands.isDone) await setImmediate();
      }
      return encoder.finish();
    };
    // Text on flat colours often fits a palette, which halves both the file and the time to deflate it.
    const indexed = mayHaveFewColors(drawing.items) ? await encodeAs('palette') : undefined;
    return indexed ?? (await encodeAs(drawing.background.a === 1 ? 'opaque' : 'translucent'))!;
  }

  private async toLossy(drawing: Drawing, format: LossyFormat, options: EncodeOptions): Promise<Buffer> {
    const quality = options.quality ?? DEFAULT_QUALITY;
    checkQuality(quality);
    const { area, background } = drawing;
    checkFits(format, area);
    const buffer = this.rasterizer.surfaces.takeBuffer(rgbaLength(area));
    const rgba = await this.toRaw(drawing, new Uint8Array(buffer), options);
    const file = await encodePixels(rgba, area, { format, quality, opaque: background.a === 1 });
    this.rasterizer.surfaces.giveBuffer(buffer);
    return file;
  }

  private async toRaw(
    drawing: Drawing,
    into: Uint8Array | Uint8ClampedArray,
    { checkpoint }: EncodeOptions,
  ): Promise<Buffer> {
    const { width, height } = drawing.area;
    const length = rgbaLength(drawing.area);
    if (!(into.byteLength >= length)) {
      throw new QuoinError(
        'INVALID_ARGUMENT',
        `into holds ${into.byteLength} bytes, and ${width} × ${height} px need ${length}`,
      );
    }
    const out = Buffer.from(into.buffer, into.byteOffset, length);
    let at = 0;
    const copy = (band: Int32Array): boolean => {
      out.set(new Uint8Array(band.buffer, band.byteOffset, band.byteLength), at);
      at += band.byteLength;
      return true;
    };
    const bands = new Bands(this.rasterizer, drawing, checkpoint);
    while (bands.drawTurn(copy) && !bands.isDone) await setImmediate();
    return out;
  }
}
