import { QuoinError } from '../base/errors.js';

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
export const MATHML_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';

export type DocumentMode = 'no-quirks' | 'limited-quirks' | 'quirks';
export type DomNode = DomElement | DomText | DomComment;
export type DomParent = DomElement | DomDocument;

export interface Attribute {
  /** Qualified, as in `xlink:href`. */
  readonly name: string;
  readonly value: string;
}

/** Bits of `DomElement.state`. Whoever sets one sets it on each element that has it, ancestors included. */
export const ElementState = { hover: 1, active: 2, focus: 4, focusVisible: 8, focusWithin: 16, defined: 32 } as const;

export interface SourcePosition {
  /** From 1. */
  readonly line: number;
  /** Offsets into the HTML text: of the start tag, just past it, and just past the element. */
  readonly start: number;
  readonly startTagEnd: number;
  readonly end: number;
}

export type Mutation =
  | { readonly type: 'attribute'; readonly target: DomElement; readonly name: string; readonly oldValue: string | null }
  | { readonly type: 'state'; readonly target: DomElement; readonly changedBits: number }
  | { readonly type: 'text'; readonly target: DomText }
  | {
      readonly type: 'children';
      readonly target: DomParent;
      readonly added: readonly DomNode[];
      readonly removed: readonly DomNode[];
    };

const NO_CLASSES: readonly string[] = [];
const ASCII_WHITESPACE = /[ \t\n\f\r]+/;

export function splitOnWhitespace(text: string): string[] {
  return text.split(ASCII_WHITESPACE).filter(Boolean);
}

abstract class Container {
  /** Change it only through the methods, which tell the observer. */
  children: DomNode[] = [];
  abstract readonly ownerDocument: DomDocument;
  /** Behind `elementChildren`; null when stale. */
  elementCache: DomElement[] | null = null;

  /** The same array until the children change. */
  get elementChildren(): readonly DomElement[] {
    if (this.elementCache) return this.elementCache;
    const elements: DomElement[] = [];
    for (const node of this.children) if (node.type === 'element') node.elementIndex = elements.push(node) - 1;
    return (this.elementCache = elements);
  }

  appendChild(this: DomParent, node: DomNode): void {
    this.insertBefore(node, null);
  }

  insertBefore(this: DomParent, node: DomNode, reference: DomNode | null): void {
    if (reference && reference.parent !== this) throw new QuoinError('NOT_FOUND', 'The reference node is not a child');
    if (node === reference) return;
    adopt(this, node);
    this.children.splice(reference ? this.children.indexOf(reference) : this.children.length, 0, node);
    this.ownerDocument.report({ type: 'children', target: this, added: [node], removed: [] });
  }

  removeChild(this: DomParent, node: DomNode): void {
    if (node.parent !== this) throw new QuoinError('NOT_FOUND', 'The node to remove is not a child');
    this.children.splice(this.children.indexOf(node), 1);
    node.parent = null;
    this.ownerDocument.report({ type: 'children', target: this, added: [], removed: [node] });
  }

  replaceChildren(this: DomParent, nodes: readonly DomNode[]): void {
    const added = [...new Set(nodes)];
    for (const node of added) adopt(this, node);
    const removed = this.children;
    for (const node of removed) node.parent = null;
    for (const node of added) node.parent = this;
    this.children = [...added];
    this.ownerDocument.report({ type: 'children', target: this, added, removed });
  }

  /** Every element below this one, in tree order. */
  descendants(): DomElement[] {
    const found: DomElement[] = [];
    const pending = this.children.toReversed();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.type !== 'element') continue;
      found.push(node);
      for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
    }
    return found;
  }
}

function adopt(parent: DomParent, node: DomNode): void {
  if (node.ownerDocument !== parent.ownerDocument) {
    throw new QuoinError('INVALID_ARGUMENT', 'The node belongs to another document');
  }
  if (node.type === 'element' && parent.type === 'element' && node.contains(parent)) {
    throw new QuoinError('INVALID_ARGUMENT', 'An element cannot be put inside itself');
  }
  node.parent?.removeChild(node);
  node.parent = parent;
}

