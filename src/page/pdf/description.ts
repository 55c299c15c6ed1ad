// A document's title, author and language.
import { QuoinError } from '../../base/errors.js';
import { type DomDocument, type DomElement, HTML_NAMESPACE } from '../../dom/node.js';
import type { Description } from '../../paint/document-parts.js';
import type { PdfOutputOptions } from './options.js';

const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;

export const collapseSpaces = (text: string): string => text.replace(/[ \t\n\f\r]+/g, ' ').trim();

/** As it is written. Undefined unless the element itself names a well-formed one. */
export function languageTagOf(element: DomElement | null | undefined): string | undefined {
  const tag = (element?.getAttribute('lang') ?? element?.getAttribute('xml:lang'))?.trim().replaceAll('_', '-');
  return tag && LANGUAGE_TAG.test(tag) ? tag : undefined;
}

function dateOf(given: Date | string | undefined): Date | undefined {
  if (given === undefined) return undefined;
  const date = new Date(given);
  if (date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999) return date;
  throw new QuoinError('INVALID_ARGUMENT', `date must be a date, not "${String(given)}"`);
}

/** The options win over what the document says. */
export function descriptionOf(
  document: DomDocument,
  { title, author, subject, keywords, date }: PdfOutputOptions & { readonly date?: Date | string },
): Description {
  const root = document.documentElement;
  const elements = document.descendants().filter(({ localName }) => localName === 'meta' || localName === 'title');
  const meta = (name: string, attribute = 'name'): string =>
    elements
      .filter((element) => element.getAttribute(attribute)?.toLowerCase() === name)
      .map((element) => collapseSpaces(element.getAttribute('content') ?? ''))
      .filter(Boolean)
      .join(', ');
  const ownTitle = elements.find(
    ({ localName, namespace, parent }) => localName === 'title' && (namespace === HTML_NAMESPACE || parent === root),
  );
  return {
    title: title ?? collapseSpaces(ownTitle?.textContent ?? ''),
    author: author ?? meta('author'),
    subject: subject ?? meta('description'),
    keywords: keywords === undefined ? meta('keywords') : [keywords].flat().join(', '),
    language:
      languageTagOf(root) ??
      languageTagOf(document.body) ??
      LANGUAGE_TAG.exec(meta('content-language', 'http-equiv'))?.[0],
    date: dateOf(date),
  };
}
