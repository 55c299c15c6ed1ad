// Compositing of premultiplied pixels. Each `area` lies within all that is passed with it.
import type { Rect } from '../../../src/geometry/rect.js';
import type { Blend } from '../../../src/paint/display-list.js';
import { type Bitmap, mixPixels, scalePixel } from '../../images/bitmap.js';
import { workspace } from '../../kernels/index.js';
import { SOURCE_STAGE } from '../../kernels/memory-map.js';
import { PIXEL_BLENDS } from './blend.js';
import type { Mask } from './mask.js';
import { drawInPieces, maskRows, offsetIn, sourceRows } from './staging.js';

/** Gives the colours of a paint, a row at a time. */
export interface Shader {
  readonly opaque: boolean;
  /** `out` is all of the kernels' memory, so a kernel can write to the address 4 × `at`. */
  shade(x: number, y: number, count: number, out: Int32Array, at: number): void;
}

function fillRect(target: Bitmap, area: Rect, color: number): void {
  drawInPieces(target, area, (to, { width, height }) =>
    workspace().kernels.fillRect(to.address, to.stride, width, height, color),
  );
}

export function fillMask(target: Bitmap, area: Rect, mask: Mask, color: number): void {
  drawInPieces(target, area, (to, piece) => {
    const { address, stride } = maskRows(mask, piece);
    workspace().kernels.fillMask(to.address, to.stride, address, stride, piece.width, piece.height, color);
  });
}

export function fillShaded(target: Bitmap, area: Rect, mask: Mask | undefined, shader: Shader): void {
  const { kernels, words } = workspace();
  const covers = shader.opaque && !mask;
  drawInPieces(target, area, (to, piece) => {
    const { x, y, width, height } = piece;
    const covered = maskRows(mask, piece);
    for (let row = 0, address = to.address; row < height; row++, address += to.stride) {
      shader.shade(x, y + row, width, words, (covers ? address : SOURCE_STAGE) >> 2);
      if (!covers)
        kernels.drawPixels(address, 0, SOURCE_STAGE, 0, covered.address + row * covered.stride, 0, width, 1, 255);
    }
  });
}

/** `source` is a packed colour or a shader. */
export function fillArea(target: Bitmap, area: Rect, mask: Mask | undefined, source: number | Shader): void {
  if (typeof source !== 'number') fillShaded(target, area, mask, source);
  else if (source === 0) return;
  else if (mask) fillMask(target, area, mask, source);
  else fillRect(target, area, source);
}

export function drawBitmap(target: Bitmap, area: Rect, mask: Mask | undefined, source: Bitmap, opacity = 1): void {
  const alpha = Math.round(opacity * 255);
  drawInPieces(target, area, (to, piece) => {
    const [from, covered] = [sourceRows(source, piece), maskRows(mask, piece)];
    const { drawPixels } = workspace().kernels;
    drawPixels(
      to.address,
      to.stride,
      from.address,
      from.stride,
      covered.address,
      covered.stride,
      piece.width,
      piece.height,
      alpha,
    );
  });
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
