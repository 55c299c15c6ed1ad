/** The document or shadow root that it is in, if any. */
export function treeOf(node: Node): Document | ShadowRoot | undefined {
  while (node.parentNode) node = node.parentNode;
  const isTree =
    node.nodeType === Node.DOCUMENT_NODE || (node.nodeType === Node.DOCUMENT_FRAGMENT_NODE && 'host' in node);
  return isTree ? (node as Document | ShadowRoot) : undefined;
}
