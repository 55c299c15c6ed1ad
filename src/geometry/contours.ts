// Paths as straight lines, to whatever accuracy is wanted.
import { checkpoint } from '../base/checkpoint.js';
import type { Path } from './shape.js';

export interface Contour {
  /** x, y, x, y… No point equals the one before it, and a closed contour does not repeat its first. */
  readonly points: number[];
  /** For each point: whether it lies within a curve, and so is no corner. */
  readonly smooth: boolean[];
  isClosed: boolean;
}

const MOST_STEPS_PER_CURVE = 512;
/** So short a step at each end of a curve gives caps and joins the curve's own direction there. */
const END_STEP = 1e-4;

export function addPoint({ points, smooth }: Contour, x: number, y: number, isSmooth: boolean): void {
  const { length } = points;
  if (length > 0 && points[length - 2] === x && points[length - 1] === y) {
    smooth[smooth.length - 1] &&= isSmooth;
    return;
  }
  points.push(x, y);
  smooth.push(isSmooth);
}

/** How many equal steps keep a cubic within `tolerance` of its chords, given its two second differences. */
export function stepsFor(x1: number, y1: number, x2: number, y2: number, tolerance: number): number {
  const bend = Math.sqrt(Math.max(x1 * x1 + y1 * y1, x2 * x2 + y2 * y2));
  return Math.min(MOST_STEPS_PER_CURVE, Math.ceil(Math.sqrt((0.75 * bend) / tolerance))) || 1;
}

export function cubicAt(from: number, first: number, second: number, to: number, t: number): number {
  const s = 1 - t;
  return s * s * (s * from + 3 * t * first) + t * t * (3 * s * second + t * to);
}

/** A subpath that only moves gives none. */
export function contoursOf(path: Path, tolerance: number): Contour[] {
  const contours: Contour[] = [];
  let contour: Contour | undefined;
  let [x, y] = [0, 0];
  for (const s of path) {
    if (s[0] === 'M') {
      contour = undefined;
      x = s[1];
      y = s[2];
      continue;
    }
    if (!contour) contours.push((contour = { points: [x, y], smooth: [false], isClosed: false }));
    const { points } = contour;
    if (s[0] === 'Z') {
      if (points.length > 2 && points[0] === x && points[1] === y) {
        points.length -= 2;
        contour.smooth.pop();
      }
      [x, y] = points;
      contour.isClosed = true;
      contour = undefined;
    } else if (s[0] !== 'C') addPoint(contour, (x = s[1]), (y = s[2]), false);
    else {
      checkpoint();
      const [, x1, y1, x2, y2, x3, y3] = s;
      const steps = stepsFor(x - 2 * x1 + x2, y - 2 * y1 + y2, x1 - 2 * x2 + x3, y1 - 2 * y2 + y3, tolerance);
      for (let step = 0; step <= steps; step++) {
        const t = Math.max(END_STEP, Math.min(1 - END_STEP, step / steps));
        addPoint(contour, x + cubicAt(0, x1 - x, x2 - x, x3 - x, t), y + cubicAt(0, y1 - y, y2 - y, y3 - y, t), true);
      }
      addPoint(contour, (x = x3), (y = y3), false);
    }
  }
  return contours;
}
