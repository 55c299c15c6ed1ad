import type { Matrix } from '../../../src/geometry/matrix.js';
import {
  inflateRect,
  intersection,
  type Point,
  type Rect,
  scaleRect,
  translateRect,
  union,
} from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import { type Filter, type Rgba, spreadByFilters } from '../../../src/paint/display-list.js';
import {
  type Bitmap,
  bytesOf,
  copyPixels,
  createBitmap,
  halve,
  packColor,
  premultiply,
  unpremultiply,
} from '../../images/bitmap.js';
import { blur } from './blur.js';
import { drawBitmap, fillMask } from './composite.js';
import { scaleOf } from './coverage.js';
import { createMask, moveMask } from './mask.js';

/** In device pixels. Chromium clamps a filter's blur here too. */
const LARGEST_SIGMA = 532;
/** In a chain of blurs and shadows, what one spreads farther than this from the area is lost to the next. */
const WIDEST_CHAIN_MARGIN = 512;
/** Below this, three boxes stray visibly from a Gaussian once enlarged. */
const SMALLEST_SHRUNK_SIGMA = 6;

/** The filters with their lengths in device pixels. */
export function filtersOnDevice(filters: readonly Filter[], matrix: Matrix): Filter[] {
  return filters.map((filter) => {
    if (filter.kind === 'color-matrix') return filter;
    const sigma = Math.min(LARGEST_SIGMA, filter.sigma * scaleOf(matrix));
    if (filter.kind === 'blur') return { ...filter, sigma };
    const { x, y } = filter.offset;
    return {
      ...filter,
      sigma,
      offset: { x: Math.round(matrix.a * x + matrix.c * y), y: Math.round(matrix.b * x + matrix.d * y) },
    };
  });
}

/** How often what is blurred can first be halved without it showing. */
export function halvingsFor(filters: readonly Filter[]): number {
  const sigma = filters.reduce((most, filter) => Math.max(most, filter.kind === 'blur' ? filter.sigma : 0), 0);
  return Math.max(0, Math.floor(Math.log2(sigma / SMALLEST_SHRUNK_SIGMA)));
}

/** With a pixel more all round, for enlarging smoothly. */
export function shrunkArea(area: Rect, shrink: number): Rect {
  return inflateRect(roundOut(scaleRect(area, 1 / shrink)), 1);
}

/** The surface needed to filter contents with these bounds, and get `area` right. */
export function workingArea(area: Rect, contents: Rect, filters: readonly Filter[]): Rect {
  const needed = spreadByFilters(area, filters, -1);
  const spreading = filters.filter((filter) => filter.kind !== 'color-matrix');
  if (spreading.length !== 1) {
    const near = intersection(needed, inflateRect(area, WIDEST_CHAIN_MARGIN));
    return union(area, intersection(near, spreadByFilters(contents, filters)));
  }
  const { x, y } = spreading[0].kind === 'drop-shadow' ? spreading[0].offset : { x: 0, y: 0 };
  const cast = intersection(
    translateRect(area, -x, -y),
    spreadByFilters(contents, [{ kind: 'blur', sigma: spreading[0].sigma }]),
  );
  return union(union(area, cast), intersection(needed, contents));
}

/** A shadow that falls far off is drawn apart from its contents: one surface for both could be of any size. */
export function splitAtFarShadow(
  filters: readonly Filter[],
): { before: Filter[]; casting: Filter[]; offset: Point; after: Filter[] } | undefined {
  const [shadow, ...others] = filters.filter((filter) => filter.kind !== 'color-matrix');
  if (shadow?.kind !== 'drop-shadow' || others.length > 0) return undefined;
  const { offset, sigma, color } = shadow;
  if (Math.hypot(offset.x, offset.y) <= WIDEST_CHAIN_MARGIN) return undefined;
  const values = [...[color.r, color.g, color.b].flatMap((part) => [0, 0, 0, 0, part / 255]), 0, 0, 0, color.a, 0];
  const before = filters.slice(0, filters.indexOf(shadow));
  const casting: Filter[] = [...before, { kind: 'color-matrix', values }, { kind: 'blur', sigma }];
  return { before, casting, offset, after: filters.slice(before.length + 1) };
}

export function applyFilters(bitmap: Bitmap, filters: readonly Filter[]): void {
  for (const filter of filters) {
    if (filter.kind === 'color-matrix') applyColorMatrix(bitmap, filter.values);
    else if (filter.kind === 'drop-shadow')
      addShadow(bitmap, filter.offset.x, filter.offset.y, filter.sigma, filter.color);
    else blur(bytesOf(bitmap), bitmap, 4, filter.sigma);
  }
}

function applyColorMatrix(bitmap: Bitmap, values: readonly number[]): void {
  const { pixels } = bitmap;
  const bytes = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  const m = Float64Array.from(values);
  unpremultiply(pixels);
  for (let i = 0; i < bytes.length; i += 4) {
    const r = bytes[i],
      g = bytes[i + 1],
      b = bytes[i + 2],
      a = bytes[i + 3];
    if (a === 0) continue;
    for (let channel = 0, k = 0; channel < 4; channel++, k += 5) {
      bytes[i + channel] = m[k] * r + m[k + 1] * g + m[k + 2] * b + m[k + 3] * a + m[k + 4] * 255;
    }
  }
  premultiply(pixels);
}

function addShadow(bitmap: Bitmap, dx: number, dy: number, sigma: number, color: Rgba): void {
  const silhouette = createMask(bitmap);
  for (let i = 0; i < bitmap.pixels.length; i++) silhouette.coverage[i] = bitmap.pixels[i] >>> 24;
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
