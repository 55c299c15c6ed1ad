import type { DomDocument, DomElement } from '../../dom/node.js';
import type { GeneratedText } from './counters.js';

// https://drafts.csswg.org/css-content-3/#cross-references

/** Finds the element that a link within the document leads to. Good until the document changes. */
export class LinkTargets {
  private byId: Map<string, DomElement> | undefined;

  constructor(private readonly document: DomDocument) {}

  elementAt(address: string): DomElement | undefined {
    const hash = address.indexOf('#');
    if (hash < 0 || (hash > 0 && address.slice(0, hash) !== this.document.baseUrl.split('#')[0])) return undefined;
    this.byId ??= new Map(
      this.document
        .descendants()
        .toReversed()
        .flatMap((element) => {
          const name = element.id || (element.isHtml('a') && element.getAttribute('name'));
          return name
            ? [[name, element] as const, [encodeURI(name.replace(/\p{Surrogate}/gu, '')), element] as const]
            : [];
        }),
    );
    return this.byId.get(address.slice(hash + 1));
  }
}

export function textOfPart(
  element: DomElement,
  part: 'content' | 'before' | 'after' | 'first-letter',
  generated: ReadonlyMap<DomElement, GeneratedText>,
): string {
  if (part === 'before' || part === 'after') return generated.get(element)?.[part]?.join('') ?? '';
  const text = element.textContent.replace(/[ \t\n\r\f]+/g, ' ').trim();
  return part === 'content' ? text : (/^\p{P}*.\p{M}*/u.exec(text)?.[0] ?? '');
}
