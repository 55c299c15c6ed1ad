import { checkArgument } from '../base/check-argument.js';

/** Reads `3`, `2-5`, `4-`, `1,3-4` or `all`, into ascending page numbers. */
export function pagesIn(ranges: number | string, pageCount: number): number[] {
  const pages = new Set<number>();
  for (const range of String(ranges).replace(/^all$/i, '1-').split(',')) {
    const [, from, dash, to] = /^\s*(\d+)\s*([-–]\s*(\d+)?)?\s*$/.exec(range) ?? [];
    const [first, last] = [Number(from), dash ? Number(to ?? Math.max(pageCount, Number(from))) : Number(from)];
    checkArgument(
      first >= 1 && first <= last,
      `page must be a number from 1, a range such as 2-5, or all; not "${ranges}"`,
    );
    checkArgument(last <= pageCount, `There is no page ${last}: the input has ${pageCount}`);
    for (let page = first; page <= last; page++) pages.add(page);
  }
  return [...pages].sort((a, b) => a - b);
}

/** Ranges put the page's number on each pyramid's name, even where they hold one page. A single number does not. */
export function pageSuffix(ranges: number | string, page: number): string {
  return /^\s*\d+\s*$/.test(String(ranges)) ? '' : `-${page}`;
}

export function idWithSuffix(id: string | undefined, suffix: string): string | undefined {
  return id?.replace(/\/*$/, suffix);
}
