// The inner loops: source-over on premultiplied pixels. Each `area` lies within all that is passed with it.
import type { Rect } from '../../../src/geometry/rect.js';
import type { Blend } from '../../../src/paint/display-list.js';
import { type Bitmap, mixPixels, scalePixel } from '../../images/bitmap.js';
import { PIXEL_BLENDS } from './blend.js';
import type { Mask } from './mask.js';

/** Gives the colours of a paint, a row at a time. */
export interface Shader {
  readonly opaque: boolean;
  shade(x: number, y: number, count: number, out: Int32Array, at: number): void;
}

/** For fewer pixels than this, a loop beats the call to `fill`. */
const SHORTEST_NATIVE_FILL = 24;

function fillRect(target: Bitmap, area: Rect, color: number): void {
  const { pixels, width } = target;
  const rest = 255 - (color >>> 24);
  const first = (area.y - target.y) * width + area.x - target.x;
  if (rest === 0 && area.width === width) {
    pixels.fill(color, first, first + width * area.height);
    return;
  }
  for (let row = 0, start = first; row < area.height; row++, start += width) {
    const end = start + area.width;
    if (rest > 0) for (let i = start; i < end; i++) pixels[i] = color + scalePixel(pixels[i], rest);
    else if (area.width >= SHORTEST_NATIVE_FILL) pixels.fill(color, start, end);
    else for (let i = start; i < end; i++) pixels[i] = color;
  }
}

export function fillMask(target: Bitmap, area: Rect, mask: Mask, color: number): void {
  const from = (area.y - mask.y) * mask.width + area.x - mask.x;
  const to = (area.y - target.y) * target.width + area.x - target.x;
  fillCoverage(target.pixels, to, target.width, mask.coverage, from, mask.width, area.width, area.height, color);
}

/** Takes bare numbers, so that drawing a glyph allocates nothing. */
export function fillCoverage(
  pixels: Int32Array,
  to: number,
  toStride: number,
  coverage: Uint8Array,
  from: number,
  fromStride: number,
  width: number,
  height: number,
  color: number,
): void {
  const opaque = color >>> 24 === 255;
  for (let row = 0; row < height; row++, to += toStride, from += fromStride) {
    for (let x = 0; x < width; x++) {
      const covered = coverage[from + x];
      if (covered === 0) continue;
      if (opaque) pixels[to + x] = covered === 255 ? color : mixPixels(pixels[to + x], color, covered + (covered >> 7));
      else {
        const source = scalePixel(color, covered);
        pixels[to + x] = source + scalePixel(pixels[to + x], 255 - (source >>> 24));
      }
    }
  }
}

function blendRow(
  pixels: Int32Array,
  to: number,
  row: Int32Array,
  from: number,
  count: number,
  alpha: number,
  coverage: Uint8Array | undefined,
  covered: number,
): void {
  for (let x = 0; x < count; x++) {
    let source = row[from + x];
    if (source === 0) continue;
    if (alpha !== 255) source = scalePixel(source, alpha);
    if (coverage !== undefined && coverage[covered + x] !== 255) source = scalePixel(source, coverage[covered + x]);
    const rest = 255 - (source >>> 24);
    pixels[to + x] = rest === 0 ? source : source + scalePixel(pixels[to + x], rest);
  }
}

const offsetIn = (rect: Rect | undefined, x: number, y: number): number =>
  rect ? (y - rect.y) * rect.width + x - rect.x : 0;

export function fillShaded(target: Bitmap, area: Rect, mask: Mask | undefined, shader: Shader): void {
  const { x, width } = area;
  const row = shader.opaque && !mask ? undefined : new Int32Array(width);
  for (let y = area.y; y < area.y + area.height; y++) {
    const to = offsetIn(target, x, y);
    shader.shade(x, y, width, row ?? target.pixels, row ? 0 : to);
    if (row) blendRow(target.pixels, to, row, 0, width, 255, mask?.coverage, offsetIn(mask, x, y));
  }
}

/** `source` is a packed colour or a shader. */
export function fillArea(target: Bitmap, area: Rect, mask: Mask | undefined, source: number | Shader): void {
  if (typeof source !== 'number') fillShaded(target, area, mask, source);
  else if (source === 0) return;
  else if (mask) fillMask(target, area, mask, source);
  else fillRect(target, area, source);
}

export function drawBitmap(target: Bitmap, area: Rect, mask: Mask | undefined, source: Bitmap, opacity = 1): void {
  const { x, width } = area;
  const alpha = Math.round(opacity * 255);
  for (let y = area.y; y < area.y + area.height; y++) {
    blendRow(
      target.pixels,
      offsetIn(target, x, y),
      source.pixels,
      offsetIn(source, x, y),
      width,
      alpha,
      mask?.coverage,
      offsetIn(mask, x, y),
    );
  }
}

/** Moves the target's pixels toward the source's, as far as the mask and `opacity` say. */
export function replacePixels(target: Bitmap, area: Rect, mask: Mask | undefined, source: Bitmap, opacity = 1): void {
  for (let y = area.y; y < area.y + area.height; y++) {
    const [to, from, covered] = [offsetIn(target, area.x, y), offsetIn(source, area.x, y), offsetIn(mask, area.x, y)];
    for (let x = 0; x < area.width; x++) {
      const weight = Math.round(opacity * 256 * (mask ? mask.coverage[covered + x] / 255 : 1));
      target.pixels[to + x] = mixPixels(target.pixels[to + x], source.pixels[from + x], weight);
    }
  }
}

/** Both must be of one area. */
export function multiplyByAlpha({ pixels }: Bitmap, mask: Bitmap): void {
  for (let i = 0; i < pixels.length; i++) pixels[i] = scalePixel(pixels[i], mask.pixels[i] >>> 24);
}

/** Both must be of one area. */
export function multiplyByLuminance({ pixels }: Bitmap, mask: Bitmap): void {
  for (let i = 0; i < pixels.length; i++) {
    const pixel = mask.pixels[i];
    const luminance = 0.2125 * (pixel & 255) + 0.7154 * ((pixel >>> 8) & 255) + 0.0721 * ((pixel >>> 16) & 255);
    pixels[i] = scalePixel(pixels[i], (luminance + 0.5) | 0);
  }
}

export function blendBitmap(
  target: Bitmap,
  area: Rect,
  mask: Mask | undefined,
  source: Bitmap,
  opacity: number,
  blend: Blend,
): void {
  const [blendPixel, alpha] = [PIXEL_BLENDS[blend], Math.round(opacity * 255)];
  const { pixels } = target;
  for (let y = area.y; y < area.y + area.height; y++) {
    const [to, from, covered] = [offsetIn(target, area.x, y), offsetIn(source, area.x, y), offsetIn(mask, area.x, y)];
    for (let x = 0; x < area.width; x++) {
      const blended = blendPixel(pixels[to + x], scalePixel(source.pixels[from + x], alpha));
      const coverage = mask ? mask.coverage[covered + x] : 255;
      pixels[to + x] = mixPixels(pixels[to + x], blended, coverage + (coverage >> 7));
    }
  }
}
