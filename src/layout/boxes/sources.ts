import type { Resources } from '../../base/resources.js';
import type { Warn } from '../../base/warnings.js';
import type { DomDocument } from '../../dom/node.js';
import type { MediaEnvironment, StyleResolver } from '../../style/index.js';
import type { FontSelector } from '../../text/font-selector.js';

/** What boxes are made from. */
export interface BoxSources {
  readonly document: DomDocument;
  readonly styles: StyleResolver;
  readonly fonts: FontSelector;
  readonly resources: Pick<Resources, 'picture'>;
  readonly media: MediaEnvironment;
  readonly warn?: Warn;
  /** Undefined unless the document is on pages. */
  readonly pages?: PageValues;
}

/** What generated content may ask of the pages. */
export interface PageValues {
  /** On the page whose margins are being filled. Undefined elsewhere, and for a counter that is not the pages'. */
  counter(name: string): number | undefined;
  string(name: string, pick: 'first' | 'start' | 'last' | 'first-except'): string;
  /** On the page that a link leads to, as the last pass has found it. */
  counterAt(address: string, name: string): number | undefined;
}
