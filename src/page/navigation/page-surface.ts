// A laid-out page, as the rules for a live screen ask about it.
import { toPixels } from '../../geometry/layout-unit.js';
import { invert, transformPoint, transformRect } from '../../geometry/matrix.js';
import { projectPoint } from '../../geometry/projection.js';
import { type Edges, NO_EDGES, type Point, type Rect, scaleRect } from '../../geometry/rect.js';
import { elementsFromPoint, scrollRange } from '../../layers/index.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { isTransformed, transformOf } from '../../layout/transform-matrix.js';
import { edgesOf } from '../../navigation/bounds.js';
import type { Flow, Overflow, Surface } from '../../navigation/live/surface.js';
import { resolveColor } from '../../style/index.js';
import type { DocumentView } from '../document-view.js';
import { clientRects } from '../element-geometry.js';
import { Element } from '../element.js';
import { isFocusableByKind, obstacleTo } from '../focus/focusable.js';
import { toTop, viewportOf } from '../focus/placement.js';
import type { Scroller } from '../focus/scrollers.js';

const isRoot = ({ node, view }: Element): boolean => node === view.document.documentElement;

export function scrollerOf(element: Element): Scroller {
  return { view: element.view, node: isRoot(element) ? undefined : element.node };
}

function fragmentOf(element: Element): BoxFragment | undefined {
  return isRoot(element) ? element.view.root : element.view.fragmentsOf(element.node)[0]?.fragment;
}

function overflowOf(value: string): Overflow {
  if (value === 'visible') return value;
  return value === 'hidden' || value === 'clip' ? 'hidden' : 'scroll';
}

export class PageSurface implements Surface<Element> {
  readonly root: Element;

  constructor(private readonly page: DocumentView) {
    this.root = Element.of(page.document.documentElement!, page);
  }

  childrenOf({ node, view, children }: Element): Element[] {
    const frame = node.isHtml('iframe') ? view.frameOf(node) : undefined;
    return frame?.document.documentElement ? [Element.of(frame.document.documentElement, frame)] : children;
  }

  tagOf({ localName }: Element): string {
    return localName;
  }

  attributeNamesOf({ node }: Element): string[] {
    return node.attributes.map(({ name }) => name);
  }

  attributeOf({ node }: Element, name: string): string | null {
    return node.getAttribute(name);
  }

  isControl({ node }: Element): boolean {
    return isFocusableByKind(node);
  }

  /** No script runs. */
  isInTopLayer(): boolean {
    return false;
  }

  obstacleTo(element: Element): 'hidden' | 'disabled' | 'inert' | undefined {
    return obstacleTo(element);
  }

  isTransparent({ node, view }: Element): boolean {
    return view.styleOf(node)?.opacity === 0;
  }

  hasBackground({ node, view }: Element): boolean {
    const style = view.styleOf(node);
    if (!style) return false;
    const { backgroundColor, color, backgroundImage, backdropFilter } = style;
    return resolveColor(backgroundColor, color).a > 0 || backgroundImage.some(Boolean) || backdropFilter.length > 0;
  }

  takesPointer({ node, view }: Element): boolean {
    return view.styleOf(node)?.pointerEvents !== 'none';
  }

  flowOf(element: Element): Flow {
    const fragment = fragmentOf(element);
    if (!fragment)
      return { position: 'static', overflow: { x: 'visible', y: 'visible' }, shift: undefined, border: NO_EDGES };
    const { style, box } = fragment;
    const { scale } = this.page;
    const clips = isRoot(element) || box.clipsOverflow;
    return {
      position: style.position,
      overflow: {
        x: overflowOf(clips ? style.overflowX : 'visible'),
        y: overflowOf(clips ? style.overflowY : 'visible'),
      },
      shift: isTransformed(fragment) ? this.shiftOf(fragment) : undefined,
      border: {
        top: style.borderTopWidth / scale,
        right: style.borderRightWidth / scale,
        bottom: style.borderBottomWidth / scale,
        left: style.borderLeftWidth / scale,
      },
    };
  }

  partsOf({ node, view }: Element): Edges[] {
    return clientRects(view, node).map((rect) => this.place(view, scaleRect(rect, view.scale)));
  }

  viewportOf({ view }: Element): Edges {
    return this.place(view, viewportOf(view));
  }

  roomOf(element: Element): Edges {
    const fragment = fragmentOf(element);
    if (!fragment) return NO_EDGES;
    const { view, node } = scrollerOf(element);
    const { x, y } = view.scrollOffsetOf(node);
    const { left, top, right, bottom } = scrollRange(fragment);
    const { scale } = view;
    return {
      left: (x - left) / scale,
      top: (y - top) / scale,
      right: (right - x) / scale,
      bottom: (bottom - y) / scale,
    };
  }

  hitsAt({ view }: Element, { x, y }: Point): Element[] {
    const inward = invert(toTop(view));
    if (!inward) return [];
    const point = transformPoint(inward, { x: x * view.scale, y: y * view.scale });
    return elementsFromPoint(view.layers, point).map((node) => Element.of(node, view));
  }

  warn(element: Element, message: string): void {
    this.page.warn({ code: 'UNSUPPORTED_ELEMENT', message, element: String(element) });
  }

  /** How far the middle moves: a box that only grows stays in its place. */
  private shiftOf(fragment: BoxFragment): Point {
    const middle = { x: toPixels(fragment.width) / 2, y: toPixels(fragment.height) / 2 };
    const { x, y } = projectPoint(transformOf(fragment), middle);
    return { x: Math.round((x - middle.x) / this.page.scale), y: Math.round((y - middle.y) / this.page.scale) };
  }

  private place(view: DocumentView, rect: Rect): Edges {
    return edgesOf(scaleRect(transformRect(toTop(view), rect), 1 / this.page.scale));
  }
}
