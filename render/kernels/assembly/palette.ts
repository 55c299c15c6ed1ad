// The colours of a picture that has few, numbered as they are met. Nothing is ever approximated.
const MOST_COLORS = 256;
/** With room to spare, so that a lookup seldom probes twice. */
const SLOT_BITS = 12;
const SLOT_COUNT = 1 << SLOT_BITS;
const HASH_MULTIPLIER: u32 = 0x9e3779b1;

const COLORS = memory.data(4 * MOST_COLORS, 16);
/** Each is a colour and one more than its index, or zero if it is free. */
const SLOTS = memory.data(8 * SLOT_COUNT, 16);
let count = 0;

export function clearPalette(): void {
  count = 0;
  memory.fill(SLOTS, 0, 8 * SLOT_COUNT);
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

function lookUp(color: u32): i32 {
  const slot = slotOf(color);
  const index = load<i32>(slot, SLOTS + 4) - 1;
  return load<u32>(slot, SLOTS) == color && index >= 0 ? index : indexOfColor(color);
}

function areSixteenAlike(pixels: i32): bool {
  const first = v128.load32_splat(pixels);
  const low = v128.or(v128.xor(first, v128.load(pixels)), v128.xor(first, v128.load(pixels, 16)));
  const high = v128.or(v128.xor(first, v128.load(pixels, 32)), v128.xor(first, v128.load(pixels, 48)));
  return !v128.any_true(v128.or(low, high));
}

/** False if the colours have become too many. */
export function writeIndices(out: i32, pixels: i32, width: i32): bool {
  let signs = 0;
  const end = out + width;
  for (; out + 16 <= end && signs >= 0; out += 16, pixels += 64) {
    if (areSixteenAlike(pixels)) {
      const index = inline.always(lookUp(load<u32>(pixels)));
      v128.store(out, i8x16.splat(i8(index)));
      signs |= index;
    } else
      for (let i = 0; i < 16; i++) {
        const index = inline.always(lookUp(load<u32>(pixels + (i << 2))));
        store<u8>(out + i, index);
        signs |= index;
      }
  }
  for (; out < end && signs >= 0; out++, pixels += 4) {
    const index = indexOfColor(load<u32>(pixels));
    store<u8>(out, index);
    signs |= index;
  }
  return signs >= 0;
}
