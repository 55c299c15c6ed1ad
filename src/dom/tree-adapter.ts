// Lets parse5 build our nodes directly.
import type { html, TreeAdapter, TreeAdapterTypeMap } from 'parse5';
import { checkpoint } from '../base/checkpoint.js';
import { interned } from '../base/intern.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { getOrMake } from '../base/maps.js';
import {
  type Attribute,
  DomComment,
  type DomDocument,
  DomElement,
  type DomNode,
  type DomParent,
  DomText,
  HTML_NAMESPACE,
} from './node.js';

// prettier-ignore
export type Nodes = TreeAdapterTypeMap<
  DomNode | DomDocument, DomParent, DomNode, DomDocument, DomElement, DomElement, DomComment, DomText, DomElement, never
>;

const NO_ATTRIBUTES: readonly Attribute[] = [];
const SOME_LOCATION = { startLine: 0, startCol: 0, startOffset: 0, endLine: 0, endCol: 0, endOffset: 0 };

function insertAt(parent: DomParent, node: DomNode, index: number): void {
  // An empty array that is pushed to makes room for 17, and most elements have one child.
  if (parent.children.length === 0) parent.children = [node];
  else if (index === parent.children.length) parent.children.push(node);
  else parent.children.splice(index, 0, node);
  node.parent = parent;
}

/** `offset` is the length of what was cut from the start of the text. */
export function createAdapter(document: DomDocument, limits: Limits, offset: number): TreeAdapter<Nodes> {
  let elements = 0;
  let depth = 0;
  // The tokenizer makes a new string for each name. One of each saves memory, and compares at once.
  const names = new Map<string, string>();
  const shared = (name: string): string => getOrMake(names, name, interned);
  const ownAttribute = ({ prefix, name, value }: Attribute & { prefix?: string }): Attribute => ({
    name: shared(prefix ? `${prefix}:${name}` : name),
    value,
  });
  const insertTextAt = (parent: DomParent, text: string, index: number): void => {
    const previous = index > 0 ? parent.children[index - 1] : undefined;
    if (previous?.type === 'text') previous.data += text;
    else insertAt(parent, new DomText(document, text), index);
  };
  return {
    createDocument: () => document,
    createDocumentFragment: () => new DomElement(document, '#fragment', HTML_NAMESPACE, []),
    createElement(name, namespace, attributes) {
      checkLimit(limits, 'elements', ++elements);
      checkpoint();
      // The parser restores the case of every SVG name but this one.
      if (name === 'fedropshadow' && namespace !== HTML_NAMESPACE) name = 'feDropShadow';
      const own = attributes.length > 0 ? attributes.map(ownAttribute) : NO_ATTRIBUTES;
      return new DomElement(document, shared(name), namespace, own);
    },
    createCommentNode: (data) => new DomComment(document, data),
    createTextNode: (data) => new DomText(document, data),
    onItemPush: () => checkLimit(limits, 'nestingDepth', ++depth),
    onItemPop: () => void depth--,
    appendChild: (parent, node) => insertAt(parent, node, parent.children.length),
    insertBefore: (parent, node, reference) => insertAt(parent, node, parent.children.lastIndexOf(reference)),
    insertText: (parent, text) => insertTextAt(parent, text, parent.children.length),
    insertTextBefore: (parent, text, reference) => insertTextAt(parent, text, parent.children.lastIndexOf(reference)),
    detachNode(node) {
      const siblings = node.parent?.children;
      if (siblings?.[0] === node) siblings.shift();
      else siblings?.splice(siblings.lastIndexOf(node), 1);
      node.parent = null;
    },
    adoptAttributes(element, attributes) {
      const added = attributes.filter(({ name }) => !element.hasAttribute(name));
      element.attributes = [...element.attributes, ...added];
      element.id = element.getAttribute('id') ?? '';
    },
    setTemplateContent: (template, content) => void (template.templateContent = content),
    getTemplateContent: (template) => template.templateContent ?? template,
    setDocumentType: (_, name, publicId, systemId) => void (document.doctype = { name, publicId, systemId }),
    setDocumentMode: (_, mode) => void (document.mode = mode),
    getDocumentMode: () => document.mode as html.DOCUMENT_MODE,
    getFirstChild: (parent) => parent.children[0] ?? null,
    getChildNodes: (parent) => parent.children,
    getParentNode: (node) => node.parent,
    getAttrList: (element) => element.attributes as Attribute[],
    getTagName: (element) => element.localName,
    getNamespaceURI: (element) => element.namespace as html.NS,
    getTextNodeContent: (node) => node.data,
    getCommentNodeContent: (node) => node.data,
    getDocumentTypeNodeName: () => '',
    getDocumentTypeNodePublicId: () => '',
    getDocumentTypeNodeSystemId: () => '',
    isTextNode: (node) => node.type === 'text',
    isCommentNode: (node) => node.type === 'comment',
    isDocumentTypeNode: (node): node is never => !node,
    isElementNode: (node) => node.type === 'element',
    setNodeSourceCodeLocation(node, location) {
      if (node.type !== 'element' || !location) return;
      const end = location.endOffset + offset;
      node.position = { line: location.startLine, start: location.startOffset + offset, startTagEnd: end, end };
    },
    // The parser asks only whether there is one.
    getNodeSourceCodeLocation: (node) => (node.type === 'element' && node.position ? SOME_LOCATION : null),
    updateNodeSourceCodeLocation(node, { endOffset }) {
      if (node.type !== 'element' || !node.position || endOffset === undefined) return;
      node.position = { ...node.position, end: endOffset + offset };
    },
  };
}
