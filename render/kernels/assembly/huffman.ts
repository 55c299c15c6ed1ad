// Prefix codes from counts. https://www.rfc-editor.org/rfc/rfc1951#section-3.2.2
const MOST_SYMBOLS = 288;
const SYMBOL_BITS = 9;
const LONGEST_CODE = 15;

/** The symbols in use, each below its count, rarest first. */
const LEAVES = memory.data(4 * MOST_SYMBOLS, 16);
/** Of the leaves, and then of the branches in the order that they are made. */
const WEIGHTS = memory.data(8 * MOST_SYMBOLS, 16);
const PARENTS = memory.data(8 * MOST_SYMBOLS, 16);
const DEPTHS = memory.data(8 * MOST_SYMBOLS, 16);
const NEXT_CODES = memory.data(4 * (LONGEST_CODE + 1), 16);

export function wordAt(table: usize, index: i32): i32 {
  return load<i32>(table + (index << 2));
}

export function setWord(table: usize, index: i32, value: i32): void {
  store<i32>(table + (index << 2), value);
}

export function increment(counts: usize, symbol: i32): void {
  setWord(counts, symbol, wordAt(counts, symbol) + 1);
}

/** Gives how many there are. */
function sortLeaves(counts: usize, symbols: i32): i32 {
  let leaves = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    // Some decoders want two codes at least.
    const count = max(wordAt(counts, symbol), i32(symbols - symbol + leaves <= 2));
    if (count) setWord(LEAVES, leaves++, (count << SYMBOL_BITS) | symbol);
  }
  for (let gap = 40; gap > 0; gap /= 3)
    for (let i = gap; i < leaves; i++) {
      const leaf = wordAt(LEAVES, i);
      let at = i;
      for (; at >= gap && wordAt(LEAVES, at - gap) > leaf; at -= gap) setWord(LEAVES, at, wordAt(LEAVES, at - gap));
      setWord(LEAVES, at, leaf);
    }
  return leaves;
}

/** Fills DEPTHS as if no count were below `least`, and gives the greatest. */
function growTree(leaves: i32, least: i32): i32 {
  const root = 2 * leaves - 2;
  for (let i = 0; i < leaves; i++) setWord(WEIGHTS, i, max(least, wordAt(LEAVES, i) >> SYMBOL_BITS));
  for (let made = leaves, leaf = 0, branch = leaves; made <= root; made++) {
    let weight = 0;
    for (let side = 0; side < 2; side++) {
      const takesLeaf = leaf < leaves && (branch == made || wordAt(WEIGHTS, leaf) <= wordAt(WEIGHTS, branch));
      const child = takesLeaf ? leaf++ : branch++;
      weight += wordAt(WEIGHTS, child);
      setWord(PARENTS, child, made);
    }
    setWord(WEIGHTS, made, weight);
  }
  setWord(DEPTHS, root, 0);
  for (let node = root - 1; node >= 0; node--) setWord(DEPTHS, node, wordAt(DEPTHS, wordAt(PARENTS, node)) + 1);
  return wordAt(DEPTHS, 0);
}

function reversed(code: i32, length: i32): i32 {
  let result = 0;
  for (; length > 0; length--, code >>= 1) result = (result << 1) | (code & 1);
  return result;
}

/** Writes a word for each symbol: its bits in the order that they are sent, and from bit 16 how many they are. */
export function buildCodes(codes: usize, counts: usize, symbols: i32, longest: i32): void {
  const leaves = sortLeaves(counts, symbols);
  // The tree gets flatter as the rarest symbols are taken to be more common.
  let least = 1;
  while (growTree(leaves, least) > longest) least *= 2;
  memory.fill(codes, 0, symbols << 2);
  memory.fill(NEXT_CODES, 0, 4 * (LONGEST_CODE + 1));
  for (let i = 0; i < leaves; i++) {
    const length = wordAt(DEPTHS, i);
    setWord(codes, wordAt(LEAVES, i) & ((1 << SYMBOL_BITS) - 1), length);
    setWord(NEXT_CODES, length, wordAt(NEXT_CODES, length) + 1);
  }
  for (let length = 1, code = 0; length <= longest; length++) {
    const count = wordAt(NEXT_CODES, length);
    setWord(NEXT_CODES, length, code);
    code = (code + count) << 1;
  }
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = wordAt(codes, symbol);
    const code = wordAt(NEXT_CODES, length);
    setWord(NEXT_CODES, length, code + 1);
    setWord(codes, symbol, reversed(code, length) | (length << 16));
  }
}
