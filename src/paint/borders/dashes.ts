// Dashes and dots are spaced so that a line starts and ends with a whole one.
import type { Point, Rect } from '../../geometry/rect.js';
import { type Figure, type Path, pathLength, polyline, type Stroke } from '../../geometry/shape.js';

export type DashStyle = 'dashed' | 'dotted';

/** Up to this thickness, dots are square. */
const THICKEST_SQUARE_DOT = 3;
/** From this thickness on, dashes and their gaps are shorter for their width. */
const THINNEST_STUBBY_DASH = 3;
/** In pixels: keeps the last dot from being rounded off the end of its line. */
const SLACK = 0.01;

/** The gap nearest to `gap` that fits whole dashes into the length. */
function fittingGap(length: number, dash: number, gap: number, closed: boolean): number {
  const fewer = Math.floor((closed ? length : length + gap) / (dash + gap));
  const gapFor = (count: number): number => (length - count * dash) / (closed ? count : count - 1);
  const [wider, narrower] = [gapFor(fewer), gapFor(fewer + 1)];
  return narrower <= 0 || Math.abs(wider - gap) < Math.abs(narrower - gap) ? wider : narrower;
}

function idealPattern(style: DashStyle, width: number): [dash: number, gap: number] {
  if (style === 'dotted') return [width, width];
  return width >= THINNEST_STUBBY_DASH ? [2 * width, width] : [3 * width, 2 * width];
}

function strokeFor(style: DashStyle, width: number, length: number, closed: boolean): Stroke {
  if (style === 'dotted' && width > THICKEST_SQUARE_DOT) {
    const period = length < 2 * width ? 2 * width : width + fittingGap(length, width, width, closed) - SLACK;
    return { width, dashes: [0, Math.min(period, length)], cap: 'round', join: 'round' };
  }
  const [dash, gap] = idealPattern(style, width);
  if (length <= 2 * dash) return { width };
  const twoDashes = 2 * dash + (closed ? 2 * gap : gap);
  if (length <= twoDashes) return { width, dashes: [dash, gap].map((part) => (part * length) / twoDashes) };
  return { width, dashes: [dash, style === 'dashed' ? fittingGap(length, dash, gap, closed) : gap] };
}

/** Along the middle of a strip. */
export function dashedLine(style: DashStyle, strip: Rect, horizontal: boolean): Figure {
  const [length, width] = horizontal ? [strip.width, strip.height] : [strip.height, strip.width];
  const stroke = strokeFor(style, width, length, false);
  const inset = stroke.cap ? width / 2 : 0;
  const hasSquareDots = style === 'dotted' && !stroke.cap && length > 5 * width;
  const spans = hasSquareDots ? dottedSpans(length, width) : [[inset, Math.max(inset + SLACK, length - inset)]];
  const pointAt = (along: number): Point =>
    horizontal ? { x: strip.x + along, y: strip.y + width / 2 } : { x: strip.x + width / 2, y: strip.y + along };
  return { path: spans.flatMap((span) => polyline(span.map(pointAt))), stroke };
}

/** Square dots stay on whole pixels: what does not fit goes into the first gap and the last. */
function dottedSpans(length: number, width: number): number[][] {
  const excess = (length - width) % (2 * width);
  const widensGap = excess < width || (excess === width && width % 2 !== 0);
  const shift = Math.sign(excess) * (widensGap ? 1 : -1);
  return [
    [0, width],
    [2 * width + shift, length - width - 1],
    [length - width, length],
  ];
}

/** `pen` may be wider than the `thickness` that sets the spacing, where a clip gives the dashes their shape. */
export function dashedLoop(style: DashStyle, path: Path, thickness: number, pen: number): Figure {
  const stroke = strokeFor(style, thickness, Math.floor(pathLength(path)), true);
  return { path, stroke: stroke.cap ? stroke : { ...stroke, width: pen } };
}
