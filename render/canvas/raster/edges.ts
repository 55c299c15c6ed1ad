// The sides of polygons, and the sweep down them that gives coverage. Its arrays are reused from one figure to the next.
import { checkpoint, checkpointNow } from '../../../src/base/checkpoint.js';
import type { Size } from '../../../src/geometry/rect.js';

/** Steps across one pixel. */
const ACROSS = 256;
const KEPT_EDGES = 1024;
const FEW_EDGES = 32;
/** More shifts than this for each edge on one line mean that they are in no order, and are better sorted afresh. */
const MOST_SHIFTS_PER_EDGE = 16;

function grown<List extends Float64Array | Int32Array>(list: List, larger: List): List {
  larger.set(list);
  return larger;
}

export class Edges {
  private width = 0;
  private height = 0;
  /** Sample lines to a pixel. With one, pixels are all in or all out. */
  private samples = 1;
  private count = 0;
  /** For each edge: where it crosses the current line, how far that moves to the next, and the line that it stops at. */
  private xs = new Float64Array(0);
  private slopes = new Float64Array(0);
  private ends = new Int32Array(0);
  private windings = new Int32Array(0);
  /** For each line, a linked list of the edges that start on it. Both count from 1, and 0 ends a list. */
  private firsts = new Int32Array(0);
  private nexts = new Int32Array(0);
  /** Those that cross the current line, from left to right. */
  private active = new Int32Array(0);
  /** How much coverage changes at each pixel of the current row. */
  private changes = new Int32Array(0);
  private readonly pen = new Float64Array(4);

  reset({ width, height }: Size, samples: number): void {
    this.width = width;
    this.height = height;
    this.samples = samples;
    this.count = 0;
    this.pen.fill(0);
    if (this.xs.length !== KEPT_EDGES) {
      [this.xs, this.slopes] = [new Float64Array(KEPT_EDGES), new Float64Array(KEPT_EDGES)];
      [this.ends, this.windings, this.nexts, this.active] = [0, 0, 0, 0].map(() => new Int32Array(KEPT_EDGES));
    }
    if (this.firsts.length < height * samples) this.firsts = new Int32Array(height * samples);
    else this.firsts.fill(0, 0, height * samples);
    if (this.changes.length < width + 2) this.changes = new Int32Array(width + 2);
    else this.changes.fill(0, 0, width + 2);
  }

  /** Closes the polygon before it. */
  moveTo(x: number, y: number): void {
    const { pen } = this;
    this.lineTo(pen[2], pen[3]);
    pen[0] = pen[2] = x;
    pen[1] = pen[3] = y;
  }

  lineTo(x: number, y: number): void {
    const { pen, samples } = this;
    const fromX = pen[0];
    const fromY = pen[1];
    pen[0] = x;
    pen[1] = y;
    const start = Math.max(0, Math.ceil(Math.min(fromY, y) * samples - 0.5));
    const end = Math.min(this.height * samples, Math.ceil(Math.max(fromY, y) * samples - 0.5));
    if (!(start < end && Math.min(fromX, x) < this.width)) return;
    if (this.count === this.xs.length) this.grow();
    const edge = this.count++;
    const slope = (x - fromX) / (y - fromY);
    this.xs[edge] = fromX + ((start + 0.5) / samples - fromY) * slope;
    this.slopes[edge] = slope / samples;
    this.ends[edge] = end;
    this.windings[edge] = y > fromY ? 1 : -1;
    this.nexts[edge] = this.firsts[start];
    this.firsts[start] = edge + 1;
  }

  /** `coverage` must be all zero. */
  fill(coverage: Uint8Array, evenOdd: boolean): void {
    this.moveTo(0, 0);
    const { width, height, samples, firsts, nexts, active } = this;
    let live = 0;
    for (let row = 0, line = 0; row < height; row++) {
      let isBlank = true;
      for (const end = line + samples; line < end; line++) {
        const before = live;
        for (let edge = firsts[line]; edge > 0; edge = nexts[edge - 1]) active[live++] = edge - 1;
        if (live === 0) continue;
        isBlank = false;
        if (live > KEPT_EDGES) checkpointNow();
        if (live > FEW_EDGES && live > before) this.merge(before, live);
        else this.sort(0, live);
        live = this.sweep(live, line + 1, evenOdd ? 1 : -1);
      }
      if (!isBlank) this.writeRow(coverage, row * width);
    }
  }

  /** Edges are nearly in order from the line before. */
  private sort(start: number, end: number): void {
    const { active, xs } = this;
    let shifts = (end - start) * MOST_SHIFTS_PER_EDGE;
    for (let i = start + 1; i < end && shifts >= 0; i++) {
      const edge = active[i];
      const x = xs[edge];
      let at = i;
      for (; at > start && xs[active[at - 1]] > x; at--) active[at] = active[at - 1];
      active[at] = edge;
      shifts -= i - at;
    }
    if (shifts < 0) this.sortAfresh(start, end);
  }

  private sortAfresh(start: number, end: number): void {
    const { active, xs } = this;
    active.subarray(start, end).sort((a, b) => xs[a] - xs[b]);
  }

  /** Those from `before` on are new, and may belong anywhere. */
  private merge(before: number, live: number): void {
    const { active, xs } = this;
    this.sort(0, before);
    this.sort(before, live);
    const added = active.slice(before, live);
    for (let old = before - 1, fresh = added.length - 1, at = live - 1; fresh >= 0; at--)
      active[at] = old >= 0 && xs[active[old]] > xs[added[fresh]] ? active[old--] : added[fresh--];
  }

  /** Adds one line's spans to the row, and moves on to the next line. Returns how many edges reach that. */
  private sweep(live: number, nextLine: number, insideBits: number): number {
    const { active, xs, slopes, ends, windings, changes, width, samples } = this;
    let kept = 0;
    for (let i = 0, winding = 0; i < live; i++) {
      const edge = active[i];
      const x = xs[edge];
      const wasInside = (winding & insideBits) !== 0;
      winding += windings[edge];
      if (wasInside !== ((winding & insideBits) !== 0) && x < width) {
        const steps = x > 0 ? (samples === 1 ? Math.round(x) * ACROSS : (x * ACROSS + 0.5) | 0) : 0;
        const sign = wasInside ? -1 : 1;
        changes[steps >> 8] += sign * (ACROSS - (steps & 255));
        changes[(steps >> 8) + 1] += sign * (steps & 255);
      }
      xs[edge] = x + slopes[edge];
      if (ends[edge] > nextLine) active[kept++] = edge;
    }
    return kept;
  }

  private writeRow(coverage: Uint8Array, at: number): void {
    checkpoint();
    const { changes, width } = this;
    const shift = 31 - Math.clz32(ACROSS * this.samples);
    for (let x = 0, sum = 0, level = 0; x < width; x++) {
      if (changes[x] !== 0) {
        sum += changes[x];
        changes[x] = 0;
        level = (sum * 255 + (1 << (shift - 1))) >> shift;
      }
      coverage[at + x] = level;
    }
    changes[width] = changes[width + 1] = 0;
  }

  private grow(): void {
    const size = 2 * this.count;
    this.xs = grown(this.xs, new Float64Array(size));
    this.slopes = grown(this.slopes, new Float64Array(size));
    this.ends = grown(this.ends, new Int32Array(size));
    this.windings = grown(this.windings, new Int32Array(size));
    this.nexts = grown(this.nexts, new Int32Array(size));
    this.active = new Int32Array(size);
  }
}
