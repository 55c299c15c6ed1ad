// Finds what repeats in rows of pixels, for deflate. A general matcher spends its time in flat colour, where every byte
// is like every other. This one looks only at edges: pixels that differ from the one before. What lies between two edges
// is a run, which either joins the match after it or repeats its own first pixel.
import {
  addLiteral,
  addMatchOrLiterals,
  endBlockIfFull,
  extraBitsOfDistance,
  LONGEST_MATCH,
  SHORTEST_MATCH,
} from './deflate-blocks';

/** In bytes. */
export const LONGEST_SPAN = 16 * 1024;
const WINDOW = 32 * 1024;
const STREAM_BYTES = 4 * WINDOW;
/** For loads that start before a table or end after it. */
const MARGIN = 512;
const HASH_BITS = 14;
const PIXEL_HASH_BITS = 12;
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
/** A longer run costs less by itself than as part of a match from afar. */
const LONGEST_JOINED_RUN = 128;

// Guesses at what things cost, in half bits.
const MATCH_COST = 22;
const RUN_COST = 16;

/** By level, how many earlier edges are tried for each. */
const TRIES = memory.data<u16>([0, 1, 1, 1, 4, 8, 16, 32, 128, 512]);
/** From this level on, a match of palette indices is given up if the next pixel starts a better one. */
const FIRST_LAZY_LEVEL = 5;

const STREAM = i32(memory.data(STREAM_BYTES + 2 * MARGIN, 16)) + MARGIN;
/** The position of the latest edge with each hash: of the bytes that start there, and of its pixel alone. */
const LATEST = memory.data(4 << HASH_BITS, 16);
const LATEST_PIXELS = memory.data(4 << PIXEL_HASH_BITS, 16);
/** By the low 16 bits of an edge's position, how far back the one before it with its hash is. */
const LINKS = memory.data(2 << 16, 16);
/** For each edge of the span, in 16 bits: its offset, and how far back its pixel was last seen. */
const EDGES = memory.data(2 * LONGEST_SPAN + MARGIN, 16);
const PIXEL_DISTANCES = memory.data(2 * LONGEST_SPAN, 16);
/** By column, the distance of the latest match. A glyph that has been found for one of its rows is there for the next. */
const COLUMNS = memory.data(2 * LONGEST_SPAN + MARGIN, 16);

let pixelBytes = 0;
let level = 0;
/** Where the next bytes go. */
let cursor = 0;
/** Added to an address, this gives a position, which stays the same when the stream slides. */
let origin = 0;
/** How many bytes at the end repeat the one before them and have no token yet: the next row may go on with them. */
let openRun = 0;

// Of the span in hand.
let literalCost = 0;
let distanceAbove = 0;

export function beginMatching(bytesPerPixel: i32, effort: i32): void {
  pixelBytes = bytesPerPixel;
  level = effort;
  cursor = STREAM;
  // An entry of zero is then out of reach.
  origin = 2 * WINDOW - STREAM;
  openRun = 0;
  memory.fill(LATEST, 0, 4 << HASH_BITS);
  memory.fill(LATEST_PIXELS, 0, 4 << PIXEL_HASH_BITS);
  memory.fill(COLUMNS, 0, 2 * LONGEST_SPAN);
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

/** A bit for each of 16 bytes that is like the one `distance` before it. */
function likenesses(at: i32, distance: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance)));
}

/** A bit for each of 32 bytes that is not. */
function differences(at: i32, distance: i32): u32 {
  return ~(inline.always(likenesses(at, distance)) | (inline.always(likenesses(at + 16, distance)) << 16));
}

/** A distance of 1 is always allowed, and trying it takes less time than a branch that cannot be foretold. */
function inReach(distance: i32): i32 {
  return select(distance, 1, u32(distance - 1) < u32(WINDOW));
}

/** Makes `position` the latest for the first `count` of `bytes`, and gives how far back the one before it was. */
function enter(table: usize, hashBits: i32, bytes: u64, count: i32, position: i32): i32 {
  const slot = table + (i32(((bytes << u64(64 - 8 * count)) * HASH_MULTIPLIER) >> u64(64 - hashBits)) << 2);
  const distance = position - load<i32>(slot);
  store<i32>(slot, position);
  return distance;
}

