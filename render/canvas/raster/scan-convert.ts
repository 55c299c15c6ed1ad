// Cairo turns paths into masks.
import type { CanvasRenderingContext2D } from 'canvas';
import { type Matrix, meanScaleOf } from '../../../src/geometry/matrix.js';
import { isEmpty, type Rect } from '../../../src/geometry/rect.js';
import { type Figure, MITER_LIMIT } from '../../../src/geometry/shape.js';
import { nodeCanvas } from '../../images/node-canvas.js';
import { createMask, type Mask } from './mask.js';

/** Cairo's coordinates are 24.8 fixed point, and wrap past that. */
const FARTHEST_COORDINATE = 2 ** 22;

let scratch: CanvasRenderingContext2D | undefined;

export function scanConvert({ path, evenOdd, stroke, crisp }: Figure, matrix: Matrix, area: Rect): Mask {
  if (isEmpty(area) || !(meanScaleOf(matrix) > 1e-9)) return createMask(area);
  const context = (scratch ??= nodeCanvas().createCanvas(0, 0).getContext('2d', { pixelFormat: 'A8' }));
  // Cairo pads rows to four bytes.
  const stride = (area.width + 3) & ~3;
  context.canvas.height = area.height;
  context.canvas.width = stride;
  context.antialias = crisp ? 'none' : 'default';
  const { a, b, c, d } = matrix;
  const [e, f] = [matrix.e - area.x, matrix.f - area.y];
  const held = (value: number): number => Math.max(-FARTHEST_COORDINATE, Math.min(FARTHEST_COORDINATE, value));
  const toX = (x: number, y: number): number => held(a * x + c * y + e);
  const toY = (x: number, y: number): number => held(b * x + d * y + f);
  for (const s of path) {
    if (s[0] === 'Z') context.closePath();
    else if (s[0] === 'M') context.moveTo(toX(s[1], s[2]), toY(s[1], s[2]));
    else if (s[0] !== 'C') context.lineTo(toX(s[1], s[2]), toY(s[1], s[2]));
    else
      context.bezierCurveTo(
        toX(s[1], s[2]),
        toY(s[1], s[2]),
        toX(s[3], s[4]),
        toY(s[3], s[4]),
        toX(s[5], s[6]),
        toY(s[5], s[6]),
      );
  }
  if (stroke) {
    // Cairo would never finish with a pen that a transform has drawn out to a thread.
    if (Math.hypot(a, b, c, d) > FARTHEST_COORDINATE) return createMask(area);
    context.transform(a, b, c, d, 0, 0);
    context.lineWidth = stroke.width;
    context.miterLimit = stroke.miterLimit ?? MITER_LIMIT;
    context.lineCap = stroke.cap ?? 'butt';
    context.lineJoin = stroke.join ?? 'miter';
    if (stroke.dashes) context.setLineDash([...stroke.dashes]);
    if (stroke.dashOffset) context.lineDashOffset = stroke.dashOffset;
    context.stroke();
  } else context.fill(evenOdd ? 'evenodd' : 'nonzero');
  const coverage = context.canvas.toBuffer('raw');
  context.canvas.width = 0;
  const bytes = new Uint8Array(coverage.buffer, coverage.byteOffset, coverage.length);
  return createMask({ x: area.x, y: area.y, width: stride, height: area.height }, bytes);
}