export class DomDocument extends Container {
  readonly type = 'document';
  readonly parent = null;
  readonly ownerDocument: DomDocument = this;
  mode: DocumentMode = 'no-quirks';
  doctype: { readonly name: string; readonly publicId: string; readonly systemId: string } | null = null;
  /** `url`, or what the first `<base href>` made of it. */
  baseUrl: string;
  /** The HTML that it was parsed from, if any, so that a warning can name its line. */
  sourceText: string | null = null;
  /** Told of each change to a connected node, just after it. */
  observer: ((mutation: Mutation) => void) | null = null;
  /** The same changes, kept for whoever styles the document. Null until someone does. */
  unstyledMutations: Mutation[] | null = null;
  hasShadowTrees = false;
  /** Grows with every change, so that what is derived from the tree can tell that it is stale. */
  version = 0;

  constructor(
    readonly url = 'about:blank',
    readonly encoding = 'utf-8',
  ) {
    super();
    this.baseUrl = url;
  }

  get documentElement(): DomElement | null {
    return this.children.find((node) => node.type === 'element') ?? null;
  }

  /** Whether this is an SVG file, whose root fills the viewport as a picture fills its box. */
  get isSvg(): boolean {
    return this.documentElement?.namespace === SVG_NAMESPACE;
  }

  get body(): DomElement | null {
    const isBody = (node: DomNode): node is DomElement =>
      node.type === 'element' && (node.isHtml('body') || node.isHtml('frameset'));
    return this.documentElement?.children.find(isBody) ?? null;
  }

  createElement(localName: string, namespace = HTML_NAMESPACE): DomElement {
    if (!/^[a-z][^\s/>\0]*$/i.test(localName)) {
      throw new QuoinError('INVALID_ARGUMENT', `"${localName}" is not a valid element name`);
    }
    return new DomElement(this, namespace === HTML_NAMESPACE ? localName.toLowerCase() : localName, namespace, []);
  }

  createTextNode(data: string): DomText {
    return new DomText(this, data);
  }

  report(mutation: Mutation): void {
    this.version++;
    if (mutation.type === 'children') mutation.target.elementCache = null;
    if (!this.observer && !this.unstyledMutations) return;
    if (!isConnected(mutation.target)) return;
    this.unstyledMutations?.push(mutation);
    this.observer?.(mutation);
  }
}

export class DomElement extends Container {
  readonly type = 'element';
  parent: DomParent | null = null;
  id = '';
  /** Its place in its parent's `elementChildren`, once those have been asked for. */
  elementIndex = 0;
  /** Bits of `ElementState`. */
  state = 0;
  /** Only where the document was parsed with `positions`. */
  position: SourcePosition | null = null;
  /** What a `<template>` holds, which is no part of the tree. */
  templateContent: DomElement | null = null;
  /** A shadow root is an element without a parent, which has a host instead. */
  shadowRoot: DomElement | null = null;
  host: DomElement | null = null;
  /** A slot for each later stage's record of this element, which is faster to reach than a map's entry. */
  styleData: unknown = null;
  layoutData: unknown = null;
  private classCache: readonly string[] | null = null;

  constructor(
    readonly ownerDocument: DomDocument,
    readonly localName: string,
    readonly namespace: string,
    public attributes: readonly Attribute[],
  ) {
    super();
    if (attributes.length > 0) this.id = this.getAttribute('id') ?? '';
  }

  get parentElement(): DomElement | null {
    return this.parent?.type === 'element' ? this.parent : null;
  }

  /** An `<svg>` that CSS lays out, as against one within a drawing. */
  get isOutermostSvg(): boolean {
    if (this.localName !== 'svg' || !this.parent) return false;
    return this.parentElement?.namespace !== SVG_NAMESPACE || this.parentElement.localName === 'foreignObject';
  }

