// Literals and matches, gathered until they make a block. https://www.rfc-editor.org/rfc/rfc1951#section-3.2.5
import { increment, setWord, wordAt } from './huffman';
import { loadBytes } from './lanes';

export const SHORTEST_MATCH = 3;
export const LONGEST_MATCH = 258;
/** The most that may be added between two calls of `endBlockIfFull`. */
export const MOST_TOKENS_AT_ONCE = 17 * 1024;
export const TOKENS_PER_BLOCK = 12 * 1024;

export const END_OF_BLOCK = 256;
export const LENGTH_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;
/** A literal has this for its distance, whose code has no bits. So all tokens are written alike. */
const NO_DISTANCE = DISTANCE_SYMBOLS;

/** From the lowest bit: a literal or length symbol in 9, its extra bits in 5, a distance symbol in 5, its extra bits in 13. */
export const TOKENS = memory.data(4 * (TOKENS_PER_BLOCK + MOST_TOKENS_AT_ONCE), 16);
const LITERAL_TOKEN = memory.data<i32>([NO_DISTANCE << 14]);
/** The low 14 bits of a token, by the length of its match. */
const LENGTH_TOKENS = memory.data(4 * (LONGEST_MATCH + 1), 16);
export const LENGTH_COUNTS = memory.data(4 * LENGTH_SYMBOLS, 16);
export const DISTANCE_COUNTS = memory.data(4 * (DISTANCE_SYMBOLS + 1), 16);

export let tokenCount = 0;

function extraBitsOfLength(symbol: i32): i32 {
  return symbol < 265 || symbol == 285 ? 0 : (symbol - 261) >> 2;
}

export function extraBitsOfDistance(distance: i32): i32 {
  return 30 - clz((distance - 1) | 2);
}

export function extraBitsOf(isLength: bool, symbol: i32): i32 {
  return isLength ? extraBitsOfLength(symbol) : max(0, (symbol >> 1) - 1);
}

export function beginTokens(): void {
  tokenCount = 0;
  for (let symbol = END_OF_BLOCK + 1, length = SHORTEST_MATCH; length < LONGEST_MATCH; symbol++)
    for (let extra = 0; extra < 1 << extraBitsOfLength(symbol); extra++)
      setWord(LENGTH_TOKENS, length++, symbol | (extra << 9));
  setWord(LENGTH_TOKENS, LONGEST_MATCH, LENGTH_SYMBOLS - 1);
}

export function addLiteral(byte: i32): void {
  store<i32>(tokenCount++ << 2, byte | (NO_DISTANCE << 14), TOKENS);
}

export function addSixteenLiterals(at: i32): void {
  const token = v128.load32_splat(LITERAL_TOKEN);
  for (let i = 0; i < 16; i += 4) v128.store((tokenCount + i) << 2, v128.or(loadBytes(at + i), token), TOKENS);
  tokenCount += 16;
}

/** Adds `length` bytes at `at` as a match, or else the first `literals` of them, at most four, as they are. */
export function addMatchOrLiterals(isMatch: bool, length: i32, distance: i32, at: i32, literals: i32): void {
  const bits = extraBitsOfDistance(distance);
  const symbol = 2 * bits + ((distance - 1) >> bits);
  const extra = (distance - 1) & ((1 << bits) - 1);
  const match = load<i32>(length << 2, LENGTH_TOKENS) | (symbol << 14) | (extra << 19);
  const count = tokenCount;
  v128.store(count << 2, v128.or(loadBytes(at), v128.load32_splat(LITERAL_TOKEN)), TOKENS);
  // With no branch, as no processor could foretell it. A match that is not wanted lands after the literals.
  store<i32>((count + select(0, 4, isMatch)) << 2, match, TOKENS);
  tokenCount = count + select(1, literals, isMatch);
}

export function dropTokensFrom(first: i32): void {
  tokenCount = first;
}

export function countSymbols(first: i32): void {
  memory.fill(LENGTH_COUNTS, 0, 4 * LENGTH_SYMBOLS);
  memory.fill(DISTANCE_COUNTS, 0, 4 * (DISTANCE_SYMBOLS + 1));
  for (let i = first, count = tokenCount; i < count; i++) {
    const token = wordAt(TOKENS, i);
    inline.always(increment(LENGTH_COUNTS, token & 511));
    inline.always(increment(DISTANCE_COUNTS, (token >> 14) & 31));
  }
}

function entropyOf(counts: usize, symbols: i32): f32 {
  let total = 0;
  for (let symbol = 0; symbol < symbols; symbol++) total += wordAt(counts, symbol);
  let bits: f32 = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = f32(wordAt(counts, symbol));
    if (count > 0)
      bits += count * (max<f32>(1, Mathf.log2(f32(total) / count)) + f32(extraBitsOf(counts == LENGTH_COUNTS, symbol)));
  }
  return bits;
}

/** About what the tokens from `first` on would take with codes of their own. */
export function bitsOfTokensFrom(first: i32): f32 {
  countSymbols(first);
  return entropyOf(LENGTH_COUNTS, LENGTH_SYMBOLS) + entropyOf(DISTANCE_COUNTS, DISTANCE_SYMBOLS);
}
