// Gathers literals and matches, and writes them as blocks with codes of their own. https://www.rfc-editor.org/rfc/rfc1951
import { DEFLATED } from '../memory-map';
import { buildCodes, setWord, wordAt } from './huffman';
import { loadBytes } from './lanes';

export const SHORTEST_MATCH = 3;
export const LONGEST_MATCH = 258;
/** The most that may be added between two calls of `endBlockIfFull`. */
export const MOST_TOKENS_AT_ONCE = 17 * 1024;
const TOKENS_PER_BLOCK = 12 * 1024;

const END_OF_BLOCK = 256;
const LENGTH_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
/** A literal has this for its distance, whose code has no bits. So all tokens are written alike. */
const NO_DISTANCE = DISTANCE_SYMBOLS;
const HEADER_SYMBOLS = 19;
const REPEAT_LAST = 16;
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;
const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

/** From the lowest bit: a literal or length symbol in 9, its extra bits in 5, a distance symbol in 5, its extra bits in 13. */
const TOKENS = memory.data(4 * (TOKENS_PER_BLOCK + MOST_TOKENS_AT_ONCE), 16);
const LITERAL_TOKEN = memory.data<i32>([NO_DISTANCE << 14]);
/** The low 14 bits of a token, by the length of its match. */
const LENGTH_TOKENS = memory.data(4 * (LONGEST_MATCH + 1), 16);
const LENGTH_COUNTS = memory.data(4 * LENGTH_SYMBOLS, 16);
const DISTANCE_COUNTS = memory.data(4 * (DISTANCE_SYMBOLS + 1), 16);
const HEADER_COUNTS = memory.data(4 * HEADER_SYMBOLS, 16);
/** As `buildCodes` writes them, and from bit 24 their length with the extra bits. */
const LENGTH_CODES = memory.data(4 * LENGTH_SYMBOLS, 16);
const DISTANCE_CODES = memory.data(4 * (DISTANCE_SYMBOLS + 1), 16);
const HEADER_CODES = memory.data(4 * HEADER_SYMBOLS, 16);
const CODE_LENGTHS = memory.data(LENGTH_SYMBOLS + DISTANCE_SYMBOLS, 16);
/** A header symbol, and from bit 8 its extra bits. */
const HEADER_TOKENS = memory.data(4 * (LENGTH_SYMBOLS + DISTANCE_SYMBOLS), 16);

export let tokenCount = 0;
let written = 0;
/** Fewer than 8, which wait for their byte to fill. */
let pendingBits: u64 = 0;
let pendingCount: u64 = 0;

function extraBitsOfLength(symbol: i32): i32 {
  return symbol < 265 || symbol == 285 ? 0 : (symbol - 261) >> 2;
}

export function beginBlocks(): void {
  tokenCount = written = 0;
  pendingBits = pendingCount = 0;
  for (let symbol = END_OF_BLOCK + 1, length = SHORTEST_MATCH; length < LONGEST_MATCH; symbol++)
    for (let extra = 0; extra < 1 << extraBitsOfLength(symbol); extra++)
      setWord(LENGTH_TOKENS, length++, symbol | (extra << 9));
  setWord(LENGTH_TOKENS, LONGEST_MATCH, LENGTH_SYMBOLS - 1);
}

/** How many bytes are ready at DEFLATED. The next are written over them. */
export function takeDeflated(): i32 {
  const length = written;
  written = 0;
  return length;
}

export function addLiteral(byte: i32): void {
  store<i32>(tokenCount++ << 2, byte | (NO_DISTANCE << 14), TOKENS);
}

export function addSixteenLiterals(at: i32): void {
  const token = v128.load32_splat(LITERAL_TOKEN);
  for (let i = 0; i < 16; i += 4) v128.store((tokenCount + i) << 2, v128.or(loadBytes(at + i), token), TOKENS);
  tokenCount += 16;
}

export function dropTokensFrom(first: i32): void {
  tokenCount = first;
}

