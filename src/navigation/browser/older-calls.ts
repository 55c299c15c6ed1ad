// Takes the place of newer-calls.ts in the plain script, for browsers that know the newer calls and those that do not.
import { drawnParentOf, isRoot } from './dom-tree.js';
import type { Alignment } from './newer-calls.js';
import { treeOf } from './tree-of.js';

export const ANIMATION_ENDS = ['transitionend', 'animationend', 'webkitAnimationEnd'];

/** The body scrolls the viewport in these browsers, but has its size only in quirks mode. */
export function sizerOf(element: Element): Element {
  const { compatMode, body } = element.ownerDocument;
  return isRoot(element) && compatMode === 'BackCompat' && body ? body : element;
}

function knowsPreventScroll(page: Document): boolean {
  let isAsked = false;
  page.createElement('div').focus({
    get preventScroll() {
      return (isAsked = true);
    },
  });
  return isAsked;
}

export function focusInPlace(element: HTMLElement): void {
  const offsets: [Element, number, number][] = [];
  if (!knowsPreventScroll(element.ownerDocument))
    for (let at = drawnParentOf(element); at; at = drawnParentOf(at)) offsets.push([at, at.scrollLeft, at.scrollTop]);
  element.focus({ preventScroll: true });
  for (const [at, scrollLeft, scrollTop] of offsets) Object.assign(at, { scrollLeft, scrollTop });
}

/** One that lies under a bar is brought well clear of the nearest edge, since that is where the bar is. */
export function scrollIntoView(element: HTMLElement, alignment: Alignment, isCovered: boolean): void {
  const place = isCovered ? 'center' : alignment;
  if ('scrollBehavior' in element.style) return element.scrollIntoView({ block: place, inline: place });
  if (isCovered) return element.scrollIntoView(element.getBoundingClientRect().top > innerHeight / 2);
  const { scrollIntoViewIfNeeded = element.scrollIntoView } = element as {
    scrollIntoViewIfNeeded?(centers: boolean): void;
  };
  scrollIntoViewIfNeeded.call(element, alignment === 'center');
}

export function attributeNamesOf(element: Element): string[] {
  return element.getAttributeNames?.() ?? Array.from(element.attributes, ({ name }) => name);
}

export function elementsAt(element: Element, x: number, y: number): Element[] {
  const tree = treeOf(element) ?? element.ownerDocument;
  if (tree.elementsFromPoint) return tree.elementsFromPoint(x, y);
  // Old browsers tell only the topmost.
  return getComputedStyle(element).pointerEvents === 'none' ? [] : [tree.elementFromPoint(x, y)!, element];
}
