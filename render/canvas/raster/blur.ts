import { checkpointNow } from '../../../src/base/checkpoint.js';
import type { Size } from '../../../src/geometry/rect.js';

/** Below this, three boxes are too coarse a stand-in for a Gaussian. */
const SMALLEST_BOX_SIGMA = 2;

/** Looks only backward, so each result lies `lag` places after its own. */
interface Kernel {
  readonly lag: number;
  apply(line: Float32Array, out: Float32Array): void;
}

/**
 * Blurs interleaved 8-bit channels in place. Beyond the edges lies nothing.
 * https://www.w3.org/TR/filter-effects-1/#feGaussianBlurElement
 */
export function blur(
  bytes: Uint8Array,
  { width, height }: Size,
  channels: number,
  sigmaX: number,
  sigmaY = sigmaX,
): void {
  const [across, down] = [kernelOf(sigmaX), kernelOf(sigmaY)];
  for (let channel = 0; channel < channels; channel++) {
    checkpointNow();
    if (across) blurLines(bytes, across, channel, height, width * channels, width, channels);
    if (down) blurLines(bytes, down, channel, width, channels, height, width * channels);
  }
}

function kernelOf(sigma: number): Kernel | undefined {
  if (!(sigma > 0.2)) return undefined;
  return sigma < SMALLEST_BOX_SIGMA ? gaussian(sigma) : threeBoxes(sigma);
}

function blurLines(
  bytes: Uint8Array,
  kernel: Kernel,
  first: number,
  lines: number,
  lineStep: number,
  length: number,
  step: number,
): void {
  const { lag } = kernel;
  // Zeros on both sides spare the kernels any test for the edges.
  const margin = 2 * lag + 3;
  const line = new Float32Array(margin + length + lag);
  const out = new Float32Array(line.length);
  for (let index = 0, start = first; index < lines; index++, start += lineStep) {
    let differs = 0;
    for (let i = 0, at = start; i < length; i++, at += step) {
      if (line[margin + i] !== bytes[at]) differs = 1;
      line[margin + i] = bytes[at];
    }
    // Much of a shadow is the same line again.
    if (differs) kernel.apply(line, out);
    for (let i = 0, at = start; i < length; i++, at += step) bytes[at] = out[margin + lag + i] + 0.5;
  }
}

function gaussian(sigma: number): Kernel {
  const lag = Math.ceil(3 * sigma);
  const bell = Float32Array.from({ length: 2 * lag + 1 }, (_, i) => Math.exp(-((i - lag) ** 2) / (2 * sigma ** 2)));
  const total = bell.reduce((sum, weight) => sum + weight);
  const weights = bell.map((weight) => weight / total);
  return { lag, apply: (line, out) => convolve(line, out, weights) };
}

function convolve(line: Float32Array, out: Float32Array, weights: Float32Array): void {
  for (let i = weights.length; i < line.length; i++) {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * line[i - k];
    out[i] = sum;
  }
}

function threeBoxes(sigma: number): Kernel {
  const size = Math.floor((sigma * 3 * Math.sqrt(2 * Math.PI)) / 4 + 0.5);
  // A box of even size has no centre: one leans left, one right, and the third is a pixel wider.
  const third = size | 1;
  return { lag: size - 1 + (third - 1) / 2, apply: (line, out) => sumThrice(line, out, size, third) };
}

/** Three running sums at once: the third differences of the result are a few taps of the line. */
function sumThrice(line: Float32Array, out: Float32Array, size: number, third: number): void {
  const share = 1 / (size * size * third);
  let curvature = 0;
  let slope = 0;
  let sum = 0;
  for (let i = 2 * size + third; i < line.length; i++) {
    const entering = line[i] - 2 * line[i - size] + line[i - 2 * size];
    const leaving = line[i - third] - 2 * line[i - third - size] + line[i - third - 2 * size];
    curvature += entering - leaving;
    slope += curvature;
    sum += slope;
    out[i] = sum * share;
  }
}
