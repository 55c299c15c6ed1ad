import { LruCache } from '../../../src/base/lru-cache.js';
import type { Rect, Size } from '../../../src/geometry/rect.js';

/** In `bilevel` a set bit is white; in `stencil` it is transparent. A clear bit is black in both. */
export type PixelPacking = 'bilevel' | 'stencil' | 'gray' | 'rgb' | 'rgba';

export interface SourceImage extends Size {
  /**
   * RGBA for `area` of the image as it is when each block of `across` × `down` pixels is averaged.
   * Beyond the image its edge repeats, so that smoothing does not fade it.
   */
  read(area: Rect, across: number, down: number): Uint8ClampedArray;
}

const BYTES_PER_PIXEL = { bilevel: 0, stencil: 0, gray: 1, rgb: 3, rgba: 4 };
const SET_BITS = Uint8Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll('0', '').length);

/** A large image that is drawn small is often drawn many times. Such a reduction is kept, with the image's bytes. */
const reductions = new WeakMap<object, LruCache<string, PackedImage>>();
const LEAST_KEPT_BLOCK_PIXELS = 256;
const REDUCTION_BYTES = 2 ** 20;

/** An image as pdf.js decoded it. It stays packed: a bilevel scan would be 32 times the size as a canvas. */
export class PackedImage implements SourceImage {
  constructor(
    readonly width: number,
    readonly height: number,
    private readonly packing: PixelPacking,
    private readonly data: Uint8Array | Uint8ClampedArray,
  ) {}

  read(area: Rect, across: number, down: number): Uint8ClampedArray {
    const whole = { x: 0, y: 0, width: Math.ceil(this.width / across), height: Math.ceil(this.height / down) };
    const bytes = 4 * whole.width * whole.height;
    if (across * down < LEAST_KEPT_BLOCK_PIXELS || bytes > REDUCTION_BYTES) return this.average(area, across, down);
    const kept = reductions.get(this.data) ?? new LruCache(REDUCTION_BYTES);
    const key = `${across} ${down}`;
    const reduced =
      kept.get(key) ?? new PackedImage(whole.width, whole.height, 'rgba', this.average(whole, across, down));
    kept.set(key, reduced, bytes);
    reductions.set(this.data, kept);
    return reduced.copy(area);
  }

  /** Of an RGBA image. Unlike an average, it keeps the colour of a clear pixel. */
  private copy(area: Rect): Uint8ClampedArray {
    const [from, to] = [new Uint32Array(this.data.buffer), new Uint32Array(area.width * area.height)];
    const within = (place: number, size: number): number => Math.max(0, Math.min(place, size - 1));
    for (let row = 0, at = 0; row < area.height; row++) {
      const rowStart = within(area.y + row, this.height) * this.width;
      for (let column = 0; column < area.width; column++)
        to[at++] = from[rowStart + within(area.x + column, this.width)];
    }
    return new Uint8ClampedArray(to.buffer);
  }

  private average(area: Rect, across: number, down: number): Uint8ClampedArray {
    const pixels = new Uint8ClampedArray(area.width * area.height * 4);
    const blockStart = (block: number, step: number, size: number): number =>
      Math.max(0, Math.min(block, Math.ceil(size / step) - 1)) * step;
    const isPacked = this.packing === 'bilevel' || this.packing === 'stencil';
    for (let row = 0, at = 0; row < area.height; row++) {
      const top = blockStart(area.y + row, down, this.height);
      const bottom = Math.min(top + down, this.height);
      for (let column = 0; column < area.width; column++, at += 4) {
        const left = blockStart(area.x + column, across, this.width);
        const right = Math.min(left + across, this.width);
        if (isPacked) this.averageBits(left, top, right, bottom, pixels, at);
        else this.averageColors(left, top, right, bottom, pixels, at);
      }
    }
    return pixels;
  }

  private averageBits(
    left: number,
    top: number,
    right: number,
    bottom: number,
    out: Uint8ClampedArray,
    at: number,
  ): void {
    const stride = (this.width + 7) >> 3;
    const [first, last] = [left >> 3, (right - 1) >> 3];
    const [firstBits, lastBits] = [0xff >> (left & 7), 0xff << (7 - ((right - 1) & 7))];
    let set = 0;
    for (let y = top; y < bottom; y++) {
      for (let byte = first; byte <= last; byte++) {
        const bits = (byte === first ? firstBits : 0xff) & (byte === last ? lastBits : 0xff);
        set += SET_BITS[(this.data[y * stride + byte] ?? 0xff) & bits];
      }
    }
    const level = (255 * set) / ((right - left) * (bottom - top));
    if (this.packing === 'bilevel') out[at] = out[at + 1] = out[at + 2] = level;
    out[at + 3] = this.packing === 'bilevel' ? 255 : 255 - level;
  }

  private averageColors(
    left: number,
    top: number,
    right: number,
    bottom: number,
    out: Uint8ClampedArray,
    at: number,
  ): void {
    const { data } = this;
    const step = BYTES_PER_PIXEL[this.packing];
    const channelStep = step === 1 ? 0 : 1;
    let red = 0;
    let green = 0;
    let blue = 0;
    let weight = 0;
    for (let y = top; y < bottom; y++) {
      for (let i = (y * this.width + left) * step, end = i + (right - left) * step; i < end; i += step) {
        const alpha = step === 4 ? data[i + 3] : 255;
        red += data[i] * alpha;
        green += data[i + channelStep] * alpha;
        blue += data[i + 2 * channelStep] * alpha;
        weight += alpha;
      }
    }
    out[at] = red / weight;
    out[at + 1] = green / weight;
    out[at + 2] = blue / weight;
    out[at + 3] = weight / ((right - left) * (bottom - top));
  }
}
