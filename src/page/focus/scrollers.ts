// The scrolling that focus causes.
import type { DomElement } from '../../dom/node.js';
import { invert, transformRect } from '../../geometry/matrix.js';
import {
  insetRect,
  intersection,
  isEmpty,
  outsetRect,
  type Point,
  type Rect,
  translateRect,
} from '../../geometry/rect.js';
import { toPixelRect } from '../../geometry/snapping.js';
import { layoutBox } from '../../layers/box-geometry.js';
import { type Located, scrollRange } from '../../layers/index.js';
import { type Direction, isSideways, OPPOSITE } from '../../navigation/keys.js';
import { type LengthOrAuto, resolveLength } from '../../style/computed-style.js';
import type { DocumentView } from '../document-view.js';
import { Element } from '../element.js';
import { frameAround, isScroller } from './focusable.js';
import { around, toOwner, viewportOf } from './placement.js';

/** What one arrow key scrolls in Chromium, in CSS pixels. */
const SCROLL_STEP = 40;

export type ScrollAlignment = 'nearest' | 'center' | 'none';

/** A scroll container or, without a node, a viewport. */
export interface Scroller {
  readonly view: DocumentView;
  readonly node: DomElement | undefined;
}

/** A scroller that has moved, with its offset before that. */
export interface Scrolled extends Scroller {
  readonly earlier: Point;
}

/** Those that a user can scroll (given a direction, along it), and every viewport, from the element itself outwards. */
export function scrollersAround(element: Element, direction?: Direction): Scroller[] {
  const scrollers: Scroller[] = [];
  for (let at: Element | null = element; at; at = at.parentElement)
    if (isScroller(at) && (!direction || canScroll(at, direction) || canScroll(at, OPPOSITE[direction])))
      scrollers.push(at);
  const frame = frameAround(element);
  return [...scrollers, { view: element.view, node: undefined }, ...(frame ? scrollersAround(frame, direction) : [])];
}

export function holds(scroller: Scroller, element: Element | undefined): boolean {
  if (!element) return false;
  if (element.view !== scroller.view) return holds(scroller, frameAround(element));
  return scroller.node?.contains(element.node) ?? true;
}

export function canScroll({ view, node }: Scroller, direction: Direction): boolean {
  const fragment = node ? view.fragmentsOf(node)[0].fragment : view.root;
  if ((isSideways(direction) ? fragment.style.overflowX : fragment.style.overflowY) === 'hidden') return false;
  const { x, y } = view.scrollOffsetOf(node);
  const { left, right, top, bottom } = scrollRange(fragment);
  return { left: x > left, right: x < right, up: y > top, down: y < bottom }[direction];
}

function scrollBy({ view, node }: Scroller, dx: number, dy: number, log: Scrolled[]): Point {
  const earlier = view.scrollOffsetOf(node);
  view.scrollTo(node, earlier.x + dx, earlier.y + dy);
  const { x, y } = view.scrollOffsetOf(node);
  if (x !== earlier.x || y !== earlier.y) log.push({ view, node, earlier });
  return { x: x - earlier.x, y: y - earlier.y };
}

export function scrollOneStep(scroller: Scroller, direction: Direction): Scrolled[] {
  const step = SCROLL_STEP * scroller.view.scale * (direction === 'up' || direction === 'left' ? -1 : 1);
  const log: Scrolled[] = [];
  scrollBy(scroller, isSideways(direction) ? step : 0, isSideways(direction) ? 0 : step, log);
  return log;
}

/** https://drafts.csswg.org/cssom-view/#determine-the-scroll-into-view-position, along one axis. */
function distanceToShow(
  start: number,
  size: number,
  portStart: number,
  portSize: number,
  alignment: ScrollAlignment,
): number {
  const [toStart, toEnd] = [start - portStart, start + size - portStart - portSize];
  if (alignment === 'center') return (toStart + toEnd) / 2;
  return toStart * toEnd <= 0 ? 0 : Math.abs(toStart) < Math.abs(toEnd) ? toStart : toEnd;
}

/** Scrolls `target` into the port, and returns what then shows of it. Both are in one space. */
function reveal(scroller: Scroller, port: Rect, target: Rect, alignment: ScrollAlignment, log: Scrolled[]): Rect {
  const { view, node } = scroller;
  const style = view.styleOf(node ?? view.document.documentElement!)!;
  const padding = (length: LengthOrAuto, basis: number): number =>
    length === 'auto' ? 0 : resolveLength(length, basis);
  const { x, y, width, height } = insetRect(port, {
    top: padding(style.scrollPaddingTop, port.height),
    right: padding(style.scrollPaddingRight, port.width),
    bottom: padding(style.scrollPaddingBottom, port.height),
    left: padding(style.scrollPaddingLeft, port.width),
  });
  const moved = scrollBy(
    scroller,
    distanceToShow(target.x, target.width, x, width, alignment),
    distanceToShow(target.y, target.height, y, height, alignment),
    log,
  );
  const placed = translateRect(target, -moved.x, -moved.y);
  return isEmpty(intersection(placed, port)) ? placed : intersection(placed, port);
}

/** `target` is in the viewport of `element`. Scrollers follow containing blocks, as located fragments do. */
function revealThrough(element: Element, target: Rect, alignment: ScrollAlignment, log: Scrolled[]): void {
  const { view, node } = element;
  let inner: Located = view.fragmentsOf(node)[0];
  for (let at = inner.parent; at?.parent; inner = at, at = at.parent) {
    if (!at.isBox() || !at.fragment.box.isScrollContainer || !at.fragment.box.element || at.fragment.box.pseudo)
      continue;
    const inward = invert(at.space.toViewport);
    if (!inward) return;
    const port = toPixelRect(layoutBox(at.fragment, at.x, at.y, 'padding-box'));
    const shown = reveal({ view, node: at.fragment.box.element }, port, transformRect(inward, target), alignment, log);
    target = transformRect(at.space.toViewport, shown);
  }
  if (inner.fragment.style.position !== 'fixed')
    target = reveal({ view, node: undefined }, viewportOf(view), target, alignment, log);
  const frame = frameAround(element);
  if (frame) revealThrough(frame, transformRect(toOwner(view), target), alignment, log);
}

export function scrollIntoView(element: Element, alignment: ScrollAlignment): Scrolled[] {
  const parts = element.view.fragmentsOf(element.node);
  const log: Scrolled[] = [];
  if (alignment === 'none' || parts.length === 0) return log;
  const {
    scrollMarginTop: top,
    scrollMarginRight: right,
    scrollMarginBottom: bottom,
    scrollMarginLeft: left,
  } = parts[0].fragment.style;
  const bounds = around(parts.map((at) => transformRect(at.space.toViewport, at.rect)));
  revealThrough(element, outsetRect(bounds, { top, right, bottom, left }), alignment, log);
  return log;
}

/** The root element stands for its viewport. */
export function elementOf({ view, node }: Scroller): Element {
  const { mode, body, documentElement } = view.document;
  return Element.of(node ?? (mode === 'quirks' ? body : null) ?? documentElement!, view);
}
