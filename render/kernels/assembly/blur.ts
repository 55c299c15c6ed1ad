// Blurs four lines of bytes at once. A line is copied to floats, with zeros on both sides that spare any test for its ends.
// Each kernel looks only backward, so a result lies `lag` places after its own.
import { loadBytes } from './lanes';

/** Bytes of four floats. */
const PLACE = 16;
const WEIGHTS = memory.data(4 * 16, 16);

let lag = 0;
/** Zero if the weights are used. */
let boxSize = 0;
let lastBoxSize = 0;

export function useThreeBoxes(size: i32, third: i32): void {
  boxSize = size;
  lastBoxSize = third;
  lag = size - 1 + (third - 1) / 2;
}

/** One of the 2 × `reach` + 1 weights of a convolution, which may be up to 16. */
export function useWeight(reach: i32, index: i32, weight: f32): void {
  boxSize = 0;
  lag = reach;
  store<f32>(index << 2, weight, WEIGHTS);
}

function convolve(line: i32, end: i32, out: i32): void {
  for (; line < end; line += PLACE, out += PLACE) {
    let sum = f32x4.splat(0);
    for (let tap = 0; tap <= 2 * lag; tap++)
      sum = f32x4.add(sum, f32x4.mul(v128.load32_splat(tap << 2, WEIGHTS), v128.load(line - tap * PLACE)));
    v128.store(out, sum);
  }
}

function secondDifference(at: i32, step: i32): v128 {
  const middle = v128.load(at - step);
  return f32x4.sub(f32x4.add(v128.load(at), v128.load(at - 2 * step)), f32x4.add(middle, middle));
}

/** Three running sums at once: the third differences of the result are a few taps of the line. */
function sumThrice(line: i32, end: i32, out: i32): void {
  const share = f32x4.splat(1 / (f32(boxSize) * f32(boxSize) * f32(lastBoxSize)));
  const step = boxSize * PLACE;
  const lastStep = lastBoxSize * PLACE;
  let curvature = f32x4.splat(0);
  let slope = curvature;
  let sum = curvature;
  for (; line < end; line += PLACE, out += PLACE) {
    const entering = inline.always(secondDifference(line, step));
    curvature = f32x4.add(curvature, f32x4.sub(entering, inline.always(secondDifference(line - lastStep, step))));
    slope = f32x4.add(slope, curvature);
    sum = f32x4.add(sum, slope);
    v128.store(out, f32x4.mul(sum, share));
  }
}

/** The lines start at `first` and at the three offsets from it. */
function blurFour(first: i32, second: i32, third: i32, fourth: i32, length: i32, step: i32, line: i32): void {
  const areAdjacent = second == 1 && fourth == 3;
  for (let i = 0, at = first; i < length; i++, at += step) {
    const bytes = areAdjacent
      ? loadBytes(at)
      : i32x4(load<u8>(at), load<u8>(at + second), load<u8>(at + third), load<u8>(at + fourth));
    v128.store(line + i * PLACE, f32x4.convert_i32x4_s(bytes));
  }
  const end = line + (length + lag) * PLACE;
  if (boxSize) sumThrice(line, end, end);
  else convolve(line, end, end);
  // Adding 2²³ leaves a float's value, rounded, in its lowest bits.
  const shift = f32x4.splat(8388608);
  const most = f32x4.splat(255);
  for (let i = 0, at = first; i < length; i++, at += step) {
    const words = f32x4.add(f32x4.pmin(f32x4.abs(v128.load(end + (lag + i) * PLACE)), most), shift);
    v128.store8_lane(at, words, 0);
    v128.store8_lane(at + second, words, 4);
    v128.store8_lane(at + third, words, 8);
    v128.store8_lane(at + fourth, words, 12);
  }
}

/**
 * Lines come in groups of four, which start `groupStep` apart, with `lineStep` between those of a group.
 * `room` must hold 16 × (2 × length + 4 × lag + 3) bytes.
 */
export function blurLines(
  bytes: i32,
  lines: i32,
  groupStep: i32,
  lineStep: i32,
  length: i32,
  step: i32,
  room: i32,
): void {
  const line = room + (2 * lag + 3) * PLACE;
  memory.fill(room, 0, (length + 3 * lag + 3) * PLACE);
  // A last group of fewer does its last line several times over.
  for (let last = lines - 1; last >= 0; last -= 4, bytes += groupStep)
    blurFour(bytes, min(last, 1) * lineStep, min(last, 2) * lineStep, min(last, 3) * lineStep, length, step, line);
}
