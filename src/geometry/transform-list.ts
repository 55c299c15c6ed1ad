// https://www.w3.org/TR/css-transforms-1/#svg-syntax
import { compose, IDENTITY, type Matrix, rotation, scaling, translation } from './matrix.js';
import { NumberScanner } from './number-scanner.js';

const slope = (degrees: number): number => Math.tan((degrees * Math.PI) / 180);

const FUNCTIONS: readonly (readonly [name: string, counts: number[], (values: number[]) => Matrix])[] = [
  ['translate', [1, 2], ([x, y = 0]) => translation(x, y)],
  ['matrix', [6], ([a, b, c, d, e, f]) => ({ a, b, c, d, e, f })],
  ['scale', [1, 2], ([x, y = x]) => scaling(x, y)],
  [
    'rotate',
    [1, 3],
    ([degrees, x = 0, y = 0]) => compose(translation(x, y), compose(rotation(degrees), translation(-x, -y))),
  ],
  ['skewX', [1], ([degrees]) => ({ ...IDENTITY, c: slope(degrees) })],
  ['skewY', [1], ([degrees]) => ({ ...IDENTITY, b: slope(degrees) })],
];

/** A list with an error in it transforms nothing. */
export function parseTransformList(text: string): Matrix {
  const scanner = new NumberScanner(text);
  let matrix = IDENTITY;
  while (!scanner.isDone) {
    const found = FUNCTIONS.find(([name]) => scanner.take(name));
    if (!found || !scanner.take('(')) return IDENTITY;
    const [, counts, matrixOf] = found;
    const values = scanner.numbers();
    if (!counts.includes(values.length) || !scanner.take(')')) return IDENTITY;
    matrix = compose(matrix, matrixOf(values));
    if (scanner.take(',') && scanner.isDone) return IDENTITY;
  }
  return matrix;
}
