// Perlin noise, with the random numbers that https://www.w3.org/TR/filter-effects-1/#feTurbulenceElement fixes.
import { checkpointNow } from '../../../../src/base/checkpoint.js';
import type { Matrix } from '../../../../src/geometry/matrix.js';
import type { Rect, Size } from '../../../../src/geometry/rect.js';
import type { Turbulence } from '../../../../src/paint/filter-graph.js';
import { type Bitmap, createBitmap, premultiply } from '../../../images/bitmap.js';

const CELLS = 256;
const [MODULUS, MULTIPLIER] = [2 ** 31 - 1, 16_807];
/** A further octave adds less than one level of 255. */
const MOST_OCTAVES = 9;

interface Lattice {
  readonly shuffle: Uint8Array;
  /** A unit vector for each channel and cell. */
  readonly gradients: Float64Array;
}

function latticeOf(seed: number): Lattice {
  let state = Math.trunc(seed);
  state = state <= 0 ? 1 - (state % (MODULUS - 1)) : Math.min(state, MODULUS - 1);
  const random = (): number => (state = (state * MULTIPLIER) % MODULUS);
  const gradients = new Float64Array(4 * CELLS * 2);
  for (let i = 0; i < gradients.length; i += 2) {
    const [x, y] = [(random() % (2 * CELLS)) - CELLS, (random() % (2 * CELLS)) - CELLS];
    const length = Math.hypot(x, y) || 1;
    gradients.set([x / length, y / length], i);
  }
  const shuffle = Uint8Array.from({ length: CELLS }, (_, i) => i);
  for (let i = CELLS - 1; i > 0; i--) {
    const other = random() % CELLS;
    [shuffle[i], shuffle[other]] = [shuffle[other], shuffle[i]];
  }
  return { shuffle, gradients };
}

/** The nearest frequency that goes into a length a whole number of times. */
function fitted(frequency: number, length: number): number {
  const [low, high] = [Math.floor(frequency * length) / length, Math.ceil(frequency * length) / length];
  return frequency / low < high / frequency ? low : high;
}

const ease = (t: number): number => t * t * (3 - 2 * t);
const wrapped = (cell: number, period: number): number => (period && cell >= period ? cell - period : cell);

/** Writes the noise of each channel at a point to `out`. Periods of zero do not wrap. */
function sample(
  { shuffle, gradients }: Lattice,
  x: number,
  y: number,
  periodX: number,
  periodY: number,
  out: Float64Array,
): void {
  const column = Math.floor(x);
  const row = Math.floor(y);
  out.fill(0);
  for (let corner = 0; corner < 4; corner++) {
    const right = corner & 1;
    const below = corner >> 1;
    const dx = x - column - right;
    const dy = y - row - below;
    const weight = ease(1 - Math.abs(dx)) * ease(1 - Math.abs(dy));
    const cell = shuffle[(shuffle[wrapped(column + right, periodX) & 255] + wrapped(row + below, periodY)) & 255];
    for (let channel = 0, at = 2 * cell; channel < 4; channel++, at += 2 * CELLS)
      out[channel] += weight * (dx * gradients[at] + dy * gradients[at + 1]);
  }
}

/** `tile` is the primitive's region before `matrix`, which only scales and moves. */
export function turbulence(noise: Turbulence, tile: Size, matrix: Matrix, area: Rect): Bitmap {
  const { frequency, stitches, isFractal } = noise;
  const lattice = latticeOf(noise.seed);
  const across = stitches ? fitted(frequency.x, tile.width) : frequency.x;
  const down = stitches ? fitted(frequency.y, tile.height) : frequency.y;
  const [periodX, periodY] = stitches ? [Math.round(tile.width * across), Math.round(tile.height * down)] : [0, 0];
  const highest = 2 ** Math.min(noise.octaves, MOST_OCTAVES);
  const result = createBitmap(area);
  const levels = new Uint8ClampedArray(result.pixels.buffer);
  const [octave, sums] = [new Float64Array(4), new Float64Array(4)];
  for (let row = 0, at = 0; row < area.height; row++) {
    checkpointNow();
    // Chromium samples half a unit past each pixel's centre.
    const y = ((area.y + row + 0.5 - matrix.f) / matrix.d + 0.5) * down;
    for (let column = 0; column < area.width; column++) {
      const x = ((area.x + column + 0.5 - matrix.e) / matrix.a + 0.5) * across;
      sums.fill(0);
      for (let ratio = 1; ratio < highest; ratio *= 2) {
        sample(lattice, x * ratio, y * ratio, periodX * ratio, periodY * ratio, octave);
        for (let i = 0; i < 4; i++) sums[i] += (isFractal ? octave[i] : Math.abs(octave[i])) / ratio;
      }
      for (let i = 0; i < 4; i++) levels[at++] = 255 * (isFractal ? (sums[i] + 1) / 2 : sums[i]);
    }
  }
  premultiply(result.pixels);
  return result;
}
