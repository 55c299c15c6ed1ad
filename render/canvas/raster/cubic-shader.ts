// Enlarges a bitmap with Mitchell and Netravali's cubic, B = C = 1/3.
import type { Matrix } from '../../../src/geometry/matrix.js';
import { type Bitmap, bytesOf } from '../../images/bitmap.js';
import type { Shader } from './composite.js';

function weightAt(distance: number): number {
  const d = Math.abs(distance);
  return d < 1 ? (21 * d * d * d - 36 * d * d + 16) / 18 : (-7 * d * d * d + 36 * d * d - 60 * d + 32) / 18;
}

/** `toBitmap` leads from device pixels to the bitmap's. */
export function cubicShader(bitmap: Bitmap, { a, b, c, d, e, f }: Matrix): Shader {
  const { width, height } = bitmap;
  const bytes = bytesOf(bitmap);
  const sums = new Float64Array(4);
  const level = (sum: number, most: number): number => Math.max(0, Math.min(most, Math.round(sum)));
  const sample = (x: number, y: number): number => {
    sums.fill(0);
    for (let row = Math.floor(y) - 1, rows = 0; rows < 4; row++, rows++) {
      const start = Math.max(0, Math.min(height - 1, row)) * width;
      for (let column = Math.floor(x) - 1, columns = 0; columns < 4; column++, columns++) {
        const at = 4 * (start + Math.max(0, Math.min(width - 1, column)));
        const weight = weightAt(x - column) * weightAt(y - row);
        for (let channel = 0; channel < 4; channel++) sums[channel] += weight * bytes[at + channel];
      }
    }
    const alpha = level(sums[3], 255);
    return level(sums[0], alpha) | (level(sums[1], alpha) << 8) | (level(sums[2], alpha) << 16) | (alpha << 24);
  };
  return {
    opaque: false,
    shade(left, top, count, out, at) {
      for (let i = 0, x = left + 0.5, y = top + 0.5; i < count; i++, x++)
        out[at + i] = sample(a * x + c * y + e - 0.5, b * x + d * y + f - 0.5);
    },
  };
}
