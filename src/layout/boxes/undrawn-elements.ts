import type { Warn } from '../../base/warnings.js';
import { type DomElement, MATHML_NAMESPACE } from '../../dom/node.js';
import type { ReplacedContent } from './box.js';

// What a browser would draw within a box that stays empty or plain here.

function shortfallOf(element: DomElement, replaced: ReplacedContent | undefined): string | undefined {
  if (element.namespace === MATHML_NAMESPACE)
    return element.localName === 'math' ? 'MathML is not laid out: a formula is drawn as plain text' : undefined;
  if (!replaced) return undefined;
  switch (element.localName) {
    case 'canvas':
      return 'A <canvas> is blank, since scripts are not run';
    case 'video':
      if (replaced.kind === 'video') return 'A <video> is not played: give it a poster to show';
      return element.hasAttribute('controls') ? 'The controls of a <video> are not drawn' : undefined;
    case 'audio':
      return 'The controls of an <audio> are not drawn';
    case 'embed':
      return replaced.kind === 'blank' && element.hasAttribute('src')
        ? 'An <embed> is drawn only if it is a picture'
        : undefined;
    default:
      return undefined;
  }
}

export function warnIfUndrawn(
  element: DomElement,
  replaced: ReplacedContent | undefined,
  warn: Warn | undefined,
): void {
  const message = shortfallOf(element, replaced);
  if (message) warn?.({ code: 'UNSUPPORTED_ELEMENT', message, element: element.describe() });
}
