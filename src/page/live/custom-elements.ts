// https://html.spec.whatwg.org/multipage/custom-elements.html#upgrades
import { QuoinError } from '../../base/errors.js';
import { withinStack } from '../../base/limits.js';
import { getOrMake } from '../../base/maps.js';
import { type DomElement, type DomNode, ElementState, HTML_NAMESPACE, isConnected } from '../../dom/node.js';
import type { DocumentView } from '../document-view.js';
import { Element } from '../element.js';

/** Fills in one element of a program's own tag. */
export type Upgrade = (element: Element) => void;

const VALID_NAME = /^[a-z][^\s/>A-Z]*$/;
const registries = new WeakMap<DocumentView, CustomElements>();

export class CustomElements {
  private readonly upgrades = new Map<string, Upgrade>();
  private readonly begun = new WeakSet<DomElement>();

  private constructor(private readonly view: DocumentView) {}

  /** @internal */
  static of(view: DocumentView): CustomElements {
    return getOrMake(registries, view, () => new CustomElements(view));
  }

  /** Upgrades the elements of this name in tree order: those in the page now, and each that is put in later. */
  define(name: string, upgrade: Upgrade): void {
    if (!VALID_NAME.test(name) || !name.includes('-')) {
      throw new QuoinError(
        'INVALID_ARGUMENT',
        `"${name}" is not a custom element name: it needs lower case and a hyphen`,
      );
    }
    if (this.upgrades.has(name)) throw new QuoinError('INVALID_ARGUMENT', `"${name}" is already defined`);
    if (typeof upgrade !== 'function')
      throw new QuoinError('INVALID_ARGUMENT', `The upgrade of "${name}" must be a function`);
    this.upgrades.set(name, upgrade);
    this.upgradeWithin(this.view.document.children);
  }

  get(name: string): Upgrade | undefined {
    return this.upgrades.get(name);
  }

  /** @internal An upgrade that throws leaves its element undefined. The others still run, and the first error follows. */
  upgradeWithin(nodes: readonly DomNode[]): void {
    if (this.upgrades.size === 0) return;
    const errors: unknown[] = [];
    for (const node of nodes.flatMap((top) => (top.type === 'element' ? [top, ...top.descendants()] : []))) {
      const upgrade = node.namespace === HTML_NAMESPACE && this.upgrades.get(node.localName);
      if (!upgrade || this.begun.has(node) || !isConnected(node)) continue;
      this.begun.add(node);
      try {
        withinStack(() => upgrade(Element.of(node, this.view)));
        node.setState(ElementState.defined, true);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}
