// https://html.spec.whatwg.org/multipage/tables.html#attributes-common-to-td-and-th-elements
import type { DomElement } from '../../dom/node.js';
import { nonNegativeInteger } from '../../style/html/legacy-values.js';
import type { TableAttributes } from './box.js';

const MAX_COLUMN_SPAN = 1000;
const MAX_ROW_SPAN = 65534;
const CELL_NAMES = ['td', 'th'];
const COLUMN_NAMES = ['col', 'colgroup'];

function spanOf(element: DomElement, name: string): number {
  const text = element.getAttribute(name);
  return text === null ? 1 : (nonNegativeInteger(text) ?? 1);
}

/** Undefined where the element says nothing, as most do. */
export function tableAttributesOf(element: DomElement, isCell: boolean): TableAttributes | undefined {
  const maySpan = (isCell ? CELL_NAMES : COLUMN_NAMES).includes(element.localName);
  const columns = maySpan ? spanOf(element, isCell ? 'colspan' : 'span') : 1;
  const rows = maySpan && isCell ? spanOf(element, 'rowspan') : 1;
  const hasNoWrap = element.hasAttribute('nowrap');
  if (columns === 1 && rows === 1 && !hasNoWrap) return undefined;
  return {
    columnSpan: Math.min(columns || 1, MAX_COLUMN_SPAN),
    rowSpan: Math.min(rows || Infinity, MAX_ROW_SPAN),
    hasNoWrap,
  };
}
