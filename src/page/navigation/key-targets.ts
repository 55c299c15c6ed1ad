// The elements that keys may lead to by Chromium's rules.
import type { DomElement } from '../../dom/node.js';
import type { DocumentView } from '../document-view.js';
import { Element } from '../element.js';
import { focusedIn } from '../focus/focus-state.js';
import { isFocusableByKind, isScroller, looksClickable, obstacleTo, tabIndexOf } from '../focus/focusable.js';
import type { Scroller } from '../focus/scrollers.js';

export function focusedElementIn(page: DocumentView): Element | undefined {
  const focused = focusedIn(page);
  return focused && Element.of(focused.node, focused.view);
}

/** The root element stands for its viewport. */
export function elementOf({ view, node }: Scroller): Element {
  const { mode, body, documentElement } = view.document;
  return Element.of(node ?? (mode === 'quirks' ? body : null) ?? documentElement!, view);
}

/** Those of one document that keys may lead to, obstacles aside, in tree order. A frame stands for all that is in it. */
function keyTargetsOf(view: DocumentView): Element[] {
  const targets: Element[] = [];
  const visit = (node: DomElement): void => {
    const element = Element.of(node, view);
    const tabIndex = tabIndexOf(node);
    const start = targets.length;
    const isTarget = tabIndex === undefined ? isFocusableByKind(node) || looksClickable(element) : tabIndex >= 0;
    if (isTarget) targets.push(element);
    node.elementChildren.forEach(visit);
    // A scroller takes focus only where nothing in it does.
    if (!isTarget && tabIndex === undefined && isScroller(element) && targets.slice(start).every(obstacleTo))
      targets.splice(start, 0, element);
  };
  view.document.elementChildren.forEach(visit);
  return targets;
}

/** With each frame that has any replaced by its own, in the order that `arrange` gives each document. */
export function deepKeyTargetsOf(view: DocumentView, arrange = (targets: Element[]): Element[] => targets): Element[] {
  return arrange(keyTargetsOf(view)).flatMap((element) => {
    const frame = element.node.isHtml('iframe') ? view.frameOf(element.node) : undefined;
    const inner = frame ? deepKeyTargetsOf(frame, arrange) : [];
    return inner.length > 0 ? inner : element;
  });
}
