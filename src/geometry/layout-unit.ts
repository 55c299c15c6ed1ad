import { sumOf } from '../base/sum.js';

declare const unit: unique symbol;

/**
 * A length as a whole count of 1/64 px, within the range of a 32-bit integer.
 *
 * A plain number is not one, and neither is the sum of two: pixels enter through `fromPixels`, and the
 * result of arithmetic through `saturate`. Zero is the same in every unit.
 */
export type LayoutUnit = 0 | (number & { readonly [unit]: 'LayoutUnit' });

export const UNITS_PER_PIXEL = 64;
// As literals, V8 holds these as small integers. Computed, they are doubles, and so is every length that they clamp.
export const MAX_UNIT = 0x7fffffff as LayoutUnit;
export const MIN_UNIT = -0x80000000 as LayoutUnit;

/** Truncates a count of 1/64 px toward zero and holds it in range. NaN is 0. */
export function saturate(raw: number): LayoutUnit {
  return raw >= MAX_UNIT ? MAX_UNIT : raw <= MIN_UNIT ? MIN_UNIT : ((raw | 0) as LayoutUnit);
}

/** The same length as a small integer. One read from a rect is a double to V8, which then boxes every field it reaches. */
export const unboxed = (length: LayoutUnit): LayoutUnit => (length | 0) as LayoutUnit;

// Pixels pass through single precision as in Chromium, where 0.1 * 3 * 10 px is 3 px and not a hair more.
const toRaw = (pixels: number): number => Math.fround(pixels) * UNITS_PER_PIXEL;

export function fromPixels(pixels: number): LayoutUnit {
  return saturate(toRaw(pixels));
}

export const ONE_PIXEL = fromPixels(1);

export function fromPixelsFloor(pixels: number): LayoutUnit {
  return saturate(Math.floor(toRaw(pixels)));
}

export function fromPixelsCeil(pixels: number): LayoutUnit {
  return saturate(Math.ceil(toRaw(pixels)));
}

/** Halves round away from zero. */
export function fromPixelsRound(pixels: number): LayoutUnit {
  return saturate(toRaw(pixels) + Math.sign(pixels) / 2);
}

export function toPixels(length: LayoutUnit): number {
  return length / UNITS_PER_PIXEL;
}

/** Halves round up, for negative lengths too, so that moving by whole pixels never changes a snapped size. */
export function roundToPixels(length: LayoutUnit): number {
  return Math.floor((length + UNITS_PER_PIXEL / 2) / UNITS_PER_PIXEL);
}

export function floorToPixels(length: LayoutUnit): number {
  return Math.floor(length / UNITS_PER_PIXEL);
}

export function ceilToPixels(length: LayoutUnit): number {
  return Math.floor((length + UNITS_PER_PIXEL - 1) / UNITS_PER_PIXEL);
}

export function add(a: LayoutUnit, b: LayoutUnit): LayoutUnit {
  return saturate(a + b);
}

export function totalOf<Item>(items: readonly Item[], lengthOf: (item: Item) => LayoutUnit): LayoutUnit {
  return saturate(sumOf(items, lengthOf));
}

export function subtract(a: LayoutUnit, b: LayoutUnit): LayoutUnit {
  return saturate(a - b);
}

export function multiply(length: LayoutUnit, factor: number): LayoutUnit {
  return saturate(length * factor);
}

export function divide(length: LayoutUnit, divisor: number): LayoutUnit {
  return saturate(length / divisor);
}
