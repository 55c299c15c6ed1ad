import type { Span } from './axis.js';

/** The cells that items have taken. It keeps runs rather than cells, so that a vast and empty grid costs nothing. */
export class Occupancy {
  /** For each major track, its runs in order. No two touch. */
  private readonly tracks: (Span[] | undefined)[] = [];

  take(major: Span, minor: Span): void {
    for (let track = major.start; track < major.end; track++) {
      const runs = (this.tracks[track] ??= []);
      const first = firstEndingAfter(runs, minor.start - 1);
      let { start, end } = minor;
      let last = first;
      for (; last < runs.length && runs[last].start <= end; last++) {
        start = Math.min(start, runs[last].start);
        end = Math.max(end, runs[last].end);
      }
      runs.splice(first, last - first, { start, end });
    }
  }

  /** The first minor line, from `from` on, where an area of this size is free. */
  firstFree(majorStart: number, majorSize: number, from: number, minorSize: number): number {
    const majorEnd = Math.min(majorStart + majorSize, this.tracks.length);
    for (let track = majorStart; track < majorEnd; track++) {
      const runs = this.tracks[track];
      const run = runs?.[firstEndingAfter(runs, from)];
      if (!run || run.start >= from + minorSize) continue;
      // Past the obstacle, every track has to be looked at again.
      from = run.end;
      track = majorStart - 1;
    }
    return from;
  }
}

function firstEndingAfter(runs: readonly Span[], line: number): number {
  let low = 0;
  for (let high = runs.length; low < high;) {
    const middle = (low + high) >> 1;
    if (runs[middle].end > line) high = middle;
    else low = middle + 1;
  }
  return low;
}
