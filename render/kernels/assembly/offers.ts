// Weighs the places from which the bytes at a head could be copied. `size` is the bytes of a pixel.

import { linkAt } from './heads';
import { cursor, inReach, likenesses, LONGEST_SPAN, MARGIN, matchLength, WINDOW } from './stream';
import { extraBitsOfDistance, LONGEST_MATCH } from './tokens';

// Guesses at what things cost, in half bits.
const MATCH_COST = 22;
const RUN_COST = 16;
const INDEX_COST = 8;
const CHANNEL_COST = 17;
const DIFFERENCE_COST = 9;

// Each level tries more places. All try the last head with the same hash, and the last with the same pixel.
const LEVEL_FOR_ROW_ABOVE = 2;
const LEVEL_FOR_COLUMNS = 3;
/** By level, how many heads are tried along the chain of links. */
const TRIES = memory.data<u16>([0, 1, 1, 1, 4, 8, 16, 32, 128, 512]);

/** A slanted gradient repeats best from several rows up, and has few heads. So its chain is followed from this level on. */
const LEVEL_FOR_GRADIENTS = 3;
const TRIES_IN_GRADIENT = 8;
/** Of a channel, from one run of a gradient to the next. The shades of text are further apart. */
const LARGEST_GRADIENT_STEP = 2;

/** By column, the distance of the latest match. A glyph that has been found for one of its rows is there for the next. */
const COLUMNS = memory.data(2 * LONGEST_SPAN + MARGIN, 16);

export let level = 0;
let tries = 0;
export let literalCost = 0;
let distanceAbove = 0;
let seeksGradients = false;

export function beginOffers(effort: i32): void {
  level = effort;
  tries = load<u16>(level << 1, TRIES);
  if (level >= LEVEL_FOR_COLUMNS) memory.fill(COLUMNS, 0, 2 * LONGEST_SPAN);
}

export function describeSpan(size: i32, above: i32, isFiltered: bool): void {
  distanceAbove = inReach(above);
  literalCost = isFiltered ? DIFFERENCE_COST : size == 1 ? INDEX_COST : CHANNEL_COST;
  seeksGradients = !isFiltered && level >= LEVEL_FOR_GRADIENTS && tries < TRIES_IN_GRADIENT;
}

export function wholePixels(size: i32, bytes: i32): i32 {
  return size == 3 ? ((bytes * 21846) >> 16) * 3 : bytes & -size;
}

/**
 * From the highest bit: what a match saves, its length in 15 bits, whether it takes in the run before it, and its
 * distance in 16. So the greater offer is the better. `runBits` marks which of the 16 bytes before `at` are that run.
 */
function offerAt(size: i32, at: i32, distance: i32, most: i32, runBits: i32, runCost: i32): i64 {
  const length = inline.always(wholePixels(size, min(inline.always(matchLength(at, distance, most)), most)));
  const holdsForRun = i32(!(~inline.always(likenesses(at - 16, distance)) & runBits));
  const saving = length * literalCost + (runCost & -holdsForRun) - 2 * extraBitsOfDistance(distance) - MATCH_COST;
  return (i64(saving) << 32) | i64((length << 17) | (holdsForRun << 16) | distance);
}

export function lengthOf(offer: i64): i32 {
  return i32(offer) >> 17;
}

export function savingOf(offer: i64): i32 {
  return i32(offer >> 32);
}

export function distanceOf(offer: i64): i32 {
  return i32(offer) & 0xffff;
}

/** As far as the 16 bytes before its head can tell. */
export function takesRun(offer: i64): i32 {
  return (i32(offer) >> 16) & 1;
}

function columnOf(size: i32, offset: i32): usize {
  return COLUMNS + ((size == 1 ? offset : offset >> 2) << 1);
}

/** Whether each pixel of the 16 bytes at `at` is close in colour to the one before it. */
function isInGradient(size: i32, at: i32): bool {
  const pixel = v128.load(at);
  const before = v128.load(at - size);
  const steps = v128.or(i8x16.sub_sat_u(pixel, before), i8x16.sub_sat_u(before, pixel));
  const large = i8x16.bitmask(i8x16.add_sat_u(steps, i8x16.splat(i8(127 - LARGEST_GRADIENT_STEP))));
  return !large;
}

function offerOfChain(size: i32, at: i32, most: i32, runBits: i32, runCost: i32, left: i32): i64 {
  let best: i64 = 0;
  for (let distance = 0; left > 0 && lengthOf(best) < most; left--) {
    distance += linkAt(at - distance);
    if (distance > WINDOW) break;
    best = max(best, inline.always(offerAt(size, at, distance, most, runBits, runCost)));
  }
  return best;
}

/** The best offer at a head that lies `offset` into the span, after `run` bytes of a run. Zero if none saves anything. */
export function bestOffer(size: i32, at: i32, offset: i32, run: i32, pixelDistance: i32): i64 {
  const most = min(cursor - at, wholePixels(size, LONGEST_MATCH));
  const runBits = (0xffff0000 >>> min(run, 16)) & 0xffff;
  const runCost = min(run * literalCost, RUN_COST);
  let best = max(i64(0), inline.always(offerAt(size, at, inReach(linkAt(at)), most, runBits, runCost)));
  if (size > 1) best = max(best, inline.always(offerAt(size, at, pixelDistance, most, runBits, runCost)));
  if (level >= LEVEL_FOR_ROW_ABOVE)
    best = max(best, inline.always(offerAt(size, at, distanceAbove, most, runBits, runCost)));
  if (size > 1 && seeksGradients && inline.always(isInGradient(size, at)))
    best = max(best, offerOfChain(size, at, most, runBits, runCost, TRIES_IN_GRADIENT));
  if (level < LEVEL_FOR_COLUMNS) return best;
  const column = columnOf(size, offset);
  best = max(best, inline.always(offerAt(size, at, inReach(load<u16>(column)), most, runBits, runCost)));
  if (tries > 1) best = max(best, offerOfChain(size, at, most, runBits, runCost, tries));
  if (lengthOf(best) > size) v128.store(column, i16x8.splat(i16(distanceOf(best))));
  return best;
}
