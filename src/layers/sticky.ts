// https://drafts.csswg.org/css-position-3/#stickypos-insets
import { bottomOf, insetRect, type Point, type Rect, rightOf, translateRect } from '../geometry/rect.js';
import { toPixelRect } from '../geometry/snapping.js';
import type { BoxFragment } from '../layout/fragment.js';
import { type LengthOrAuto, resolveLength } from '../style/computed-style.js';
import { exactBox, layoutBox, toPixelEdges } from './box-geometry.js';
import type { Located } from './located.js';
import { scrollableOverflow } from './scrolling.js';

type Span = readonly [start: number, end: number];

const PASSED_OVER = new Set(['inline', 'table-row', 'table-section']);

/** In pixels. */
export function stickyOffset(at: Located<BoxFragment>): Point {
  let container: Located<BoxFragment> | undefined;
  let scroller = at.parent!;
  // How far sticky ancestors have already moved the box, and its containing block.
  const [carried, containerCarried] = [
    { x: 0, y: 0 },
    { x: 0, y: 0 },
  ];
  let isFixed = false;
  for (; ; scroller = scroller.parent!) {
    if (!scroller.isBox()) continue;
    const { box, style } = scroller.fragment;
    if (!PASSED_OVER.has(box.kind)) container ??= scroller;
    if (box.isScrollContainer || !scroller.parent) break;
    isFixed = style.position === 'fixed' && !scroller.parent.parent;
    for (const sum of container ? [carried, containerCarried] : [carried]) {
      sum.x += scroller.sticky.x;
      sum.y += scroller.sticky.y;
    }
  }
  const scrolled = isFixed ? { x: 0, y: 0 } : scroller.scrollOffset;
  const view = translateRect(
    exactBox(scroller.fragment, scroller.x, scroller.y, 'content-box'),
    scrolled.x,
    scrolled.y,
  );
  const box = translateRect(at.rect, carried.x, carried.y);
  const limits = translateRect(
    containingRect(at, container!, container === scroller),
    containerCarried.x,
    containerCarried.y,
  );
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
  const used = toPixelEdges(margin);
  return insetRect(
    toPixelRect(translateRect(area, x, y)),
    style.display.startsWith('table-') ? { top: 0, right: 0, bottom: 0, left: 0 } : used,
  );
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
