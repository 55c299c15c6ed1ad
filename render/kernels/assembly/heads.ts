// The heads of runs: pixels that differ from the one before. Each is linked to the last one that looked like it.
import { differences, inReach, LONGEST_SPAN, MARGIN, origin } from './stream';

const HASH_BITS = 14;
const PIXEL_HASH_BITS = 12;
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

/** The position of the latest head with each hash: of the bytes that start there, and of its pixel alone. */
const LATEST = memory.data(4 << HASH_BITS, 16);
const LATEST_PIXELS = memory.data(4 << PIXEL_HASH_BITS, 16);
/** By the low 16 bits of a head's position, how far back the one before it with its hash is. */
const LINKS = memory.data(2 << 16, 16);
/** For each head of the span, in 16 bits: its offset, and how far back its pixel was last seen. */
export const HEADS = memory.data(2 * LONGEST_SPAN + MARGIN, 16);
export const PIXEL_DISTANCES = memory.data(2 * LONGEST_SPAN, 16);

export function forgetHeads(): void {
  memory.fill(LATEST, 0, 4 << HASH_BITS);
  memory.fill(LATEST_PIXELS, 0, 4 << PIXEL_HASH_BITS);
}

/** Of the head at that address. It may be out of reach. */
export function linkAt(at: i32): i32 {
  return load<u16>(((at + origin) & 0xffff) << 1, LINKS);
}

/** Makes `position` the latest for the first `count` of `bytes`, and gives how far back the one before it was. */
function enter(table: usize, hashBits: i32, bytes: u64, count: i32, position: i32): i32 {
  const slot = table + (i32(((bytes << u64(64 - 8 * count)) * HASH_MULTIPLIER) >> u64(64 - hashBits)) << 2);
  const distance = position - load<i32>(slot);
  store<i32>(slot, position);
  return distance;
}

/** Fills HEADS, and enters each in the tables. The end counts as a head, and so does a first pixel of several bytes. */
export function findHeads(size: i32, start: i32, length: i32): void {
  const firstBytes: u64 = size == 1 ? u64.MAX_VALUE : size == 3 ? 0x1249249249249249 : 0x1111111111111111;
  const base = start + origin;
  let head = 0;
  for (let offset = 0; offset < length; offset += size == 3 ? 63 : 64) {
    const at = start + offset;
    let bits = u64(inline.always(differences(at, size))) | (u64(inline.always(differences(at + 32, size))) << 32);
    if (size > 1) bits |= u64(offset == 0) | (bits >> 1) | (bits >> 2) | (bits >> u64(size - 1));
    if (length - offset < 64) bits &= (u64(1) << u64(length - offset)) - 1;
    for (bits &= firstBytes; bits; bits &= bits - 1, head += 2) {
      const found = offset + i32(ctz(bits));
      const position = base + found;
      const bytes = load<u64>(start + found);
      const link = inline.always(enter(LATEST, HASH_BITS, bytes, size == 1 ? 5 : 2 * size, position));
      store<u16>((position & 0xffff) << 1, min(link, 0xffff), LINKS);
      store<u16>(head, found, HEADS);
      if (size > 1)
        store<u16>(
          head,
          inReach(inline.always(enter(LATEST_PIXELS, PIXEL_HASH_BITS, bytes, size, position))),
          PIXEL_DISTANCES,
        );
    }
  }
  v128.store(head, i16x8.splat(i16(length)), HEADS);
}

/** The first from `head` on whose offset is no less than `offset`. */
export function headFrom(head: i32, offset: i32): i32 {
  let skipped: i32;
  do {
    skipped = ctz(~i8x16.bitmask(i16x8.lt_s(v128.load(head, HEADS), i16x8.splat(i16(offset)))));
    head += skipped;
  } while (skipped == 16);
  return head;
}
