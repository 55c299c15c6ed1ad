import { invert, transformRect } from '../../geometry/matrix.js';
import { insetRect, intersection, isEmpty, outsetRect, type Rect, translateRect } from '../../geometry/rect.js';
import { toPixelRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/index.js';
import { layoutBox } from '../../layout/box-edges.js';
import { type LengthOrAuto, resolveLength } from '../../style/computed-style.js';
import { around, toOwner, viewportOf } from './placement.js';
import { scrollBy, type Scrolled, type Scroller } from './scrollers.js';
import { frameAround, type ViewNode } from './view-node.js';

export type ScrollAlignment = 'nearest' | 'center' | 'none';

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
  const showsOrFills = toStart * toEnd <= 0;
  if (showsOrFills) return 0;
  return Math.abs(toStart) < Math.abs(toEnd) ? toStart : toEnd;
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
function revealThrough(element: ViewNode, target: Rect, alignment: ScrollAlignment, log: Scrolled[]): void {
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

export function scrollIntoView(element: ViewNode, alignment: ScrollAlignment): Scrolled[] {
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
