// Arithmetic on four pixels at once. Red and blue are worked on apart from green and alpha, in 16 bits each.
// A factor is given for each pixel, in both of its halves.

// V8 builds a vector constant anew at each use, which takes longer than loading it.
const LOW_BYTES = memory.data<u16>([255, 255, 255, 255, 255, 255, 255, 255], 16);
const HALVES = memory.data<u16>([128, 128, 128, 128, 128, 128, 128, 128], 16);
const FIRST_LANES = memory.data<i32>([-1, -1, -1, -1, 0, 0, 0, 0], 16);

function redAndBlue(pixels: v128): v128 {
  return v128.and(pixels, v128.load(LOW_BYTES));
}

function greenAndAlpha(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** Takes the high byte of each product. */
function joinChannels(redBlue: v128, greenAlpha: v128): v128 {
  return v128.or(i16x8.shr_u(redBlue, 8), v128.andnot(greenAlpha, v128.load(LOW_BYTES)));
}

/** The high bytes are the quotients by 255, rounded to nearest. */
function over255(products: v128): v128 {
  const rounded = i16x8.add(products, v128.load(HALVES));
  return i16x8.add(rounded, i16x8.shr_u(rounded, 8));
}

export function inBothHalves(values: v128): v128 {
  return v128.or(values, i32x4.shl(values, 16));
}

/** Multiplies by `factors` / 255. */
export function scale(pixels: v128, factors: v128): v128 {
  const redBlue = inline.always(over255(i16x8.mul(redAndBlue(pixels), factors)));
  const greenAlpha = inline.always(over255(i16x8.mul(greenAndAlpha(pixels), factors)));
  return inline.always(joinChannels(redBlue, greenAlpha));
}

function mixChannels(from: v128, to: v128, weights: v128): v128 {
  return i16x8.add(i16x8.add(i16x8.shl(from, 8), v128.load(HALVES)), i16x8.mul(i16x8.sub(to, from), weights));
}

/** A weight of 256 is all `to`. */
export function mix(from: v128, to: v128, weights: v128): v128 {
  const redBlue = inline.always(mixChannels(redAndBlue(from), redAndBlue(to), weights));
  const greenAlpha = inline.always(mixChannels(greenAndAlpha(from), greenAndAlpha(to), weights));
  return inline.always(joinChannels(redBlue, greenAlpha));
}

export function sourceOver(backdrop: v128, source: v128): v128 {
  const rest = inBothHalves(i32x4.shr_u(v128.not(source), 24));
  return i32x4.add(source, inline.always(scale(backdrop, rest)));
}

/** All ones in the first `count` lanes, of which there may be more than four. */
export function firstLanes(count: i32): v128 {
  return v128.load(FIRST_LANES + 16 - (min(count, 4) << 2));
}

/** Four bytes, one to a lane. */
export function loadBytes(address: i32): v128 {
  return i32x4.extend_low_i16x8_u(v128.load8x8_u(address));
}
