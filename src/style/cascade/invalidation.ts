import { type DomElement, type DomNode, type Mutation, splitOnWhitespace } from '../../dom/node.js';
import { changesSlots } from '../../dom/shadow-trees.js';
import { Reach } from '../selectors/selector.js';
import { affectsSheets, type PageSheets } from '../sheets/page-sheets.js';
import { forgetStyles, markStale, Stale } from './element-styles.js';

/** Attributes that decide the state of a control. Those of the first kind decide it for other controls too. */
const SHARED_FORM_ATTRIBUTES = /^(?:checked|selected|name|type|disabled|multiple|size|contenteditable)$/;
const OWN_FORM_ATTRIBUTES = /^(?:value|required|readonly|placeholder|min|max)$/;
const FORM_ELEMENTS = /^(?:input|select|option|optgroup|textarea|button|legend)$/;

const isControl = (element: DomElement): boolean => FORM_ELEMENTS.test(element.localName);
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
  const { hasShadowTrees, documentElement } = mutation.target.ownerDocument;
  // Rules reach across the edges of shadow trees in ways that the dependencies of a sheet do not follow.
  if (hasShadowTrees && documentElement) {
    if (changesSlots(mutation)) forgetStyles(documentElement);
    else markStale(documentElement, Stale.subtree);
  }
  switch (mutation.type) {
    case 'state':
      return spread(mutation.target, sheets.reachOf(':state'));
    case 'attribute':
      // The text of an element with a direction of its own does not count towards those around it.
      if (mutation.name === 'dir') invalidateAutomaticDirections(mutation.target.parentElement, sheets);
      return spread(mutation.target, Reach.self | attributeReach(mutation, sheets));
    case 'text':
      if (mutation.target.parent?.type === 'element') invalidateContent(mutation.target.parent, sheets);
      return;
    case 'children': {
      const moved = [...mutation.added, ...mutation.removed].filter((node) => node.type === 'element');
      for (const element of moved) forgetStyles(element);
      if (mutation.target.type !== 'element') return;
      invalidateContent(mutation.target, sheets);
      if (moved.length > 0) invalidateStructure(mutation.target, moved, sheets);
    }
  }
}

/** Content decides `:empty`, an automatic direction, and the value of some controls. */
function invalidateContent(parent: DomElement, sheets: PageSheets): void {
  spread(parent, sheets.reachOf(':content'));
  invalidateAutomaticDirections(parent, sheets);
  if (parent.localName === 'textarea' || parent.localName === 'option') spread(parent, Reach.everything);
}

/** From `innermost` outwards. */
function invalidateAutomaticDirections(innermost: DomElement | null, sheets: PageSheets): void {
  for (let owner = innermost; owner; owner = owner.parentElement) {
    if (owner.localName === 'bdi' || owner.getAttribute('dir')?.toLowerCase() === 'auto')
      spread(owner, Reach.descendants | sheets.reachOf(':language'));
  }
}

function invalidateStructure(parent: DomElement, moved: readonly DomElement[], sheets: PageSheets): void {
  if (moved.some((element) => holds(element, isControl))) spread(parent, Reach.everything);
  // The chosen `<source>` sizes the image.
  markStale(parent, parent.localName === 'picture' ? Stale.children : Stale.somethingBelow);
  spread(parent, sheets.reachOf(':has'));
  const reach = sheets.reachOf(':position') | (sheets.countsSiblings ? Reach.self : 0);
  if (reach) markStale(parent, reach & Reach.descendants ? Stale.subtree : Stale.children);
}

/** Of the names that came or went. */
function namesReach(
  prefix: '#' | '.',
  before: readonly string[],
  after: readonly string[],
  sheets: PageSheets,
): number {
  const [had, has] = [new Set(before), new Set(after)];
  return [...had, ...has]
    .filter((name) => had.has(name) !== has.has(name))
    .reduce((reach, name) => reach | sheets.reachOf(prefix + name.toLowerCase()), 0);
}

function attributeReach({ target, name, oldValue }: Mutation & { type: 'attribute' }, sheets: PageSheets): number {
  const reach = sheets.reachOf(`[${name.toLowerCase()}`);
  if (name === 'id') return reach | namesReach('#', [oldValue ?? ''], [target.id], sheets);
  if (name === 'class') return reach | namesReach('.', splitOnWhitespace(oldValue ?? ''), target.classNames, sheets);
  if (name === 'lang' || name === 'xml:lang' || name === 'dir')
    return reach | Reach.descendants | sheets.reachOf(':language');
  if (SHARED_FORM_ATTRIBUTES.test(name) || (OWN_FORM_ATTRIBUTES.test(name) && isControl(target)))
    return Reach.everything;
  // These style the cells, the links and the image within.
  if (name !== 'style' && /^(?:table|body)$/.test(target.localName)) return reach | Reach.descendants;
  return target.localName === 'source' ? reach | Reach.siblings : reach;
}

function spread(element: DomElement, reach: number): void {
  if (reach & Reach.everything) markStale(element.ownerDocument.documentElement ?? element, Stale.subtree);
  else if (reach & Reach.siblings) markStale(element.parentElement ?? element, Stale.subtree);
  else if (reach) markStale(element, reach & Reach.descendants ? Stale.subtree : Stale.self);
}
