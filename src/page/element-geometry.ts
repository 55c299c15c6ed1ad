// https://drafts.csswg.org/cssom-view/#extension-to-the-element-interface. All answers are in CSS pixels.
import type { DomElement } from '../dom/node.js';
import { fromPixelsRound, type LayoutUnit, UNITS_PER_PIXEL } from '../geometry/layout-unit.js';
import {
  bottomOf,
  EMPTY_RECT,
  NO_EDGES,
  type Rect,
  rectFromEdges,
  rightOf,
  scaleRect,
  union,
} from '../geometry/rect.js';
import { snapRect } from '../geometry/snapping.js';
import { scrollableOverflow } from '../layers/index.js';
import type { Drawn, Located } from '../layers/located.js';
import { layoutBox } from '../layout/box-edges.js';
import { type Box, isBox } from '../layout/boxes/box.js';
import type { BoxFragment, Placed } from '../layout/fragment.js';
import { resolveColor } from '../style/index.js';
import type { DocumentView } from './document-view.js';

/** The fields of a `DOMRect`. */
export interface ClientRect extends Rect {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export function toClientRect({ x, y, width, height }: Rect): ClientRect {
  return { x, y, width, height, top: y, right: x + width, bottom: y + height, left: x };
}

/** Chromium keeps no box for a plain inline with plain children, and answers with the bounds of what is in it. */
function isCulled({ box, style, border, padding, margin, children }: BoxFragment): boolean {
  const isBare = border === NO_EDGES && padding === NO_EDGES && margin === NO_EDGES && !box.containsAbsolute;
  if (box.kind !== 'inline' || !isBare || !children.some(({ fragment }) => fragment.kind === 'box')) return false;
  const isPainted =
    resolveColor(style.backgroundColor, style.color).a > 0 ||
    style.backgroundImage.some(Boolean) ||
    style.outlineStyle !== 'none';
  const isAlike = ({ kind, style: own, children }: Box): boolean =>
    kind === 'inline' &&
    children.length > 0 &&
    !own.marginLeft &&
    !own.marginRight &&
    own.verticalAlign === 'baseline' &&
    own.fontSize === style.fontSize &&
    own.fontFamily === style.fontFamily;
  return !isPainted && box.children.every((child) => !isBox(child) || isAlike(child));
}

function clientBoundsOf(at: Located): Rect {
  if (!at.isBox() || !isCulled(at.fragment)) return at.rect;
  const drawn = at.fragment.children.filter(
    (placed): placed is Placed<Drawn> => placed.fragment.kind !== 'placeholder',
  );
  return boundsOf(drawn.map((placed) => clientBoundsOf(at.child(placed))));
}

/** Beyond this many pixels, single precision no longer holds every LayoutUnit. */
const EXACT_RANGE = 2 ** 24 / UNITS_PER_PIXEL;

/** Chromium maps the corners of a rect in single precision, which shows far from the origin. */
function inSinglePrecision(rect: Rect): Rect {
  const edges = [rect.x, rect.y, rightOf(rect), bottomOf(rect)];
  if (edges.every((edge) => Math.abs(edge) < EXACT_RANGE)) return rect;
  const [left, top, right, bottom] = edges.map(Math.fround);
  return rectFromEdges(left, top, right, bottom);
}

export function clientRects(view: DocumentView, element: DomElement): Rect[] {
  return view
    .fragmentsOf(element)
    .map((at) => scaleRect(inSinglePrecision(at.space.boundsInViewport(clientBoundsOf(at))), 1 / view.scale));
}

/** Empty rects count only where there is no other. */
export function boundsOf(rects: readonly Rect[]): Rect {
  return rects.length === 0
    ? EMPTY_RECT
    : rects.reduce((bounds, rect) => (bounds.width > 0 && bounds.height > 0 ? union(bounds, rect) : rect));
}

/** From LayoutUnits of device pixels. */
function snapped(view: DocumentView, { x, y, width, height }: Rect): Rect {
  const unzoomed = (length: number): LayoutUnit => fromPixelsRound(length / UNITS_PER_PIXEL / view.scale);
  return snapRect({ x: unzoomed(x), y: unzoomed(y), width: unzoomed(width), height: unzoomed(height) });
}

export function offsetParentOf(view: DocumentView, element: DomElement): DomElement | null {
  const box = view.fragmentsOf(element)[0]?.fragment.box;
  const { body } = view.document;
  if (!box || element === body) return null;
  const { position } = box.style;
  for (let ancestor = box.parent; ancestor; ancestor = ancestor.parent) {
    const candidate = ancestor.pseudo ? undefined : ancestor.element;
    if (!candidate) continue;
    const isTable = position === 'static' && ['td', 'th', 'table'].some((name) => candidate.isHtml(name));
    if (position === 'fixed' ? ancestor.containsFixed : ancestor.containsAbsolute || isTable || candidate === body)
      return candidate;
  }
  return null;
}

/** The snapped border box, without transforms and scrolling, from the padding edge of the offset parent. */
export function offsetRect(view: DocumentView, element: DomElement): Rect {
  const fragments = view.fragmentsOf(element);
  if (fragments.length === 0) return EMPTY_RECT;
  const [first] = fragments;
  const bounds = boundsOf(fragments.map(({ fragment, x, y }) => layoutBox(fragment, x, y, 'border-box')));
  const { width, height } = snapped(view, bounds);
  const own = snapped(view, { ...bounds, x: first.x, y: first.y });
  const parent = offsetParentOf(view, element);
  const [at] = parent ? view.fragmentsOf(parent) : [];
  const isFromPage = !at || (parent === view.document.body && !at.fragment.box.containsAbsolute);
  const origin = isFromPage ? EMPTY_RECT : snapped(view, layoutBox(at.fragment, at.x, at.y, 'padding-box'));
  return {
    x: own.x - origin.x + Math.round(first.sticky.x / view.scale),
    y: own.y - origin.y + Math.round(first.sticky.y / view.scale),
    width,
    height,
  };
}

/** The root, or in quirks mode the body, answers for the viewport. */
export function standsForViewport({ document }: DocumentView, element: DomElement): boolean {
  return element === (document.mode === 'quirks' ? document.body : document.documentElement);
}

function snappedWithin(view: DocumentView, element: DomElement, area: (fragment: BoxFragment) => Rect): Rect {
  const at = standsForViewport(view, element) ? { fragment: view.root, x: 0, y: 0 } : view.fragmentsOf(element)[0];
  if (!at || at.fragment.box.kind === 'inline') return EMPTY_RECT;
  const rect = area(at.fragment);
  const { width, height } = snapped(view, { ...rect, x: at.x + rect.x, y: at.y + rect.y });
  return { ...snapped(view, rect), width, height };
}

export function clientRect(view: DocumentView, element: DomElement): Rect {
  return snappedWithin(view, element, (fragment) => layoutBox(fragment, 0, 0, 'padding-box'));
}

export function scrollRect(view: DocumentView, element: DomElement): Rect {
  return snappedWithin(view, element, scrollableOverflow);
}
