// https://html.spec.whatwg.org/multipage/iframe-embed-object.html#process-the-iframe-attributes
import { checkLimit } from '../base/limits.js';
import { absoluteUrl } from '../base/url.js';
import type { DomDocument, DomElement } from '../dom/node.js';
import { parseHtml } from '../dom/parse-html.js';
import type { ViewHost } from './document-view.js';

/** `lineage` holds the document that the frame is in, and those around that one. */
export function frameDocumentOf(
  frame: DomElement,
  lineage: readonly DomDocument[],
  { resources, limits }: ViewHost,
): DomDocument | undefined {
  checkLimit(limits, 'frameDepth', lineage.length);
  const { baseUrl } = frame.ownerDocument;
  const srcdoc = frame.getAttribute('srcdoc');
  if (srcdoc !== null) return parseHtml(srcdoc, { url: 'about:srcdoc', baseUrl, srcdoc: true, limits });
  const src = frame.getAttribute('src')?.trim();
  const url = src && absoluteUrl(src, baseUrl);
  // A page that holds itself would never end.
  if (!url || url.startsWith('about:') || lineage.some((document) => document.url === url.split('#')[0]))
    return undefined;
  const loaded = resources.document(url);
  return loaded && parseHtml(loaded.text, { url: loaded.url, encoding: loaded.encoding, limits });
}
