// The browser's tree as it is drawn: through slots, open shadow roots and frames of the same origin.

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

/** The document or shadow root that it is in, if any. */
export function treeOf(node: Node): Document | ShadowRoot | undefined {
  while (node.parentNode) node = node.parentNode;
  const isTree =
    node.nodeType === Node.DOCUMENT_NODE || (node.nodeType === Node.DOCUMENT_FRAGMENT_NODE && 'host' in node);
  return isTree ? (node as Document | ShadowRoot) : undefined;
}

export function drawnChildrenOf(element: Element): ArrayLike<Element> {
  const frame = frameDocumentOf(element);
  if (frame) return frame.documentElement ? [frame.documentElement] : [];
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes?.() : undefined;
  if (assigned?.length) return assigned.filter((node) => node.nodeType === Node.ELEMENT_NODE) as Element[];
  return (element.shadowRoot ?? element).children ?? [];
}

export function drawnParentOf(element: Element): Element | null {
  const outer = (element.parentNode as ShadowRoot | null)?.host;
  const frame = element === element.ownerDocument.documentElement && element.ownerDocument.defaultView?.frameElement;
  return element.assignedSlot ?? element.parentElement ?? (frame || outer) ?? null;
}

/** The innermost element that has focus, unless that is a body. */
export function focusedIn(tree: Document | ShadowRoot): HTMLElement | undefined {
  const active = tree.activeElement as HTMLElement | null;
  if (!active || active === active.ownerDocument.body) return undefined;
  const inner = active.shadowRoot ?? frameDocumentOf(active);
  return (inner && focusedIn(inner)) ?? active;
}

/** For messages: a path from the nearest id that tells it from its like. */
export function pathOf(element: Element): string {
  const { id, localName, parentElement } = element;
  if (/^[a-z_][\w-]*$/i.test(id) && treeOf(element)?.querySelectorAll(`#${id}`).length === 1) return `#${id}`;
  if (localName === 'body' || localName === 'html') return localName;
  const siblings = Array.from(element.parentNode?.children ?? []);
  const peers = siblings.filter((other) => other.localName === localName);
  const place = peers.length > 1 ? `:nth-of-type(${peers.indexOf(element) + 1})` : '';
  return `${parentElement ? `${pathOf(parentElement)} > ` : ''}${localName}${place}`;
}
