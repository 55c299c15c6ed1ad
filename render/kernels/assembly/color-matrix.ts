// https://www.w3.org/TR/filter-effects-1/#feColorMatrixElement
import { loadBytes, scale } from './lanes';

/** A column for each of red, green, blue and alpha, and one of offsets. */
const COLUMNS = memory.data(5 * 16, 16);

/** `index` counts along the rows of five. */
export function setColorFactor(index: i32, factor: f32): void {
  store<f32>(16 * (index % 5) + 4 * (index / 5), index % 5 == 4 ? 255 * factor : factor, COLUMNS);
}

function term(column: i32, levels: v128): v128 {
  return f32x4.mul(v128.load(COLUMNS + 16 * column), levels);
}

/** The pixels go in straight and come out premultiplied. */
export function applyColorMatrix(pixels: i32, count: i32): void {
  const liftsClearPixels = load<f32>(COLUMNS, 4 * 16 + 12) > 0;
  const zero = f32x4.splat(0);
  const most = f32x4.splat(255);
  // Adding 2²³ leaves a float's value, rounded, in its lowest bits.
  const shift = f32x4.splat(8388608);
  for (const end = pixels + (count << 2); pixels < end; pixels += 4) {
    if (!load<u8>(pixels, 3) && !liftsClearPixels) continue;
    const levels = f32x4.convert_i32x4_s(loadBytes(pixels));
    const redGreen = f32x4.add(
      term(0, v128.shuffle<f32>(levels, levels, 0, 0, 0, 0)),
      term(1, v128.shuffle<f32>(levels, levels, 1, 1, 1, 1)),
    );
    const blueAlpha = f32x4.add(
      term(2, v128.shuffle<f32>(levels, levels, 2, 2, 2, 2)),
      term(3, v128.shuffle<f32>(levels, levels, 3, 3, 3, 3)),
    );
    const sums = f32x4.add(f32x4.add(redGreen, blueAlpha), v128.load(COLUMNS, 4 * 16));
    const words = v128.xor(f32x4.add(f32x4.pmin(f32x4.pmax(zero, sums), most), shift), shift);
    const halves = i16x8.narrow_i32x4_u(words, words);
    const alpha = i32x4.extract_lane(words, 3);
    const opaque = i8x16.replace_lane(i8x16.narrow_i16x8_u(halves, halves), 3, -1);
    v128.store32_lane(pixels, alpha == 255 ? opaque : inline.always(scale(opaque, i16x8.splat(i16(alpha)))), 0);
  }
}
