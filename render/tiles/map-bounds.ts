import type { Grid } from './grid.js';

/** Degrees are given to seven places, as in PMTiles. */
export const UNITS_PER_DEGREE = 1e7;

/**
 * West, south, east and north of the picture on a Web Mercator map whose top tile is the pyramid's. A map viewer asks
 * for no tile beyond them, so they are rounded inwards.
 */
export function mapBoundsOf({ size, tileSize, lastShift }: Grid): [number, number, number, number] {
  const side = tileSize * 2 ** lastShift;
  const latitude = (y: number): number => (Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / side))) * 180) / Math.PI;
  const below = (degrees: number): number => (Math.ceil(degrees * UNITS_PER_DEGREE) - 1) / UNITS_PER_DEGREE;
  return [-180, -below(-latitude(size.height)), below((360 * size.width) / side - 180), below(latitude(0))];
}
