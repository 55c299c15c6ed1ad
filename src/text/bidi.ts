// https://www.unicode.org/reports/tr9/
import bidiModule from 'bidi-js';
import type { ComputedStyle } from '../style/computed-style.js';

type Direction = ComputedStyle['direction'];

/** Right-to-left scripts, the marks and controls that bring that direction, and the high surrogates of such scripts. */
const MAY_BE_RTL = /[\u0590-\u08FF\u200F\u202B\u202E\u2067\uFB1D-\uFDFF\uFE70-\uFEFE\uD802\uD803\uD83A\uD83B]/;
const [LRE, RLE, PDF, LRO, RLO, LRI, RLI, FSI, PDI] = '\u202A\u202B\u202C\u202D\u202E\u2066\u2067\u2068\u2069';

// The package is CommonJS, but its types describe an ES module.
const bidiFactory = bidiModule as unknown as typeof bidiModule.default;
let bidi: ReturnType<typeof bidiFactory> | undefined;

export interface BidiLevels {
  readonly levels: Uint8Array;
  readonly paragraphs: readonly { readonly start: number; readonly end: number; readonly level: number }[];
}

export function mayBeRightToLeft(text: string): boolean {
  return MAY_BE_RTL.test(text);
}

export function resolveLevels(text: string, direction: Direction | 'auto'): BidiLevels {
  // The library reads code units, so an astral character is given to it as two of the same class.
  const units = text.replace(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g, (pair) => {
    if (MAY_BE_RTL.test(pair)) return '\u05D0\u05D0';
    return /\p{L}/u.test(pair) ? pair : '!!';
  });
  return (bidi ??= bidiFactory()).getEmbeddingLevels(units, direction === 'auto' ? undefined : direction);
}

/** What stands for an inline box's edges. https://www.w3.org/TR/css-writing-modes-4/#bidi-control-codes-injection-table */
export function controlsOf({
  unicodeBidi,
  direction,
}: Pick<ComputedStyle, 'unicodeBidi' | 'direction'>): readonly [open: string, close: string] | undefined {
  if (unicodeBidi === 'normal') return undefined;
  const isRtl = direction === 'rtl';
  switch (unicodeBidi) {
    case 'embed':
      return [isRtl ? RLE : LRE, PDF];
    case 'isolate':
      return [isRtl ? RLI : LRI, PDI];
    case 'bidi-override':
      return [isRtl ? RLO : LRO, PDF];
    case 'isolate-override':
      return [FSI + (isRtl ? RLO : LRO), PDF + PDI];
    case 'plaintext':
      return [FSI, PDI];
  }
}

/** Rule L2: from logical to left-to-right order, in place. */
export function reorder<Item extends { readonly level: number; readonly levelBefore?: number | undefined }>(
  items: Item[],
): void {
  if (!items.some(({ levelBefore }) => levelBefore !== undefined)) return reverseRuns(items);
  // Controls take no room, but they keep two runs of one level apart.
  const all = items.flatMap((item) => [
    { level: item.levelBefore ?? item.level, item: undefined },
    { level: item.level, item },
  ]);
  reverseRuns(all);
  all.flatMap(({ item }) => item ?? []).forEach((item, index) => (items[index] = item));
}

function reverseRuns(items: { readonly level: number }[]): void {
  const highest = items.reduce((most, item) => Math.max(most, item.level), 0);
  for (let level = highest; level >= 1; level--) {
    for (let start = 0; start < items.length; start++) {
      let end = start;
      while (end < items.length && items[end].level >= level) end++;
      for (let [i, k] = [start, end - 1]; i < k; i++, k--) [items[i], items[k]] = [items[k], items[i]];
      start = end;
    }
  }
}
