import type { DomElement } from '../dom/node.js';
import { innerHtml, outerHtml } from '../dom/serialize.js';
import { matches, querySelector, querySelectorAll } from '../style/index.js';
import type { DocumentView } from './document-view.js';
import * as geometry from './element-geometry.js';

const elements = new WeakMap<DomElement, Element>();

/** An element of a page. Where the DOM has a member of the same name, this one behaves as that does. */
export class Element {
  private constructor(
    /** @internal */
    readonly node: DomElement,
    /** @internal */
    readonly view: DocumentView,
  ) {}

  /** @internal */
  static of(node: DomElement, view: DocumentView): Element {
    let element = elements.get(node);
    if (!element) elements.set(node, (element = new Element(node, view)));
    return element;
  }

  get localName(): string {
    return this.node.localName;
  }

  get id(): string {
    return this.node.id;
  }

  get parentElement(): Element | null {
    return this.wrap(this.node.parentElement);
  }

  get children(): Element[] {
    return this.node.elementChildren.map((child) => Element.of(child, this.view));
  }

  get textContent(): string {
    return this.node.textContent;
  }

  set textContent(text: string) {
    this.node.textContent = String(text ?? '');
  }

  get innerHTML(): string {
    return innerHtml(this.node);
  }

  get outerHTML(): string {
    return outerHtml(this.node);
  }

  getAttribute(name: string): string | null {
    return this.node.getAttribute(name) ?? this.node.getAttribute(name.toLowerCase());
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }

  setAttribute(name: string, value: string): void {
    this.node.setAttribute(name, String(value));
  }

  removeAttribute(name: string): void {
    this.node.removeAttribute(name);
  }

  matches(selector: string): boolean {
    return matches(this.node, selector);
  }

  querySelector(selector: string): Element | null {
    return this.wrap(querySelector(this.node, selector));
  }

  querySelectorAll(selector: string): Element[] {
    return querySelectorAll(this.node, selector).map((node) => Element.of(node, this.view));
  }

  /** Exact, in the viewport, with transforms and scrolling. */
  getBoundingClientRect(): geometry.ClientRect {
    return geometry.toClientRect(geometry.boundsOf(geometry.clientRects(this.view, this.node)));
  }

  /** One for each line of an inline box. */
  getClientRects(): geometry.ClientRect[] {
    return geometry.clientRects(this.view, this.node).map(geometry.toClientRect);
  }

  get offsetParent(): Element | null {
    return this.wrap(geometry.offsetParentOf(this.view, this.node));
  }

  get offsetLeft(): number {
    return geometry.offsetRect(this.view, this.node).x;
  }

  get offsetTop(): number {
    return geometry.offsetRect(this.view, this.node).y;
  }

  get offsetWidth(): number {
    return geometry.offsetRect(this.view, this.node).width;
  }

  get offsetHeight(): number {
    return geometry.offsetRect(this.view, this.node).height;
  }

  get clientLeft(): number {
    return geometry.clientRect(this.view, this.node).x;
  }

  get clientTop(): number {
    return geometry.clientRect(this.view, this.node).y;
  }

  get clientWidth(): number {
    return geometry.clientRect(this.view, this.node).width;
  }

  get clientHeight(): number {
    return geometry.clientRect(this.view, this.node).height;
  }

  get scrollWidth(): number {
    return geometry.scrollRect(this.view, this.node).width;
  }

  get scrollHeight(): number {
    return geometry.scrollRect(this.view, this.node).height;
  }

  get scrollLeft(): number {
    return this.view.scrollOffsetOf(this.scroller).x / this.view.scale;
  }

  set scrollLeft(left: number) {
    this.scrollTo(left, this.scrollTop);
  }

  get scrollTop(): number {
    return this.view.scrollOffsetOf(this.scroller).y / this.view.scale;
  }

  set scrollTop(top: number) {
    this.scrollTo(this.scrollLeft, top);
  }

  scrollTo(x: number | { left?: number; top?: number }, y?: number): void {
    const { left = this.scrollLeft, top = this.scrollTop } = typeof x === 'object' ? x : { left: x, top: y };
    this.view.scrollTo(this.scroller, left * this.view.scale, top * this.view.scale);
  }

  /** As `tag#id.class`. */
  toString(): string {
    return this.node.describe();
  }

  private get scroller(): DomElement | undefined {
    return geometry.standsForViewport(this.view, this.node) ? undefined : this.node;
  }

  private wrap(node: DomElement | null | undefined): Element | null {
    return node ? Element.of(node, this.view) : null;
  }
}
