import { QuoinError } from './errors.js';

/** Reads `3`, `2-5`, `4-`, `1,3-4` or `all`, into ascending page numbers. */
export function pagesIn(ranges: number | string, pageCount: number): number[] {
  const pages = new Set<number>();
  for (const range of String(ranges).replace(/^all$/i, '1-').split(',')) {
    const [, from, dash, to] = /^\s*(\d+)\s*([-–]\s*(\d+)?)?\s*$/.exec(range) ?? [];
    const [first, last] = [Number(from), dash ? Number(to ?? Math.max(pageCount, Number(from))) : Number(from)];
    if (!(first >= 1 && first <= last))
      throw new QuoinError(
        'INVALID_ARGUMENT',
        `page must be a number from 1, a range such as 2-5, or all; not "${ranges}"`,
      );
    if (last > pageCount)
      throw new QuoinError('INVALID_ARGUMENT', `There is no page ${last}: the input has ${pageCount}`);
    for (let page = first; page <= last; page++) pages.add(page);
  }
  return [...pages].sort((a, b) => a - b);
}
