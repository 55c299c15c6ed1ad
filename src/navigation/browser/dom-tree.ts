// The browser's tree as it is drawn: through slots, open shadow roots and frames of the same origin.

/** The one element that Quoin adds to a page, which is no part of the screen. */
export const OVERLAY_TAG = 'quoin-overlay';

export const isRoot = (element: Element): boolean => element === element.ownerDocument.documentElement;

/** The element whose scroll offsets are this one's. */
export function scrollerOf(element: Element): Element {
  const { scrollingElement, body } = element.ownerDocument;
  return isRoot(element) ? scrollingElement || body : element;
}

export function matches(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch {
    // An old browser does not know the selector.
    return false;
  }
}

export function frameDocumentOf(element: Element): Document | null {
  try {
    return (element.localName === 'iframe' && (element as HTMLIFrameElement).contentDocument) || null;
  } catch {
    // Old browsers throw for another origin.
    return null;
  }
}

export function drawnChildrenOf(element: Element): ArrayLike<Element> {
  const frame = frameDocumentOf(element);
  if (frame) return frame.documentElement ? [frame.documentElement] : [];
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes?.() : undefined;
  if (assigned?.length) return assigned.filter((node) => node.nodeType === Node.ELEMENT_NODE) as Element[];
  return (element.shadowRoot || element).children || [];
}

export function drawnParentOf(element: Element): Element | null {
  const outer = (element.parentNode as ShadowRoot | null)?.host;
  const frame = isRoot(element) && element.ownerDocument.defaultView?.frameElement;
  return element.assignedSlot || element.parentElement || frame || outer || null;
}

/** The innermost element that has focus, unless that is a body. */
export function focusedIn(tree: Document | ShadowRoot): HTMLElement | undefined {
  const active = tree.activeElement as HTMLElement | null;
  if (!active || active === active.ownerDocument.body) return undefined;
  const inner = active.shadowRoot || frameDocumentOf(active);
  return (inner && focusedIn(inner)) || active;
}
