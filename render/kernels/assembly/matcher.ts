// Finds what repeats in rows of pixels, for deflate. A general matcher spends its time in flat colour, where every byte
// is like every other. This one looks only at edges: pixels that differ from the one before. What lies between two edges
// is a run, which either joins the match after it or repeats its own first pixel.
import {
  addLiteral,
  addMatch,
  endBlockIfFull,
  extraBitsOfDistance,
  LONGEST_MATCH,
  SHORTEST_MATCH,
} from './deflate-blocks';

/** In bytes. */
export const LONGEST_SPAN = 16 * 1024;
const WINDOW = 32 * 1024;
const STREAM_BYTES = 4 * WINDOW;
/** For loads that start before the stream or end after it. */
const MARGIN = 512;
const HASH_BITS = 14;
const PIXEL_HASH_BITS = 12;
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

// Guesses at what things cost, in half bits.
const MATCH_COST = 22;
const RUN_COST = 16;

/** By level, how many earlier edges are tried for each. */
const TRIES = memory.data<u16>([0, 1, 2, 4, 8, 16, 32, 64, 128, 512]);
/** From this level on, a match is given up if the next pixel starts a better one. */
const FIRST_LAZY_LEVEL = 4;

const STREAM = i32(memory.data(STREAM_BYTES + 2 * MARGIN, 16)) + MARGIN;
/** The position of the latest edge with each hash: of the bytes that start there, and of its pixel alone. */
const LATEST = memory.data(4 << HASH_BITS, 16);
const LATEST_PIXELS = memory.data(4 << PIXEL_HASH_BITS, 16);
/** By the low 16 bits of an edge's position, how far back the one before it with its hash is. */
const LINKS = memory.data(2 << 16, 16);
/** For each edge of the span, its offset and how far back its pixel was last seen, in 16 bits each. */
const EDGES = memory.data(4 * (LONGEST_SPAN + 2), 16);
/** By column, the distance of the latest match. A glyph that has been found for one of its rows is there for the next. */
const COLUMNS = memory.data(2 * LONGEST_SPAN + MARGIN, 16);

let pixelBytes = 0;
/** 65,536 / pixelBytes, rounded up. */
let reciprocal = 0;
let longestMatch = 0;
let tries = 0;
let isLazy = false;
/** Where the next bytes go. */
let cursor = 0;
/** Added to an address, this gives a position, which stays the same when the stream slides. */
let origin = 0;

// Of the span in hand.
let spanEnd = 0;
let literalCost = 0;
let distanceAbove = 0;
let lastDistance = 0;

export function beginMatching(bytesPerPixel: i32, level: i32): void {
  pixelBytes = bytesPerPixel;
  reciprocal = (0xffff + pixelBytes) / pixelBytes;
  longestMatch = wholePixels(LONGEST_MATCH);
  tries = load<u16>(level << 1, TRIES);
  isLazy = level >= FIRST_LAZY_LEVEL && pixelBytes == 1;
  cursor = STREAM;
  // An entry of zero is then out of reach.
  origin = 2 * WINDOW - STREAM;
  lastDistance = 0;
  memory.fill(LATEST, 0, 4 << HASH_BITS);
  memory.fill(LATEST_PIXELS, 0, 4 << PIXEL_HASH_BITS);
  memory.fill(COLUMNS, 0, 2 * LONGEST_SPAN);
}

function wholePixels(bytes: i32): i32 {
  return ((bytes * reciprocal) >> 16) * pixelBytes;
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

export function addByte(byte: i32): void {
  store<u8>(nextSpan(), byte);
  cursor++;
  addLiteral(byte);
}

/** A bit for each of 16 bytes that differs from the one `distance` before it. */
function differences(at: i32, distance: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance))) ^ 0xffff;
}

