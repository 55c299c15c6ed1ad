import type { Warn } from '../base/warnings.js';
import type { DomDocument, DomElement } from '../dom/node.js';
import { flatChildrenOf } from '../dom/shadow-trees.js';

const UNSEEN = /^(?:script|noscript|style|template|link|meta)$/;
const SHOWS_ITSELF = /^(?:img|svg|canvas|video|iframe|object|embed|input|select|textarea|button|progress|meter|hr)$/;
const RUNNABLE_TYPE = /^(?:|module|(?:text|application)\/(?:java|ecma)script|text\/babel)$/i;
/** More empty elements than this are a drawing made of CSS, and not the place for an app. */
const MOST_EMPTY_ELEMENTS = 6;

/** Infinite once there is anything to see. */
function countEmptyElements(parent: DomElement): number {
  let count = 0;
  for (const node of flatChildrenOf(parent)) {
    if (node.type === 'text' && node.data.trim() !== '') return Infinity;
    if (node.type !== 'element' || UNSEEN.test(node.localName)) continue;
    count += SHOWS_ITSELF.test(node.localName) ? Infinity : 1 + countEmptyElements(node);
    if (count > MOST_EMPTY_ELEMENTS) break;
  }
  return count;
}

const isRunnable = (element: DomElement): boolean =>
  element.isHtml('script') && RUNNABLE_TYPE.test(element.getAttribute('type')?.trim() ?? '');

/** A single-page app comes out blank, since no script runs. */
export function warnIfLeftToScripts(document: DomDocument, warn: Warn): void {
  const { body } = document;
  if (!body || countEmptyElements(body) > MOST_EMPTY_ELEMENTS || !document.descendants().some(isRunnable)) return;
  warn({
    code: 'UNSUPPORTED_ELEMENT',
    message: 'The body is left for a script to fill, and scripts are not run: render the app to HTML first',
    element: body.describe(),
  });
}
