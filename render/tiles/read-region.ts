import { type Rect, scaleRect, type Size } from '../../src/geometry/rect.js';
import { roundOut } from '../../src/geometry/snapping.js';
import { rgbaLength } from '../images/bitmap.js';
import { encodePixels, type Encoding } from '../images/encode.js';
import { type Grid, squaresIn } from './grid.js';
import type { LevelReader } from './level-reader.js';

/** The smallest level that has at least the pixels asked for, and the part of it that shows `area`. */
export function levelPartFor(grid: Grid, area: Rect, size: Size): { shift: number; part: Rect } {
  const isTooCoarse = (step: number): boolean =>
    Math.ceil(area.width / step) < size.width ||
    Math.ceil(area.height / step) < size.height ||
    // Any level has one pixel to give, but it would be the mean of far more than the area.
    step >= 2 * Math.max(area.width, area.height);
  let shift = grid.lastShift;
  while (shift > 0 && isTooCoarse(2 ** shift)) shift--;
  return { shift, part: roundOut(scaleRect(area, 2 ** -shift)) };
}

/** `area` of the full-size picture, scaled to `size` and encoded. */
export async function readRegion(
  reader: LevelReader,
  grid: Grid,
  area: Rect,
  size: Size,
  encoding: Encoding,
): Promise<Buffer> {
  const { shift, part } = levelPartFor(grid, area, size);
  const pixels = new Uint8ClampedArray(rgbaLength(part));
  // In squares, so that no canvas is larger than a block.
  const side = Math.ceil(grid.blockSide / 2 ** (shift % grid.levelsPerStage));
  for (const square of squaresIn(part, side)) {
    const surface = await reader.area(shift, square);
    surface.copyInto(pixels, part);
    surface.release();
  }
  return encodePixels(pixels, part, { ...encoding, size });
}
