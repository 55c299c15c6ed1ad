const MOST_COLORS = 256;
/** A power of two, with room to spare so that a lookup seldom probes twice. */
const SLOTS = 2048;
const HASH_MULTIPLIER = 0x9e3779b1;
const HASH_SHIFT = 32 - Math.log2(SLOTS);

function nextUnlike(row: Int32Array, from: number, color: number): number {
  let x = from;
  if (x >= row.length || row[x] !== color) return x;
  while (
    x + 4 <= row.length &&
    ((row[x] ^ color) | (row[x + 1] ^ color) | (row[x + 2] ^ color) | (row[x + 3] ^ color)) === 0
  )
    x += 4;
  while (x < row.length && row[x] === color) x++;
  return x;
}

/** The colours of a picture that has few, numbered as they are met. Nothing is ever approximated. */
export class Palette {
  private readonly colors: number[] = [];
  /** One more than a colour's index; 0 is free. */
  private readonly slots = new Uint16Array(SLOTS);

  /** RGBA, by index. */
  get entries(): Uint8Array {
    return new Uint8Array(Int32Array.from(this.colors).buffer);
  }

  /** Writes each pixel's index from `at` on. False if the colours have become too many. */
  writeIndices(row: Int32Array, out: Uint8Array, at: number): boolean {
    // A row is mostly background, which is written all at once.
    const background = row[0];
    let color = background;
    let index = this.indexOf(background);
    if (index === MOST_COLORS) return false;
    out.fill(index, at, at + row.length);
    for (let x = nextUnlike(row, 0, background); x < row.length; x = nextUnlike(row, x + 1, background)) {
      if (row[x] !== color) {
        color = row[x];
        index = this.indexOf(color);
        if (index === MOST_COLORS) return false;
      }
      out[at + x] = index;
    }
    return true;
  }

  private indexOf(color: number): number {
    const { slots, colors } = this;
    let slot = Math.imul(color, HASH_MULTIPLIER) >>> HASH_SHIFT;
    for (; slots[slot] !== 0; slot = (slot + 1) % SLOTS) if (colors[slots[slot] - 1] === color) return slots[slot] - 1;
    return (slots[slot] = colors.push(color)) - 1;
  }
}
