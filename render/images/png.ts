// The chunks of a PNG. Its rows are filtered and deflated by kernels. https://www.w3.org/TR/png-3/
import type { Size } from '../../src/geometry/rect.js';
import { crc32 } from '../base/crc32.js';
import { isResident, workspace } from '../kernels/index.js';
import { DEFLATED, MOST_PNG_PIXELS, SOURCE_STAGE, STAGE_PIXELS, WIDEST_PNG_ROW } from '../kernels/memory-map.js';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const ZLIB_HEADER = Buffer.from([0x78, 0x01]);
const CHANNELS = { palette: 1, opaque: 3, translucent: 4 };
const COLOR_TYPES = { palette: 3, opaque: 2, translucent: 6 };

export type PngColors = keyof typeof CHANNELS;

function uint32(value: number): Buffer {
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt32BE(value >>> 0);
  return bytes;
}

function chunk(type: string, data: readonly Uint8Array[] = []): Buffer[] {
  const body = Buffer.concat([Buffer.from(type, 'latin1'), ...data]);
  return [uint32(body.length - 4), body, uint32(crc32(body))];
}

function paletteChunks(palette: readonly number[]): Buffer[] {
  const [colors, alphas] = [Buffer.allocUnsafe(3 * palette.length), Buffer.allocUnsafe(palette.length)];
  palette.forEach((color, index) => {
    colors.writeUIntLE(color & 0xffffff, 3 * index, 3);
    alphas[index] = color >>> 24;
  });
  return [...chunk('PLTE', [colors]), ...(alphas.every((alpha) => alpha === 255) ? [] : chunk('tRNS', [alphas]))];
}

/** Of `count` pixels from `start`, which are copied if the kernels cannot reach them. */
function addressOf(pixels: Int32Array, start: number, count: number): number {
  if (isResident(pixels)) return pixels.byteOffset + 4 * start;
  workspace().words.set(pixels.subarray(start, start + count), SOURCE_STAGE / 4);
  return SOURCE_STAGE;
}

export class PngEncoder {
  private readonly deflated: Uint8Array[] = [ZLIB_HEADER];
  private palette: number[] = [];
  private adler = 1;
  private rowsLeft: number;

  /** `level` is from 1 (fastest) to 9 (smallest). */
  constructor(
    private readonly size: Size,
    private readonly colors: PngColors,
    private readonly level: number,
  ) {
    this.rowsLeft = size.height;
  }

  /**
   * Compresses the bands of whole rows, not premultiplied, that `feed` passes to `add`. Other encoders may work between
   * two slices, but not during one. False, from both, if the palette overflows, which makes this encoder useless.
   */
  addSlice(feed: (add: (band: Int32Array) => boolean) => boolean): boolean {
    const { kernels } = workspace();
    kernels.beginSlice(CHANNELS[this.colors], this.level, this.adler);
    for (const color of this.palette) kernels.indexOfColor(color);
    if (!feed((band) => this.addBand(band))) return false;
    this.adler = kernels.endSlice(this.rowsLeft === 0);
    this.keepDeflated();
    if (this.colors === 'palette')
      this.palette = Array.from({ length: kernels.colorCount() }, (_, index) => kernels.colorAt(index));
    return true;
  }

  finish(): Buffer {
    const header = Buffer.from([8, COLOR_TYPES[this.colors], 0, 0, 0]);
    return Buffer.concat([
      SIGNATURE,
      ...chunk('IHDR', [uint32(this.size.width), uint32(this.size.height), header]),
      ...(this.colors === 'palette' ? paletteChunks(this.palette) : []),
      ...chunk('IDAT', [...this.deflated, uint32(this.adler)]),
      ...chunk('IEND'),
    ]);
  }

  private addBand(band: Int32Array): boolean {
    const { kernels } = workspace();
    const { width } = this.size;
    const most = isResident(band) ? MOST_PNG_PIXELS : STAGE_PIXELS;
    const isWide = width > WIDEST_PNG_ROW;
    for (let start = 0, count; start < band.length; start += count) {
      count = isWide ? Math.min(most, width - (start % width)) : Math.min(most - (most % width), band.length - start);
      const address = addressOf(band, start, count);
      const fits = isWide
        ? kernels.addPartOfRow(address, count, start % width === 0)
        : kernels.addRows(address, width, count / width);
      if (!fits) return false;
      this.keepDeflated();
    }
    this.rowsLeft -= band.length / width;
    return true;
  }

  private keepDeflated(): void {
    const { kernels, bytes } = workspace();
    const length = kernels.takeDeflated();
    if (length > 0) this.deflated.push(bytes.slice(DEFLATED, DEFLATED + length));
  }
}
