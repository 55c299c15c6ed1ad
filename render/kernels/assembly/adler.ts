// https://www.rfc-editor.org/rfc/rfc1950#section-2.2
const MODULUS: u64 = 65521;
const WEIGHTS = memory.data<i16>([16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1], 16);

function sumOfLanes(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

function join(low: u64, high: u64): u32 {
  return u32(((high % MODULUS) << 16) | (low % MODULUS));
}

/** The checksum after `length` more bytes, of which there may be 32 KiB. */
export function adlerAfter(adler: u32, bytes: i32, length: i32): u32 {
  const end = bytes + length;
  const earlyWeights = v128.load(WEIGHTS);
  const lateWeights = v128.load(WEIGHTS, 16);
  let sums = i32x4.splat(0);
  let sumsOfSums = sums;
  let weighted = sums;
  for (; bytes + 16 <= end; bytes += 16) {
    const early = v128.load8x8_u(bytes);
    const late = v128.load8x8_u(bytes, 8);
    sumsOfSums = i32x4.add(sumsOfSums, sums);
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.add(early, late)));
    weighted = i32x4.add(
      weighted,
      i32x4.add(i32x4.dot_i16x8_s(early, earlyWeights), i32x4.dot_i16x8_s(late, lateWeights)),
    );
  }
  let low = u64(adler & 0xffff);
  let high = u64(adler >> 16) + low * (length & ~15) + 16 * sumOfLanes(sumsOfSums) + sumOfLanes(weighted);
  low += sumOfLanes(sums);
  for (; bytes < end; bytes++) {
    low += load<u8>(bytes);
    high += low;
  }
  return join(low, high);
}

export function adlerAfterZeros(adler: u32, length: i32): u32 {
  const low = u64(adler & 0xffff);
  return join(low, u64(adler >> 16) + low * length);
}