/** Fills EDGES, and enters each in the tables. The first pixel counts as an edge, and so does the end. */
function findEdges(start: i32, length: i32): void {
  const size = pixelBytes;
  const step = size == 3 ? 63 : 64;
  const firstBytes: u64 = size == 1 ? u64.MAX_VALUE : size == 3 ? 0x1249249249249249 : 0x1111111111111111;
  const unhashedBits: u64 = size == 1 ? 32 : size == 3 ? 16 : 0;
  const base = start + origin;
  let edge = 0;
  for (let offset = 0; offset < length; offset += step) {
    const at = start + offset;
    const low = inline.always(differences(at, size)) | (inline.always(differences(at + 16, size)) << 16);
    const high = inline.always(differences(at + 32, size)) | (inline.always(differences(at + 48, size)) << 16);
    let bits = u64(u32(low)) | (u64(high) << 32) | u64(offset == 0);
    if (!bits) continue;
    if (size > 1) bits |= (bits >> 1) | (bits >> 2) | (bits >> u64(size - 1));
    if (length - offset < 64) bits &= (u64(1) << u64(length - offset)) - 1;
    for (bits &= firstBytes; bits; bits &= bits - 1, edge += 4) {
      const found = offset + i32(ctz(bits));
      const position = base + found;
      const bytes = load<u64>(start + found);
      const slot = i32(((bytes << unhashedBits) * HASH_MULTIPLIER) >> (64 - HASH_BITS)) << 2;
      store<u16>((position & 0xffff) << 1, min(position - load<i32>(slot, LATEST), 0xffff), LINKS);
      store<i32>(slot, position, LATEST);
      store<i32>(edge, found, EDGES);
      if (size == 1) continue;
      const pixelSlot = i32(((bytes << (32 + (unhashedBits >> 1))) * HASH_MULTIPLIER) >> (64 - PIXEL_HASH_BITS)) << 2;
      const distance = position - load<i32>(pixelSlot, LATEST_PIXELS);
      store<u16>(edge, select(distance, 0, distance <= WINDOW), EDGES + 2);
      store<i32>(pixelSlot, position, LATEST_PIXELS);
    }
  }
  store<i32>(edge, length, EDGES);
}

/** Up to 15 more than `most`. */
function matchLength(at: i32, distance: i32, most: i32): i32 {
  let length = 0;
  do {
    const unlike = inline.always(differences(at + length, distance));
    if (unlike) return length + ctz(unlike);
    length += 16;
  } while (length < most);
  return length;
}

/**
 * From the highest bit: what a match saves, its length in 9 bits and its distance in 16. So the greater offer is the
 * better. `runBits` marks which of the 16 bytes before `at` are a run that the match might take in. No distance, no offer.
 */
function offerAt(at: i32, distance: i32, most: i32, runBits: i32, runCost: i32): i64 {
  const length = inline.always(wholePixels(min(inline.always(matchLength(at, distance, most)), most)));
  const takesRun = !(inline.always(differences(at - 16, distance)) & runBits);
  const saving = length * literalCost + select(runCost, 0, takesRun) - 2 * extraBitsOfDistance(distance) - MATCH_COST;
  return (i64(saving) << 32) | i64((length << 16) | distance);
}

function lengthOf(offer: i64): i32 {
  return i32(offer) >> 16;
}

function savingOf(offer: i64): i32 {
  return i32(offer >> 32);
}

/** The best offer at an edge that has `run` bytes of a run before it, or zero. */
function bestOffer(at: i32, run: i32, columnDistance: i32, pixelDistance: i32): i64 {
  const most = min(spanEnd - at, longestMatch);
  const runBits = 0xffff0000 >>> min(run, 16);
  const runCost = min(run * literalCost, RUN_COST);
  let best: i64 = 0;
  if (columnDistance) best = max(best, inline.always(offerAt(at, columnDistance, most, runBits, runCost)));
  if (distanceAbove) best = max(best, inline.always(offerAt(at, distanceAbove, most, runBits, runCost)));
  if (lastDistance) best = max(best, inline.always(offerAt(at, lastDistance, most, runBits, runCost)));
  if (pixelDistance) best = max(best, inline.always(offerAt(at, pixelDistance, most, runBits, runCost)));
  const position = at + origin;
  for (let left = tries, distance = 0; left > 0; left--) {
    distance += load<u16>(((position - distance) & 0xffff) << 1, LINKS);
    if (distance > WINDOW) break;
    best = max(best, inline.always(offerAt(at, distance, most, runBits, runCost)));
    if (lengthOf(best) == most) break;
  }
  return best;
}

