// https://html.spec.whatwg.org/multipage/interaction.html#sequential-focus-navigation
import { inputTypeOf, isChecked } from '../../dom/form-state.js';
import type { DomElement } from '../../dom/node.js';
import type { DocumentView } from '../document-view.js';
import type { Element } from '../element.js';
import { obstacleTo, supportsFocus, tabIndexOf } from '../focus/focusable.js';
import { deepKeyTargetsOf } from './key-targets.js';

type Way = 'forward' | 'backward';

/** Those without a positive `tabindex` come after all that have one. */
const placeOf = ({ node }: Element): number => tabIndexOf(node) || 2 ** 31;

function radioGroupOf({ node }: Element): string | undefined {
  return (inputTypeOf(node) === 'radio' && node.getAttribute('name')) || undefined;
}

function areOneRadioGroup(a: Element, b: Element | undefined): boolean {
  return (
    b !== undefined &&
    radioGroupOf(a) !== undefined &&
    radioGroupOf(a) === radioGroupOf(b) &&
    a.view === b.view &&
    a.node.htmlAncestor('form') === b.node.htmlAncestor('form')
  );
}

/** In tree order, with what is in each frame after the frame. */
function deepNodesOf(view: DocumentView): DomElement[] {
  return view.document.descendants().flatMap((node) => {
    const frame = node.isHtml('iframe') ? view.frameOf(node) : undefined;
    return frame ? [node, ...deepNodesOf(frame)] : node;
  });
}

/** The nearest in tree order that is in the tab order, for an element that is not. */
function neighbourOf(page: DocumentView, { node }: Element, order: readonly Element[], way: Way): Element | undefined {
  const byNode = new Map(order.map((element) => [element.node, element]));
  const nodes = way === 'forward' ? deepNodesOf(page) : deepNodesOf(page).reverse();
  const nearest = nodes.slice(nodes.indexOf(node) + 1).find((other) => byNode.has(other));
  return nearest && byNode.get(nearest);
}

/** Undefined past either end, where a browser would move on to its own controls. */
export function nextInTabOrder(
  page: DocumentView,
  from: Element | undefined,
  way: Way,
  admits: (element: Element) => boolean = () => true,
): Element | undefined {
  const arrange = (targets: Element[]): Element[] =>
    targets.filter((element) => supportsFocus(element) && !obstacleTo(element)).sort((a, b) => placeOf(a) - placeOf(b));
  const order = deepKeyTargetsOf(page, arrange).filter(admits);
  if (way === 'backward') order.reverse();
  if (from && !order.includes(from)) return neighbourOf(page, from, order, way);
  // A group of radio buttons is one stop: the checked one, if there is any.
  const checked = order.filter((element) => radioGroupOf(element) && isChecked(element.node));
  const isPassedOver = (element: Element): boolean =>
    areOneRadioGroup(element, from) || checked.some((other) => other !== element && areOneRadioGroup(element, other));
  return order.slice(from ? order.indexOf(from) + 1 : 0).find((element) => !isPassedOver(element));
}
