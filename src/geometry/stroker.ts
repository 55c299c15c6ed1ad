// Strokes as polygons to be filled by the non-zero rule. https://www.w3.org/TR/SVG2/painting.html#StrokeShape
import { checkpoint } from '../base/checkpoint.js';
import { type Contour, contoursOf } from './contours.js';
import { dashesOf } from './dashes.js';
import { inflateRect, type Point, type Rect } from './rect.js';
import { MITER_LIMIT, type Path, type Stroke, strokeReach } from './shape.js';

/** In device pixels: how far a line may stray from the curve that it stands for. */
export const FLATNESS = 0.03;
/** In device pixels, with its gap. */
const FINEST_DASH = 0.25;
const MOST_STEPS_PER_TURN = 512;

/** Walks up the left side of each contour and back down its right. */
class Pen {
  readonly polygons: number[][] = [];
  private out: number[] = [];
  private readonly radius: number;
  /** The largest angle that one line of a round join or cap spans. */
  private readonly arcStep: number;

  constructor(
    private readonly stroke: Stroke,
    tolerance: number,
  ) {
    this.radius = stroke.width / 2;
    const step = 2 * Math.acos(Math.max(0, 1 - tolerance / this.radius));
    this.arcStep = Math.max((2 * Math.PI) / MOST_STEPS_PER_TURN, Math.min(step, Math.PI / 4));
  }

  trace(contour: Contour): void {
    checkpoint();
    const { points, isClosed } = contour;
    this.polygons.push((this.out = []));
    if (points.length === 2) {
      this.cap(points[0], points[1], 1, 0);
      return this.cap(points[0], points[1], -1, 0);
    }
    this.side(contour, 1);
    if (isClosed) this.polygons.push((this.out = []));
    this.side(contour, -1);
  }

  private side({ points, smooth, isClosed }: Contour, direction: 1 | -1): void {
    const count = smooth.length;
    const lines = isClosed ? count + 1 : count - 1;
    let at = direction > 0 ? 0 : count - 1;
    let [ux, uy, before] = [0, 0, 0];
    for (let line = 0; line < lines; line++) {
      const next = (at + direction + count) % count;
      const x = points[2 * at];
      const y = points[2 * at + 1];
      const dx = points[2 * next] - x;
      const dy = points[2 * next + 1] - y;
      const length = Math.sqrt(dx * dx + dy * dy);
      if (line > 0) this.join(x, y, ux, uy, dx / length, dy / length, Math.min(before, length), smooth[at]);
      ux = dx / length;
      uy = dy / length;
      before = length;
      at = next;
    }
    if (!isClosed) this.cap(points[2 * at], points[2 * at + 1], ux, uy);
  }

  /** From direction u to direction v. `room` is the length of the shorter line. */
  private join(
    x: number,
    y: number,
    ux: number,
    uy: number,
    vx: number,
    vy: number,
    room: number,
    isSmooth: boolean,
  ): void {
    const { out, radius, stroke } = this;
    const sine = ux * vy - uy * vx;
    const cosine = ux * vx + uy * vy;
    const kind = isSmooth ? 'round' : (stroke.join ?? 'miter');
    const isInner = sine < 0;
    const meetsInPoint = isInner
      ? -sine * radius < (room / 2) * (1 + cosine)
      : kind === 'miter' && (1 + cosine) * (stroke.miterLimit ?? MITER_LIMIT) ** 2 >= 2;
    if (meetsInPoint) {
      const reach = radius / (1 + cosine);
      out.push(x + (uy + vy) * reach, y - (ux + vx) * reach);
      return;
    }
    out.push(x + uy * radius, y - ux * radius);
    // By way of the vertex, so that short lines leave no hole on the inside of a turn.
    if (isInner) out.push(x, y);
    else if (kind === 'round') this.arc(x, y, ux, uy, Math.abs(Math.atan2(sine, cosine)));
    out.push(x + vy * radius, y - vx * radius);
  }

  private cap(x: number, y: number, ux: number, uy: number): void {
    const { out, radius, stroke } = this;
    const [nx, ny] = [uy * radius, -ux * radius];
    out.push(x + nx, y + ny);
    if (stroke.cap === 'round') this.arc(x, y, ux, uy, Math.PI);
    else if (stroke.cap === 'square') out.push(x + nx - ny, y + ny + nx, x - nx - ny, y - ny + nx);
    out.push(x - nx, y - ny);
  }

  /** Clockwise from the left of direction u, without its two ends. */
  private arc(x: number, y: number, ux: number, uy: number, angle: number): void {
    const steps = Math.ceil(angle / this.arcStep);
    for (let step = 1; step < steps; step++) {
      const [sin, cos] = [Math.sin((angle * step) / steps), Math.cos((angle * step) / steps)];
      this.out.push(x + (uy * cos + ux * sin) * this.radius, y + (uy * sin - ux * cos) * this.radius);
    }
  }
}

/** How much of a stroke its dashes cover, where they are too fine to tell apart. Such a stroke is traced as solid. */
export function densityOf({ dashes = [], width, cap = 'butt' }: Stroke, scale: number): number | undefined {
  const period = dashes.reduce((sum, dash) => sum + dash, 0);
  // Round caps that overlap leave a notch between them, no deeper than this.
  const notch = cap === 'round' ? (period * period) / width : Infinity;
  if (!(period > 0 && (period * scale < (FINEST_DASH * dashes.length) / 2 || notch * scale < FINEST_DASH)))
    return undefined;
  const gaps = dashes.reduce((sum, gap, i) => sum + (i % 2) * Math.max(0, gap - (cap === 'butt' ? 0 : width)), 0);
  return 1 - gaps / period;
}

/** Each as x, y, x, y… They are right `within` a rect, when enlarged by `scale`. */
export function strokePolygons(path: Path, stroke: Stroke, scale: number, within: Rect): number[][] {
  const { width, dashes = [], dashOffset = 0 } = stroke;
  if (!(width > 0)) return [];
  const pen = new Pen(stroke, FLATNESS / scale);
  const lengths = dashes.length % 2 ? [...dashes, ...dashes] : dashes;
  const isDashed = lengths.some((length) => length > 0) && densityOf(stroke, scale) === undefined;
  const reached = isDashed && inflateRect(within, strokeReach(stroke) + 1 / scale);
  for (const contour of contoursOf(path, FLATNESS / scale))
    for (const part of reached ? dashesOf(contour, lengths, dashOffset, reached) : [contour]) pen.trace(part);
  return pen.polygons;
}

export function strokeContains(path: Path, stroke: Stroke, scale: number, { x, y }: Point): boolean {
  let winding = 0;
  for (const points of strokePolygons(path, stroke, scale, { x, y, width: 0, height: 0 })) {
    for (let i = 0, k = points.length - 2; i < points.length; k = i, i += 2) {
      const [fromX, fromY, toX, toY] = [points[k], points[k + 1], points[i], points[i + 1]];
      if (fromY <= y !== toY <= y && fromX + ((y - fromY) / (toY - fromY)) * (toX - fromX) > x)
        winding += Math.sign(toY - fromY);
    }
  }
  return winding !== 0;
}
