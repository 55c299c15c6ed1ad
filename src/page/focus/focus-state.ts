// Which element of a page has focus. One has it among all the frames.
import { getOrMake } from '../../base/maps.js';
import { type DomElement, ElementState, isConnected } from '../../dom/node.js';
import type { DocumentView } from '../document-view.js';
import { canTakeFocus, tabIndexOf } from './focusable.js';
import { frameAround, parentOf, type ViewNode } from './view-node.js';

interface Focus {
  readonly element: ViewNode;
  /** Those that match `:focus-within`. They are kept, since the element may leave the tree. */
  readonly holders: readonly DomElement[];
}

const focusByPage = new WeakMap<DocumentView, Focus>();

const memories = new WeakMap<DocumentView, Map<DomElement, ViewNode>>();

/** By group, the element that had focus last. The latest comes last. */
export function memoryOf(page: DocumentView): Map<DomElement, ViewNode> {
  return getOrMake(memories, page, () => new Map());
}

function remember(memory: Map<DomElement, ViewNode>, element: ViewNode, holders: readonly DomElement[]): void {
  if ((tabIndexOf(element.node) ?? 0) < 0) return;
  for (const group of memory.keys()) if (!isConnected(group) || holders.includes(group)) memory.delete(group);
  for (const node of holders) if (node.hasAttribute('data-focus-group')) memory.set(node, element);
}

export function topViewOf(view: DocumentView): DocumentView {
  return view.owner ? topViewOf(view.owner.view) : view;
}

function holdersOf(element: ViewNode | undefined): DomElement[] {
  const holders: DomElement[] = [];
  for (let at = element; at; at = parentOf(at) ?? frameAround(at)) holders.push(at.node);
  return holders;
}

export function setFocus(page: DocumentView, element: ViewNode | undefined): void {
  const earlier = focusByPage.get(page);
  const holders = holdersOf(element);
  if (element) remember(memoryOf(page), element, holders);
  if (earlier?.element.node === element?.node) return;
  earlier?.element.node.setState(ElementState.focus | ElementState.focusVisible, false);
  for (const node of earlier?.holders ?? [])
    if (!holders.includes(node)) node.setState(ElementState.focusWithin, false);
  element?.node.setState(ElementState.focus | ElementState.focusVisible, true);
  for (const node of holders) node.setState(ElementState.focusWithin, true);
  if (element) focusByPage.set(page, { element, holders });
  else focusByPage.delete(page);
}

/** An element loses focus once it can no longer take it. */
export function focusedIn(page: DocumentView): ViewNode | undefined {
  const focus = focusByPage.get(page);
  if (focus && !canTakeFocus(focus.element)) setFocus(page, undefined);
  return focusByPage.get(page)?.element;
}

/** For focus within a frame, that frame. */
export function activeElementOf(page: DocumentView): ViewNode | undefined {
  let element = focusedIn(page);
  while (element && element.view !== page) element = frameAround(element);
  return element;
}
