// https://www.w3.org/TR/SVG2/struct.html#ConditionalProcessing
import { languageOf } from '../dom/language.js';
import { type DomElement, HTML_NAMESPACE, MATHML_NAMESPACE, splitOnWhitespace } from '../dom/node.js';

/** There is no user to ask, so the language is that of the document. */
const DEFAULT_LANGUAGE = 'en';

const primaryTag = (language: string): string => language.trim().toLowerCase().split('-')[0];

export function meetsConditions(element: DomElement): boolean {
  const extensions = element.getAttribute('requiredExtensions');
  if (extensions !== null) {
    const names = splitOnWhitespace(extensions);
    if (names.length === 0 || names.some((name) => name !== HTML_NAMESPACE && name !== MATHML_NAMESPACE)) return false;
  }
  const languages = element.getAttribute('systemLanguage');
  if (languages === null) return true;
  const wanted = primaryTag(languageOf(element.ownerDocument.documentElement!) || DEFAULT_LANGUAGE);
  return languages.split(',').some((language) => primaryTag(language) === wanted);
}
