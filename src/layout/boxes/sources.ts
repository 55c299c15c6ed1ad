import type { Resources } from '../../base/resources.js';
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
}