/** Fills EDGES, and enters each in the tables. The end counts as an edge, and so does a first pixel of several bytes. */
function findEdges(size: i32, start: i32, length: i32): void {
  const firstBytes: u64 = size == 1 ? u64.MAX_VALUE : size == 3 ? 0x1249249249249249 : 0x1111111111111111;
  const base = start + origin;
  let edge = 0;
  for (let offset = 0; offset < length; offset += size == 3 ? 63 : 64) {
    const at = start + offset;
    let bits = u64(inline.always(differences(at, size))) | (u64(inline.always(differences(at + 32, size))) << 32);
    if (size > 1) bits |= u64(offset == 0) | (bits >> 1) | (bits >> 2) | (bits >> u64(size - 1));
    if (length - offset < 64) bits &= (u64(1) << u64(length - offset)) - 1;
    for (bits &= firstBytes; bits; bits &= bits - 1, edge += 2) {
      const found = offset + i32(ctz(bits));
      const position = base + found;
      const bytes = load<u64>(start + found);
      const link = inline.always(enter(LATEST, HASH_BITS, bytes, size == 1 ? 5 : 2 * size, position));
      store<u16>((position & 0xffff) << 1, min(link, 0xffff), LINKS);
      store<u16>(edge, found, EDGES);
      if (size > 1)
        store<u16>(
          edge,
          inReach(inline.always(enter(LATEST_PIXELS, PIXEL_HASH_BITS, bytes, size, position))),
          PIXEL_DISTANCES,
        );
    }
  }
  v128.store(edge, i16x8.splat(i16(length)), EDGES);
}

/** The first from `edge` on whose offset is no less than `offset`. */
function edgeFrom(edge: i32, offset: i32): i32 {
  let skipped: i32;
  do {
    skipped = ctz(~i8x16.bitmask(i16x8.lt_s(v128.load(edge, EDGES), i16x8.splat(i16(offset)))));
    edge += skipped;
  } while (skipped == 16);
  return edge;
}

/** It may go past `most`. */
function matchLength(at: i32, distance: i32, most: i32): i32 {
  let length = 0;
  let unlike = inline.always(differences(at, distance));
  while (!unlike && length < most) unlike = inline.always(differences(at + (length += 32), distance));
  return length + ctz(unlike);
}

function wholePixels(size: i32, bytes: i32): i32 {
  return size == 3 ? ((bytes * 21846) >> 16) * 3 : bytes & -size;
}

/**
 * From the highest bit: what a match saves, its length in 15 bits, whether it takes in the run before it, and its
 * distance in 16. So the greater offer is the better. `runBits` marks which of the 16 bytes before `at` are that run.
 */
function offerAt(size: i32, at: i32, distance: i32, most: i32, runBits: i32, runCost: i32): i64 {
  const length = inline.always(wholePixels(size, min(inline.always(matchLength(at, distance, most)), most)));
  const takesRun = i32(!(~inline.always(likenesses(at - 16, distance)) & runBits));
  const saving = length * literalCost + (runCost & -takesRun) - 2 * extraBitsOfDistance(distance) - MATCH_COST;
  return (i64(saving) << 32) | i64((length << 17) | (takesRun << 16) | distance);
}

function lengthOf(offer: i64): i32 {
  return i32(offer) >> 17;
}

function savingOf(offer: i64): i32 {
  return i32(offer >> 32);
}

/** The best of `tries` earlier edges with the hash of the one at `at`. */
function offerOfChain(size: i32, at: i32, most: i32, runBits: i32, runCost: i32, tries: i32): i64 {
  let best: i64 = 0;
  for (let distance = 0; tries > 0 && lengthOf(best) < most; tries--) {
    distance += load<u16>(((at + origin - distance) & 0xffff) << 1, LINKS);
    if (distance > WINDOW) break;
    best = max(best, inline.always(offerAt(size, at, distance, most, runBits, runCost)));
  }
  return best;
}

/** The best offer at an edge that has `run` bytes of a run before it, or zero. */
function bestOffer(size: i32, at: i32, run: i32, column: i32, pixelDistance: i32): i64 {
  const most = min(cursor - at, wholePixels(size, LONGEST_MATCH));
  const runBits = (0xffff0000 >>> min(run, 16)) & 0xffff;
  const runCost = min(run * literalCost, RUN_COST);
  const latest = inReach(load<u16>(((at + origin) & 0xffff) << 1, LINKS));
  let best = max(i64(0), inline.always(offerAt(size, at, latest, most, runBits, runCost)));
  if (size > 1) best = max(best, inline.always(offerAt(size, at, pixelDistance, most, runBits, runCost)));
  if (level > 1) best = max(best, inline.always(offerAt(size, at, distanceAbove, most, runBits, runCost)));
  if (level > 2)
    best = max(best, inline.always(offerAt(size, at, inReach(load<u16>(column, COLUMNS)), most, runBits, runCost)));
  if (level > 3) best = max(best, offerOfChain(size, at, most, runBits, runCost, load<u16>(level << 1, TRIES)));
  return best;
}

