// Bilinear sampling between two rows of a bitmap, which are at SAMPLED_ROWS.
import { SAMPLED_COLUMNS, SAMPLED_ROWS, WIDEST_SAMPLED_ROW } from '../memory-map';
import { firstLanes, inBothHalves, mix } from './lanes';

const TABLE_BYTES = 4 * WIDEST_SAMPLED_ROW;

/** The pixels of a row at the four byte offsets that `columns` lists. */
function gather(row: i32, columns: i32): v128 {
  let pixels = v128.load32_zero(row + load<i32>(columns));
  pixels = v128.load32_lane(row + load<i32>(columns, 4), pixels, 1);
  pixels = v128.load32_lane(row + load<i32>(columns, 8), pixels, 2);
  return v128.load32_lane(row + load<i32>(columns, 12), pixels, 3);
}

function sampleAcross(row: i32, columns: i32, weights: v128): v128 {
  return inline.always(
    mix(inline.always(gather(row, columns)), inline.always(gather(row, columns + TABLE_BYTES)), weights),
  );
}

/**
 * SAMPLED_COLUMNS holds three tables: the nearer column, the further, and the weight of that out of 256, which is
 * negative where nothing is drawn. Each goes on for three entries past the last that is used.
 */
export function sampleRow(out: i32, count: i32, firstColumn: i32, upper: i32, lower: i32, downWeight: i32): void {
  const downWeights = i16x8.splat(i16(downWeight));
  for (let columns = SAMPLED_COLUMNS + (firstColumn << 2); count > 0; count -= 4, columns += 16, out += 16) {
    const signed = v128.load(columns, 2 * TABLE_BYTES);
    const weights = inBothHalves(signed);
    let pixels = inline.always(sampleAcross(SAMPLED_ROWS + upper * TABLE_BYTES, columns, weights));
    if (downWeight)
      pixels = inline.always(
        mix(pixels, inline.always(sampleAcross(SAMPLED_ROWS + lower * TABLE_BYTES, columns, weights)), downWeights),
      );
    v128.store(out, v128.bitselect(v128.andnot(pixels, i32x4.shr_s(signed, 31)), v128.load(out), firstLanes(count)));
  }
}
