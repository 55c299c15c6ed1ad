// The sweep down a polygon's edges that gives coverage: exactly across, and by sampling several lines down each pixel.
import { EDGE_BYTES, EDGE_END, EDGE_NEXT, EDGE_SLOPE, EDGE_START, EDGE_WINDING } from '../memory-map';

/** Steps across one pixel. */
const ACROSS = 256;
const FEW_EDGES = 32;
/** More shifts than this for each edge on one line mean that they are in no order, and are better sorted afresh. */
const MOST_SHIFTS_PER_EDGE = 16;
/** Crossings of an edge and a line, after which the caller gets a chance to stop. */
const WORK_PER_CALL = 1 << 18;

let width = 0;
/** Sample lines to a pixel. With one, pixels are all in or all out. */
let samples = 0;
let insideBits = 0;
/** For each line, a linked list of the edges that start on it. */
let firsts = 0;
/** How much coverage changes at each pixel of the current row. */
let changes = 0;
/** The addresses of the edges that cross the current line, from left to right, and room for as many more. */
let active = 0;
let activeEnd = 0;
let spare = 0;
let line = 0;

/** `room` must hold 4 × (2 × count + height × samples + width + 16) bytes. */
export function beginSweep(
  edges: i32,
  count: i32,
  maskWidth: i32,
  height: i32,
  samplesPerPixel: i32,
  evenOdd: bool,
  room: i32,
): void {
  width = maskWidth;
  samples = samplesPerPixel;
  insideBits = evenOdd ? 1 : -1;
  firsts = room;
  changes = firsts + 4 * height * samples;
  active = activeEnd = changes + 4 * (width + 16);
  spare = active + 4 * count;
  line = 0;
  memory.fill(firsts, 0, active - firsts);
  for (let edge = edges; edge < edges + count * EDGE_BYTES; edge += EDGE_BYTES) {
    const first = firsts + (load<i32>(edge, EDGE_START) << 2);
    store<i32>(edge, load<i32>(first), EDGE_NEXT);
    store<i32>(first, edge);
  }
}

function xAt(slot: i32): f64 {
  return load<f64>(load<i32>(slot));
}

/** Both halves must be in order. */
function merge(start: i32, middle: i32, end: i32): void {
  memory.copy(spare, middle, end - middle);
  for (let left = middle - 4, right = spare + end - middle - 4, at = end - 4; right >= spare; at -= 4) {
    const takesLeft = left >= start && xAt(left) > xAt(right);
    store<i32>(at, load<i32>(takesLeft ? left : right));
    if (takesLeft) left -= 4;
    else right -= 4;
  }
}

/** Edges are nearly in order from the line before. */
function sort(start: i32, end: i32): void {
  let shifts = (end - start) * MOST_SHIFTS_PER_EDGE;
  for (let slot = start + 4; slot < end && shifts >= 0; slot += 4) {
    const edge = load<i32>(slot);
    let at = slot;
    for (; at > start && xAt(at - 4) > load<f64>(edge); at -= 4) store<i32>(at, load<i32>(at - 4));
    store<i32>(at, edge);
    shifts -= slot - at;
  }
  if (shifts < 0) sortHalves(start, start + (((end - start) >> 3) << 2), end);
}

function sortHalves(start: i32, middle: i32, end: i32): void {
  sort(start, middle);
  sort(middle, end);
  merge(start, middle, end);
}

function addChange(at: i32, change: i32): void {
  store<i32>(at, load<i32>(at) + change);
}

/** Adds one line's spans to the row, and keeps the edges that reach the next line. */
function sweepLine(): void {
  let kept = active;
  for (let slot = active, winding = 0; slot < activeEnd; slot += 4) {
    const edge = load<i32>(slot);
    const x = load<f64>(edge);
    const wasInside = i32((winding & insideBits) != 0);
    winding += load<i32>(edge, EDGE_WINDING);
    const sign = i32((winding & insideBits) != 0) - wasInside;
    if (x < f64(width)) {
      const steps = x > 0 ? (samples == 1 ? i32(x + 0.5) * ACROSS : i32(x * ACROSS + 0.5)) : 0;
      const at = changes + ((steps >> 8) << 2);
      addChange(at, sign * (ACROSS - (steps & 255)));
      addChange(at + 4, sign * (steps & 255));
    }
    store<f64>(edge, x + load<f64>(edge, EDGE_SLOPE));
    store<i32>(kept, edge);
    kept += i32(load<i32>(edge, EDGE_END) > line + 1) << 2;
  }
  activeEnd = kept;
}

/** It may write up to 7 bytes past the row. */
function writeRow(out: i32): void {
  const shift = ctz(ACROSS * samples);
  const zero = i32x4.splat(0);
  let sum = 0;
  for (let x = 0; x < width; x += 8) {
    const at = changes + (x << 2);
    if (v128.any_true(v128.or(v128.load(at), v128.load(at, 16)))) {
      for (let i = 0; i < 8; i++) {
        sum += load<i32>(at + (i << 2));
        store<u8>(out + x + i, (sum * 255 + (1 << (shift - 1))) >> shift);
      }
      v128.store(at, zero);
      v128.store(at, zero, 16);
    } else store<u64>(out + x, u64(u8((sum * 255 + (1 << (shift - 1))) >> shift)) * 0x0101010101010101);
  }
  store<u64>(changes + (width << 2), 0);
}

/** Writes the next rows of coverage, at least one and at most `most`, and gives how many. */
export function sweepRows(out: i32, most: i32): i32 {
  let rows = 0;
  for (let work = 0; rows < most && work < WORK_PER_CALL; rows++, out += width) {
    for (const end = line + samples; line < end; line++) {
      const added = activeEnd;
      for (let edge = load<i32>(firsts + (line << 2)); edge; edge = load<i32>(edge, EDGE_NEXT), activeEnd += 4)
        store<i32>(activeEnd, edge);
      const count = (activeEnd - active) >> 2;
      if (count == 0) continue;
      // New edges may belong anywhere.
      if (count > FEW_EDGES && activeEnd > added) sortHalves(active, added, activeEnd);
      else sort(active, activeEnd);
      sweepLine();
      work += count;
    }
    writeRow(out);
  }
  return rows;
}
