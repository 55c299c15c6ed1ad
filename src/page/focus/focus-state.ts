// Which element of a page has focus. One has it among all the frames.
import { type DomElement, ElementState } from '../../dom/node.js';
import type { DocumentView } from '../document-view.js';
import type { Element } from '../element.js';
import { canTakeFocus, frameAround } from './focusable.js';

interface Focus {
  readonly element: Element;
  /** Those that match `:focus-within`. They are kept, since the element may leave the tree. */
  readonly holders: readonly DomElement[];
}

const focusByPage = new WeakMap<DocumentView, Focus>();

export function topViewOf(view: DocumentView): DocumentView {
  return view.owner ? topViewOf(view.owner.view) : view;
}

function holdersOf(element: Element | undefined): DomElement[] {
  const holders: DomElement[] = [];
  for (let at = element; at; at = at.parentElement ?? frameAround(at)) holders.push(at.node);
  return holders;
}

export function setFocus(page: DocumentView, element: Element | undefined): void {
  const earlier = focusByPage.get(page);
  if (earlier?.element === element) return;
  const holders = holdersOf(element);
  earlier?.element.node.setState(ElementState.focus | ElementState.focusVisible, false);
  for (const node of earlier?.holders ?? [])
    if (!holders.includes(node)) node.setState(ElementState.focusWithin, false);
  element?.node.setState(ElementState.focus | ElementState.focusVisible, true);
  for (const node of holders) node.setState(ElementState.focusWithin, true);
  if (element) focusByPage.set(page, { element, holders });
  else focusByPage.delete(page);
}

/** An element loses focus once it can no longer take it. */
export function focusedIn(page: DocumentView): Element | undefined {
  const focus = focusByPage.get(page);
  if (focus && !canTakeFocus(focus.element)) setFocus(page, undefined);
  return focusByPage.get(page)?.element;
}

/** For focus within a frame, that frame. */
export function activeElementOf(page: DocumentView): Element | undefined {
  let element = focusedIn(page);
  while (element && element.view !== page) element = frameAround(element);
  return element;
}
