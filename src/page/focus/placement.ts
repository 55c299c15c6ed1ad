// Where elements are for the arrow keys: in device pixels of the top viewport, through transforms and frames.
import { toPixels } from '../../geometry/layout-unit.js';
import { compose, IDENTITY, type Matrix, transformRect, translation } from '../../geometry/matrix.js';
import {
  EMPTY_RECT,
  insetRect,
  intersection,
  isEmpty,
  type Rect,
  scaleRect,
  translateRect,
  union,
} from '../../geometry/rect.js';
import { toPixelRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/index.js';
import { layoutBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import type { DocumentView } from '../document-view.js';
import { topViewOf } from './focus-state.js';
import { frameAround, type ViewNode } from './view-node.js';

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
  if (box.kind !== 'inline') return at.rect;
  return children.reduce(
    (extent, { x, y, fragment }) =>
      fragment.kind === 'box' ? union(extent, extentOf(at.child({ x, y, fragment }))) : extent,
    at.rect,
  );
}

/** One for each line of a wrapped link. */
export function partsOf({ view, node }: ViewNode): Rect[] {
  const outward = toTop(view);
  return view.fragmentsOf(node).map((at) => transformRect(compose(outward, at.space.toViewport), extentOf(at)));
}

export const around = (parts: readonly Rect[]): Rect => (parts.length > 0 ? parts.reduce(union) : EMPTY_RECT);

/** In CSS pixels from the corner of the top page. */
export function pageRectOf(element: ViewNode): Rect {
  const page = topViewOf(element.view);
  const { x, y } = page.scrollOffsetOf(undefined);
  return scaleRect(translateRect(around(partsOf(element)), x, y), 1 / page.scale);
}

function clippedPartsOf({ view, node }: ViewNode): Rect[] {
  return view.fragmentsOf(node).map((at) => intersection(at.space.visibleBounds(extentOf(at)), viewportOf(view)));
}

/** What clips and viewports leave of each part, in the element's own viewport. */
export function visiblePartsOf(element: ViewNode): Rect[] {
  const { view } = element;
  const frame = frameAround(element);
  const shown = frame && around(visiblePartsOf(frame));
  return clippedPartsOf(element).filter(
    (part) => !isEmpty(shown ? intersection(transformRect(toOwner(view), part), shown) : part),
  );
}

/** What clips leave of it. Chromium leaves the border out, so that neighbours whose borders overlap lie apart. */
export function rectOf(element: ViewNode): Rect {
  const { view, node } = element;
  const { style, box } = view.fragmentsOf(node)[0].fragment;
  const border = {
    top: style.borderTopWidth,
    right: style.borderRightWidth,
    bottom: style.borderBottomWidth,
    left: style.borderLeftWidth,
  };
  const clipped = clippedPartsOf(element).map((part) => transformRect(toTop(view), part));
  // Chromium takes a block that is split between columns to be where it starts.
  const first = box.kind === 'inline' ? undefined : clipped.find((part) => !isEmpty(part));
  return insetRect(first ?? around(clipped), border);
}

/** Links on tight lines would overlap, so each is cut to the height of its lines. */
export function withinLines({ view, node }: ViewNode, rect: Rect, lineCount?: number): Rect {
  const parts = view.fragmentsOf(node).map(({ fragment }) => fragment);
  const { kind, style } = parts[0].box;
  const { lineHeight, fontSize } = style;
  if (kind !== 'inline' || lineHeight === 'normal') return rect;
  let height = typeof lineHeight === 'number' ? lineHeight : lineHeight.multiple * fontSize;
  for (const { fragment } of parts.flatMap(({ children }) => children))
    if (fragment.kind === 'box' && fragment.box.kind !== 'inline' && fragment.box.placement === 'inline')
      height = Math.max(height, toPixels(fragment.height));
  return { ...rect, height: Math.min(rect.height, height * (lineCount ?? parts.length)) };
}
