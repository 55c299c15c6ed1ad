import { treeOf } from '../browser/tree-of.js';

/** For messages: a path from the nearest id that tells it from its like. */
export function pathOf(element: Element): string {
  const { id, localName, parentElement } = element;
  if (/^[a-z_][\w-]*$/i.test(id) && treeOf(element)?.querySelectorAll(`#${id}`).length === 1) return `#${id}`;
  if (localName === 'body' || localName === 'html') return localName;
  const siblings = Array.from(element.parentNode?.children || []);
  const peers = siblings.filter((other) => other.localName === localName);
  const place = peers.length > 1 ? `:nth-of-type(${peers.indexOf(element) + 1})` : '';
  return `${parentElement ? `${pathOf(parentElement)} > ` : ''}${localName}${place}`;
}
