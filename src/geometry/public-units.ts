// LayoutUnit arithmetic as users have it. Their programs pass plain numbers, which the engine's own type refuses.
import * as units from './layout-unit.js';
import * as snapping from './snapping.js';

/** A length as a whole count of 1/64 px, within the range of a 32-bit integer. */
export type LayoutUnit = number;

type FromPixels = (pixels: number) => LayoutUnit;
type ToPixels = (length: LayoutUnit) => number;

export { UNITS_PER_PIXEL } from './layout-unit.js';
export const MAX_UNIT: LayoutUnit = units.MAX_UNIT;
export const MIN_UNIT: LayoutUnit = units.MIN_UNIT;

export const fromPixels: FromPixels = units.fromPixels;
export const fromPixelsFloor: FromPixels = units.fromPixelsFloor;
export const fromPixelsCeil: FromPixels = units.fromPixelsCeil;
/** Halves round away from zero. */
export const fromPixelsRound: FromPixels = units.fromPixelsRound;

export const toPixels = units.toPixels as ToPixels;
/** Halves round up, for negative lengths too. */
export const roundToPixels = units.roundToPixels as ToPixels;
export const floorToPixels = units.floorToPixels as ToPixels;
export const ceilToPixels = units.ceilToPixels as ToPixels;
/** The whole pixels that a length covers when it starts at `position`. */
export const snapSize = snapping.snapSize as (size: LayoutUnit, position: LayoutUnit) => number;

export const add = units.add as (a: LayoutUnit, b: LayoutUnit) => LayoutUnit;
export const subtract = units.subtract as (a: LayoutUnit, b: LayoutUnit) => LayoutUnit;
export const multiply = units.multiply as (length: LayoutUnit, factor: number) => LayoutUnit;
export const divide = units.divide as (length: LayoutUnit, divisor: number) => LayoutUnit;
