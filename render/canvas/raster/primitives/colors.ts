// Primitives that look at one pixel at a time. Each works in place.
import type { Rgba } from '../../../../src/paint/display-list.js';
import { linearLight } from '../../../../src/paint/filter-graph.js';
import { type Bitmap, bytesOf, premultiply, unpremultiply } from '../../../images/bitmap.js';

const srgbOf = (level: number): number => (level <= 0.0031308 ? level * 12.92 : 1.055 * level ** (1 / 2.4) - 0.055);
const tableOf = (curve: (level: number) => number): number[] =>
  Array.from({ length: 256 }, (_, level) => Math.round(255 * curve(level / 255)));
const [TO_LINEAR, TO_SRGB] = [linearLight, srgbOf].map((curve) => [curve, curve, curve, Number].map(tableOf));

export function transfer({ pixels }: Bitmap, [red, green, blue, alpha]: readonly (readonly number[])[]): void {
  unpremultiply(pixels);
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i];
    pixels[i] =
      red[pixel & 255] |
      (green[(pixel >>> 8) & 255] << 8) |
      (blue[(pixel >>> 16) & 255] << 16) |
      (alpha[pixel >>> 24] << 24);
  }
  premultiply(pixels);
}

export function convertColorSpace(bitmap: Bitmap, toLinear: boolean): void {
  transfer(bitmap, toLinear ? TO_LINEAR : TO_SRGB);
}

export function colorIn(color: Rgba, isLinear: boolean): Rgba {
  if (!isLinear) return color;
  const [r, g, b] = [color.r, color.g, color.b].map((level) => 255 * linearLight(level / 255));
  return { r, g, b, a: color.a };
}

/** https://www.w3.org/TR/filter-effects-1/#element-attrdef-fecomposite-k1. Both must be of one area. */
export function combineArithmetically(first: Bitmap, second: Bitmap, [k1, k2, k3, k4]: readonly number[]): void {
  const [a, b] = [bytesOf(first), bytesOf(second)];
  for (let pixel = 0; pixel < a.length; pixel += 4) {
    // Alpha comes first, since no colour may exceed it.
    for (let i = pixel + 3, most = 255; i >= pixel; i--, most = a[pixel + 3])
      a[i] = Math.max(0, Math.min(most, (k1 * a[i] * b[i]) / 255 + k2 * a[i] + k3 * b[i] + k4 * 255 + 0.5));
  }
}
