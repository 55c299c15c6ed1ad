// The scrollers around an element, and what an arrow key does to them.
import type { DomElement } from '../../dom/node.js';
import type { Point } from '../../geometry/rect.js';
import { scrollRange } from '../../layers/index.js';
import { type Direction, isSideways, OPPOSITE, SCROLL_STEP } from '../../navigation/keys.js';
import type { DocumentView } from '../document-view.js';
import { isScroller } from './focusable.js';
import { frameAround, parentOf, type ViewNode } from './view-node.js';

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
export function scrollersAround(element: ViewNode, direction?: Direction): Scroller[] {
  const scrollers: Scroller[] = [];
  for (let at: ViewNode | undefined = element; at; at = parentOf(at))
    if (isScroller(at) && (!direction || canScroll(at, direction) || canScroll(at, OPPOSITE[direction])))
      scrollers.push(at);
  const frame = frameAround(element);
  return [...scrollers, { view: element.view, node: undefined }, ...(frame ? scrollersAround(frame, direction) : [])];
}

export function holds(scroller: Scroller, element: ViewNode | undefined): boolean {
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

/** Returns how far it really moved. */
export function scrollBy({ view, node }: Scroller, dx: number, dy: number, log: Scrolled[]): Point {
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
