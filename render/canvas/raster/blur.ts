import type { Size } from '../../../src/geometry/rect.js';

/** Below this, three boxes are too coarse a stand-in for a Gaussian. */
const SMALLEST_BOX_SIGMA = 2;

type LineBlur = (line: Float32Array, spare: Float32Array) => Float32Array;

/**
 * Blurs interleaved 8-bit channels in place. Beyond the edges lies nothing.
 * https://www.w3.org/TR/filter-effects-1/#feGaussianBlurElement
 */
export function blur(bytes: Uint8Array, { width, height }: Size, channels: number, sigma: number): void {
  if (!(sigma > 0.2)) return;
  const blurLine = sigma < SMALLEST_BOX_SIGMA ? gaussian(sigma) : threeBoxes(sigma);
  const margin = Math.ceil(3 * sigma);
  const pass = (lines: number, lineStep: number, length: number, step: number): void => {
    const [line, spare] = [new Float32Array(length + 2 * margin), new Float32Array(length + 2 * margin)];
    for (let index = 0; index < lines * channels; index++) {
      const start = Math.floor(index / channels) * lineStep + (index % channels);
      let any = 0;
      for (let i = 0, at = start; i < length; i++, at += step) any |= line[margin + i] = bytes[at];
      if (!any) continue;
      const blurred = blurLine(line.fill(0, 0, margin).fill(0, margin + length), spare);
      for (let i = 0, at = start; i < length; i++, at += step) bytes[at] = blurred[margin + i] + 0.5;
    }
  };
  pass(height, width * channels, width, channels);
  pass(width, channels, height, width * channels);
}

function gaussian(sigma: number): LineBlur {
  const reach = Math.ceil(3 * sigma);
  const bell = Float32Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-((i - reach) ** 2) / (2 * sigma ** 2)));
  const total = bell.reduce((sum, weight) => sum + weight);
  return (line, out) => {
    for (let i = reach; i < line.length - reach; i++) {
      let sum = 0;
      for (let k = 0; k < bell.length; k++) sum += bell[k] * line[i - reach + k];
      out[i] = sum / total;
    }
    return out;
  };
}

function threeBoxes(sigma: number): LineBlur {
  const size = Math.floor((sigma * 3 * Math.sqrt(2 * Math.PI)) / 4 + 0.5);
  const half = size >> 1;
  // A box of even size has no centre: one leans left, one right, and the third is a pixel wider.
  const short = size % 2 ? half : half - 1;
  return (line, spare) => {
    box(line, spare, half, short);
    box(spare, line, short, half);
    box(line, spare, half, half);
    return spare;
  };
}

function box(from: Float32Array, to: Float32Array, before: number, after: number): void {
  const share = 1 / (before + after + 1);
  let sum = 0;
  for (let i = 0; i < after; i++) sum += from[i];
  for (let i = 0; i < from.length; i++) {
    if (i + after < from.length) sum += from[i + after];
    to[i] = sum * share;
    if (i >= before) sum -= from[i - before];
  }
}
