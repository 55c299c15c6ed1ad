import type { DomDocument, DomElement } from '../dom/node.js';
import { transformPoint } from '../geometry/matrix.js';
import type { Point, Rect } from '../geometry/rect.js';
import { fragmentsOf } from '../layers/fragment-queries.js';
import type { Located } from '../layers/located.js';
import type { Scene } from '../layers/scene.js';
import type { Box } from '../layout/boxes/box.js';
import type { BoxFragment } from '../layout/fragment.js';
import type { LinkItem } from './display-list.js';

/** Others could run code in a viewer, or give away paths on this machine. */
const FOLLOWED_SCHEMES = /^(https?|mailto|tel|sms|ftp):/;

export function linkOf(at: Located<BoxFragment>): LinkItem | undefined {
  const { element, pseudo } = at.fragment.box;
  const href = element?.isHtml('a') && !pseudo ? element.getAttribute('href')?.trim() : undefined;
  return href ? linkTo(at.scene, element!, href, at.rect) : undefined;
}

export function linkTo(scene: Scene, element: DomElement, href: string, bounds: Rect): LinkItem {
  return { kind: 'link', bounds, element, resolve: () => targetOf(scene, href) };
}

function targetOf(scene: Scene, href: string): string | Point | undefined {
  if (href.startsWith('#')) return placeOf(scene.whole ?? scene, href.slice(1));
  const url = absoluteUrl(href, scene.document);
  return url && FOLLOWED_SCHEMES.test(url) ? url : undefined;
}

function absoluteUrl(href: string, { baseUrl }: DomDocument): string | undefined {
  return URL.canParse(href, baseUrl) ? new URL(href, baseUrl).href : undefined;
}

const anchorsByRoot = new WeakMap<BoxFragment, Map<string, Box>>();

function anchorsOf(root: BoxFragment): Map<string, Box> {
  const known = anchorsByRoot.get(root);
  if (known) return known;
  const anchors = new Map<string, Box>();
  const namesOf = (element: DomElement): (string | null)[] => [
    element.id,
    element.isHtml('a') ? element.getAttribute('name') : null,
  ];
  const visit = (box: Box): void => {
    for (const name of box.element ? namesOf(box.element) : []) {
      if (!name || anchors.has(name)) continue;
      anchors.set(name, box).set(encodeURI(name.replace(/\p{Surrogate}/gu, '')), box);
    }
    for (const child of box.children) if (child.kind !== 'text' && child.kind !== 'break') visit(child);
  };
  visit(root.box);
  anchorsByRoot.set(root, anchors);
  return anchors;
}

function placeOf(scene: Scene, name: string): Point | undefined {
  const box = anchorsOf(scene.root).get(name);
  const [at] = box ? fragmentsOf(scene, box) : [];
  if (at) return transformPoint(at.space.toViewport, at.rect);
  return name === '' || name === 'top' ? { x: 0, y: 0 } : undefined;
}
