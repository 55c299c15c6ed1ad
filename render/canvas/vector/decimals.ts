import type { Matrix } from '../../../src/geometry/matrix.js';

/** Short, and never with an exponent. */
export function decimal(value: number, digits = 3): string {
  return String(+Math.max(-1e9, Math.min(1e9, value)).toFixed(digits));
}

export function numbers(values: readonly number[], digits?: number): string {
  return values.map((value) => decimal(value, digits)).join(' ');
}

export function matrixText({ a, b, c, d, e, f }: Matrix): string {
  return numbers([a, b, c, d, e, f], 6);
}
