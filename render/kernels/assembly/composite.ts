// Source-over on premultiplied pixels. The last step of a row also rewrites up to three pixels after it, unchanged.
import { firstLanes, inBothHalves, loadBytes, mix, scale, sourceOver } from './lanes';

const TO_BOTH_HALVES = memory.data<i8>([0, -1, 0, -1, 1, -1, 1, -1, 2, -1, 2, -1, 3, -1, 3, -1], 16);

function fillRow(row: i32, width: i32, colors: v128): void {
  const end = row + (width << 2);
  if (width < 4) return v128.store(row, v128.bitselect(colors, v128.load(row), firstLanes(width)));
  for (; row + 64 <= end; row += 64) {
    v128.store(row, colors);
    v128.store(row, colors, 16);
    v128.store(row, colors, 32);
    v128.store(row, colors, 48);
  }
  for (; row + 16 < end; row += 16) v128.store(row, colors);
  v128.store(end - 16, colors);
}

export function fillRect(target: i32, stride: i32, width: i32, height: i32, color: u32): void {
  const colors = i32x4.splat(color);
  for (; height > 0; height--, target += stride) {
    if (color >> 24 == 255) fillRow(target, width, colors);
    else
      for (let x = 0; x < width; x += 4) {
        const at = target + (x << 2);
        v128.store(at, inline.always(sourceOver(v128.load(at), v128.and(colors, firstLanes(width - x)))));
      }
  }
}

/** `spread` picks the coverage of each pixel from four bytes of the mask. */
function fillStrip(
  isOpaque: bool,
  at: i32,
  stride: i32,
  mask: i32,
  maskStride: i32,
  rows: i32,
  spread: v128,
  color: u32,
): void {
  const colors = i32x4.splat(color);
  do {
    const covered = i8x16.swizzle(v128.load32_zero(mask), spread);
    if (isOpaque)
      v128.store(at, inline.always(mix(v128.load(at), colors, i16x8.add(covered, i16x8.shr_u(covered, 7)))));
    else v128.store(at, inline.always(sourceOver(v128.load(at), inline.always(scale(colors, covered)))));
    at += stride;
    mask += maskStride;
  } while (--rows);
}

export function fillMask(
  target: i32,
  stride: i32,
  mask: i32,
  maskStride: i32,
  width: i32,
  height: i32,
  color: u32,
): void {
  // Down each strip of four columns: most masks are glyphs, which are taller than they are wide.
  const rowsAtOnce = width <= 64 ? height : 4;
  for (; height > 0; height -= rowsAtOnce, target += rowsAtOnce * stride, mask += rowsAtOnce * maskStride) {
    const rows = min(rowsAtOnce, height);
    for (let x = 0; x < width; x += 4) {
      const spread = v128.or(v128.load(TO_BOTH_HALVES), v128.not(firstLanes(width - x)));
      if (color >> 24 == 255)
        inline.always(fillStrip(true, target + (x << 2), stride, mask + x, maskStride, rows, spread, color));
      else inline.always(fillStrip(false, target + (x << 2), stride, mask + x, maskStride, rows, spread, color));
    }
  }
}

/** `mask` may be 0, for none. */
export function drawPixels(
  target: i32,
  stride: i32,
  source: i32,
  sourceStride: i32,
  mask: i32,
  maskStride: i32,
  width: i32,
  height: i32,
  alpha: i32,
): void {
  const alphas = i16x8.splat(i16(alpha));
  for (; height > 0; height--, target += stride, source += sourceStride, mask += maskStride) {
    for (let x = 0; x < width; x += 4) {
      let pixels = v128.and(v128.load(source + (x << 2)), firstLanes(width - x));
      if (!v128.any_true(pixels)) continue;
      if (alpha != 255) pixels = inline.always(scale(pixels, alphas));
      if (mask) pixels = inline.always(scale(pixels, inBothHalves(loadBytes(mask + x))));
      const at = target + (x << 2);
      v128.store(at, inline.always(sourceOver(v128.load(at), pixels)));
    }
  }
}

function unpremultiplyPixel(at: i32): void {
  const alpha = load<u8>(at, 3);
  if (alpha == 0 || alpha == 255) return;
  const gain = 255.0 / f64(alpha);
  for (let i = at; i < at + 3; i++) store<u8>(i, i32(min(255.0, f64(load<u8>(i)) * gain + 0.5)));
}

export function unpremultiply(pixels: i32, count: i32): void {
  const end = pixels + (count << 2);
  for (; pixels < end; pixels += 16) {
    const four = v128.load(pixels);
    // An alpha of 0 or 255 is its own sign, extended.
    if (i32x4.all_true(i32x4.eq(i32x4.shr_s(four, 24), i32x4.shr_s(four, 31)))) continue;
    for (let at = pixels; at < min(pixels + 16, end); at += 4) unpremultiplyPixel(at);
  }
}