/** Of the `length` bytes before `end`, which repeat those `distance` before them. */
function addRun(end: i32, length: i32, distance: i32): void {
  for (; length > LONGEST_MATCH; length -= LONGEST_MATCH)
    inline.always(addMatchOrLiterals(true, LONGEST_MATCH, distance, end, 0));
  inline.always(addMatchOrLiterals(length >= SHORTEST_MATCH, length, distance, end - length, length));
}

export function closeRun(): void {
  addRun(cursor, openRun, 1);
  openRun = 0;
}

/** Adds `count` of one byte. */
export function addBytes(byte: i32, count: i32): void {
  const start = nextSpan();
  if (openRun == 0 || openRun > LONGEST_SPAN || i32(load<u8>(start - 1)) != byte) {
    closeRun();
    addLiteral(byte);
    openRun = -1;
  }
  for (let i = 0; i < count; i += 16) v128.store(start + i, i8x16.splat(i8(byte)));
  openRun += count;
  cursor += count;
  endBlockIfFull();
}

export function endsWithZeros(count: i32): bool {
  return openRun >= count && !load<u8>(cursor - 1);
}

/** Whether the offer at `at` also holds for all `run` bytes before it. */
function joinsRun(offer: i64, at: i32, run: i32): bool {
  const distance = i32(offer) & 0xffff;
  const mayJoin = (i32(offer) >> 16) & i32(at - run - distance >= STREAM);
  if (run <= 16) return bool(mayJoin);
  return mayJoin && run <= LONGEST_JOINED_RUN && matchLength(at - run, distance, run) >= run;
}

function addTokens(size: i32, start: i32, length: i32): void {
  let done = -openRun;
  openRun = 0;
  inline.always(findEdges(size, start, length));
  for (let edge = 0; ;) {
    edge = inline.always(edgeFrom(edge, done));
    const offset = i32(load<u16>(edge, EDGES));
    const at = start + offset;
    const run = offset - done;
    if (offset == length) {
      if (size == 1) openRun = run;
      else addRun(at, run, size);
      return;
    }
    const column = size == 1 ? offset << 1 : (offset >> 2) << 1;

    let offer = inline.always(bestOffer(size, at, run, column, load<u16>(edge, PIXEL_DISTANCES)));
    if (
      size == 1 &&
      level >= FIRST_LAZY_LEVEL &&
      offer &&
      offset + 1 < length &&
      i32(load<u16>(edge, EDGES + 2)) == offset + 1
    )
      if (savingOf(bestOffer(size, at + 1, 0, column, 1)) > savingOf(offer) + literalCost) offer = 0;
    const distance = i32(offer) & 0xffff;
    const isMatch = lengthOf(offer) >= SHORTEST_MATCH;
    const joined = run & -(i32(isMatch) & i32(inline.always(joinsRun(offer, at, run))));
    const total = min(joined + lengthOf(offer), wholePixels(size, LONGEST_MATCH));
    inline.always(addRun(at, run - joined, size));
    inline.always(addMatchOrLiterals(isMatch, total, distance, at, size));
    done = offset + select(total - joined, size, isMatch);
    if (level > 2)
      v128.store(select(column, 2 * LONGEST_SPAN, lengthOf(offer) > size), i16x8.splat(i16(distance)), COLUMNS);
  }
}

/**
 * Adds the whole pixels that have been written at `nextSpan`. `above` is how far back the same columns were last
 * written, and `byteCost` a guess at the half bits that a literal takes.
 */
export function addSpan(length: i32, above: i32, byteCost: i32): void {
  if (pixelBytes > 1) closeRun();
  const start = cursor;
  cursor += length;
  literalCost = byteCost;
  distanceAbove = inReach(above);
  // A copy of the loop for each size, in which that is a constant.
  if (pixelBytes == 1) inline.always(addTokens(1, start, length));
  else if (pixelBytes == 3) inline.always(addTokens(3, start, length));
  else inline.always(addTokens(4, start, length));
  endBlockIfFull();
}
