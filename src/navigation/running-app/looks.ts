// How an item looks, as far as computed styles tell.
import { drawnChildrenOf } from '../browser/dom-tree.js';
import type { Spot } from '../live/spot.js';

/** These may change with focus and yet draw nothing. Outlines are judged apart. */
const UNSEEN = /^(outline|z-index|cursor|caret|transition|will-change|pointer-events|scroll|user-select|--)/;
/** More elements than this in one tile would only slow the audit. */
const MOST_ELEMENTS = 30;

function styleTextOf(element: Element, pseudo?: string): string {
  const style = getComputedStyle(element, pseudo);
  if (pseudo && style.content === 'none') return '';
  const { outline, outlineStyle, outlineWidth, outlineColor } = style;
  const hasOutline = outlineStyle !== 'none' && outlineWidth !== '0px' && !/^rgba.*, 0\)$/.test(outlineColor);
  const values = Array.from(style).flatMap((name) => (UNSEEN.test(name) ? [] : style.getPropertyValue(name)));
  return [hasOutline && outline, ...values].join(';');
}

/** Of the item with all that is in it and in the wrappers that it has to itself. */
export function looksOf(item: Spot<Element>): string {
  let top = item;
  while (top.parent && top.parent.endItem - top.parent.firstItem <= 1 && !top.parent.isRoot) top = top.parent;
  const elements = new Set([item.node, top.node]);
  const next = item.node.nextElementSibling;
  // As the label of a checkbox is styled.
  if (next?.localName === 'label') elements.add(next);
  for (const element of elements) {
    for (const child of Array.from(drawnChildrenOf(element))) if (elements.size < MOST_ELEMENTS) elements.add(child);
  }
  return [...elements]
    .flatMap((element) => [
      element.getAttribute('src'),
      ...[undefined, '::before', '::after'].map((pseudo) => styleTextOf(element, pseudo)),
    ])
    .join('|');
}
