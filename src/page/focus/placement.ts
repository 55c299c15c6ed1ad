// Where elements are for the arrow keys: in device pixels of the top viewport, through transforms and frames.
import { compose, IDENTITY, type Matrix, transformRect, translation } from '../../geometry/matrix.js';
import { EMPTY_RECT, insetRect, intersection, isEmpty, type Rect, union } from '../../geometry/rect.js';
import { toPixels } from '../../geometry/layout-unit.js';
import { toPixelRect } from '../../geometry/snapping.js';
import { layoutBox } from '../../layers/box-geometry.js';
import type { Located } from '../../layers/index.js';
import type { BoxFragment } from '../../layout/fragment.js';
import type { DocumentView } from '../document-view.js';
import type { Element } from '../element.js';
import { frameAround } from './focusable.js';

export function viewportOf({ root }: DocumentView): Rect {
  return toPixelRect({ x: 0, y: 0, width: root.width, height: root.height });
}

/** From a frame's viewport to that of the document around it. */
export function toOwner({ owner }: DocumentView): Matrix {
  const at = owner?.view.fragmentsOf(owner.element)[0];
  if (!at) return IDENTITY;
  const { x, y } = toPixelRect(layoutBox(at.fragment, at.x, at.y, 'content-box'));
  return compose(at.space.toViewport, translation(x, y));
}

export function toTop(view: DocumentView): Matrix {
  return view.owner ? compose(toTop(view.owner.view), toOwner(view)) : IDENTITY;
}

/** An inline box reaches as far as the pictures and other boxes in it. */
function extentOf(at: Located<BoxFragment>): Rect {
  const { box, children } = at.fragment;
  if (box.kind !== 'inline' || !isEmpty(at.rect)) return at.rect;
  return children.reduce((extent, { x, y, fragment }) => (fragment.kind === 'box' ? union(extent, extentOf(at.child({ x, y, fragment }))) : extent), at.rect);
}

/** One for each line of a wrapped link. */
export function partsOf({ view, node }: Element): Rect[] {
  const outward = toTop(view);
  return view.fragmentsOf(node).map((at) => transformRect(compose(outward, at.space.toViewport), extentOf(at)));
}

export const around = (parts: readonly Rect[]): Rect => (parts.length > 0 ? parts.reduce(union) : EMPTY_RECT);

/** What clips and viewports leave of each part, in the element's own viewport. */
export function visiblePartsOf(element: Element): Rect[] {
  const { view, node } = element;
  const frame = frameAround(element);
  const shown = frame && around(visiblePartsOf(frame));
  return view
    .fragmentsOf(node)
    .map((at) => intersection(at.space.visibleBounds(extentOf(at)), viewportOf(view)))
    .filter((part) => !isEmpty(shown ? intersection(transformRect(toOwner(view), part), shown) : part));
}

/** Chromium leaves the border out, so that neighbours whose borders overlap lie apart. */
export function rectOf(element: Element): Rect {
  const { style } = element.view.fragmentsOf(element.node)[0].fragment;
  const border = { top: style.borderTopWidth, right: style.borderRightWidth, bottom: style.borderBottomWidth, left: style.borderLeftWidth };
  return insetRect(around(partsOf(element)), border);
}

/** Links on tight lines would overlap, so each is cut to the height of its lines. */
export function withinLines({ view, node }: Element, rect: Rect, lineCount?: number): Rect {
  const parts = view.fragmentsOf(node);
  const { box, children } = parts[0].fragment;
  const { lineHeight, fontSize } = box.style;
  if (box.kind !== 'inline' || lineHeight === 'normal') return rect;
  const own = typeof lineHeight === 'number' ? lineHeight : lineHeight.multiple * fontSize;
  const tallest = children.reduce(
    (height, { fragment }) => (fragment.kind === 'box' && fragment.box.kind !== 'inline' ? Math.max(height, toPixels(fragment.height)) : height),
    own,
  );
  return { ...rect, height: Math.min(rect.height, tallest * (lineCount ?? parts.length)) };
}
