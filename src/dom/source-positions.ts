// Recording positions makes parsing several times slower, so they are found only once something asks.
import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import type { DomDocument, DomElement, SourcePosition } from './node.js';
import { parseHtml } from './parse-html.js';

const UNLIMITED: Limits = { ...DEFAULT_LIMITS, htmlBytes: Infinity, elements: Infinity, nestingDepth: Infinity };
const located = new WeakSet<DomDocument>();

function locateElements(document: DomDocument, text: string): void {
  located.add(document);
  const twins = parseHtml(text, { positions: true, limits: UNLIMITED }).descendants();
  // The two trees agree up to the first change that was made to this one.
  for (const [index, element] of document.descendants().entries()) {
    if (twins[index]?.localName !== element.localName) break;
    element.position = twins[index].position;
  }
}

export function sourceTextOf(document: DomDocument): string {
  return document.sourceText ?? '';
}

/** Where an element stands in its document's text. Without `positions`, the first call parses the text again. */
export function sourcePositionOf(element: DomElement): SourcePosition | null {
  const document = element.ownerDocument;
  if (!element.position && document.sourceText !== null && !located.has(document))
    locateElements(document, document.sourceText);
  return element.position;
}

/** The line on which some text of an element, such as an attribute's value, begins. */
export function sourceLineOf(element: DomElement, text: string): number | undefined {
  const source = element.ownerDocument.sourceText;
  if (source === null) return undefined;
  // Text that stands only once in the source is found without parsing again.
  const at = source.indexOf(text);
  if (at >= 0 && !source.includes(text, at + 1)) return 1 + countLineBreaks(source, at);
  const position = sourcePositionOf(element);
  if (!position) return undefined;
  return element.localName === 'style' ? 1 + countLineBreaks(source, position.startTagEnd) : position.line;
}

export function countLineBreaks(text: string, end: number): number {
  const splitsBreak = text[end] === '\n' && text[end - 1] === '\r';
  return text.slice(0, splitsBreak ? end - 1 : end).match(/\r\n?|\n/g)?.length ?? 0;
}
