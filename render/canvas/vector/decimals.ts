import type { Matrix } from '../../../src/geometry/matrix.js';
import { boundsOf, type Figure } from '../../../src/geometry/shape.js';

const MOST_DIGITS = 15;

/** Short, and never with an exponent. */
export function decimal(value: number, digits = 3): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  const fixed = (Math.max(-1e9, Math.min(1e9, value)) || 0).toFixed(digits);
  return Math.abs(value) < 1e-6 && +fixed !== 0 ? fixed : String(+fixed);
}

export function numbers(values: readonly number[], digits?: number): string {
  return values.map((value) => decimal(value, digits)).join(' ');
}

export function matrixText({ a, b, c, d, e, f }: Matrix): string {
  return numbers([a, b, c, d, e, f], digitsFor(Math.hypot(a, b, c, d), 6, 6));
}

/** Enough for `significant` digits of a length: an SVG's units may be of any size. */
export function digitsFor(length: number, significant = 5, least = 3): number {
  return Math.min(MOST_DIGITS, Math.max(least, significant - 1 - Math.floor(Math.log10(length || 1e9)) || 0));
}

export function digitsForFigure(figure: Figure): number {
  const { width, height } = boundsOf(figure);
  return digitsFor(Math.max(width, height));
}
