import type { Rect, Size } from '../../../src/geometry/rect.js';

/** In `bilevel` a set bit is white; in `stencil` it is transparent. A clear bit is black in both. */
export type PixelPacking = 'bilevel' | 'stencil' | 'rgb' | 'rgba';

/** An image as pdf.js decoded it. It stays packed: a bilevel scan would be 32 times the size as a canvas. */
export class PackedImage implements Size {
  constructor(
    readonly width: number,
    readonly height: number,
    private readonly packing: PixelPacking,
    private readonly data: Uint8Array | Uint8ClampedArray,
  ) {}

  /**
   * RGBA for `area` of the image as it is when each block of `across` × `down` pixels is averaged.
   * Beyond the image its edge repeats, so that smoothing does not fade it.
   */
  read(area: Rect, across: number, down: number): Uint8ClampedArray {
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
    let set = 0;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) set += ((this.data[y * stride + (x >> 3)] ?? 255) >> (7 - (x & 7))) & 1;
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
    const step = this.packing === 'rgb' ? 3 : 4;
    let red = 0;
    let green = 0;
    let blue = 0;
    let weight = 0;
    for (let y = top; y < bottom; y++) {
      for (let i = (y * this.width + left) * step, end = i + (right - left) * step; i < end; i += step) {
        const alpha = step === 4 ? data[i + 3] : 255;
        red += data[i] * alpha;
        green += data[i + 1] * alpha;
        blue += data[i + 2] * alpha;
        weight += alpha;
      }
    }
    out[at] = red / weight;
    out[at + 1] = green / weight;
    out[at + 2] = blue / weight;
    out[at + 3] = weight / ((right - left) * (bottom - top));
  }
}
