import { addTo } from '../base/maps.js';
import { type DomElement, type DomNode, type DomParent, HTML_NAMESPACE, type Mutation } from './node.js';

// Declarative shadow trees, and the flat tree that styles and boxes follow. https://dom.spec.whatwg.org/#shadow-trees

const MAY_HOST = /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span|[a-z].*-.*)$/;

/** https://html.spec.whatwg.org/multipage/scripting.html#attr-template-shadowrootmode */
export function attachShadowRoots(tree: DomParent): void {
  for (const template of tree.descendants()) {
    const { parentElement: host, templateContent: root } = template;
    if (!root || !host || host.shadowRoot || !MAY_HOST.test(host.localName) || host.namespace !== HTML_NAMESPACE)
      continue;
    if (!/^(?:open|closed)$/i.test(template.getAttribute('shadowrootmode') ?? '')) continue;
    host.removeChild(template);
    [host.shadowRoot, root.host] = [root, host];
    host.ownerDocument.hasShadowTrees = true;
    attachShadowRoots(root);
  }
}

/** Null in the document's own tree. */
export function shadowRootAround(element: DomElement): DomElement | null {
  let top = element;
  while (top.parentElement) top = top.parentElement;
  return top.host ? top : null;
}

/** How many shadow trees lie around this one, itself included. */
export function depthOfTree(shadowRoot: DomElement | null): number {
  return shadowRoot ? 1 + depthOfTree(shadowRootAround(shadowRoot.host!)) : 0;
}

/** What stands for an element to those outside all shadow trees. */
export function retargeted(element: DomElement): DomElement {
  const host = element.ownerDocument.hasShadowTrees && shadowRootAround(element)?.host;
  return host ? retargeted(host) : element;
}

interface Assignment {
  readonly version: number;
  readonly slots: Map<DomNode, DomElement>;
  readonly nodes: Map<DomElement, DomNode[]>;
}

const assignments = new WeakMap<DomElement, Assignment>();

function assignmentIn(shadowRoot: DomElement): Assignment {
  const { version } = shadowRoot.ownerDocument;
  const known = assignments.get(shadowRoot);
  if (known?.version === version) return known;
  const assignment: Assignment = { version, slots: new Map(), nodes: new Map() };
  const byName = new Map(
    shadowRoot
      .descendants()
      .filter((element) => element.isHtml('slot'))
      .map((slot) => [slot.getAttribute('name') ?? '', slot] as const)
      .reverse(),
  );
  for (const node of shadowRoot.host!.children) {
    const slot = node.type !== 'comment' && byName.get((node.type === 'element' && node.getAttribute('slot')) || '');
    if (!slot) continue;
    assignment.slots.set(node, slot);
    addTo(assignment.nodes, slot, node);
  }
  assignments.set(shadowRoot, assignment);
  return assignment;
}

export function assignedSlotOf(element: DomElement): DomElement | undefined {
  const shadowRoot = element.parentElement?.shadowRoot;
  return shadowRoot ? assignmentIn(shadowRoot).slots.get(element) : undefined;
}

export function flatChildrenOf(element: DomElement): readonly DomNode[] {
  if (element.shadowRoot) return element.shadowRoot.children;
  const shadowRoot = element.localName === 'slot' && shadowRootAround(element);
  return (shadowRoot && assignmentIn(shadowRoot).nodes.get(element)) || element.children;
}

export function flatElementsIn(element: DomElement): readonly DomElement[] {
  const nodes = flatChildrenOf(element);
  return nodes === element.children ? element.elementChildren : nodes.filter((node) => node.type === 'element');
}

export function flatParentOf(element: DomElement): DomElement | null {
  const parent = element.parentElement;
  return parent && (parent.host ?? assignedSlotOf(element) ?? parent);
}

/** With the elements of every shadow tree below it, each after its host. */
export function shadowIncludingDescendantsOf(tree: DomParent): DomElement[] {
  const elements = tree.descendants();
  if (!tree.ownerDocument.hasShadowTrees) return elements;
  const within = ({ shadowRoot }: DomElement): DomElement[] =>
    shadowRoot ? shadowIncludingDescendantsOf(shadowRoot) : [];
  return [
    ...(tree.type === 'element' ? within(tree) : []),
    ...elements.flatMap((element) => [element, ...within(element)]),
  ];
}

/** Whether a change may give a slot other nodes. */
export function changesSlots(mutation: Mutation): boolean {
  if (mutation.type === 'children') return mutation.target.type === 'element' && mutation.target.shadowRoot !== null;
  if (mutation.type === 'text')
    return mutation.target.parent?.type === 'element' && mutation.target.parent.shadowRoot !== null;
  return (
    mutation.type === 'attribute' && mutation.name === 'slot' && Boolean(mutation.target.parentElement?.shadowRoot)
  );
}
