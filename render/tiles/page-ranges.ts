/** Ranges put the page's number on each pyramid's name, even where they hold one page. A single number does not. */
export function pageSuffix(ranges: number | string, page: number): string {
  return /^\s*\d+\s*$/.test(String(ranges)) ? '' : `-${page}`;
}

export function idWithSuffix(id: string | undefined, suffix: string): string | undefined {
  return id?.replace(/\/*$/, suffix);
}
