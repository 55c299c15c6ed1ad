import * as geometry from './element-geometry.js';
import { QuoinError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { getOrMake } from '../base/maps.js';
import { type DomElement, type DomNode, isConnected } from '../dom/node.js';
import { parseFragment } from '../dom/parse-html.js';
import { innerHtml, outerHtml } from '../dom/serialize.js';
import { matches, querySelector, querySelectorAll } from '../style/index.js';
import type { DocumentView } from './document-view.js';
import { focusedIn, setFocus, topViewOf } from './focus/focus-state.js';
import { canTakeFocus } from './focus/focusable.js';
import { scrollIntoView } from './focus/scroll-into-view.js';
import { ClassList } from './live/class-list.js';
import { CustomElements } from './live/custom-elements.js';
import { type InlineStyle, inlineStyleOf } from './live/inline-style.js';
import { Pointer } from './live/pointer.js';
import { pageNumbersOf } from './printing/printer.js';

const elements = new WeakMap<DomElement, Element>();

const depthOf = (node: DomElement | null): number => (node ? 1 + depthOf(node.parentElement) : 0);
const heightOf = (nodes: readonly DomNode[]): number =>
  nodes.reduce((most, node) => (node.type === 'element' ? Math.max(most, 1 + heightOf(node.children)) : most), 0);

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
    return getOrMake(elements, node, () => new Element(node, view));
  }

  get localName(): string {
    return this.node.localName;
  }

  get id(): string {
    return this.node.id;
  }

  set id(id: string) {
    this.setAttribute('id', id);
  }

  get className(): string {
    return this.getAttribute('class') ?? '';
  }

  set className(names: string) {
    this.setAttribute('class', names);
  }

  get classList(): ClassList {
    return new ClassList(this.node);
  }

  get style(): InlineStyle {
    return inlineStyleOf(this.node);
  }

  get isConnected(): boolean {
    return isConnected(this.node);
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

  set innerHTML(html: string) {
    const nodes = parseFragment(String(html ?? ''), this.node, this.view.limits);
    this.insert(nodes, () => (this.node.templateContent ?? this.node).replaceChildren(nodes));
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

  toggleAttribute(name: string, force = !this.hasAttribute(name)): boolean {
    if (!force) this.removeAttribute(name);
    else if (!this.hasAttribute(name)) this.setAttribute(name, '');
    return force;
  }

  /** A string goes in as text. */
  append(...children: (Element | string)[]): void {
    this.insertAt(children, null);
  }

  prepend(...children: (Element | string)[]): void {
    const isMoved = (node: DomNode): boolean =>
      children.some((child) => child instanceof Element && child.node === node);
    this.insertAt(children, this.node.children.find((node) => !isMoved(node)) ?? null);
  }

  replaceChildren(...children: (Element | string)[]): void {
    const nodes = children.map((child) => this.toNode(child));
    this.insert(nodes, () => this.node.replaceChildren(nodes));
  }

  appendChild(child: Element): Element {
    return this.insertBefore(child, null);
  }

  insertBefore(child: Element, reference: Element | null): Element {
    this.insertAt([child], reference?.node ?? null);
    return child;
  }

  removeChild(child: Element): Element {
    this.node.removeChild(this.toNode(child));
    return child;
  }

  remove(): void {
    this.node.parent?.removeChild(this.node);
  }

  contains(other: Element | null): boolean {
    return other !== null && this.node.contains(other.node);
  }

  closest(selector: string): Element | null {
    return this.matches(selector) ? this : (this.parentElement?.closest(selector) ?? null);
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

  /** The pages that it is on, from 1. */
  get pageNumbers(): number[] {
    return pageNumbersOf(this.view, this.node);
  }

  /** One for each line, column or page that it is on. */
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

  setPointerCapture(): void {
    Pointer.of(this.view).setCaptor(this.node);
  }

  releasePointerCapture(): void {
    if (this.hasPointerCapture()) Pointer.of(this.view).setCaptor(undefined);
  }

  hasPointerCapture(): boolean {
    return Pointer.of(this.view).isCapturedBy(this.node);
  }

  /** It does nothing where the element cannot take focus. */
  focus({ preventScroll = false }: { preventScroll?: boolean } = {}): void {
    if (!canTakeFocus(this)) return;
    setFocus(topViewOf(this.view), this);
    if (!preventScroll) scrollIntoView(this, 'nearest');
  }

  blur(): void {
    const page = topViewOf(this.view);
    if (focusedIn(page)?.node === this.node) setFocus(page, undefined);
  }

  /** As `tag#id.class`. */
  toString(): string {
    return this.node.describe();
  }

  private get scroller(): DomElement | undefined {
    return geometry.standsForViewport(this.view, this.node) ? undefined : this.node;
  }

  private toNode(child: Element | string): DomNode {
    if (child instanceof Element) return child.node;
    if (typeof child === 'object') throw new QuoinError('INVALID_ARGUMENT', 'A child must be an element or a string');
    return this.node.ownerDocument.createTextNode(String(child));
  }

  private insertAt(children: readonly (Element | string)[], reference: DomNode | null): void {
    const nodes = children.map((child) => this.toNode(child));
    this.insert(nodes, () => nodes.forEach((node) => this.node.insertBefore(node, reference)));
  }

  /** Upgrades run once all the nodes are in place. */
  private insert(nodes: readonly DomNode[], change: () => void): void {
    checkLimit(this.view.limits, 'nestingDepth', depthOf(this.node) + heightOf(nodes));
    change();
    CustomElements.of(this.view).upgradeWithin(nodes);
  }

  private wrap(node: DomElement | null | undefined): Element | null {
    return node ? Element.of(node, this.view) : null;
  }
}
