import { type DomElement, type DomNode, type Mutation, splitOnWhitespace } from '../../dom/node.js';
import { Reach } from '../selectors/selector.js';
import { affectsSheets, type PageSheets } from '../sheets/page-sheets.js';
import { forgetStyles, markStale, Stale } from './element-styles.js';

/** Attributes that decide the state of a control. Those of the first kind decide it for other controls too. */
const SHARED_FORM_ATTRIBUTES = /^(?:checked|selected|name|type|disabled|multiple|size|contenteditable)$/;
const OWN_FORM_ATTRIBUTES = /^(?:value|required|readonly|placeholder|min|max)$/;
const FORM_ELEMENTS = /^(?:input|select|option|optgroup|textarea|button|legend)$/;

const holds = (node: DomNode, test: (element: DomElement) => boolean): boolean =>
  node.type === 'element' && (test(node) || node.descendants().some(test));

export function changesSheets(mutation: Mutation): boolean {
  if (mutation.type === 'state') return false;
  const owner = mutation.type === 'text' ? mutation.target.parent : mutation.target;
  if (owner?.type === 'element' && affectsSheets(owner)) return true;
  return (
    mutation.type === 'children' && [...mutation.added, ...mutation.removed].some((node) => holds(node, affectsSheets))
  );
}

/** Marks the elements whose styles a change may have affected. */
export function invalidate(mutation: Mutation, sheets: PageSheets): void {
  if (mutation.type === 'state') return spread(mutation.target, sheets.reachOf(':state'));
  if (mutation.type === 'attribute')
    return spread(
      mutation.target,
      Reach.self | attributeReach(mutation.target, mutation.name, mutation.oldValue, sheets),
    );
  const parent = mutation.type === 'text' ? mutation.target.parent : mutation.target;
  const moved =
    mutation.type === 'text' ? [] : [...mutation.added, ...mutation.removed].filter((node) => node.type === 'element');
  for (const element of moved) forgetStyles(element);
  if (parent?.type !== 'element') return;

  spread(parent, sheets.reachOf(':content'));
  for (let owner: DomElement | null = parent; owner; owner = owner.parentElement) {
    if (owner.localName === 'bdi' || owner.getAttribute('dir')?.toLowerCase() === 'auto')
      spread(owner, Reach.descendants | sheets.reachOf(':language'));
  }
  const isControl = (element: DomElement): boolean => FORM_ELEMENTS.test(element.localName);
  if (
    parent.localName === 'textarea' ||
    parent.localName === 'option' ||
    moved.some((element) => holds(element, isControl))
  )
    spread(parent, Reach.everything);
  if (moved.length === 0) return;
  markStale(parent, Stale.somethingBelow);
  spread(parent, sheets.reachOf(':has'));
  const reach = sheets.reachOf(':position');
  if (reach) markStale(parent, reach & Reach.descendants ? Stale.subtree : Stale.children);
}

function attributeReach(element: DomElement, name: string, oldValue: string | null, sheets: PageSheets): number {
  let reach = sheets.reachOf(`[${name.toLowerCase()}`);
  if (name === 'class' || name === 'id') {
    const namesIn = (value: string | null): string[] =>
      name === 'id' ? [value ?? ''] : splitOnWhitespace(value ?? '');
    const [before, after] = [new Set(namesIn(oldValue)), new Set(namesIn(element.getAttribute(name)))];
    for (const word of [...before, ...after]) {
      if (before.has(word) !== after.has(word))
        reach |= sheets.reachOf((name === 'id' ? '#' : '.') + word.toLowerCase());
    }
  } else if (name === 'lang' || name === 'dir') reach |= Reach.descendants | sheets.reachOf(':language');
  else if (
    SHARED_FORM_ATTRIBUTES.test(name) ||
    (OWN_FORM_ATTRIBUTES.test(name) && FORM_ELEMENTS.test(element.localName))
  )
    reach |= Reach.everything;
  // Their attributes style the cells, the links and the image within.
  else if (name !== 'style' && /^(?:table|body)$/.test(element.localName)) reach |= Reach.descendants;
  else if (element.localName === 'source') reach |= Reach.siblings;
  return reach;
}

function spread(element: DomElement, reach: number): void {
  if (reach & Reach.everything) markStale(element.ownerDocument.documentElement ?? element, Stale.subtree);
  else if (reach & Reach.siblings) markStale(element.parentElement ?? element, Stale.subtree);
  else if (reach) markStale(element, reach & Reach.descendants ? Stale.subtree : Stale.self);
}
