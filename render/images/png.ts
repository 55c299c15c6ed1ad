// Encodes PNG a slice of rows at a time. Each slice is deflated on the thread pool while the next is being drawn.
// https://www.w3.org/TR/png-3/
import type { Size } from '../../src/geometry/rect.js';
import { crc32 } from '../base/crc32.js';
import { Palette } from './palette.js';
import { deflateSlice, joinSlices, type Slice } from './sliced-deflate.js';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** By the bytes of a pixel. */
const COLOR_TYPES: Record<number, number> = { 1: 3, 3: 2, 4: 6 };
const [FILTER_NONE, FILTER_UP] = [0, 2];
/** A prime, so that the samples fall on no pattern's period. */
const SAMPLE_STEP = 61;

export type PngColors = 'palette' | 'opaque' | 'translucent';

interface BufferSource {
  takeBuffer(bytes: number): ArrayBufferLike;
  giveBuffer(buffer: ArrayBufferLike): void;
}

function uint32(value: number): Buffer {
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...data: Buffer[]): Buffer[] {
  const body = Buffer.concat([Buffer.from(type, 'latin1'), ...data]);
  return [uint32(body.length - 4), body, uint32(crc32(body))];
}

function paletteChunks(rgba: Uint8Array): Buffer[] {
  const alphas = Buffer.from(rgba.filter((_, i) => i % 4 === 3));
  const colors = chunk('PLTE', Buffer.from(rgba.filter((_, i) => i % 4 !== 3)));
  return alphas.every((alpha) => alpha === 255) ? colors : [...colors, ...chunk('tRNS', alphas)];
}

/**
 * Whether many pixels are unlike their neighbours, as in a photograph. Flat colours and text compress better and
 * faster unfiltered, where deflate finds each glyph again.
 */
function isPhotographic(pixels: Int32Array, width: number): boolean {
  let unlike = 0;
  for (let i = width; i < pixels.length; i += SAMPLE_STEP)
    if (pixels[i] !== pixels[i - 1] && pixels[i] !== pixels[i - width]) unlike++;
  return unlike * SAMPLE_STEP > pixels.length / 3;
}

/** All four channels at once. */
function subtractRow(row: Int32Array, above: Int32Array, out: Int32Array): Int32Array {
  for (let x = 0; x < row.length; x++) {
    out[x] = ((row[x] | 0x80808080) - (above[x] & 0x7f7f7f7f)) ^ ((row[x] ^ ~above[x]) & 0x80808080);
  }
  return out;
}

/** Four pixels become three words. It may write one byte past the row. */
function writeWithoutAlpha(row: Int32Array, out: DataView, at: number): void {
  let x = 0;
  for (; x + 4 <= row.length; x += 4, at += 12) {
    const second = row[x + 1];
    const third = row[x + 2];
    out.setInt32(at, (row[x] & 0xffffff) | (second << 24), true);
    out.setInt32(at + 4, ((second >> 8) & 0xffff) | (third << 16), true);
    out.setInt32(at + 8, ((third >> 16) & 0xff) | (row[x + 3] << 8), true);
  }
  for (; x < row.length; x++, at += 3) out.setInt32(at, row[x], true);
}

export class PngEncoder {
  private readonly slices: Promise<Slice>[] = [];
  private readonly lastRow: Int32Array;
  private readonly channels: number;
  private readonly palette: Palette | undefined;

  /** `level` is zlib's, from 1 to 9. */
  constructor(
    private readonly size: Size,
    colors: PngColors,
    private readonly level: number,
    private readonly buffers: BufferSource,
  ) {
    this.lastRow = new Int32Array(size.width);
    this.channels = { palette: 1, opaque: 3, translucent: 4 }[colors];
    this.palette = colors === 'palette' ? new Palette() : undefined;
  }

  /**
   * Whole rows, not premultiplied. They are read at once; the promise says when they have been compressed.
   * Undefined if they overflow the palette, which makes this encoder useless.
   */
  add(pixels: Int32Array): Promise<unknown> | undefined {
    const { width } = this.size;
    const rows = pixels.length / width;
    const stride = 1 + width * this.channels;
    const buffer = this.buffers.takeBuffer(rows * stride + 1);
    const bytes = new Uint8Array(buffer, 0, rows * stride);
    const view = new DataView(buffer);
    const [source, rowBytes] = [Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength), 4 * width];
    const differences = !this.palette && isPhotographic(pixels, width) ? new Int32Array(width) : undefined;
    for (let y = 0, above = this.lastRow; y < rows; y++) {
      const own = pixels.subarray(y * width, (y + 1) * width);
      if (y > 0 && source.compare(source, (y - 1) * rowBytes, y * rowBytes, y * rowBytes, (y + 1) * rowBytes) === 0) {
        // Many rows of a page repeat the one above, which is quick both to see and to write.
        bytes.fill(0, y * stride, (y + 1) * stride)[y * stride] = FILTER_UP;
        continue;
      }
      const row = differences ? subtractRow(own, above, differences) : own;
      bytes[y * stride] = differences ? FILTER_UP : FILTER_NONE;
      if (this.palette) {
        if (!this.palette.writeIndices(row, bytes, y * stride + 1)) return void this.buffers.giveBuffer(buffer);
      } else if (this.channels === 3) writeWithoutAlpha(row, view, y * stride + 1);
      else bytes.set(new Uint8Array(row.buffer, row.byteOffset, row.byteLength), y * stride + 1);
      above = own;
    }
    this.lastRow.set(pixels.subarray(pixels.length - width));
    const slice = deflateSlice(bytes, this.level).finally(() => this.buffers.giveBuffer(buffer));
    this.slices.push(slice);
    return slice;
  }

  async finish(): Promise<Buffer> {
    const slices = await Promise.all(this.slices);
    const header = Buffer.from([8, COLOR_TYPES[this.channels], 0, 0, 0]);
    return Buffer.concat([
      SIGNATURE,
      ...chunk('IHDR', uint32(this.size.width), uint32(this.size.height), header),
      ...(this.palette ? paletteChunks(this.palette.entries) : []),
      ...chunk('IDAT', ...joinSlices(slices)),
      ...chunk('IEND'),
    ]);
  }
}
