import {
  Parser,
  Token,
  Tokenizer,
  parseFragment as parse5Fragment,
  type html,
  type TreeAdapter,
  type TreeAdapterTypeMap,
} from 'parse5';
import { checkpoint } from '../base/checkpoint.js';
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { type Attribute, DomComment, DomDocument, DomElement, type DomNode, type DomParent, DomText } from './node.js';
import { HTML_NAMESPACE } from './node.js';

export interface ParseOptions {
  readonly url?: string;
  /** Where it differs from `url`, as in a `srcdoc` frame. */
  readonly baseUrl?: string;
  readonly encoding?: string;
  /** Record where each element stands in the text. Several times slower. */
  readonly positions?: boolean;
  /** A `srcdoc` document is never in quirks mode. */
  readonly srcdoc?: boolean;
  readonly limits?: Limits;
}

// prettier-ignore
type Nodes = TreeAdapterTypeMap<
  DomNode | DomDocument, DomParent, DomNode, DomDocument, DomElement, DomElement, DomComment, DomText, DomElement, never
>;

/** The text that each document came from, so that a warning can find its line after all. */
const sources = new WeakMap<DomDocument, { readonly text: string; twin?: DomDocument }>();

/** Keeps a run of text in one token. White space differs from other text only before the run's first letter. */
class RunTokenizer extends Tokenizer {
  protected override _ensureCharacterToken(type: Token.CharacterToken['type']): void {
    const { CHARACTER, WHITESPACE_CHARACTER } = Token.TokenType;
    if (type !== WHITESPACE_CHARACTER || this.currentCharacterToken?.type !== CHARACTER)
      super._ensureCharacterToken(type);
  }
}

/** https://html.spec.whatwg.org/multipage/parsing.html, with scripting off. */
export function parseHtml(text: string, options: ParseOptions = {}): DomDocument {
  const limits = options.limits ?? DEFAULT_LIMITS;
  checkLimit(limits, 'htmlBytes', text.length);
  const markup = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  const document = new DomDocument(options.url, options.encoding);
  const treeAdapter = createAdapter(document, limits, text.length - markup.length);
  const parser = new Parser<Nodes>({ treeAdapter, scriptingEnabled: false, sourceCodeLocationInfo: options.positions });
  parser.tokenizer = new RunTokenizer(parser.options, parser);
  parser.tokenizer.write(markup, true);
  if (options.srcdoc) document.mode = 'no-quirks';
  document.baseUrl = options.baseUrl ?? document.url;
  if (/<base\s/i.test(markup)) applyBaseElement(document);
  sources.set(document, { text });
  return document;
}

/** The nodes that `text` gives as the `innerHTML` of `context`. They have no parent yet. */
export function parseFragment(text: string, context: DomElement, limits: Limits = DEFAULT_LIMITS): DomNode[] {
  checkLimit(limits, 'htmlBytes', text.length);
  const treeAdapter = createAdapter(context.ownerDocument, limits, 0);
  const { children } = parse5Fragment<Nodes>(context, text, { treeAdapter, scriptingEnabled: false });
  for (const node of children) node.parent = null;
  return children;
}

export function sourceTextOf(document: DomDocument): string {
  return sources.get(document)?.text ?? '';
}

/** Where an element stands in its document's text. Without `positions`, the first call parses the text again. */
export function sourcePositionOf(element: DomElement): DomElement['position'] {
  const document = element.ownerDocument;
  const source = sources.get(document);
  if (element.position || !source || source.twin) return element.position;
  source.twin = parseHtml(source.text, { positions: true, limits: UNLIMITED });
  const twins = source.twin.descendants();
  source.twin.children = [];
  // The two trees agree up to the first change that was made to this one.
  for (const [index, other] of document.descendants().entries()) {
    if (twins[index]?.localName !== other.localName) break;
    other.position = twins[index].position;
  }
  return element.position;
}

/** The line on which some text of an element, such as an attribute's value, begins. */
export function sourceLineOf(element: DomElement, text: string): number | undefined {
  const source = sources.get(element.ownerDocument)?.text;
  if (source === undefined) return undefined;
  // Text that stands only once in the source is found without parsing again.
  const at = source.indexOf(text);
  if (at >= 0 && !source.includes(text, at + 1)) return 1 + countLineBreaks(source, at);
  const position = sourcePositionOf(element);
  if (!position) return undefined;
  return element.localName === 'style' ? 1 + countLineBreaks(source, position.startTagEnd) : position.line;
}

export function countLineBreaks(text: string, end: number): number {
  return text.slice(0, text[end] === '\n' && text[end - 1] === '\r' ? end - 1 : end).match(/\r\n?|\n/g)?.length ?? 0;
}

const UNLIMITED: Limits = { ...DEFAULT_LIMITS, htmlBytes: Infinity, elements: Infinity, nestingDepth: Infinity };

function applyBaseElement(document: DomDocument): void {
  const base = document.descendants().find((element) => element.isHtml('base') && element.hasAttribute('href'));
  const href = base?.getAttribute('href');
  if (href && URL.canParse(href, document.baseUrl)) document.baseUrl = new URL(href, document.baseUrl).href;
}

const NO_ATTRIBUTES: readonly Attribute[] = [];

function qualify(attribute: Attribute & { prefix?: string }): Attribute {
  return attribute.prefix ? { name: `${attribute.prefix}:${attribute.name}`, value: attribute.value } : attribute;
}

function createAdapter(document: DomDocument, limits: Limits, offset: number): TreeAdapter<Nodes> {
  let elements = 0;
  let depth = 0;
  // The tokenizer makes a new string for each tag. One of each saves memory, and compares at once.
  const names = new Map<string, string>();
  const shared = (name: string): string => names.get(name) ?? names.set(name, name).get(name)!;
  const insertAt = (parent: DomParent, node: DomNode, index: number): void => {
    // An empty array that is pushed to makes room for 17, and most elements have one child or one attribute.
    if (parent.children.length === 0) parent.children = [node];
    else if (index === parent.children.length) parent.children.push(node);
    else parent.children.splice(index, 0, node);
    node.parent = parent;
  };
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
      const isHtml = (namespace as string) === HTML_NAMESPACE;
      return new DomElement(
        document,
        shared(name),
        namespace,
        attributes.length === 0 ? NO_ATTRIBUTES : isHtml ? attributes.slice() : attributes.map(qualify),
      );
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

const SOME_LOCATION = { startLine: 0, startCol: 0, startOffset: 0, endLine: 0, endCol: 0, endOffset: 0 };
