import { checkpointNow } from '../../../src/base/checkpoint.js';
import type { Size } from '../../../src/geometry/rect.js';
import { withRoom } from '../../kernels/arena.js';
import type { Kernels } from '../../kernels/index.js';

const SMALLEST_SIGMA = 0.2;
/** Below this, three boxes are too coarse a stand-in for a Gaussian. */
const SMALLEST_BOX_SIGMA = 2;
/** A picture goes to the kernels in strips of about this size. */
const STRIP_BYTES = 256 * 1024;

interface Bell {
  /** How far it reaches to either side. */
  readonly lag: number;
  use(kernels: Kernels): void;
}

/**
 * Blurs 8-bit channels, one or four interleaved, in place. Beyond the edges lies nothing.
 * https://www.w3.org/TR/filter-effects-1/#feGaussianBlurElement
 */
export function blur(pixels: Uint8Array, size: Size, channels: 1 | 4, sigmaX: number, sigmaY = sigmaX): void {
  if (pixels.length === 0) return;
  if (sigmaX > SMALLEST_SIGMA) blurAcross(pixels, size, channels, bellOf(sigmaX));
  if (sigmaY > SMALLEST_SIGMA) blurDown(pixels, size, channels, bellOf(sigmaY));
}

function bellOf(sigma: number): Bell {
  return sigma < SMALLEST_BOX_SIGMA ? gaussian(sigma) : threeBoxes(sigma);
}

function gaussian(sigma: number): Bell {
  const lag = Math.ceil(3 * sigma);
  const heights = Array.from({ length: 2 * lag + 1 }, (_, i) => Math.exp(-((i - lag) ** 2) / (2 * sigma ** 2)));
  const total = heights.reduce((sum, height) => sum + height);
  return { lag, use: (kernels) => heights.forEach((height, i) => kernels.useWeight(lag, i, height / total)) };
}

function threeBoxes(sigma: number): Bell {
  const size = Math.floor((sigma * 3 * Math.sqrt(2 * Math.PI)) / 4 + 0.5);
  // A box of even size has no centre: one leans left, one right, and the third is a pixel wider.
  const third = size | 1;
  return { lag: size - 1 + (third - 1) / 2, use: (kernels) => kernels.useThreeBoxes(size, third) };
}

function roomForLines(length: number, { lag }: Bell): number {
  return 16 * (2 * length + 4 * lag + 3);
}

function blurAcross(pixels: Uint8Array, { width, height }: Size, channels: number, bell: Bell): void {
  const stride = width * channels;
  const stripRows = Math.min(height, Math.ceil(STRIP_BYTES / stride));
  const [groupStep, lineStep] = channels === 4 ? [stride, 1] : [4 * stride, stride];
  withRoom(roomForLines(width, bell) + stripRows * stride, ({ kernels, bytes }, room) => {
    const strip = room + roomForLines(width, bell);
    bell.use(kernels);
    for (let y = 0; y < height; y += stripRows) {
      checkpointNow();
      const rows = Math.min(stripRows, height - y);
      bytes.set(pixels.subarray(y * stride, (y + rows) * stride), strip);
      kernels.blurLines(strip, rows * channels, groupStep, lineStep, width, channels, room);
      pixels.set(bytes.subarray(strip, strip + rows * stride), y * stride);
    }
  });
}

function blurDown(pixels: Uint8Array, { width, height }: Size, channels: number, bell: Bell): void {
  const stride = width * channels;
  const stripColumns = Math.min(stride, Math.ceil(STRIP_BYTES / height));
  withRoom(roomForLines(height, bell) + stripColumns * height, ({ kernels, bytes }, room) => {
    const strip = room + roomForLines(height, bell);
    bell.use(kernels);
    for (let x = 0; x < stride; x += stripColumns) {
      checkpointNow();
      const columns = Math.min(stripColumns, stride - x);
      const [copies, length] = columns === stride ? [1, stride * height] : [height, columns];
      for (let y = 0, at = x; y < copies; y++, at += stride)
        bytes.set(pixels.subarray(at, at + length), strip + y * length);
      kernels.blurLines(strip, columns, 4, 1, height, columns, room);
      for (let y = 0, at = strip; y < copies; y++, at += length)
        pixels.set(bytes.subarray(at, at + length), x + y * stride);
    }
  });
}
