import { withinStack } from '../../base/limits.js';
import type { DocumentParts } from '../../paint/document-parts.js';
import type { DocumentView } from '../document-view.js';
import { descriptionOf } from './description.js';
import { headingsOf } from './headings.js';
import type { PdfOutputOptions } from './options.js';
import { TagTree } from './tag-tree.js';

export const isTagged = ({ tagged, pdfua }: PdfOutputOptions): boolean => Boolean(tagged || pdfua);

/** Tags need to know what each item draws, and so does an error that names an element. */
export const needsSources = (options: PdfOutputOptions): boolean => isTagged(options) || options.pdfa !== undefined;

/** Good until the document is laid out again. */
export function partsOf(view: DocumentView, options: PdfOutputOptions): DocumentParts {
  return {
    description: descriptionOf(view.document, options),
    headings: () => (options.outline === false ? [] : withinStack(() => headingsOf(view))),
    structure: isTagged(options) ? withinStack(() => new TagTree(view)) : undefined,
  };
}
