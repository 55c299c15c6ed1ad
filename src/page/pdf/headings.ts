// The headings that make a document's outline.
import { transformRect } from '../../geometry/matrix.js';
import { type Drawn, Located } from '../../layers/located.js';
import type { Scene } from '../../layers/scene.js';
import { type Box, type BoxChild, isBox } from '../../layout/boxes/box.js';
import type { Placed } from '../../layout/fragment.js';
import type { Heading } from '../../paint/document-parts.js';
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

/** The level of each heading, in order, and 0 for each box that has one within it. */
function findHeadings(box: Box, levels: Map<Box, number>): void {
  const level = box.element && !box.pseudo && headingLevelOf(box.element);
  if (level) {
    levels.set(box, level);
    for (let outer = box.parent; outer && !levels.has(outer); outer = outer.parent) levels.set(outer, 0);
  }
  for (const child of box.children) if (isBox(child)) findHeadings(child, levels);
}

/** One walk for all: to ask for each by itself would visit every page again. */
function findFirstFragments(at: Located, wanted: ReadonlyMap<Box, number>, found: Map<Box, Located>): void {
  const { fragment } = at;
  if (fragment.kind !== 'box' && fragment.kind !== 'line') return;
  if (fragment.kind === 'box' && !found.has(fragment.box)) found.set(fragment.box, at);
  for (const placed of fragment.kind === 'box' ? [...fragment.children, ...fragment.hoisted] : fragment.children) {
    const child = placed.fragment;
    if (child.kind === 'line' || (child.kind === 'box' && wanted.has(child.box)))
      findFirstFragments(at.child(placed as Placed<Drawn>), wanted, found);
  }
}

export function headingsOf(scene: Scene): Heading[] {
  const [levels, places] = [new Map<Box, number>(), new Map<Box, Located>()];
  findHeadings(scene.root.box, levels);
  findFirstFragments(Located.root(scene), levels, places);
  return [...levels].flatMap(([box, level]) => {
    const at = level > 0 && box.style.visibility === 'visible' && places.get(box);
    const text = at && collapseSpaces(textOf(box).replaceAll('\u00ad', ''));
    return text ? { level, text, bounds: transformRect(at.space.toViewport, at.rect) } : [];
  });
}
