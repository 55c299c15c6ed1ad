import type { CanvasRenderingContext2D } from 'canvas';
import { IDENTITY, type Matrix } from '../../../src/geometry/matrix.js';
import { EMPTY_RECT, type Rect, rectFromEdges } from '../../../src/geometry/rect.js';

const [MOVE, LINE, CURVE, CLOSE] = [0, 1, 2, 3];
const POINTS_OF_VERB = [1, 1, 3, 0];

/** Cairo keeps coordinates in 24.8 fixed point, which wraps a little beyond this. */
const FARTHEST = 2 ** 21;
const held = (value: number): number => (value > FARTHEST ? FARTHEST : value < -FARTHEST ? -FARTHEST : value);

/** The part of `Path2D` that pdf.js uses. */
export class Path {
  /** Each verb, followed by its points. */
  private readonly steps: number[] = [];

  static ofRect({ x, y, width, height }: Rect): Path {
    const path = new Path();
    path.rect(x, y, width, height);
    return path;
  }

  moveTo(x: number, y: number): void {
    this.steps.push(MOVE, x, y);
  }

  lineTo(x: number, y: number): void {
    this.steps.push(LINE, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.steps.push(CURVE, x1, y1, x2, y2, x, y);
  }

  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void {
    const [fromX = controlX, fromY = controlY] = this.steps.slice(-2);
    const [pullX, pullY] = [2 * controlX, 2 * controlY];
    this.bezierCurveTo((fromX + pullX) / 3, (fromY + pullY) / 3, (x + pullX) / 3, (y + pullY) / 3, x, y);
  }

  closePath(): void {
    this.steps.push(CLOSE);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.steps.push(MOVE, x, y, LINE, x + width, y, LINE, x + width, y + height, LINE, x, y + height, CLOSE);
  }

  addPath({ steps }: Path, { a, b, c, d, e, f }: Matrix = IDENTITY): void {
    for (let i = 0; i < steps.length;) {
      const verb = steps[i++];
      this.steps.push(verb);
      for (let left = POINTS_OF_VERB[verb]; left > 0; left--, i += 2) {
        this.steps.push(a * steps[i] + c * steps[i + 1] + e, b * steps[i] + d * steps[i + 1] + f);
      }
    }
  }

  /** Around the transformed control points. Undefined for a path without points. */
  bounds({ a, b, c, d, e, f }: Matrix): Rect | undefined {
    const { steps } = this;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < steps.length;) {
      for (let points = POINTS_OF_VERB[steps[i++]]; points > 0; points--, i += 2) {
        const x = a * steps[i] + c * steps[i + 1] + e;
        const y = b * steps[i] + d * steps[i + 1] + f;
        if (x < left) left = x;
        if (x > right) right = x;
        if (y < top) top = y;
        if (y > bottom) bottom = y;
      }
    }
    return left <= right && top <= bottom ? rectFromEdges(left, top, right, bottom) : undefined;
  }

  areaBounds(matrix: Matrix): Rect {
    return this.bounds(matrix) ?? EMPTY_RECT;
  }

  /** Makes this the current path of a context whose own transform is the identity. */
  trace(context: CanvasRenderingContext2D, { a, b, c, d, e, f }: Matrix): void {
    const { steps } = this;
    const x = (at: number): number => held(a * steps[at] + c * steps[at + 1] + e);
    const y = (at: number): number => held(b * steps[at] + d * steps[at + 1] + f);
    context.beginPath();
    for (let i = 0; i < steps.length;) {
      const verb = steps[i++];
      if (verb === LINE) context.lineTo(x(i), y(i));
      else if (verb === CURVE) context.bezierCurveTo(x(i), y(i), x(i + 2), y(i + 2), x(i + 4), y(i + 4));
      else if (verb === MOVE) context.moveTo(x(i), y(i));
      else context.closePath();
      i += 2 * POINTS_OF_VERB[verb];
    }
  }
}