  get classNames(): readonly string[] {
    if (this.classCache) return this.classCache;
    const text = this.getAttribute('class');
    if (!text) return (this.classCache = NO_CLASSES);
    return (this.classCache = ASCII_WHITESPACE.test(text) ? splitOnWhitespace(text) : [text]);
  }

  get textContent(): string {
    let text = '';
    const pending = this.children.toReversed();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.type === 'text') text += node.data;
      else if (node.type === 'element') for (const child of node.children.toReversed()) pending.push(child);
    }
    return text;
  }

  set textContent(text: string) {
    const [only] = this.children;
    if (text && this.children.length === 1 && only.type === 'text') only.setData(text);
    else this.replaceChildren(text ? [new DomText(this.ownerDocument, text)] : []);
  }

  isHtml(localName: string): boolean {
    return this.localName === localName && this.namespace === HTML_NAMESPACE;
  }

  /** The nearest HTML element of this name above this one. */
  htmlAncestor(localName: string): DomElement | null {
    let ancestor = this.parentElement;
    while (ancestor && !ancestor.isHtml(localName)) ancestor = ancestor.parentElement;
    return ancestor;
  }

  /** True of the element itself too. */
  contains(node: DomNode): boolean {
    let ancestor: DomNode | DomParent | null = node;
    while (ancestor && ancestor !== this) ancestor = ancestor.parent;
    return ancestor === this;
  }

  /** `name` must be in the attribute's own case: lower, on HTML elements. */
  getAttribute(name: string): string | null {
    const { attributes } = this;
    for (let i = 0; i < attributes.length; i++) if (attributes[i].name === name) return attributes[i].value;
    return null;
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }

  setAttribute(name: string, value: string): void {
    if (!/^[^\s/>=\0]+$/.test(name))
      throw new QuoinError('INVALID_ARGUMENT', `"${name}" is not a valid attribute name`);
    this.changeAttribute(name, value);
  }

  removeAttribute(name: string): void {
    this.changeAttribute(name, null);
  }

  setState(bits: number, on: boolean): void {
    const state = on ? this.state | bits : this.state & ~bits;
    const changedBits = state ^ this.state;
    this.state = state;
    if (changedBits) this.ownerDocument.report({ type: 'state', target: this, changedBits });
  }

  /** As `tag#id.class`, for messages. */
  describe(): string {
    return this.localName + (this.id && `#${this.id}`) + this.classNames.map((name) => `.${name}`).join('');
  }

  private changeAttribute(givenName: string, value: string | null): void {
    const name = this.namespace === HTML_NAMESPACE ? givenName.toLowerCase() : givenName;
    const oldValue = this.getAttribute(name);
    if (oldValue === value) return;
    // The parser shares one list between an element and its clones, so a list is never changed in place.
    if (value === null) this.attributes = this.attributes.filter((other) => other.name !== name);
    else if (oldValue === null) this.attributes = [...this.attributes, { name, value }];
    else this.attributes = this.attributes.map((other) => (other.name === name ? { name, value } : other));
    if (name === 'id') this.id = value ?? '';
    if (name === 'class') this.classCache = null;
    this.ownerDocument.report({ type: 'attribute', target: this, name, oldValue });
  }
}

export class DomText {
  readonly type = 'text';
  parent: DomParent | null = null;

  constructor(
    readonly ownerDocument: DomDocument,
    public data: string,
  ) {}

  setData(data: string): void {
    if (data === this.data) return;
    this.data = data;
    this.ownerDocument.report({ type: 'text', target: this });
  }
}

export class DomComment {
  readonly type = 'comment';
  parent: DomParent | null = null;

  constructor(
    readonly ownerDocument: DomDocument,
    readonly data: string,
  ) {}
}

export function isConnected(node: DomNode | DomParent): boolean {
  let top = node;
  while (top.parent) top = top.parent;
  return top.type === 'document';
}