function addLiterals(at: i32, length: i32): void {
  for (const end = at + length; at < end; at++) addLiteral(load<u8>(at));
}

/** Of bytes that repeat the pixel before them. */
function addRun(at: i32, length: i32): void {
  for (; length >= SHORTEST_MATCH;) {
    const part = min(length, LONGEST_MATCH);
    inline.always(addMatch(part, pixelBytes));
    at += part;
    length -= part;
  }
  addLiterals(at, length);
}

/** Whether a match at `at` also holds for the `run` bytes before it, which must be in the stream. */
function reachesBack(at: i32, distance: i32, run: i32): bool {
  return at - run - distance >= STREAM && inline.always(matchLength(at - run, distance, run)) >= run;
}

/** Adds `length` bytes of zero. */
export function addZeros(length: i32): void {
  const start = nextSpan();
  memory.fill(start, 0, length);
  addLiteral(0);
  let left = length - 1;
  for (; left >= SHORTEST_MATCH; left -= min(left, LONGEST_MATCH)) addMatch(min(left, LONGEST_MATCH), 1);
  addLiterals(start, left);
  cursor += length;
  endBlockIfFull();
}

/**
 * Adds the whole pixels that have been written at `nextSpan`. `above` is how far back the same columns were last
 * written, and `byteCost` a guess at the half bits that a literal takes.
 */
export function addSpan(length: i32, above: i32, byteCost: i32): void {
  const start = cursor;
  const columnShift = pixelBytes == 1 ? 0 : 2;
  cursor = spanEnd = start + length;
  literalCost = byteCost;
  distanceAbove = above <= WINDOW ? above : 0;
  findEdges(start, length);
  for (let done = 0, edge = 0; done < length;) {
    while (i32(load<u16>(edge, EDGES)) < done) edge += 4;
    const offset = i32(load<u16>(edge, EDGES));
    const at = start + offset;
    const run = offset - done;
    if (offset == length) {
      addRun(at - run, run);
      break;
    }
    const column = (offset >> columnShift) << 1;
    const columnDistance = i32(load<u16>(column, COLUMNS));
    let offer = bestOffer(at, run, columnDistance, load<u16>(edge, EDGES + 2));
    if (isLazy && offer && offset + pixelBytes < length && i32(load<u16>(edge, EDGES + 4)) == offset + pixelBytes) {
      const next = bestOffer(at + pixelBytes, 0, columnDistance, 0);
      if (savingOf(next) > savingOf(offer) + pixelBytes * literalCost) offer = 0;
    }
    const distance = i32(offer) & 0xffff;
    const matched = lengthOf(offer);
    const takesRun = matched > 0 && run > 0 && run < longestMatch / 2 && reachesBack(at, distance, run);
    const total = takesRun ? min(run + matched, longestMatch) : matched;
    if (total < SHORTEST_MATCH) {
      addRun(at - run, run);
      addLiterals(at, pixelBytes);
      done = offset + pixelBytes;
      continue;
    }
    if (!takesRun) addRun(at - run, run);
    inline.always(addMatch(total, distance));
    done = (takesRun ? done : offset) + total;
    if (matched > pixelBytes) {
      lastDistance = distance;
      v128.store(column, i16x8.splat(i16(distance)), COLUMNS);
    }
  }
  endBlockIfFull();
}
