// The headings that make a document's outline.
import { transformPoint } from '../../geometry/matrix.js';
import type { BoxChild } from '../../layout/boxes/box.js';
import type { Heading } from '../../paint/document-parts.js';
import type { DocumentView } from '../document-view.js';
import { collapseSpaces } from './description.js';
import { headingLevelOf } from './roles.js';

/** What is shown, generated content included. */
function textOf(child: BoxChild): string {
  if (child.kind === 'text') return child.isLeader ? ' ' : child.text;
  if (child.kind === 'break') return child.optional ? '' : ' ';
  if (child.style.float === 'footnote' || child.pseudo === 'footnote-call') return '';
  if (child.element?.getAttribute('aria-hidden') === 'true') return '';
  const text = child.replaced ? (child.element?.getAttribute('alt') ?? '') : child.children.map(textOf).join('');
  return child.kind === 'inline' || child.pseudo === 'first-letter' ? text : ` ${text} `;
}

export function headingsOf(view: DocumentView): Heading[] {
  const headings: Heading[] = [];
  for (const element of view.document.descendants()) {
    const level = headingLevelOf(element);
    const at = level && view.fragmentsOf(element)[0];
    if (!level || !at || at.fragment.style.visibility !== 'visible') continue;
    const text = collapseSpaces(textOf(at.fragment.box).replaceAll('\u00ad', ''));
    if (text) headings.push({ level, text, target: transformPoint(at.space.toViewport, at.rect) });
  }
  return headings;
}
