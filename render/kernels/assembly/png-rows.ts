// Turns rows of RGBA into PNG's filtered bytes, and hands those to the matcher. https://www.w3.org/TR/png-3/#9Filters
import { WIDEST_PNG_ROW } from '../memory-map';
import { adlerAfter, adlerAfterZeros } from './adler';
import { beginBlocks, endBlocks } from './deflate-blocks';
import { addBytes, addSpan, beginMatching, closeRun, endsWithZeros } from './matcher';
import { clearPalette, writeIndices } from './palette';
import { LONGEST_SPAN, nextSpan } from './stream';

const FILTER_NONE = 0;
const FILTER_UP = 2;
const FILTER_PAETH = 4;
const SPAN_PIXELS = LONGEST_SPAN / 4;
/** A prime, so that the samples fall on no pattern's period. */
const SAMPLE_STEP = 61;

const WITHOUT_ALPHA = memory.data<u8>([0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0], 16);
/** The last row of the call before. */
const LAST_ROW = i32(memory.data(4 * WIDEST_PNG_ROW + 32, 16)) + 16;
const DIFFERENCES = i32(memory.data(4 * SPAN_PIXELS + 64, 16));

let channels = 0;
let checksum: u32 = 0;
let hasLastRow = false;
/** Whether the last row is all of the palette's first colour. Unfiltered, such rows are one run of zeros. */
let isBlank = false;
/** How far back the last row that was no repeat lies, or zero. */
let distanceAbove = 0;

/** A slice refers to nothing before it. One channel means a palette, which starts empty. */
export function beginSlice(bytesPerPixel: i32, level: i32, adler: u32): void {
  channels = bytesPerPixel;
  checksum = adler;
  hasLastRow = false;
  distanceAbove = 0;
  if (channels == 1) clearPalette();
  beginBlocks();
  beginMatching(channels, level);
}

/** Gives the checksum. */
export function endSlice(isLast: bool): u32 {
  closeRun();
  endBlocks(isLast);
  return checksum;
}

function areAlike(row: i32, above: i32, width: i32): bool {
  const length = width << 2;
  let at = 0;
  for (; at + 32 <= length; at += 32) {
    const first = v128.xor(v128.load(row + at), v128.load(above + at));
    if (v128.any_true(v128.or(first, v128.xor(v128.load(row + at, 16), v128.load(above + at, 16))))) return false;
  }
  for (; at < length; at += 4) if (load<i32>(row + at) != load<i32>(above + at)) return false;
  return true;
}

/**
 * Whether many pixels are unlike their neighbours, as in a photograph. Flat colours and text compress better and
 * faster unfiltered, where the matcher finds each glyph again.
 */
function isPhotographic(pixels: i32, width: i32, count: i32): bool {
  let unlike = 0;
  for (let i = width; i < count; i += SAMPLE_STEP) {
    const at = pixels + (i << 2);
    unlike += i32(load<i32>(at) != load<i32>(at - 4)) & i32(load<i32>(at) != load<i32>(at - (width << 2)));
  }
  return unlike * SAMPLE_STEP > count / 3;
}

function gap(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

function paeth(left: v128, above: v128, corner: v128): v128 {
  const fromLeft = gap(above, corner);
  const fromAbove = gap(left, corner);
  // If both lie on one side of the corner, the corner is furthest from the estimate.
  const onOneSide = i8x16.eq(i8x16.ge_u(above, corner), i8x16.ge_u(left, corner));
  const fromCorner = v128.or(gap(fromLeft, fromAbove), onOneSide);
  const nearer = v128.bitselect(left, above, i8x16.le_u(fromLeft, fromAbove));
  return v128.bitselect(nearer, corner, i8x16.le_u(i8x16.min_u(fromLeft, fromAbove), fromCorner));
}

function writeDifferences(row: i32, above: i32, count: i32, startsRow: bool): void {
  for (let at = 0; at < count << 2; at += 16) {
    const estimate = paeth(v128.load(row + at - 4), v128.load(above + at), v128.load(above + at - 4));
    v128.store(DIFFERENCES + at, i8x16.sub(v128.load(row + at), estimate));
  }
  if (startsRow) v128.store32_lane(DIFFERENCES, i8x16.sub(v128.load(row), v128.load(above)), 0);
}

function writeWithoutAlpha(out: i32, pixels: i32, count: i32): void {
  const order = v128.load(WITHOUT_ALPHA);
  for (const end = pixels + (count << 2); pixels < end; pixels += 32, out += 24) {
    v128.store(out, i8x16.swizzle(v128.load(pixels), order));
    v128.store(out, i8x16.swizzle(v128.load(pixels, 16), order), 12);
  }
}

function addFilterType(filter: i32): void {
  const at = nextSpan();
  addBytes(filter, 1);
  checksum = adlerAfter(checksum, at, 1);
}

/** Filtered against `above`, unless that is zero. False if the palette overflows. */
function addPixels(row: i32, above: i32, width: i32): bool {
  for (let x = 0; x < width; x += SPAN_PIXELS) {
    const count = min(width - x, SPAN_PIXELS);
    if (above) writeDifferences(row + (x << 2), above + (x << 2), count, x == 0);
    const pixels = above ? DIFFERENCES : row + (x << 2);
    const out = nextSpan();
    if (channels == 4) memory.copy(out, pixels, count << 2);
    else if (channels == 3) writeWithoutAlpha(out, pixels, count);
    else if (!writeIndices(out, pixels, count)) return false;
    checksum = adlerAfter(checksum, out, count * channels);
    addSpan(count * channels, distanceAbove, above != 0);
  }
  return true;
}

function addRepeatedRow(length: i32): void {
  addFilterType(isBlank ? FILTER_NONE : FILTER_UP);
  checksum = adlerAfterZeros(checksum, length);
  for (; length > 0; length -= LONGEST_SPAN) addBytes(0, min(length, LONGEST_SPAN));
}

/** Not premultiplied. False if the palette overflows. */
export function addRows(pixels: i32, width: i32, height: i32): bool {
  const stride = 1 + width * channels;
  const isFiltered = channels > 1 && isPhotographic(pixels, width, width * height);
  let above = hasLastRow ? LAST_ROW : 0;
  for (; height > 0; height--, above = pixels, pixels += width << 2) {
    if (above && areAlike(pixels, above, width)) {
      addRepeatedRow(stride - 1);
      distanceAbove += stride;
      continue;
    }
    addFilterType(isFiltered && above ? FILTER_PAETH : FILTER_NONE);
    if (!addPixels(pixels, isFiltered ? above : 0, width)) return false;
    distanceAbove = stride;
    isBlank = channels == 1 && endsWithZeros(width);
  }
  memory.copy(LAST_ROW, above, width << 2);
  hasLastRow = true;
  return true;
}

/** For rows that are too wide for `addRows`. */
export function addPartOfRow(pixels: i32, count: i32, startsRow: bool): bool {
  if (startsRow) addFilterType(FILTER_NONE);
  return addPixels(pixels, 0, count);
}