export function extraBitsOfDistance(distance: i32): i32 {
  return 30 - clz((distance - 1) | 2);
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

function writeBits(bits: i32, count: i32): void {
  pendingBits |= u64(bits) << pendingCount;
  pendingCount += count;
  store<u64>(written, pendingBits, DEFLATED);
  written += i32(pendingCount >> 3);
  pendingBits >>= pendingCount & 56;
  pendingCount &= 7;
}

function increment(counts: usize, symbol: i32): void {
  setWord(counts, symbol, wordAt(counts, symbol) + 1);
}

function countSymbols(first: i32): void {
  memory.fill(LENGTH_COUNTS, 0, 4 * LENGTH_SYMBOLS);
  memory.fill(DISTANCE_COUNTS, 0, 4 * (DISTANCE_SYMBOLS + 1));
  for (let i = first, count = tokenCount; i < count; i++) {
    const token = wordAt(TOKENS, i);
    inline.always(increment(LENGTH_COUNTS, token & 511));
    inline.always(increment(DISTANCE_COUNTS, (token >> 14) & 31));
  }
}

function extraBitsOf(isLength: bool, symbol: i32): i32 {
  return isLength ? extraBitsOfLength(symbol) : max(0, (symbol >> 1) - 1);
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

/** Lists the lengths of the codes up to the last in use, notes the extra bits of each, and gives how many it listed. */
function listCodes(out: usize, codes: usize, symbols: i32): i32 {
  while (!wordAt(codes, symbols - 1)) symbols--;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const code = wordAt(codes, symbol);
    const extraBits = extraBitsOf(codes == LENGTH_CODES, symbol);
    store<u8>(out + symbol, code >> 16);
    setWord(codes, symbol, code | (((code >> 16) + extraBits) << 24));
  }
  return symbols;
}

/** Turns CODE_LENGTHS into HEADER_TOKENS, and gives how many those are. */
function shortenRuns(count: i32): i32 {
  let tokens = 0;
  memory.fill(HEADER_COUNTS, 0, 4 * HEADER_SYMBOLS);
  for (let i = 0, last = -1; i < count;) {
    const length = i32(load<u8>(i, CODE_LENGTHS));
    const longestRun = min(count - i, length ? 6 : 138);
    let run = 1;
    while (run < longestRun && i32(load<u8>(i + run, CODE_LENGTHS)) == length) run++;
    let token = length;
    if (run < 3 || (length && length != last)) run = 1;
    else if (length) token = REPEAT_LAST | ((run - 3) << 8);
    else token = run < 11 ? FEW_ZEROS | ((run - 3) << 8) : MANY_ZEROS | ((run - 11) << 8);
    setWord(HEADER_TOKENS, tokens++, token);
    increment(HEADER_COUNTS, token & 255);
    last = length;
    i += run;
  }
  return tokens;
}

function writeHeader(isLast: bool): void {
  const lengths = listCodes(CODE_LENGTHS, LENGTH_CODES, LENGTH_SYMBOLS);
  const distances = listCodes(CODE_LENGTHS + lengths, DISTANCE_CODES, DISTANCE_SYMBOLS);
  const tokens = shortenRuns(lengths + distances);
  buildCodes(HEADER_CODES, HEADER_COUNTS, HEADER_SYMBOLS, 7);
  writeBits(i32(isLast) | (2 << 1), 3);
  writeBits((lengths - 257) | ((distances - 1) << 5) | ((HEADER_SYMBOLS - 4) << 10), 14);
  for (let i = 0; i < HEADER_SYMBOLS; i++) writeBits(wordAt(HEADER_CODES, load<u8>(i, HEADER_ORDER)) >> 16, 3);
  for (let i = 0; i < tokens; i++) {
    const token = wordAt(HEADER_TOKENS, i);
    const symbol = token & 255;
    const code = wordAt(HEADER_CODES, symbol);
    writeBits(code & 0xffff, code >> 16);
    if (symbol >= REPEAT_LAST) writeBits(token >> 8, symbol == MANY_ZEROS ? 7 : symbol == FEW_ZEROS ? 3 : 2);
  }
}

/** `writeBits`, with its state in registers. */
function writeTokens(first: i32, end: i32): void {
  let bits = pendingBits;
  let count = pendingCount;
  let at = written;
  for (let i = first; i < end; i++) {
    const token = load<u32>(i << 2, TOKENS);
    const length = (token & 511) << 2;
    const distance = (token >> 12) & (31 << 2);
    bits |=
      u64(u32(load<u16>(length, LENGTH_CODES)) | (((token >> 9) & 31) << load<u8>(length, LENGTH_CODES + 2))) << count;
    count += load<u8>(length, LENGTH_CODES + 3);
    bits |=
      u64(u32(load<u16>(distance, DISTANCE_CODES)) | ((token >> 19) << load<u8>(distance, DISTANCE_CODES + 2))) <<
      count;
    count += load<u8>(distance, DISTANCE_CODES + 3);
    store<u64>(at, bits, DEFLATED);
    at += i32(count >> 3);
    bits >>= count & 56;
    count &= 7;
  }
  pendingBits = bits;
  pendingCount = count;
  written = at;
}

function endBlock(isLast: bool): void {
  addLiteral(END_OF_BLOCK);
  countSymbols(0);
  buildCodes(LENGTH_CODES, LENGTH_COUNTS, LENGTH_SYMBOLS, 15);
  buildCodes(DISTANCE_CODES, DISTANCE_COUNTS, DISTANCE_SYMBOLS, 15);
  writeHeader(isLast);
  writeTokens(0, tokenCount);
  tokenCount = 0;
}

export function endBlockIfFull(): void {
  if (tokenCount >= TOKENS_PER_BLOCK) endBlock(false);
}

/** Ends on a whole byte: if more is to follow, by way of an empty stored block. */
export function endBlocks(isLast: bool): void {
  endBlock(isLast);
  if (!isLast) writeBits(0, 3);
  writeBits(0, -i32(pendingCount) & 7);
  if (isLast) return;
  writeBits(0, 16);
  writeBits(0xffff, 16);
}
