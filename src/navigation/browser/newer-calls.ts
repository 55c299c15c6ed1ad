// The calls that browsers from before ES2019 lack. The plain script has older-calls.ts in its place.

/** The element whose client size is that of this one's scrollport. */
export { scrollerOf as sizerOf } from './dom-tree.js';

export const ANIMATION_ENDS = ['transitionend', 'animationend'];

export type Alignment = 'nearest' | 'center';

export function focusInPlace(element: HTMLElement): void {
  element.focus({ preventScroll: true });
}

/** One that lies under a bar is brought well clear of the nearest edge, since that is where the bar is. */
export function scrollIntoView(element: HTMLElement, alignment: Alignment, isCovered: boolean): void {
  const place = isCovered ? 'center' : alignment;
  element.scrollIntoView({ block: place, inline: place });
}

export const attributeNamesOf = (element: Element): string[] => element.getAttributeNames();

/** Of the element's own document or shadow tree, topmost first. */
export function elementsAt(element: Element, x: number, y: number): Element[] {
  return (element.getRootNode() as Partial<Document>).elementsFromPoint?.(x, y) || [];
}
