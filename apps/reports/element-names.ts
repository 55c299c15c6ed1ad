// Names that stand for elements outside the process: selectors that find one element and no other.
import type { Page } from '../../render/index.js';
import { Element } from '../../src/page/element.js';
import { frameAround, type ViewNode } from '../../src/page/focus/view-node.js';

const INTO_FRAME = ' >> ';

function hasUniqueId({ id, view: { document } }: Element): boolean {
  if (!/^[a-z_][\w-]*$/i.test(id)) return false;
  // In quirks mode a selector ignores the case of an id.
  const fold = (text: string): string => (document.mode === 'quirks' ? text.toLowerCase() : text);
  return document.descendants().filter((other) => other.id && fold(other.id) === fold(id)).length === 1;
}

/** A tag's name may hold punctuation, as the `o:p` of a word processor's page does. */
const escapeTag = (name: string): string => name.replace(/[^\w\u0080-\uffff-]/g, '\\$&');

/** The path from the nearest ancestor that an id or its tag finds. */
function selectorOf(element: Element): string {
  const { node, view, parentElement, localName, id } = element;
  if (hasUniqueId(element)) return `#${id}`;
  if (!parentElement || node === view.document.body) return localName;
  const peers = parentElement.children.filter((child) => child.localName === localName);
  const place = peers.length > 1 ? `:nth-of-type(${peers.indexOf(element) + 1})` : '';
  return `${selectorOf(parentElement)} > ${escapeTag(localName)}${place}`;
}

export function nameOf({ node, view }: ViewNode): string {
  const element = Element.of(node, view);
  const frame = frameAround(element);
  return frame ? nameOf(frame) + INTO_FRAME + selectorOf(element) : selectorOf(element);
}

function findInFrame(frame: Element, selector: string): Element | null {
  const view = frame.node.isHtml('iframe') ? frame.view.frameOf(frame.node) : undefined;
  if (!view?.document.documentElement) return null;
  const root = Element.of(view.document.documentElement, view);
  return root.matches(selector) ? root : root.querySelector(selector);
}

export function elementNamed(page: Page, name: string): Element | undefined {
  const [first, ...inFrames] = name.split(INTO_FRAME);
  let element = page.querySelector(first);
  for (const selector of inFrames) element = element && findInFrame(element, selector);
  return element ?? undefined;
}
