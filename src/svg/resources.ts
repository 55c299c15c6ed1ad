// Elements that are drawn only where something refers to them: gradients, patterns, clips, masks, markers, filters.
import { checkLimit } from '../base/limits.js';
import type { DomElement } from '../dom/node.js';
import { hrefOf, isSvg } from '../dom/svg-attributes.js';
import { compose, IDENTITY, type Matrix, transformRect } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import type { SvgLayout } from './layout.js';
import { type Axis, basisOf, parseLength } from './lengths.js';
import type { Styled, SvgNode, UserSpace } from './nodes.js';
import { spaceWithin, transformOf } from './transforms.js';

/** What a URL names, if it is of one of these kinds. Its lengths count in the space of what refers to it. */
export function resourceAt(url: string | null | undefined, space: UserSpace, ...kinds: string[]): Styled | undefined {
  const target = space.scope.resolve(url);
  if (!target || !kinds.includes(target.element.localName)) return undefined;
  const { element, scope } = target;
  return { element, style: scope.styleOf(element), space: scope === space.scope ? space : { ...space, scope } };
}

/** As in Chromium, a resource is not there if it, or an `<svg>` or HTML element around it, has `display: none`. */
export function isDisplayed({ element, style, space }: Styled): boolean {
  const { scene } = space.scope;
  let shown: DomElement | null = element;
  while (shown && !scene.styleOf(shown)) shown = shown.parentElement;
  return shown === element ? style.display !== 'none' : shown !== null && isSvg(shown, 'g');
}

/** A gradient or pattern, then each that it takes what it lacks from. */
export function templatesOf(resource: Styled, ...kinds: string[]): Styled[] {
  const chain = new Map<DomElement, Styled>();
  let at: Styled | undefined = resource;
  for (; at && !chain.has(at.element); at = resourceAt(hrefOf(at.element), at.space, ...kinds))
    chain.set(at.element, at);
  checkLimit(resource.space.scope.scene.limits, 'nestingDepth', chain.size);
  return [...chain.values()];
}

export function firstWith(chain: readonly Styled[], name: string): Styled {
  return chain.find(({ element }) => element.hasAttribute(name)) ?? chain[0];
}

/** From the unit square to a bounding box. */
export function boxUnits({ x, y, width, height }: Rect): Matrix {
  return { a: width, b: 0, c: 0, d: height, e: x, f: y };
}

/** In bounding box units, 100% is 1. */
export function unitLength(
  at: Styled,
  name: string,
  axis: Axis,
  isInBoxUnits: boolean,
  fallback = '',
): number | undefined {
  const basis = isInBoxUnits ? 1 : basisOf(at.space.viewport, axis);
  return parseLength(at.element.getAttribute(name), at, basis) ?? parseLength(fallback, at, basis);
}

/** The `x`, `y`, `width` and `height` of a resource, in user space. `box` is given where they are shares of it. */
export function regionOf(chain: readonly Styled[], box: Rect | undefined, corner: string, side: string): Rect {
  const length = (name: string, axis: Axis, fallback: string): number =>
    unitLength(firstWith(chain, name), name, axis, box !== undefined, fallback)!;
  const rect = {
    x: length('x', 'width', corner),
    y: length('y', 'height', corner),
    width: Math.max(0, length('width', 'width', side)),
    height: Math.max(0, length('height', 'height', side)),
  };
  return box ? transformRect(boxUnits(box), rect) : rect;
}

/** The children of a `<clipPath>` that add to it, and what takes them to the space of an element with that box. */
export function clipContentOf(clipPath: Styled, box: Rect, layout: SvgLayout): { matrix: Matrix; nodes: SvgNode[] } {
  const isInBoxUnits = clipPath.element.getAttribute('clipPathUnits') === 'objectBoundingBox';
  const matrix = compose(transformOf(clipPath), isInBoxUnits ? boxUnits(box) : IDENTITY);
  const isDrawn = ({ kind, style }: SvgNode): boolean =>
    kind === 'text' || (kind === 'shape' && style.visibility === 'visible');
  const adds = (node: SvgNode): boolean =>
    node.kind === 'group' ? node.element.localName === 'use' && node.children.some(isDrawn) : isDrawn(node);
  return { matrix, nodes: layout.childrenOf(clipPath, spaceWithin(clipPath.space, matrix)).filter(adds) };
}

/** `name` is `gradientTransform` or `patternTransform`. */
export function templateTransform(chain: readonly Styled[], name: string): Matrix {
  const owner = chain.find(({ element, style }) => element.hasAttribute(name) || style.transform.length > 0);
  return owner ? transformOf(owner, undefined, owner.element.getAttribute(name)) : IDENTITY;
}
