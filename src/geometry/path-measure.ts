import { contoursOf, cubicAt } from './contours.js';
import { type Point, type Rect, rectFromEdges } from './rect.js';
import { boundsOf, type Path } from './shape.js';

/** As a share of the path's size. */
const TOLERANCE = 1e-5;

/** Widens `range` to where a cubic turns round along one axis. */
function includeTurns(range: number[], from: number, first: number, second: number, to: number): void {
  if (Math.min(first, second) >= range[0] && Math.max(first, second) <= range[1]) return;
  const [a, b, c] = [to - from + 3 * (first - second), from - 2 * first + second, first - from];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c));
  for (const t of [q / a, c / q]) if (t > 0 && t < 1) include(range, cubicAt(from, first, second, to, t));
}

function include(range: number[], value: number): void {
  if (value < range[0]) range[0] = value;
  if (value > range[1]) range[1] = value;
}

/** The smallest rect around the path itself. A last move, which draws nothing, does not count. */
export function tightBounds(path: Path): Rect {
  const xs = [Infinity, -Infinity];
  const ys = [Infinity, -Infinity];
  let [x, y] = [0, 0];
  for (const s of path) {
    if (s[0] === 'Z' || (s[0] === 'M' && path.length > 1 && s === path[path.length - 1])) continue;
    const toX = s[s.length - 2] as number;
    const toY = s[s.length - 1] as number;
    include(xs, toX);
    include(ys, toY);
    if (s[0] === 'C') {
      includeTurns(xs, x, s[1], s[3], toX);
      includeTurns(ys, y, s[2], s[4], toY);
    }
    x = toX;
    y = toY;
  }
  return xs[0] <= xs[1] ? rectFromEdges(xs[0], ys[0], xs[1], ys[1]) : rectFromEdges(0, 0, 0, 0);
}

interface Step extends Point {
  readonly dx: number;
  readonly dy: number;
  /** Along the path. */
  readonly start: number;
  readonly length: number;
}

/** Distances along a path. Moves between its subpaths count for nothing. */
export class PathMeasure {
  readonly length: number = 0;
  private readonly steps: Step[] = [];

  constructor(path: Path) {
    const { width, height } = boundsOf({ path });
    for (const { points, isClosed } of contoursOf(path, (width + height) * TOLERANCE)) {
      for (let i = 0; i < points.length - (isClosed ? 0 : 2); i += 2) {
        const [x, y, next] = [points[i], points[i + 1], (i + 2) % points.length];
        const [dx, dy] = [points[next] - x, points[next + 1] - y];
        const length = Math.hypot(dx, dy);
        if (length > 0) this.steps.push({ x, y, dx, dy, start: this.length, length });
        this.length += length;
      }
    }
  }

  /** The point at a distance, and the direction there in degrees. Undefined off the path. */
  at(distance: number): (Point & { readonly angle: number }) | undefined {
    const { steps } = this;
    if (!(distance >= 0 && distance <= this.length) || steps.length === 0) return undefined;
    let [low, high] = [0, steps.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (steps[middle].start <= distance) low = middle;
      else high = middle - 1;
    }
    const { x, y, dx, dy, start, length } = steps[low];
    const share = (distance - start) / length;
    return { x: x + dx * share, y: y + dy * share, angle: (Math.atan2(dy, dx) * 180) / Math.PI };
  }
}
