// Writes tokens as blocks with codes of their own. https://www.rfc-editor.org/rfc/rfc1951
import { DEFLATED } from '../memory-map';
import { buildCodes, increment, setWord, wordAt } from './huffman';
import {
  addLiteral,
  beginTokens,
  countSymbols,
  DISTANCE_COUNTS,
  DISTANCE_SYMBOLS,
  dropTokensFrom,
  END_OF_BLOCK,
  extraBitsOf,
  LENGTH_COUNTS,
  LENGTH_SYMBOLS,
  tokenCount,
  TOKENS,
  TOKENS_PER_BLOCK,
} from './tokens';

const HEADER_SYMBOLS = 19;
const REPEAT_LAST = 16;
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;
const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

const HEADER_COUNTS = memory.data(4 * HEADER_SYMBOLS, 16);
/** As `buildCodes` writes them, and from bit 24 their length with the extra bits. */
const LENGTH_CODES = memory.data(4 * LENGTH_SYMBOLS, 16);
const DISTANCE_CODES = memory.data(4 * (DISTANCE_SYMBOLS + 1), 16);
const HEADER_CODES = memory.data(4 * HEADER_SYMBOLS, 16);
const CODE_LENGTHS = memory.data(LENGTH_SYMBOLS + DISTANCE_SYMBOLS, 16);
/** A header symbol, and from bit 8 its extra bits. */
const HEADER_TOKENS = memory.data(4 * (LENGTH_SYMBOLS + DISTANCE_SYMBOLS), 16);

let written = 0;
/** Fewer than 8, which wait for their byte to fill. */
let pendingBits: u64 = 0;
let pendingCount: u64 = 0;

export function beginBlocks(): void {
  written = 0;
  pendingBits = pendingCount = 0;
  beginTokens();
}

/** How many bytes are ready at DEFLATED. The next are written over them. */
export function takeDeflated(): i32 {
  const length = written;
  written = 0;
  return length;
}

function writeBits(bits: i32, count: i32): void {
  pendingBits |= u64(bits) << pendingCount;
  pendingCount += count;
  store<u64>(written, pendingBits, DEFLATED);
  written += i32(pendingCount >> 3);
  pendingBits >>= pendingCount & 56;
  pendingCount &= 7;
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
function writeTokens(): void {
  let bits = pendingBits;
  let count = pendingCount;
  let at = written;
  for (let i = 0, end = tokenCount; i < end; i++) {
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
  writeTokens();
  dropTokensFrom(0);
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
