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

function tableOf(part: DomElement): DomElement | null {
  let table = part.parentElement;
  while (table && !table.isHtml('table')) table = table.parentElement;
  return table;
}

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
  const table = tableOf(group);
  if (table && rulesOf(table) === 'groups')
    addLines(group.localName === 'colgroup' ? 'border-inline' : 'border-block', 'solid', add);
}

export function cellHints(cell: DomElement, add: AddHint): void {
  const table = tableOf(cell);
  if (!table?.attributes.length) return;
  add('padding', table.getAttribute('cellpadding') ? (pixels(table.getAttribute('cellpadding')) ?? '0') : undefined);
  const rules = rulesOf(table);
  if (rules ? rules === 'none' || rules === 'groups' : !borderOf(table)) return;
  addLines(
    rules === 'cols' ? 'border-inline' : rules === 'rows' ? 'border-block' : 'border',
    rules || table.hasAttribute('bordercolor') ? 'solid' : 'inset',
    add,
  );
  add('border-color', 'inherit');
}
