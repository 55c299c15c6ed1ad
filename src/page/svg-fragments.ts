// The elements within an `<svg>` have no boxes. Queries and focus take their bounds as if they had.
import { withinStack } from '../base/limits.js';
import type { DomElement, DomParent } from '../dom/node.js';
import { isSvg } from '../dom/svg-attributes.js';
import { fromPixelsRound } from '../geometry/layout-unit.js';
import { compose, type Matrix, transformRect, translation } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import type { Located, Scene } from '../layers/index.js';
import { exactBox } from '../layout/box-edges.js';
import { standInFragment } from '../layout/boxes/replaced-elements.js';
import type { BoxFragment } from '../layout/fragment.js';
import { anonymousStyle } from '../style/index.js';
import { placeOf } from '../svg/queries.js';
import { svgRootOf } from '../svg/root.js';
import type { DocumentView } from './document-view.js';
import type { ForeignView } from './foreign-view.js';

/** From the outside in. */
function drawingsAround(element: DomElement): DomElement[] {
  const around: DomElement[] = [];
  for (let at = element.parentElement; at; at = at.parentElement)
    if (at.isOutermostSvg || isSvg(at, 'foreignObject')) around.unshift(at);
  return around;
}

/** In device pixels from the corner of the border box of `at`, an outermost `<svg>`. `route` leads on from there. */
function rectsWithin(scene: Scene, at: Located<BoxFragment>, route: readonly DomElement[]): Rect[] {
  const [next, after] = route;
  const place = placeOf(svgRootOf(scene, at.fragment), next);
  if (!place) return [];
  const { x, y } = exactBox(at.fragment, 0, 0, 'content-box');
  const placed = (matrix: Matrix, rect: Rect): Rect => transformRect(compose(translation(x, y), matrix), rect);
  if (!after) return [placed(place.matrix, place.box)];
  if (!place.foreign) return [];
  const { scene: inner, matrix } = place.foreign;
  return (inner as ForeignView).fragmentsOf(after).flatMap((part) => {
    const toForeign = compose(part.space.toViewport, translation(part.rect.x, part.rect.y));
    const rects = route.length > 2 ? rectsWithin(inner, part, route.slice(2)) : [{ ...part.rect, x: 0, y: 0 }];
    return rects.map((rect) => placed(compose(matrix, toForeign), rect));
  });
}

/** `fragmentsOf` answers for elements with a box. */
export function fragmentsWithinSvg(
  scene: Scene,
  element: DomElement,
  fragmentsOf: (element: DomElement) => Located<BoxFragment>[],
): Located<BoxFragment>[] {
  const [outermost, ...route] = drawingsAround(element);
  const [at] = outermost ? fragmentsOf(outermost) : [];
  const style = scene.styleOf(element);
  if (!style || at?.fragment.box.replaced?.kind !== 'svg') return [];
  return rectsWithin(scene, at, [...route, element]).map((rect) => {
    const [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(fromPixelsRound);
    return at.child({ x, y, fragment: standInFragment(at.fragment, element, anonymousStyle(style), width, height) });
  });
}

const MAY_LOAD = new Set(['text', 'use', 'image', 'foreignObject']);

/** Those that may ask for a font or a file. The rest can wait until they are drawn. */
export function layOutDrawings(view: DocumentView): void {
  const mayLoad = ({ localName, elementChildren }: DomElement): boolean =>
    MAY_LOAD.has(localName) || elementChildren.some(mayLoad);
  const visit = ({ children }: DomParent): void => {
    for (const child of children) {
      if (child.type !== 'element') continue;
      if (!child.isOutermostSvg) visit(child);
      else if (mayLoad(child))
        for (const { fragment } of view.fragmentsOf(child))
          if (fragment.box.replaced?.kind === 'svg') svgRootOf(view, fragment);
    }
  };
  void view.root;
  withinStack(() => visit(view.document));
}
