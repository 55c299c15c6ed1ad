// Rows of gradients, from a ramp of colours at RAMP.
import { RAMP } from '../memory-map';

const PAD = 0;
const REFLECT = 2;
const FIXED_ONE = 65536.0;

let rampSize = 0.0;
let rampExtend = PAD;
let colorBefore = 0;
let colorAfter = 0;

/** `extend` is 0 to pad with `before` and `after`, 1 to repeat and 2 to reflect. */
export function setRamp(size: f64, extend: i32, before: i32, after: i32): void {
  rampSize = size;
  rampExtend = extend;
  colorBefore = before;
  colorAfter = after;
}

function entry(index: i32): i32 {
  return load<i32>(index << 2, RAMP);
}

export function colorInRamp(index: f64): i32 {
  if (index >= 0 && index < rampSize) return entry(i32(index));
  if (isNaN(index)) return 0;
  if (rampExtend == PAD) return index < 0 ? colorBefore : colorAfter;
  const turns = floor(index / rampSize);
  const last = i32(rampSize) - 1;
  const within = max(0, min(last, i32(index - turns * rampSize)));
  return entry(rampExtend == REFLECT && i64(turns) & 1 ? last - within : within);
}

function walkRamp(out: i32, count: i32, position: i32, step: i32): void {
  const end = out + (count << 2);
  for (; out + 16 <= end; out += 16, position += step << 2) {
    store<i32>(out, entry(position >> 16));
    store<i32>(out, entry((position + step) >> 16), 4);
    store<i32>(out, entry((position + 2 * step) >> 16), 8);
    store<i32>(out, entry((position + 3 * step) >> 16), 12);
  }
  for (; out < end; out += 4, position += step) store<i32>(out, entry(position >> 16));
}

/** `start` and `step` are whole numbers of 65,536ths of an entry. */
export function shadeLinear(out: i32, count: i32, start: f64, step: f64): void {
  const end = start + f64(count - 1) * step;
  if (min(start, end) >= 0 && max(start, end) < rampSize * FIXED_ONE) walkRamp(out, count, i32(start), i32(step));
  else
    for (let i = 0; i < count; i++, start += step)
      store<i32>(out + (i << 2), inline.always(colorInRamp(start / FIXED_ONE)));
}

/** The row starts at (x, y) from the centre, and goes on by (dx, dy). The entry is distance × scale + shift. */
export function shadeRadial(out: i32, count: i32, x: f64, y: f64, dx: f64, dy: f64, scale: f64, shift: f64): void {
  for (let i = 0; i < count; i++) {
    const across = x + f64(i) * dx;
    const down = y + f64(i) * dy;
    store<i32>(out + (i << 2), inline.always(colorInRamp(sqrt(across * across + down * down) * scale + shift)));
  }
}
