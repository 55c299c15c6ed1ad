// https://www.w3.org/TR/SVG2/painting.html#StrokeShape
import { checkpoint } from '../base/checkpoint.js';
import { addPoint, type Contour } from './contours.js';
import { bottomOf, type Rect, rightOf } from './rect.js';

/** As a share of the period. A dash of no length still needs a direction for its caps. */
const SHORTEST_DASH = 1e-6;
/** As a share of the distance along a line. */
const FINEST_PERIOD = 2 ** -40;

/** The shares of a line at which it enters and leaves the range from `low` to `high`. */
function crossing(start: number, change: number, low: number, high: number): [number, number] {
  if (change === 0) return start >= low && start <= high ? [0, 1] : [1, 0];
  const [a, b] = [(low - start) / change, (high - start) / change];
  return a < b ? [a, b] : [b, a];
}

/** Where in its pattern a pen is. */
class Phase {
  readonly period: number;
  index = 0;
  /** Of the current dash or gap. */
  left: number;

  constructor(private readonly lengths: readonly number[]) {
    this.period = lengths.reduce((sum, length) => sum + length);
    this.left = lengths[0];
  }

  get isDown(): boolean {
    return this.index % 2 === 0;
  }

  next(): void {
    this.index = (this.index + 1) % this.lengths.length;
    this.left = this.lengths[this.index];
  }

  skip(distance: number): void {
    let rest = distance % this.period;
    for (; rest > 0 && rest >= this.left; this.next()) rest -= this.left;
    this.left -= rest;
  }
}

/** The dashes along a contour, as far as they lie `within` a rect. `lengths` come in pairs, and are not all zero. */
export function dashesOf(contour: Contour, lengths: readonly number[], offset: number, within: Rect): Contour[] {
  const { points, smooth, isClosed } = contour;
  const phase = new Phase(lengths);
  phase.skip(offset);
  if (points.length === 2) return phase.isDown ? [contour] : [];
  const dashes: Contour[] = [];
  let dash: Contour | undefined;
  for (let i = 0; i < points.length - (isClosed ? 0 : 2); i += 2) {
    const [x, y, end] = [points[i], points[i + 1], (i + 2) % points.length];
    const [dx, dy] = [points[end] - x, points[end + 1] - y];
    const length = Math.hypot(dx, dy);
    const [across, down] = [crossing(x, dx, within.x, rightOf(within)), crossing(y, dy, within.y, bottomOf(within))];
    const [from, to] = [Math.max(0, across[0], down[0]) * length, Math.min(1, across[1], down[1]) * length];
    // So far out that a period is lost in rounding, no pattern can be told either.
    if (!(from < to && phase.period > to * FINEST_PERIOD)) {
      phase.skip(length);
      dash = undefined;
      continue;
    }
    phase.skip(from);
    for (let at = from; at < to;) {
      checkpoint();
      const step = Math.min(phase.left, to - at);
      if (phase.isDown) {
        const [start, reached] = [at / length, (at + (dash ? step : step || phase.period * SHORTEST_DASH)) / length];
        if (!dash) dashes.push((dash = { points: [x + dx * start, y + dy * start], smooth: [false], isClosed: false }));
        addPoint(dash, x + dx * reached, y + dy * reached, smooth[end / 2]);
      }
      at = step === phase.left ? at + step : to;
      if ((phase.left -= step) > 0) continue;
      phase.next();
      dash = undefined;
    }
    phase.skip(length - to);
    if (to < length) dash = undefined;
  }
  return isClosed && dash ? joinedAtStart(contour, dashes) : dashes;
}

/** A dash that runs through the start of a closed contour has no ends there. */
function joinedAtStart(contour: Contour, dashes: Contour[]): Contour[] {
  const [first, last] = [dashes[0], dashes[dashes.length - 1]];
  if (first.points[0] !== contour.points[0] || first.points[1] !== contour.points[1]) return dashes;
  if (first === last) return [contour];
  last.points.length -= 2;
  last.smooth.pop();
  first.smooth.forEach((isSmooth, i) => addPoint(last, first.points[2 * i], first.points[2 * i + 1], isSmooth));
  return dashes.slice(1);
}
