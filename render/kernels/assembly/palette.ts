// The colours of a picture that has few, numbered as they are met. Nothing is ever approximated.
const MOST_COLORS = 256;
/** With room to spare, so that a lookup seldom probes twice. */
const SLOT_BITS = 12;
const SLOT_COUNT = 1 << SLOT_BITS;
const HASH_MULTIPLIER: u32 = 0x9e3779b1;

const COLORS = memory.data(4 * MOST_COLORS, 16);
/** Each is a colour and one more than its index, which is zero if it is free. */
const SLOTS = memory.data(8 * SLOT_COUNT, 16);
let count = 0;

export function clearPalette(): void {
  count = 0;
  memory.fill(SLOTS, 0, 8 * SLOT_COUNT);
  // So that no free slot passes for its colour: zero belongs in the first, and one does not.
  store<u32>(SLOTS, 1);
}

export function colorCount(): i32 {
  return count;
}

export function colorAt(index: i32): i32 {
  return load<i32>(index << 2, COLORS);
}

function slotOf(color: u32): i32 {
  return ((color * HASH_MULTIPLIER) >> (32 - SLOT_BITS)) << 3;
}

/** Adds the colour if it is new. Negative if there is no room for it. */
export function indexOfColor(color: u32): i32 {
  let slot = slotOf(color);
  for (; load<i32>(slot, SLOTS + 4); slot = (slot + 8) & (8 * SLOT_COUNT - 1))
    if (load<u32>(slot, SLOTS) == color) return load<i32>(slot, SLOTS + 4) - 1;
  if (count == MOST_COLORS) return -1;
  store<u32>(count << 2, color, COLORS);
  store<u32>(slot, color, SLOTS);
  store<i32>(slot, ++count, SLOTS + 4);
  return count - 1;
}

/** Writes the index in the pixel's first slot. Gives zero if that is the right one. */
function guessIndex(out: i32, pixels: i32, place: i32): u32 {
  const color = load<u32>(pixels + 4 * place);
  const slot = slotOf(color);
  store<u8>(out + place, load<i32>(slot, SLOTS + 4) - 1);
  return load<u32>(slot, SLOTS) ^ color;
}

function guessFour(out: i32, pixels: i32): u32 {
  const first = inline.always(guessIndex(out, pixels, 0)) | inline.always(guessIndex(out, pixels, 1));
  return first | inline.always(guessIndex(out, pixels, 2)) | inline.always(guessIndex(out, pixels, 3));
}

function writeSlowly(out: i32, pixels: i32, count: i32): bool {
  for (let i = 0; i < count; i++) {
    const index = indexOfColor(load<u32>(pixels + (i << 2)));
    if (index < 0) return false;
    store<u8>(out + i, index);
  }
  return true;
}

function areSixteenAlike(pixels: i32): bool {
  const first = v128.load32_splat(pixels);
  const low = v128.or(v128.xor(first, v128.load(pixels)), v128.xor(first, v128.load(pixels, 16)));
  const high = v128.or(v128.xor(first, v128.load(pixels, 32)), v128.xor(first, v128.load(pixels, 48)));
  return !v128.any_true(v128.or(low, high));
}

/** False if the colours have become too many. */
export function writeIndices(out: i32, pixels: i32, width: i32): bool {
  for (; width >= 16; width -= 16, out += 16, pixels += 64) {
    let misses: u32 = 0;
    if (areSixteenAlike(pixels)) {
      misses = inline.always(guessIndex(out, pixels, 0));
      v128.store(out, v128.load8_splat(out));
    } else for (let i = 0; i < 16; i += 4) misses |= inline.always(guessFour(out + i, pixels + (i << 2)));
    if (misses && !writeSlowly(out, pixels, 16)) return false;
  }
  return writeSlowly(out, pixels, width);
}
