// HTML lets lists and tables hold anything, and PDF does not. ISO 32000-1, section 14.8.4.3.
import type { Role, Slot, Tag } from '../../paint/document-parts.js';

type Kid = Tag | Slot;

const wrapped = (role: Role, ...kids: Kid[]): Tag => ({ role, kids });
const isCell = (kid: Kid): kid is Tag => kid.role === 'TD' || kid.role === 'TH';
const isSection = (kid: Kid): kid is Tag => kid.role === 'THead' || kid.role === 'TBody' || kid.role === 'TFoot';
const hasContent = (kid: Kid): boolean => !kid.role || kid.kids.some(hasContent);

/** Drops what holds nothing, and gives lists and tables the shape that PDF asks for. */
export function tidied(tag: Tag, isFilled: (slot: Slot) => boolean): Tag {
  const kids: Kid[] = [];
  for (const given of tag.kids) {
    const kid = given.role ? tidied(given, isFilled) : given;
    // An empty cell or row holds a place in its table.
    if (kid.role ? kid.kids.length > 0 || kid.role === 'TR' || isCell(kid) : isFilled(kid)) kids.push(kid);
  }
  return { ...tag, kids: tag.role === 'L' ? listItemsOf(kids) : tag.role === 'Table' ? tablePartsOf(kids) : kids };
}

/** A term and the descriptions after it become one item. */
function listItemsOf(kids: readonly Kid[]): Tag[] {
  const items: Tag[] = [];
  kids.forEach((kid, i) => {
    if (kid.role === 'LI') items.push(kid);
    else if (kid.role === 'LBody' && kids[i - 1]?.role === 'Lbl') items[items.length - 1].kids.push(kid);
    else items.push(wrapped('LI', kid.role === 'Lbl' || kid.role === 'LBody' ? kid : wrapped('LBody', kid)));
  });
  return items;
}

/** At most one caption, header and footer, in their order, and a body if there is either. */
function tablePartsOf(kids: readonly Kid[]): Kid[] {
  const caption = kids.find(({ role }) => role === 'Caption');
  const given: Tag[] = [];
  for (const [i, kid] of kids.entries()) {
    if (isSection(kid)) given.push(kid);
    else if (kid === caption) continue;
    else if (given.length > 0 && !isSection(kids[i - 1])) given[given.length - 1].kids.push(kid);
    else given.push(wrapped('TBody', kid));
  }
  const grids = given.map((section) => ({ section, rows: rowsOf(section) })).filter(({ rows }) => rows.length > 0);
  const width = grids.flatMap(({ rows }) => rows).reduce((widest, { taken }) => Math.max(widest, taken.length), 0);
  const sections = grids.map(({ section, rows }) => ({ ...section, kids: rows.map((row) => filledTo(width, row)) }));
  const [head, foot] = ['THead', 'TFoot'].map((wanted) => sections.find(({ role }) => role === wanted));
  const asBody = (section: Tag): Tag => ({ ...section, role: 'TBody' });
  const bodies = sections.filter((section) => section !== head && section !== foot).map(asBody);
  const parts = bodies.length > 0 ? [caption, head, ...bodies, foot] : [caption, ...sections.map(asBody)];
  return parts.filter((part) => part !== undefined);
}

interface Row {
  readonly tag: Tag;
  /** By column, with the cells that reach down from earlier rows. */
  readonly taken: boolean[];
}

/** Cuts spans short where they leave the section or meet another cell, and drops rows that nothing is in. */
function rowsOf(section: Tag): Row[] {
  const rows = section.kids.map((kid): Row => ({ tag: kid.role === 'TR' ? kid : wrapped('TR', kid), taken: [] }));
  return rows.flatMap(({ tag, taken }, index) => {
    if (taken.length === 0 && !hasContent(tag)) return [];
    let column = 0;
    const cells = tag.kids.map((kid) => {
      const cell = isCell(kid) ? kid : wrapped('TD', kid);
      while (taken[column]) column++;
      const start = column++;
      while (column < start + (cell.columnSpan ?? 1) && !taken[column]) column++;
      const spanned = rows.slice(index, index + (cell.rowSpan ?? 1));
      for (const row of spanned) for (let i = start; i < column; i++) row.taken[i] = true;
      return { ...cell, rowSpan: spanned.length, columnSpan: column - start };
    });
    return { tag: { ...tag, kids: cells }, taken };
  });
}

/** With an empty cell for each stretch of columns that the row leaves out. */
function filledTo(width: number, { tag, taken }: Row): Tag {
  for (let column = 0; column < width; column++) {
    const start = column;
    while (column < width && !taken[column]) column++;
    if (column > start) tag.kids.push({ role: 'TD', kids: [], columnSpan: column - start });
  }
  return tag;
}
