import { checkpoint } from '../../base/checkpoint.js';
import { type DomDocument, type DomElement, HTML_NAMESPACE } from '../../dom/node.js';
import type { Compound, ElementTest, Selector } from './selector.js';

/** How far a failure carries. Giving up early keeps long selectors from taking exponential time. */
const [MATCHES, FAILS_HERE, FAILS_SIBLINGS, FAILS_ANCESTORS] = [0, 1, 2, 3];

export function siblingOf(element: DomElement, offset: number): DomElement | undefined {
  const siblings = element.parent?.elementChildren;
  const index = element.elementIndex + offset;
  return siblings && index >= 0 && index < siblings.length ? siblings[index] : undefined;
}

const equalInQuirksMode = (element: DomElement, a: string, b: string): boolean =>
  element.ownerDocument.mode === 'quirks' && a.length === b.length && a.toLowerCase() === b.toLowerCase();

function hasClass(element: DomElement, name: string): boolean {
  for (const own of element.classNames) if (own === name || equalInQuirksMode(element, own, name)) return true;
  return false;
}

/** The tag, id and classes alone. */
export function matchesNames(element: DomElement, compound: Compound): boolean {
  const { tag, id, namespace } = compound;
  if (tag !== null && element.localName !== (element.namespace === HTML_NAMESPACE ? compound.lowerTag : tag))
    return false;
  if (namespace !== null && element.namespace !== namespace) return false;
  if (id !== null && element.id !== id && !equalInQuirksMode(element, element.id, id)) return false;
  for (const name of compound.classes) if (!hasClass(element, name)) return false;
  return true;
}

export function matchesCompound(element: DomElement, compound: Compound): boolean {
  if (!matchesNames(element, compound) || (element.host && !compound.matchesHost)) return false;
  for (const test of compound.tests) if (!test(element)) return false;
  return true;
}

function matchLeftwards(element: DomElement, compounds: readonly Compound[], index: number): number {
  if (!matchesCompound(element, compounds[index])) return FAILS_HERE;
  if (index === 0) return MATCHES;
  checkpoint();
  const { combinator } = compounds[index];
  if (combinator === ' ' || combinator === '>') {
    for (let ancestor = element.parentElement; ancestor; ancestor = ancestor.parentElement) {
      const result = matchLeftwards(ancestor, compounds, index - 1);
      if (result === MATCHES || result === FAILS_ANCESTORS) return result;
      if (combinator === '>') return FAILS_SIBLINGS;
    }
    return FAILS_ANCESTORS;
  }
  for (let sibling = siblingOf(element, -1); sibling; sibling = siblingOf(sibling, -1)) {
    const result = matchLeftwards(sibling, compounds, index - 1);
    if (result !== FAILS_HERE || combinator === '+') return result;
  }
  return FAILS_SIBLINGS;
}

/** Ignores the selector's pseudo-element. */
export function matchesSelector(element: DomElement, { compounds }: Selector): boolean {
  return matchLeftwards(element, compounds, compounds.length - 1) === MATCHES;
}

export function matchesAny(element: DomElement, selectors: readonly Selector[]): boolean {
  for (const selector of selectors)
    if (!selector.pseudoElement && !selector.crossing && matchesSelector(element, selector)) return true;
  return false;
}

/** Remembers what `compute` gives for each node until its document changes. */
export function memoize<Node extends DomElement | DomDocument, Value>(
  compute: (node: Node) => Value,
): (node: Node) => Value {
  let memos: WeakMap<DomDocument, { version: number; values: Map<Node, Value> }> | undefined;
  return (node) => {
    const document = node.ownerDocument;
    let memo = (memos ??= new WeakMap()).get(document);
    if (memo?.version !== document.version)
      memos.set(document, (memo = { version: document.version, values: new Map() }));
    let value = memo.values.get(node);
    if (value === undefined) memo.values.set(node, (value = compute(node)));
    return value;
  };
}

/** Whether an element anchors a relative selector, as in `:has()`. Linear in the size of the document. */
export function relativeTest({ compounds }: Selector): ElementTest {
  return compounds.reduceRight<ElementTest>(
    (rest, compound) => {
      const fits: ElementTest = (element) => matchesCompound(element, compound) && rest(element);
      if (compound.combinator === '>') return memoize((anchor) => anchor.elementChildren.some(fits));
      if (compound.combinator === '+') {
        return (anchor) => {
          const next = siblingOf(anchor, 1);
          return next !== undefined && fits(next);
        };
      }
      if (compound.combinator === '~') {
        const lastFit = memoize((parent: DomElement | DomDocument) => parent.elementChildren.findLastIndex(fits));
        return (anchor) => anchor.parent !== null && lastFit(anchor.parent) > anchor.elementIndex;
      }
      const below: ElementTest = memoize((anchor) =>
        anchor.elementChildren.some((child) => fits(child) || below(child)),
      );
      return below;
    },
    () => true,
  );
}
