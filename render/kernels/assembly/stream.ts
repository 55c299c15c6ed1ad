// The bytes that are being deflated, with the 32 KiB before them that matches may refer to.
/** The most bytes that are added at once. */
export const LONGEST_SPAN = 16 * 1024;
export const WINDOW = 32 * 1024;
/** For loads that start before a table or end after it. */
export const MARGIN = 512;
const STREAM_BYTES = 4 * WINDOW;
export const STREAM = i32(memory.data(STREAM_BYTES + 2 * MARGIN, 16)) + MARGIN;

/** Where the next bytes go. */
export let cursor = 0;
/** Added to an address, this gives a position, which stays the same when the stream slides. */
export let origin = 0;

export function clearStream(): void {
  cursor = STREAM;
  // A position of zero is then out of reach.
  origin = 2 * WINDOW - STREAM;
}

/** Where to write the next span, before it is added. */
export function nextSpan(): i32 {
  if (cursor + LONGEST_SPAN > STREAM + STREAM_BYTES) {
    memory.copy(STREAM, cursor - WINDOW, WINDOW);
    origin += cursor - WINDOW - STREAM;
    cursor = STREAM + WINDOW;
  }
  return cursor;
}

export function advance(length: i32): void {
  cursor += length;
}

/** A bit for each of 16 bytes that is like the one `distance` before it. */
export function likenesses(at: i32, distance: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance)));
}

/** A bit for each of 32 bytes that is not. */
export function differences(at: i32, distance: i32): u32 {
  return ~(inline.always(likenesses(at, distance)) | (inline.always(likenesses(at + 16, distance)) << 16));
}

/** It may go past `most`. */
export function matchLength(at: i32, distance: i32, most: i32): i32 {
  let length = 0;
  let unlike = inline.always(differences(at, distance));
  while (!unlike && length < most) unlike = inline.always(differences(at + (length += 32), distance));
  return length + ctz(unlike);
}

/** A distance of 1 is always allowed, and trying it takes less time than a branch that cannot be foretold. */
export function inReach(distance: i32): i32 {
  return select(distance, 1, u32(distance - 1) < u32(WINDOW));
}
