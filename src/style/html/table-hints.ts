// https://html.spec.whatwg.org/multipage/rendering.html#tables-2
import type { DomElement } from '../../dom/node.js';
import { nonNegativeInteger, pixels } from './legacy-values.js';
import type { AddHint } from './presentational-hints.js';

/** Which of the top, right, bottom and left borders each value of `frame` shows. */
const FRAMES = new Map(
  Object.entries({
    void: '0000',
    above: '1000',
    below: '0010',
    hsides: '1010',
    lhs: '0001',
    rhs: '0100',
    vsides: '0101',
    box: '1111',
    border: '1111',
  }),
);

/** Which borders of a cell each value of `rules` shows. */
const CELL_EDGES: Partial<Record<string, string>> = { all: 'border', cols: 'border-inline', rows: 'border-block' };

function borderOf(table: DomElement): number | undefined {
  const written = table.getAttribute('border');
  return written === null ? undefined : (nonNegativeInteger(written) ?? 1);
}

function rulesOf(table: DomElement): string | undefined {
  const rules = table.getAttribute('rules')?.toLowerCase();
  return rules && /^(?:none|groups|rows|cols|all)$/.test(rules) ? rules : undefined;
}

/** What `border`, `frame` and `rules` do to the table itself. */
export function tableHints(table: DomElement, add: AddHint): void {
  const [border, rules] = [borderOf(table), rulesOf(table)];
  const frame = FRAMES.get(table.getAttribute('frame')?.toLowerCase() ?? '');
  if (rules) add('border-collapse', 'collapse');
  if (frame) {
    add('border-width', 'thin');
    add('border-style', [...frame].map((shown) => (shown === '1' ? 'solid' : 'hidden')).join(' '));
  } else if (border) add('border-style', table.hasAttribute('bordercolor') ? 'solid' : 'outset');
  else if (rules) add('border-style', 'hidden');
  if (border !== undefined) add('border-width', `${border}px`);
}

function addLines(edges: string, style: string, add: AddHint): void {
  add(`${edges}-width`, '1px');
  add(`${edges}-style`, style);
}

export function groupHints(group: DomElement, add: AddHint): void {
  const table = group.htmlAncestor('table');
  if (table && rulesOf(table) === 'groups')
    addLines(group.localName === 'colgroup' ? 'border-inline' : 'border-block', 'solid', add);
}

export function cellHints(cell: DomElement, add: AddHint): void {
  const table = cell.htmlAncestor('table');
  if (!table?.attributes.length) return;
  const padding = table.getAttribute('cellpadding');
  if (padding) add('padding', pixels(padding) ?? '0');
  const rules = rulesOf(table);
  const edges = CELL_EDGES[rules ?? (borderOf(table) ? 'all' : 'none')];
  if (!edges) return;
  addLines(edges, rules || table.hasAttribute('bordercolor') ? 'solid' : 'inset', add);
  add('border-color', 'inherit');
}
