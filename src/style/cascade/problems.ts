import type { Warn } from '../../base/warnings.js';
import type { DomElement } from '../../dom/node.js';
import { countLineBreaks, sourceLineOf } from '../../dom/source-positions.js';
import type { Problem } from '../properties/declarations.js';

/** Warns once of each thing that a matching rule asks for in vain. */
export class ProblemReporter {
  private readonly reported = new Set<string>();

  constructor(private readonly warn: Warn) {}

  /** `owner` is the URL of the sheet `text`, or the element that holds it. */
  report({ message, offset }: Problem, element: DomElement, text: string, owner: string | DomElement | null): void {
    if (owner === null || this.reported.has(message)) return;
    this.reported.add(message);
    const url = typeof owner === 'string' ? owner : owner.ownerDocument.url;
    const firstLine = typeof owner === 'string' ? 1 : sourceLineOf(owner, text);
    this.warn({
      code: 'UNSUPPORTED_CSS',
      message,
      ...(/^(?:about|data):/.test(url) ? {} : { file: url }),
      ...(firstLine === undefined ? {} : { line: firstLine + countLineBreaks(text, offset) }),
      element: element.describe(),
    });
  }
}
