// Bookmarks. ISO 32000-1, section 12.3.3.
import type { PdfFile, Reference } from './file.js';
import { textEntry } from './strings.js';

export interface Bookmark {
  readonly level: number;
  readonly text: string;
  /** The entry that says where it leads. */
  readonly destination: string;
}

interface Item {
  readonly reference: Reference;
  readonly level: number;
  readonly entries: string;
  readonly kids: Item[];
  /** Of all its descendants, which are shown open. */
  count: number;
}

function writeItem(file: PdfFile, { reference, entries, kids, count }: Item, place: string): Reference {
  kids.forEach((kid, i) => {
    const neighbours =
      (i > 0 ? `/Prev ${kids[i - 1].reference}` : '') + (kids[i + 1] ? `/Next ${kids[i + 1].reference}` : '');
    writeItem(file, kid, `/Parent ${reference}${neighbours}`);
  });
  const below = count > 0 ? `/First ${kids[0].reference}/Last ${kids[kids.length - 1].reference}/Count ${count}` : '';
  return file.add(`<<${entries}${place}${below}>>`, reference);
}

/** Gives the entry for the catalog. Each bookmark goes under the last one of a lower level. */
export function writeOutline(file: PdfFile, bookmarks: readonly Bookmark[]): string {
  if (bookmarks.length === 0) return '';
  const newItem = (level: number, entries: string): Item => ({
    reference: file.reserve(),
    level,
    entries,
    kids: [],
    count: 0,
  });
  const open = [newItem(0, '/Type/Outlines')];
  for (const { level, text, destination } of bookmarks) {
    while (open[open.length - 1].level >= level) open.pop();
    for (const ancestor of open) ancestor.count++;
    const item = newItem(level, textEntry('Title', text) + destination);
    open[open.length - 1].kids.push(item);
    open.push(item);
  }
  return `/Outlines ${writeItem(file, open[0], '')}`;
}
