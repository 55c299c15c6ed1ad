// Finds what repeats in rows of pixels, for deflate. A general matcher spends its time in flat colour, where every byte
// is like every other. This one looks only at the head of each run. The rest of a run either joins the match after it
// or repeats its own head.
import { endBlockIfFull } from './deflate-blocks';
import { findHeads, forgetHeads, headFrom, HEADS, PIXEL_DISTANCES } from './heads';
import {
  beginOffers,
  bestOffer,
  describeSpan,
  distanceOf,
  lengthOf,
  level,
  literalCost,
  savingOf,
  takesRun,
  wholePixels,
} from './offers';
import { advance, clearStream, cursor, LONGEST_SPAN, matchLength, nextSpan, STREAM } from './stream';
import {
  addLiteral,
  addMatchOrLiterals,
  addSixteenLiterals,
  bitsOfTokensFrom,
  dropTokensFrom,
  LONGEST_MATCH,
  SHORTEST_MATCH,
  tokenCount,
} from './tokens';

/** A longer run would leave no room for the match. */
const LONGEST_JOINED_RUN = 240;
/** From this level on, a match of palette indices is given up if the next pixel starts a better one. */
const FIRST_LAZY_LEVEL = 5;
/** In a photograph matches save next to nothing, and take most of the time. Once in so many spans they get a trial. */
const SPANS_PER_TRIAL = 32;
/** Of the bits without matches. */
const SHARE_TO_BEAT: f32 = 0.92;

/** How many bytes at the end repeat the one before them and have no token yet: the next row may go on with them. */
let openRun = 0;
let pixelSize = 0;
let filteredSpans = 0;
let doMatchesPay = false;

// A copy of the loop for each size of pixel, in which that is a constant. Only the one in use gets compiled.
const addIndices = (start: i32, length: i32): void => inline.always(addTokens(1, start, length));
const addRgb = (start: i32, length: i32): void => inline.always(addTokens(3, start, length));
const addRgba = (start: i32, length: i32): void => inline.always(addTokens(4, start, length));
let addPixels = addIndices;

export function beginMatching(pixelBytes: i32, effort: i32): void {
  addPixels = pixelBytes == 1 ? addIndices : pixelBytes == 3 ? addRgb : addRgba;
  pixelSize = pixelBytes;
  openRun = filteredSpans = 0;
  clearStream();
  forgetHeads();
  beginOffers(effort);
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
  advance(count);
  endBlockIfFull();
}

export function endsWithZeros(count: i32): bool {
  return openRun >= count && !load<u8>(cursor - 1);
}

/** Whether the offer at `at` also holds for all `run` bytes before it. */
function joinsRun(offer: i64, at: i32, run: i32): bool {
  const distance = distanceOf(offer);
  const mayJoin = takesRun(offer) & i32(at - run - distance >= STREAM);
  if (run <= 16) return bool(mayJoin);
  return mayJoin && run <= LONGEST_JOINED_RUN && matchLength(at - run, distance, run) >= run;
}

/** Whether one literal and the match after it save more than the offer. */
function isWorthWaiting(offer: i64, head: i32, at: i32, offset: i32): bool {
  if (!offer || at + 1 == cursor || i32(load<u16>(head, HEADS + 2)) != offset + 1) return false;
  return savingOf(bestOffer(1, at + 1, offset + 1, 0, 1)) > savingOf(offer) + literalCost;
}

function addTokens(size: i32, start: i32, length: i32): void {
  inline.always(findHeads(size, start, length));
  for (let head = 0, done = -openRun; ;) {
    head = inline.always(headFrom(head, done));
    const offset = i32(load<u16>(head, HEADS));
    const at = start + offset;
    const run = offset - done;
    if (offset == length) {
      if (size == 1) openRun = run;
      else addRun(at, run, size);
      return;
    }
    let offer = inline.always(bestOffer(size, at, offset, run, load<u16>(head, PIXEL_DISTANCES)));
    if (size == 1 && level >= FIRST_LAZY_LEVEL && isWorthWaiting(offer, head, at, offset)) offer = 0;
    const isMatch = lengthOf(offer) >= SHORTEST_MATCH;
    const joined = run & -(i32(isMatch) & i32(inline.always(joinsRun(offer, at, run))));
    const total = min(joined + lengthOf(offer), wholePixels(size, LONGEST_MATCH));
    inline.always(addRun(at, run - joined, size));
    inline.always(addMatchOrLiterals(isMatch, total, distanceOf(offer), at, size));
    done = offset + select(total - joined, size, isMatch);
  }
}

/** Literals, but for runs of zeros. */
function addWithoutMatches(at: i32, end: i32): void {
  while (at + 16 <= end) {
    const start = at;
    while (at + 16 <= end && !v128.any_true(v128.load(at))) at += 16;
    if (at > start) {
      addLiteral(0);
      addRun(at, at - start - 1, 1);
    } else {
      inline.always(addSixteenLiterals(at));
      at += 16;
    }
  }
  for (; at < end; at++) addLiteral(load<u8>(at));
}

function addFiltered(start: i32, length: i32): void {
  const turn = filteredSpans++ % SPANS_PER_TRIAL;
  if (turn == 1) {
    const first = tokenCount;
    addWithoutMatches(start, start + length);
    const bitsToBeat = SHARE_TO_BEAT * bitsOfTokensFrom(first);
    dropTokensFrom(first);
    addPixels(start, length);
    doMatchesPay = bitsOfTokensFrom(first) < bitsToBeat;
  } else if (turn == 0 || doMatchesPay) {
    // The span before a trial gives it something to find.
    addPixels(start, length);
  } else addWithoutMatches(start, start + length);
}

/** Adds the whole pixels that have been written at `nextSpan`. `above` is how far back the same columns were last written. */
export function addSpan(length: i32, above: i32, isFiltered: bool): void {
  if (pixelSize > 1) closeRun();
  describeSpan(pixelSize, above, isFiltered);
  advance(length);
  if (isFiltered) addFiltered(cursor - length, length);
  else addPixels(cursor - length, length);
  endBlockIfFull();
}
