import type { Size } from '../../geometry/rect.js';
import { type Grammar, parseAll, TrialContext } from '../syntax/token-stream.js';
import { tokenize } from '../syntax/tokenizer.js';
import type { LengthPercentage } from '../values.js';
import { anyOrder, either, map, named, oneOf, pair, sides } from './combinators.js';
import { length, lengthPercentage, nonNegativeLength } from './numeric.js';

// The descriptors of `@page`. https://drafts.csswg.org/css-page-3/#page-size-prop

const MILLIMETRE = 96 / 25.4;
const INCH = 96;

/** The sheets of one series, each of which is half of the one before it. */
function series(prefix: string, width: number, height: number): [string, Size][] {
  return Array.from({ length: 11 }, (_, index) => {
    const size = { width: width * MILLIMETRE, height: height * MILLIMETRE };
    [width, height] = [Math.floor(height / 2), width];
    return [`${prefix}${index}`, size];
  });
}

/** Upright, in CSS pixels, by their names in lower case. */
export const PAPER_SIZES: ReadonlyMap<string, Size> = new Map([
  ...series('a', 841, 1189),
  ...series('b', 1000, 1414),
  ...series('c', 917, 1297),
  ...series('jis-b', 1030, 1456),
  ['letter', { width: 8.5 * INCH, height: 11 * INCH }],
  ['legal', { width: 8.5 * INCH, height: 14 * INCH }],
  ['ledger', { width: 11 * INCH, height: 17 * INCH }],
  ['tabloid', { width: 11 * INCH, height: 17 * INCH }],
]);

export interface PageSize {
  /** In CSS pixels. Undefined leaves it to the paper. */
  readonly size?: Size | undefined;
  readonly orientation?: 'portrait' | 'landscape' | undefined;
}

const paperName: Grammar<Size> = (stream) => PAPER_SIZES.get(stream.take('ident')?.name ?? '');

export const pageSize: Grammar<PageSize> = either(
  named({ auto: {} }),
  map(pair(nonNegativeLength), ({ x: width, y: height }) => ({ size: { width, height } })),
  anyOrder({ size: paperName, orientation: oneOf('portrait landscape') }),
);

export interface PageMarks {
  readonly crop?: 'crop' | undefined;
  readonly cross?: 'cross' | undefined;
}

export const pageMarks: Grammar<PageMarks> = either(
  named({ none: {} }),
  anyOrder({ crop: oneOf('crop'), cross: oneOf('cross') }),
);
export const pageBleed = either(oneOf('auto'), length);
export const pageOrientation = oneOf('upright rotate-left rotate-right');

/** In CSS pixels. Undefined unless the text is one length above zero. */
export function parsePaperLength(text: string): number | undefined {
  return parseAll(tokenize(text), nonNegativeLength, new TrialContext()) || undefined;
}

/** From the top, clockwise. Undefined unless the text is one to four lengths. */
export function parsePaperMargin(text: string): readonly LengthPercentage[] | undefined {
  return parseAll(tokenize(text), sides(lengthPercentage), new TrialContext());
}
