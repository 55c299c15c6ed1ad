// What can take focus. https://html.spec.whatwg.org/multipage/interaction.html#focusable-area
import { inputTypeOf, isDisabled, ownEditabilityOf } from '../../dom/form-state.js';
import { type DomElement, SVG_NAMESPACE } from '../../dom/node.js';
import { hrefOf } from '../../dom/svg-attributes.js';
import { scrollRange } from '../../layers/index.js';
import { frameAround, type ViewNode } from './view-node.js';

/** Undefined where it is absent or invalid. */
export function tabIndexOf(node: DomElement): number | undefined {
  const digits = /^[ \t\n\f\r]*([+-]?\d+)/.exec(node.getAttribute('tabindex') ?? '')?.[1];
  return digits !== undefined && Math.abs(Number(digits)) < 2 ** 31 ? Number(digits) : undefined;
}

export function isFocusableByKind(node: DomElement): boolean {
  if (ownEditabilityOf(node)) return true;
  if (node.namespace === SVG_NAMESPACE) return node.localName === 'a' && hrefOf(node) !== undefined;
  switch (node.localName) {
    case 'a':
      return node.hasAttribute('href');
    case 'input':
      return inputTypeOf(node) !== 'hidden';
    case 'summary':
      return (
        node.parentElement?.isHtml('details') === true &&
        node.parentElement.elementChildren.find((child) => child.isHtml('summary')) === node
      );
    case 'audio':
    case 'video':
      return node.hasAttribute('controls');
    default:
      return ['button', 'select', 'textarea', 'iframe'].includes(node.localName);
  }
}

/** Whether a user can scroll it. */
export function isScroller({ view, node }: ViewNode): boolean {
  const style = view.styleOf(node);
  const scrolls = (overflow: string | undefined): boolean => overflow === 'auto' || overflow === 'scroll';
  if (!scrolls(style?.overflowX) && !scrolls(style?.overflowY)) return false;
  const fragment = view.fragmentsOf(node)[0]?.fragment;
  if (!fragment) return false;
  const { left, right, top, bottom } = scrollRange(fragment);
  return (scrolls(style!.overflowX) && left < right) || (scrolls(style!.overflowY) && top < bottom);
}

/** Chromium lets the arrow keys, but not Tab, reach what only looks as if it could be clicked. */
export function looksClickable({ view, node }: ViewNode): boolean {
  const hasPointer = (at: DomElement | null): boolean => at !== null && view.styleOf(at)?.cursor === 'pointer';
  if (node === view.document.body || !node.parentElement) return false;
  return node.hasAttribute('onclick') || (hasPointer(node) && !hasPointer(node.parentElement));
}

export function supportsFocus(element: ViewNode): boolean {
  return tabIndexOf(element.node) !== undefined || isFocusableByKind(element.node) || isScroller(element);
}

/** Why an element that supports focus cannot take it now. */
export function obstacleTo(element: ViewNode): 'disabled' | 'hidden' | 'inert' | undefined {
  const { view, node } = element;
  const style = view.fragmentsOf(node)[0]?.fragment.box.style;
  if (style?.visibility !== 'visible') return 'hidden';
  if (isDisabled(node)) return 'disabled';
  if (style.interactivity === 'inert') return 'inert';
  const frame = frameAround(element);
  return frame && (frame.view.frameOf(frame.node) === view ? obstacleTo(frame) : 'hidden');
}

export function canTakeFocus(element: ViewNode): boolean {
  return (supportsFocus(element) || looksClickable(element)) && !obstacleTo(element);
}
