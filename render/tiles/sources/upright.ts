import type { Rect, Size } from '../../../src/geometry/rect.js';

/** Decoded RGB or RGBA, row by row as the file had it. */
export interface StoredPixels extends Size {
  readonly channels: number;
  /** Fills `into` with the bytes from `position` on. */
  read(into: Uint8Array, position: number): void;
  close(): void;
}

/** Reused, because the garbage collector lets many of these pile up. */
let scratch = new Uint32Array(0);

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
  if (scratch.length < width * height) scratch = new Uint32Array(width * height);

  const { channels } = stored;
  // One byte more, so that the last RGB pixel can be read as four.
  const line = new DataView(new ArrayBuffer(width * channels + 1));
  const lineBytes = new Uint8Array(line.buffer, 0, width * channels);
  const opacity = channels === 3 ? 0xff000000 : 0;
  const step = flipsColumns ? -columnStep : columnStep;
  const pixels = scratch;
  for (let row = 0; row < height; row++) {
    const storedRow = flipsRows ? stored.height - 1 - y - row : y + row;
    stored.read(lineBytes, (storedRow * stored.width + left) * channels);
    let to = row * rowStep + (flipsColumns ? (width - 1) * columnStep : 0);
    for (let from = 0; from < lineBytes.length; from += channels, to += step)
      pixels[to] = line.getUint32(from, true) | opacity;
  }
  return new Uint8Array(pixels.buffer, 0, width * height * 4);
}
