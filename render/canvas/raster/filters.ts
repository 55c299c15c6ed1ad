// Filters applied to pixels.
import { intersection, type Rect } from '../../../src/geometry/rect.js';
import type { Filter, Rgba } from '../../../src/paint/display-list.js';
import { type Bitmap, bytesOf, copyPixels, createBitmap, halve, packColor } from '../../images/bitmap.js';
import { workspace } from '../../kernels/index.js';
import { blur } from './blur.js';
import { drawBitmap, fillMask } from './composite.js';
import { createMask, type Mask, moveMask } from './mask.js';
import { drawInPieces } from './staging.js';

export function applyFilters(bitmap: Bitmap, filters: readonly Filter[]): void {
  for (const filter of filters) {
    if (filter.kind === 'color-matrix') applyColorMatrix(bitmap, filter.values);
    else if (filter.kind === 'drop-shadow')
      addShadow(bitmap, filter.offset.x, filter.offset.y, filter.sigma, filter.color);
    else blur(bytesOf(bitmap), bitmap, 4, filter.sigma);
  }
}

export function applyColorMatrix(bitmap: Bitmap, values: readonly number[]): void {
  const { kernels } = workspace();
  values.forEach((factor, index) => kernels.setColorFactor(index, factor));
  drawInPieces(bitmap, bitmap, ({ address, stride }, { width, height }) => {
    for (let row = 0; row < height; row++) {
      kernels.unpremultiply(address + row * stride, width);
      kernels.applyColorMatrix(address + row * stride, width);
    }
  });
}

export function silhouetteOf(bitmap: Bitmap): Mask {
  const silhouette = createMask(bitmap);
  for (let i = 0; i < bitmap.pixels.length; i++) silhouette.coverage[i] = bitmap.pixels[i] >>> 24;
  return silhouette;
}

function addShadow(bitmap: Bitmap, dx: number, dy: number, sigma: number, color: Rgba): void {
  const silhouette = silhouetteOf(bitmap);
  blur(silhouette.coverage, silhouette, 1, sigma);
  const shadow = moveMask(silhouette, dx, dy);
  const content = createBitmap(bitmap, bitmap.pixels.slice());
  bitmap.pixels.fill(0);
  fillMask(bitmap, intersection(bitmap, shadow), shadow, packColor(color));
  drawBitmap(bitmap, bitmap, undefined, content);
}

/** `area` of the source at a half, a quarter… of its size, on a grid that much coarser. */
export function halvedCopy(source: Bitmap, area: Rect, halvings: number): Bitmap {
  let copy = createBitmap(area);
  copyPixels(source, copy, area);
  for (let i = 0; i < halvings; i++) copy = halve(copy);
  return { ...copy, x: Math.round(area.x / 2 ** halvings), y: Math.round(area.y / 2 ** halvings) };
}

/** Fills `target` from the source, mirrored at its edges, as a blurred backdrop needs. */
export function copyMirrored(source: Bitmap, target: Bitmap): void {
  const fold = (offset: number, length: number): number => {
    const within = ((offset % (2 * length)) + 2 * length) % (2 * length);
    return within < length ? within : 2 * length - 1 - within;
  };
  const columns = Int32Array.from({ length: target.width }, (_, x) => fold(target.x + x - source.x, source.width));
  for (let y = 0, at = 0; y < target.height; y++) {
    const row = fold(target.y + y - source.y, source.height) * source.width;
    for (let x = 0; x < target.width; x++) target.pixels[at++] = source.pixels[row + columns[x]];
  }
}
