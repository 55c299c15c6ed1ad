// https://drafts.csswg.org/css-position-3/#stickypos-insets
import {
  bottomOf,
  insetRect,
  NO_EDGES,
  ORIGIN,
  type Point,
  type Rect,
  rightOf,
  translateRect,
} from '../geometry/rect.js';
import { toPixelRect } from '../geometry/snapping.js';
import { exactBox, layoutBox, toPixelEdges } from '../layout/box-edges.js';
import type { BoxFragment } from '../layout/fragment.js';
import { type LengthOrAuto, resolveLength } from '../style/computed-style.js';
import type { Located } from './located.js';
import { scrollableOverflow } from './scrolling.js';

type Span = readonly [start: number, end: number];

const PASSED_OVER = new Set(['inline', 'table-row', 'table-section']);

interface Surroundings {
  readonly container: Located<BoxFragment>;
  readonly scroller: Located<BoxFragment>;
  /** A fixed ancestor keeps the box still while the viewport scrolls. */
  readonly isFixed: boolean;
  /** How far sticky ancestors have already moved the box, and its containing block. */
  readonly carried: Point;
  readonly containerCarried: Point;
}

function surroundingsOf(at: Located<BoxFragment>): Surroundings {
  const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
  let container: Located<BoxFragment> | undefined;
  let [carried, containerCarried]: Point[] = [ORIGIN, ORIGIN];
  let isFixed = false;
  for (let above = at.parent!; ; above = above.parent!) {
    if (!above.isBox()) continue;
    const { box, style } = above.fragment;
    if (!PASSED_OVER.has(box.kind)) container ??= above;
    if (box.isScrollContainer || !above.parent)
      return { container: container!, scroller: above, isFixed, carried, containerCarried };
    isFixed = style.position === 'fixed' && !above.parent.parent;
    carried = plus(carried, above.sticky);
    if (container) containerCarried = plus(containerCarried, above.sticky);
  }
}

/** In pixels. */
export function stickyOffset(at: Located<BoxFragment>): Point {
  const { container, scroller, isFixed, carried, containerCarried } = surroundingsOf(at);
  const moved = (rect: Rect, { x, y }: Point): Rect => translateRect(rect, x, y);
  const port = exactBox(scroller.fragment, scroller.x, scroller.y, 'content-box');
  const view = moved(port, isFixed ? ORIGIN : scroller.scrollOffset);
  const box = moved(at.rect, carried);
  const limits = moved(containingRect(at, container, container === scroller), containerCarried);
  const { left, right, top, bottom } = at.fragment.style;
  return {
    x: shiftAlong([box.x, rightOf(box)], [view.x, rightOf(view)], [limits.x, rightOf(limits)], left, right),
    y: shiftAlong([box.y, bottomOf(box)], [view.y, bottomOf(view)], [limits.y, bottomOf(limits)], top, bottom),
  };
}

function containingRect(at: Located<BoxFragment>, { fragment, x, y }: Located<BoxFragment>, isScroller: boolean): Rect {
  const area =
    fragment.areas?.get(at.fragment.box) ??
    (isScroller
      ? insetRect(scrollableOverflow(fragment), fragment.padding)
      : (fragment.table?.bounds ?? layoutBox(fragment, 0, 0, 'content-box')));
  const { style, margin } = at.fragment;
  const margins = style.display.startsWith('table-') ? NO_EDGES : toPixelEdges(margin);
  return insetRect(toPixelRect(translateRect(area, x, y)), margins);
}

function shiftAlong(box: Span, view: Span, limits: Span, startInset: LengthOrAuto, endInset: LengthOrAuto): number {
  const resolve = (inset: Exclude<LengthOrAuto, 'auto'>): number => resolveLength(inset, view[1] - view[0]);
  let shift = 0;
  if (endInset !== 'auto')
    shift = Math.max(Math.min(0, view[1] - resolve(endInset) - box[1]), Math.min(0, limits[0] - box[0]));
  if (startInset === 'auto') return shift;
  return (
    shift +
    Math.min(Math.max(0, view[0] + resolve(startInset) - box[0] - shift), Math.max(0, limits[1] - box[1] - shift))
  );
}
