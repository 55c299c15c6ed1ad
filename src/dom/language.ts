import { type DomElement, HTML_NAMESPACE } from './node.js';

const LETTER = /[\p{L}\u200e\u200f]/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const NOT_PROSE = /^(?:bdi|script|style|textarea)$/;

/** In lower case. `xml:lang` counts only outside HTML: https://html.spec.whatwg.org/multipage/dom.html#language */
export function ownLanguageOf(element: DomElement): string | undefined {
  const inXml = element.namespace === HTML_NAMESPACE ? null : element.getAttribute('xml:lang');
  return (inXml ?? element.getAttribute('lang'))?.toLowerCase();
}

/** Empty if unknown. */
export function languageOf(element: DomElement): string {
  for (let owner: DomElement | null = element; owner; owner = owner.parentElement ?? owner.host) {
    const language = ownLanguageOf(owner);
    if (language !== undefined) return language;
  }
  return '';
}

/** What the element's own `dir` says, with `auto` worked out from its text. */
export function ownDirectionOf(element: DomElement): 'ltr' | 'rtl' | null {
  const written = element.getAttribute('dir')?.toLowerCase();
  if (written === 'ltr' || written === 'rtl') return written;
  if (written !== 'auto' && !element.isHtml('bdi')) return null;
  return RIGHT_TO_LEFT.test(firstLetterOf(element)) ? 'rtl' : 'ltr';
}

/** https://html.spec.whatwg.org/multipage/dom.html#the-directionality */
export function directionOf(element: DomElement): 'ltr' | 'rtl' {
  for (let owner: DomElement | null = element; owner; owner = owner.parentElement ?? owner.host) {
    const direction = ownDirectionOf(owner);
    if (direction) return direction;
  }
  return 'ltr';
}

function firstLetterOf(element: DomElement): string {
  if (element.isHtml('input')) return LETTER.exec(element.getAttribute('value') ?? '')?.[0] ?? '';
  for (const node of element.children) {
    let letter: string | undefined;
    if (node.type === 'text') letter = LETTER.exec(node.data)?.[0];
    else if (node.type === 'element' && !NOT_PROSE.test(node.localName) && !node.hasAttribute('dir'))
      letter = firstLetterOf(node);
    if (letter) return letter;
  }
  return '';
}
