import { getOrMake } from '../../base/maps.js';
import type { Edges, Point } from '../../geometry/rect.js';
import { snap } from '../bounds.js';
import type { Flow, Overflow, Surface } from '../live/surface.js';
import { drawnChildrenOf, drawnParentOf, isRoot, matches, scrollerOf } from './dom-tree.js';
import { attributeNamesOf, elementsAt, sizerOf } from './newer-calls.js';

const CONTROLS =
  'a[href],button,input,select,textarea,details>summary:first-of-type,video[controls],audio[controls],' +
  '[contenteditable]:not([contenteditable=false])';

/** Where a document's viewport lies in the top one. */
interface Placement extends Point {
  readonly scale: number;
}

const styleOf = (element: Element): CSSStyleDeclaration => getComputedStyle(element);

function overflowOf(value: string, ofViewport: boolean): Overflow {
  if (value === 'hidden' || value === 'clip') return 'hidden';
  return value === 'visible' && !ofViewport ? 'visible' : 'scroll';
}

function shiftOf({ transform, translate, scale, rotate }: CSSStyleDeclaration): Point | undefined {
  if ([transform, translate, scale, rotate].every((value) => !value || value === 'none')) return undefined;
  const matrix = transform.slice(transform.indexOf('(') + 1).split(',');
  const own = (translate || '').split(' ');
  const along = (axis: number): number =>
    (parseFloat(matrix[(matrix.length > 6 ? 12 : 4) + axis]) || 0) + (parseFloat(own[axis]) || 0);
  return { x: along(0), y: along(1) };
}

/** Whether its content starts at the right and at the bottom, so that offsets run below zero. */
function reversalsOf({ direction, writingMode = '', display, flexDirection }: CSSStyleDeclaration): [boolean, boolean] {
  const flex = /flex/.test(display) ? flexDirection : '';
  const inline = (direction === 'rtl') !== (flex === 'row-reverse');
  const block = /-rl/.test(writingMode) !== (flex === 'column-reverse');
  if (/^(vertical|sideways)/.test(writingMode)) return [block, inline !== (writingMode === 'sideways-lr')];
  return [inline, block];
}

/** A browser's DOM, as the rules for a live screen ask about it. */
export class DomSurface implements Surface<Element> {
  private readonly placements = new Map<Document, Placement>();
  private readonly warned = new Set<string>();

  constructor(private readonly page: Document) {}

  get root(): Element {
    return this.page.documentElement;
  }

  forgetFrames(): void {
    this.placements.clear();
  }

  childrenOf(element: Element): ArrayLike<Element> {
    return drawnChildrenOf(element);
  }

  tagOf(element: Element): string {
    return element.localName;
  }

  attributeNamesOf(element: Element): string[] {
    return attributeNamesOf(element);
  }

  attributeOf(element: Element, name: string): string | null {
    return element.getAttribute(name);
  }

  isControl(element: Element): boolean {
    return element.matches(CONTROLS);
  }

  isInTopLayer(element: Element): boolean {
    return matches(element, 'dialog:modal');
  }

  obstacleTo(element: Element): 'hidden' | 'disabled' | 'inert' | undefined {
    // The content of a closed `<details>` still has rects.
    if (element.checkVisibility?.() === false || styleOf(element).visibility !== 'visible') return 'hidden';
    if (element.matches(':disabled')) return 'disabled';
    for (let at: Element | null = element; at && at !== this.root; at = drawnParentOf(at)) {
      if (at.hasAttribute('inert')) return 'inert';
      if (at.localName === 'iframe' && styleOf(at).visibility !== 'visible') return 'hidden';
    }
    return undefined;
  }

  isTransparent(element: Element): boolean {
    // One that is about to fade in keeps the focus that it was given.
    return (
      styleOf(element).opacity === '0' && !element.getAnimations?.().some(({ playState }) => playState === 'running')
    );
  }

