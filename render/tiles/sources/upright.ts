import type { Rect, Size } from '../../../src/geometry/rect.js';

/** Where the pixels of an area lie in `view`. */
export interface Rows {
  readonly view: DataView;
  readonly start: number;
  readonly stride: number;
}

/** Decoded RGB or RGBA, row by row as the file had it. */
export interface StoredPixels extends Size {
  readonly channels: number;
  /** Good until the next call. */
  rowsOf(area: Rect): Rows;
  close(): void;
}

const OPAQUE = 0xff << 24;

/** Reused, because the garbage collector lets many of these pile up. */
let scratch = new Int32Array(0);

function copyRgba(view: DataView, from: number, count: number, pixels: Int32Array, to: number, step: number): void {
  for (; count > 0; count--, from += 4, to += step) pixels[to] = view.getInt32(from, true);
}

function copyRgb(view: DataView, from: number, count: number, pixels: Int32Array, to: number, step: number): void {
  // Three words hold four pixels.
  for (; count >= 4; count -= 4, from += 12, to += 4 * step) {
    const first = view.getInt32(from, true);
    const second = view.getInt32(from + 4, true);
    const third = view.getInt32(from + 8, true);
    pixels[to] = first | OPAQUE;
    pixels[to + step] = (first >>> 24) | (second << 8) | OPAQUE;
    pixels[to + 2 * step] = (second >>> 16) | (third << 16) | OPAQUE;
    pixels[to + 3 * step] = (third >>> 8) | OPAQUE;
  }
  for (; count > 0; count--, from += 3, to += step)
    pixels[to] = view.getUint16(from, true) | (view.getUint8(from + 2) << 16) | OPAQUE;
}

/**
 * The RGBA of `area` of the picture as its EXIF orientation says to show it; good until the next call.
 * libvips would hold the whole picture in memory to turn it.
 */
export function readUpright(stored: StoredPixels, orientation: number, area: Rect): Uint8Array {
  const isTransposed = orientation >= 5;
  const flipsColumns = [2, 3, 7, 8].includes(orientation);
  const flipsRows = [3, 4, 6, 7].includes(orientation);
  const { x, y, width, height } = isTransposed
    ? { x: area.y, y: area.x, width: area.height, height: area.width }
    : area;
  const [columnStep, rowStep] = isTransposed ? [area.width, 1] : [1, area.width];
  const left = flipsColumns ? stored.width - x - width : x;
  if (scratch.length < width * height) scratch = new Int32Array(width * height);

  const { channels } = stored;
  const top = flipsRows ? stored.height - y - height : y;
  const { view, start, stride } = stored.rowsOf({ x: left, y: top, width, height });
  const step = flipsColumns ? -columnStep : columnStep;
  const pixels = scratch;
  for (let row = 0; row < height; row++) {
    const from = start + (flipsRows ? height - 1 - row : row) * stride;
    const to = row * rowStep + (flipsColumns ? (width - 1) * columnStep : 0);
    (channels === 3 ? copyRgb : copyRgba)(view, from, width, pixels, to, step);
  }
  return new Uint8Array(pixels.buffer, 0, width * height * 4);
}
