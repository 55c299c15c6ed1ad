import type { Matrix } from '../../../src/geometry/matrix.js';
import type { Point } from '../../../src/geometry/rect.js';
import type { Figure } from '../../../src/geometry/shape.js';

/** The bytes of numbers make a key far sooner than their digits do. */
const scratch = Buffer.alloc(4096);
const numbers = new Float32Array(scratch.buffer, scratch.byteOffset, scratch.length / 4);
const MOST_NUMBERS_PER_SEGMENT = 7;
const OTHER_NUMBERS = 8;

/** Equal for figures that cover the same pixels from `corner`, to single precision. Undefined for a long one. */
export function figureKey({ path, evenOdd, crisp, stroke }: Figure, matrix: Matrix, corner: Point): string | undefined {
  if (stroke?.dashes || path.length * MOST_NUMBERS_PER_SEGMENT + OTHER_NUMBERS > numbers.length) return undefined;
  const { a, b, c, d } = matrix;
  const [e, f] = [matrix.e - corner.x, matrix.f - corner.y];
  numbers.set([
    a,
    b,
    c,
    d,
    stroke?.width ?? -1,
    stroke?.miterLimit ?? 0,
    Number(evenOdd === true),
    Number(crisp === true),
  ]);
  let at = OTHER_NUMBERS;
  for (const segment of path) {
    numbers[at++] = segment[0].charCodeAt(0);
    for (let i = 1; i < segment.length; i += 2) {
      const x = segment[i] as number;
      const y = segment[i + 1] as number;
      numbers[at++] = a * x + c * y + e;
      numbers[at++] = b * x + d * y + f;
    }
  }
  return `${stroke?.cap} ${stroke?.join} ${scratch.toString('latin1', 0, 4 * at)}`;
}
