// One recorded item, with its clip and style, in calls to node-canvas.
import type { CanvasGradient, CanvasRenderingContext2D } from 'canvas';
import { compose, invert, type Matrix, scaling, transformRect, translation } from '../../../src/geometry/matrix.js';
import { inflateRect, intersection, isEmpty, type Rect } from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import { Surface } from '../../images/surface.js';
import type { SourceImage } from './packed-image.js';
import type { Path } from './path.js';
import type { Clip, Gradient, Pattern, Style } from './recording.js';

type Context = CanvasRenderingContext2D;

const setTransform = (context: Context, { a, b, c, d, e, f }: Matrix): void => context.setTransform(a, b, c, d, e, f);
/** From the pixels of the page to those of the surface. */
export const onto = ({ area }: Surface, { a, b, c, d, e, f }: Matrix): Matrix => ({
  a,
  b,
  c,
  d,
  e: e - area.x,
  f: f - area.y,
});
export const isPattern = (paint: Style['paint']): paint is Pattern => typeof paint === 'object' && 'cell' in paint;

export function applyClip(surface: Surface, innermost: Clip | undefined, base: Matrix): void {
  for (let clip = innermost; clip; clip = clip.outer) {
    clip.path.trace(surface.context, onto(surface, compose(base, clip.matrix)));
    surface.context.clip(clip.rule);
  }
}

/** Sets only what differs from `before`: each property costs a call into native code. */
export function applyStyle(context: Context, { paint, pen, alpha, composite }: Style, before: Style | undefined): void {
  if (alpha !== before?.alpha) context.globalAlpha = alpha;
  if (composite !== before?.composite)
    context.globalCompositeOperation = composite as Context['globalCompositeOperation'];
  if (!isPattern(paint)) {
    context[pen ? 'strokeStyle' : 'fillStyle'] = typeof paint === 'string' ? paint : nativeGradient(context, paint);
  }
  if (!pen || pen === before?.pen) return;
  context.lineWidth = pen.width;
  context.lineCap = pen.cap;
  context.lineJoin = pen.join;
  context.miterLimit = pen.miterLimit;
  context.setLineDash(pen.dashes);
  context.lineDashOffset = pen.dashOffset;
}

function nativeGradient(context: Context, { geometry: at, stops }: Gradient): CanvasGradient {
  const gradient =
    at.length === 4
      ? context.createLinearGradient(at[0], at[1], at[2], at[3])
      : context.createRadialGradient(at[0], at[1], at[2], at[3], at[4], at[5]);
  for (const [offset, color] of stops) gradient.addColorStop(offset, color);
  return gradient;
}

export function drawOutline(surface: Surface, shape: Path, style: Style, toPage: Matrix): void {
  const { context } = surface;
  const matrix = onto(surface, toPage);
  shape.trace(context, matrix);
  if (!style.pen && typeof style.paint === 'string') return context.fill(style.rule);
  // The path is in place already. Pens and gradients still need the transform.
  setTransform(context, matrix);
  if (style.pen) context.stroke();
  else context.fill(style.rule);
  context.resetTransform();
}

/** Unpacks only the part that lands on `area`, averaged down to within twice the size at which it is drawn. */
export function drawPackedImage(
  surface: Surface,
  area: Rect,
  image: SourceImage,
  matrix: Matrix,
  smooth: boolean,
): void {
  const blockSide = (scale: number, size: number): number => Math.min(size, Math.max(1, Math.floor(1 / scale + 1e-6)));
  const across = blockSide(Math.hypot(matrix.a, matrix.b), image.width);
  const down = blockSide(Math.hypot(matrix.c, matrix.d), image.height);
  const fromBlocks = compose(matrix, scaling(across, down));
  const inverse = invert(fromBlocks);
  if (!inverse) return;
  const blocks = roundOut({ x: 0, y: 0, width: image.width / across, height: image.height / down });
  const needed = intersection(roundOut(transformRect(inverse, area)), blocks);
  if (isEmpty(needed)) return;
  const padded = inflateRect(needed, 1);
  const part = Surface.ofPixels(padded, image.read(padded, across, down));
  const { context } = surface;
  setTransform(context, onto(surface, compose(fromBlocks, translation(padded.x, padded.y))));
  context.imageSmoothingEnabled = smooth;
  context.drawImage(part.context.canvas, 0, 0);
  part.release();
}