  hasBackground(element: Element): boolean {
    const { backgroundColor, backgroundImage, backdropFilter } = styleOf(element);
    const isClear = /^transparent$|^rgba.*, 0\)$|\/ 0\)$/.test(backgroundColor);
    return !isClear || backgroundImage !== 'none' || (backdropFilter || 'none') !== 'none';
  }

  takesPointer(element: Element): boolean {
    return styleOf(element).pointerEvents !== 'none';
  }

  flowOf(element: Element): Flow {
    const style = styleOf(element);
    const { documentElement, body } = element.ownerDocument;
    const ofViewport = element === documentElement;
    // The body lends its overflow to the viewport, unless the root has one.
    const isLent = (ofViewport || element === body) && styleOf(documentElement).overflow === 'visible';
    const { overflowX, overflowY } = isLent && body ? styleOf(body) : style;
    const applies = ofViewport || !(isLent || /^(inline|contents)$/.test(style.display));
    return {
      position: style.position,
      overflow: applies
        ? { x: overflowOf(overflowX, ofViewport), y: overflowOf(overflowY, ofViewport) }
        : { x: 'visible', y: 'visible' },
      shift: shiftOf(style),
      border: {
        top: parseFloat(style.borderTopWidth),
        right: parseFloat(style.borderRightWidth),
        bottom: parseFloat(style.borderBottomWidth),
        left: parseFloat(style.borderLeftWidth),
      },
    };
  }

  partsOf(element: Element): Edges[] {
    return Array.from(element.getClientRects(), (rect) => this.toTop(element, rect));
  }

  viewportOf(root: Element): Edges {
    const { clientWidth, clientHeight } = sizerOf(root);
    return this.toTop(root, { left: 0, top: 0, right: clientWidth, bottom: clientHeight });
  }

  roomOf(element: Element): Edges {
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight } = scrollerOf(element);
    const { clientWidth, clientHeight } = sizerOf(element);
    const [width, height] = [Math.max(0, scrollWidth - clientWidth), Math.max(0, scrollHeight - clientHeight)];
    // Before Chromium 85, which `replaceChildren` nearly marks, an element's offsets always ran from zero up.
    const mayBeReversed = isRoot(element) || 'replaceChildren' in element;
    const lead = (isRoot(element) && element.ownerDocument.body) || element;
    const [fromRight, fromBottom] = mayBeReversed ? reversalsOf(styleOf(lead)) : [false, false];
    const left = scrollLeft + (scrollLeft < 0 || (scrollLeft === 0 && fromRight) ? width : 0);
    const top = scrollTop + (scrollTop < 0 || (scrollTop === 0 && fromBottom) ? height : 0);
    return { left, top, right: width - left, bottom: height - top };
  }

  hitsAt(element: Element, point: Point): Element[] {
    const { x, y, scale } = this.placementOf(element.ownerDocument);
    return elementsAt(element, (point.x - x) / scale, (point.y - y) / scale);
  }

  warn(element: Element, message: string): void {
    if (!this.warned.has(message)) console.warn('Quoin:', message, element);
    this.warned.add(message);
  }

  private toTop({ ownerDocument }: Element, { left, top, right, bottom }: Edges): Edges {
    const { x, y, scale } = this.placementOf(ownerDocument);
    // As on plain rects, edges snap to 1/64 px, so that those that are meant to touch do.
    const place = (origin: number, length: number): number => snap(origin + length * scale);
    return { left: place(x, left), top: place(y, top), right: place(x, right), bottom: place(y, bottom) };
  }

  private placementOf(document: Document): Placement {
    return getOrMake(this.placements, document, () => {
      const frame = document === this.page ? null : (document.defaultView?.frameElement as HTMLElement | null);
      if (!frame) return { x: 0, y: 0, scale: 1 };
      const { left, top, right } = this.toTop(frame, frame.getBoundingClientRect());
      const { paddingLeft, paddingTop } = styleOf(frame);
      const scale = Math.abs(right - left - frame.offsetWidth) < 1 ? 1 : (right - left) / frame.offsetWidth;
      return {
        x: left + (frame.clientLeft + parseFloat(paddingLeft)) * scale,
        y: top + (frame.clientTop + parseFloat(paddingTop)) * scale,
        scale,
      };
    });
  }
}
