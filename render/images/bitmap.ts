import type { Rect, Size } from '../../src/geometry/rect.js';
import type { Rgba } from '../../src/paint/display-list.js';

/**
 * Pixels at a place on the device grid. Each is premultiplied RGBA in memory order, which read as one integer has
 * red lowest and alpha highest. Signed, because V8 keeps only those in registers.
 */
export interface Bitmap extends Rect {
  readonly pixels: Int32Array;
}

export function createBitmap(
  { x, y, width, height }: Rect,
  pixels: Int32Array = new Int32Array(width * height),
): Bitmap {
  return { x, y, width, height, pixels };
}

/** The same pixels in another place. */
export function moveBitmap({ x, y, width, height, pixels }: Bitmap, dx: number, dy: number): Bitmap {
  return { x: x + dx, y: y + dy, width, height, pixels };
}

export function rgbaLength({ width, height }: Size): number {
  return 4 * width * height;
}

export function bytesOf({ pixels }: Bitmap): Uint8Array {
  return new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
}

export function packColor({ r, g, b, a }: Rgba): number {
  return Math.round(r * a) | (Math.round(g * a) << 8) | (Math.round(b * a) << 16) | (Math.round(a * 255) << 24);
}

/** Multiplies all four channels by `factor` / 255, two at a time, rounding to nearest. */
export function scalePixel(pixel: number, factor: number): number {
  const redBlue = (Math.imul(pixel & 0xff00ff, factor) + 0x800080) | 0;
  const greenAlpha = (Math.imul((pixel >>> 8) & 0xff00ff, factor) + 0x800080) | 0;
  return (
    (((redBlue + ((redBlue >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) |
    ((greenAlpha + ((greenAlpha >>> 8) & 0xff00ff)) & 0xff00ff00)
  );
}

/** `weight` of 256 is all `to`. */
export function mixPixels(from: number, to: number, weight: number): number {
  const rest = 256 - weight;
  const redBlue = (Math.imul(from & 0xff00ff, rest) + Math.imul(to & 0xff00ff, weight) + 0x800080) | 0;
  const greenAlpha =
    (Math.imul((from >>> 8) & 0xff00ff, rest) + Math.imul((to >>> 8) & 0xff00ff, weight) + 0x800080) | 0;
  return ((redBlue >>> 8) & 0xff00ff) | (greenAlpha & 0xff00ff00);
}

export function isOpaque({ pixels }: Bitmap): boolean {
  for (let i = 0; i < pixels.length; i++) if (pixels[i] >>> 24 !== 255) return false;
  return true;
}

export function premultiply(pixels: Int32Array): void {
  for (let i = 0; i < pixels.length; i++) {
    const alpha = pixels[i] >>> 24;
    if (alpha !== 255) pixels[i] = scalePixel(pixels[i] | 0xff000000, alpha);
  }
}

export function unpremultiply(pixels: Int32Array): void {
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i];
    const alpha = pixel >>> 24;
    if (alpha === 255 || alpha === 0) continue;
    const gain = 255 / alpha;
    const red = Math.min(255, (pixel & 255) * gain + 0.5);
    const green = Math.min(255, ((pixel >>> 8) & 255) * gain + 0.5);
    const blue = Math.min(255, ((pixel >>> 16) & 255) * gain + 0.5);
    pixels[i] = red | (green << 8) | (blue << 16) | (alpha << 24);
  }
}

/** A copy of its pixels that is not premultiplied. */
export function straightPixels({ pixels }: Bitmap): Int32Array {
  const straight = pixels.slice();
  unpremultiply(straight);
  return straight;
}

/** Copies `area`, which must lie within both. */
export function copyPixels(from: Bitmap, to: Bitmap, area: Rect): void {
  for (let y = area.y; y < area.y + area.height; y++) {
    const start = (y - from.y) * from.width + area.x - from.x;
    to.pixels.set(from.pixels.subarray(start, start + area.width), (y - to.y) * to.width + area.x - to.x);
  }
}

/** Each pixel is the mean of four. An odd last row or column is repeated. */
export function halve({ width, height, pixels }: Bitmap): Bitmap {
  const half = createBitmap({ x: 0, y: 0, width: Math.ceil(width / 2), height: Math.ceil(height / 2) });
  for (let y = 0, out = 0; y < height; y += 2) {
    const [upper, lower] = [y * width, Math.min(y + 1, height - 1) * width];
    for (let x = 0; x < width; x += 2) {
      const next = x + 1 < width ? x + 1 : x;
      const above = mixPixels(pixels[upper + x], pixels[upper + next], 128);
      half.pixels[out++] = mixPixels(above, mixPixels(pixels[lower + x], pixels[lower + next], 128), 128);
    }
  }
  return half;
}
