import type { DomElement } from '../../dom/node.js';
import type { DocumentView } from '../document-view.js';

/** An element, with the view that lays it out. An `Element` is one, and is built on this folder. */
export interface ViewNode {
  readonly node: DomElement;
  readonly view: DocumentView;
}

/** The `<iframe>` that an element is in. */
export function frameAround({ view: { owner } }: ViewNode): ViewNode | undefined {
  return owner && { node: owner.element, view: owner.view };
}

export function parentOf({ node, view }: ViewNode): ViewNode | undefined {
  return node.parentElement ? { node: node.parentElement, view } : undefined;
}
