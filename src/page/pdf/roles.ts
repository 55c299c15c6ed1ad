// What an element is to a screen reader, as a PDF's tag. https://www.w3.org/TR/html-aam-1.0/
import { type DomElement, splitOnWhitespace } from '../../dom/node.js';
import type { Box } from '../../layout/boxes/box.js';
import type { Role, Tag } from '../../paint/document-parts.js';
import { collapseSpaces, languageTagOf } from './description.js';

const rolesOf = (table: Partial<Record<Role, string>>): ReadonlyMap<string, Role> =>
  new Map(Object.entries(table).flatMap(([role, names]) => names!.split(' ').map((name) => [name, role as Role])));

const BY_NAME = rolesOf({
  ...{ Art: 'article', Sect: 'section', Div: 'figure', BlockQuote: 'blockquote', Caption: 'caption figcaption' },
  ...{ P: 'p', Quote: 'q', Code: 'code', Figure: 'img svg' },
  ...{ L: 'ul ol menu dl', LI: 'li', Lbl: 'dt', LBody: 'dd' },
  ...{ Table: 'table', THead: 'thead', TBody: 'tbody', TFoot: 'tfoot', TR: 'tr', TH: 'th', TD: 'td' },
});
const BY_ARIA_ROLE = rolesOf({
  ...{ Art: 'article', BlockQuote: 'blockquote', P: 'paragraph', Figure: 'img image', L: 'list', LI: 'listitem' },
  ...{ Table: 'table grid', TR: 'row', TH: 'columnheader rowheader', TD: 'cell gridcell' },
});
/** Elsewhere, these are no more than a `<div>`. */
const PARENTS: Partial<Record<Role, readonly Role[]>> = {
  ...{ LI: ['L'], Lbl: ['L'], LBody: ['L'], THead: ['Table'], TBody: ['Table'], TFoot: ['Table'] },
  ...{ TR: ['Table', 'THead', 'TBody', 'TFoot'], TH: ['TR'], TD: ['TR'] },
};
const NUMBERINGS = new Map(
  Object.entries({
    ...{ disc: 'Disc', circle: 'Circle', square: 'Square', decimal: 'Decimal', 'decimal-leading-zero': 'Decimal' },
    ...{ 'upper-roman': 'UpperRoman', 'lower-roman': 'LowerRoman', 'upper-alpha': 'UpperAlpha' },
    ...{ 'lower-alpha': 'LowerAlpha', 'upper-latin': 'UpperAlpha', 'lower-latin': 'LowerAlpha' },
  }),
);
const DEEPEST_HEADING = 6;

const ariaRoleOf = (element: DomElement): string =>
  splitOnWhitespace(element.getAttribute('role')?.toLowerCase() ?? '')[0] ?? '';
const isPresentation = (element: DomElement): boolean => ['none', 'presentation'].includes(ariaRoleOf(element));

export function headingLevelOf(element: DomElement): number | undefined {
  const own = /^h[1-6]$/.test(element.localName) ? Number(element.localName[1]) : undefined;
  if (!element.hasAttribute('role') && !own) return undefined;
  if (own ? isPresentation(element) : ariaRoleOf(element) !== 'heading') return undefined;
  const level = Number.parseInt(element.getAttribute('aria-level') ?? '');
  return level >= 1 ? Math.min(DEEPEST_HEADING, level) : (own ?? 2);
}

/** A simple form of https://www.w3.org/TR/accname-1.2/ that leaves the element's own text aside. */
export function labelOf(element: DomElement): string | undefined {
  const ids = splitOnWhitespace(element.getAttribute('aria-labelledby') ?? '');
  const all = ids.length > 0 ? element.ownerDocument.descendants() : [];
  return [
    ids.map((id) => all.find((other) => other.id === id)?.textContent ?? '').join(' '),
    element.getAttribute('aria-label'),
    element.getAttribute('alt'),
    element.elementChildren.find(({ localName }) => localName === 'title')?.textContent,
    element.getAttribute('title'),
  ]
    .map((text) => collapseSpaces(text ?? ''))
    .find(Boolean);
}

function isPicture(element: DomElement, { replaced }: Box): boolean {
  return replaced?.kind === 'picture' || replaced?.kind === 'svg' || element.isHtml('img');
}

export function isDecoration(box: Box): boolean {
  const { element, pseudo } = box;
  if (!element || pseudo) return false;
  if (element.getAttribute('aria-hidden') === 'true') return true;
  return isPicture(element, box) && (isPresentation(element) || (element.hasAttribute('alt') && !labelOf(element)));
}

function roleOf(element: DomElement, box: Box | undefined): Role | undefined {
  if (box?.style.float === 'footnote') return 'Note';
  if (element.isHtml('a') && element.hasAttribute('href')) return 'Link';
  const level = headingLevelOf(element);
  if (level) return `H${level}`;
  if (isPresentation(element)) return undefined;
  if (box && isPicture(element, box)) return 'Figure';
  return BY_ARIA_ROLE.get(ariaRoleOf(element)) ?? BY_NAME.get(element.localName);
}

function scopeOf(header: DomElement, row: Tag): Tag['scope'] {
  const given = header.getAttribute('scope')?.toLowerCase() ?? ariaRoleOf(header);
  if (/^(row|col)/.test(given)) return given.startsWith('row') ? 'Row' : 'Column';
  const hasData = row.element?.elementChildren.some((cell) => cell.isHtml('td') && cell.textContent.trim() !== '');
  return hasData && !row.element?.parentElement?.isHtml('thead') ? 'Row' : 'Column';
}

/** Undefined for an element that means nothing by itself. One with `display: contents` has no box. */
export function tagOf(element: DomElement, box: Box | undefined, parent: Tag): Tag | undefined {
  const role = roleOf(element, box);
  if (!role || PARENTS[role]?.includes(parent.role) === false) return undefined;
  const tag: Tag = { role, element, kids: [], language: languageTagOf(element) };
  if (role === 'Figure') return { ...tag, alt: labelOf(element) };
  if (role === 'L' && !element.isHtml('dl'))
    return { ...tag, numbering: NUMBERINGS.get(String(box?.style.listStyleType)) };
  if (role !== 'TH' && role !== 'TD') return tag;
  const { rowSpan, columnSpan } = box?.tableAttributes ?? {};
  return { ...tag, rowSpan, columnSpan, scope: role === 'TH' ? scopeOf(element, parent) : undefined };
}
