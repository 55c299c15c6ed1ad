// Where the elements of a drawing are.
import { getOrMake } from '../base/maps.js';
import type { DomElement } from '../dom/node.js';
import { compose, type Matrix, scaling, translation } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import type { Scene } from '../layers/scene.js';
import type { ForeignNode, SvgNode, TextSpan } from './nodes.js';
import type { SvgRoot } from './root.js';
import { boxOfSpan } from './text/layout.js';

export interface Place {
  readonly box: Rect;
  /** From the box to device pixels, from the corner of the root's content box. */
  readonly matrix: Matrix;
  /** The content of a `<foreignObject>`, with the same for its viewport. */
  readonly foreign?: { readonly scene: Scene; readonly matrix: Matrix };
}

/** From the device pixels that its content is laid out in to its user space. */
export function foreignTransform({ box, style }: ForeignNode): Matrix {
  return compose(translation(box.x, box.y), scaling(1 / style.effectiveZoom));
}

function placesIn(root: SvgRoot): Map<DomElement, Place> {
  const places = new Map<DomElement, Place>();
  const visitSpans = ({ content }: TextSpan, matrix: Matrix): void => {
    for (const part of content) {
      if (!('content' in part)) continue;
      places.set(part.element, { box: boxOfSpan(part), matrix });
      visitSpans(part, matrix);
    }
  };
  const visit = (node: SvgNode, outer: Matrix): void => {
    const matrix = compose(outer, node.transform);
    const foreign =
      node.kind === 'foreign' ? { scene: node.scene, matrix: compose(matrix, foreignTransform(node)) } : undefined;
    places.set(node.element, { box: node.box, matrix, foreign });
    if (node.kind === 'text') visitSpans(node.span, matrix);
    if (node.kind === 'group' && node.element.localName !== 'use')
      for (const child of node.children) visit(child, matrix);
  };
  for (const node of root.children) visit(node, root.transform);
  return places;
}

const placesByRoot = new WeakMap<SvgRoot, Map<DomElement, Place>>();

/** Undefined for an element that is not rendered. */
export function placeOf(root: SvgRoot, element: DomElement): Place | undefined {
  return getOrMake(placesByRoot, root, () => placesIn(root)).get(element);
}
