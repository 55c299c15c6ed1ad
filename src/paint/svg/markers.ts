// https://www.w3.org/TR/SVG2/painting.html#Markers
import { viewOf } from '../../dom/svg-attributes.js';
import { compose, meanScaleOf, rotation, scaling, transformPoint, translation } from '../../geometry/matrix.js';
import { isEmpty } from '../../geometry/rect.js';
import { hidesOverflow } from '../../svg/layout.js';
import { attributeLength } from '../../svg/lengths.js';
import type { ShapeNode, Styled } from '../../svg/nodes.js';
import { isDisplayed, resourceAt } from '../../svg/resources.js';
import { strokeWidthOf } from '../../svg/strokes.js';
import { spaceWithin } from '../../svg/transforms.js';
import { angleAt, type Vertex, verticesOf } from '../../svg/vertices.js';
import { viewTransform } from '../../svg/view-box.js';
import { clipIfNeeded, type DisplayItem, transform } from '../display-list.js';
import type { PaintedElement, SvgContext } from './context.js';

const MARKABLE = /^(?:path|line|poly(?:line|gon))$/;
const ANGLE = /^\s*([+-]?[\d.]+(?:e[+-]?\d+)?)(deg|grad|rad|turn)?\s*$/;
const DEGREES: Record<string, number> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };
const DEFAULT_SIDE = 3;

function orientationOf({ element }: Styled, vertex: Vertex, isStart: boolean): number {
  const orient = element.getAttribute('orient') ?? '';
  if (orient === 'auto' || orient === 'auto-start-reverse')
    return angleAt(vertex) + (isStart && orient !== 'auto' ? 180 : 0);
  const [, number, unit = 'deg'] = ANGLE.exec(orient) ?? [];
  return Number(number) * DEGREES[unit] || 0;
}

function paintMarker(
  context: SvgContext,
  marker: Styled,
  target: PaintedElement,
  vertices: readonly Vertex[],
  isStart: boolean,
): DisplayItem[] {
  const { at, state } = target;
  const width = attributeLength(marker, 'markerWidth', 'width') ?? DEFAULT_SIDE;
  const viewport = { x: 0, y: 0, width, height: attributeLength(marker, 'markerHeight', 'height') ?? DEFAULT_SIDE };
  const view = viewOf(marker.element);
  if (isEmpty(viewport) || (view.viewBox && isEmpty(view.viewBox))) return [];
  const toViewport = viewTransform(view, viewport);
  const reference = transformPoint(toViewport, {
    x: attributeLength(marker, 'refX', 'width') ?? 0,
    y: attributeLength(marker, 'refY', 'height') ?? 0,
  });
  const penWidth = strokeWidthOf(at) / (at.style.vectorEffect === 'none' ? 1 : meanScaleOf(state.toRoot));
  const scale = marker.element.getAttribute('markerUnits') === 'userSpaceOnUse' ? 1 : penWidth;
  const toVertex = compose(scaling(scale), translation(-reference.x, -reference.y));
  const nodes = context.layout.childrenOf(marker, spaceWithin(marker.space, compose(toVertex, toViewport)));
  return vertices.flatMap((vertex) => {
    const turned = compose(translation(vertex.x, vertex.y), rotation(orientationOf(marker, vertex, isStart)));
    const matrix = compose(turned, toVertex);
    const items = context.paintUnder(toViewport, nodes, {
      toRoot: compose(state.toRoot, matrix),
      contextElement: target,
    });
    return items.length > 0
      ? transform(matrix, hidesOverflow(marker.style) ? clipIfNeeded(viewport, items) : items)
      : [];
  });
}

export function paintMarkers(context: SvgContext, node: ShapeNode, target: PaintedElement): DisplayItem[] {
  const { markerStart, markerMid, markerEnd } = node.style;
  if (!(markerStart ?? markerMid ?? markerEnd) || !MARKABLE.test(node.element.localName)) return [];
  const all = verticesOf(node.outline);
  const places = [all.slice(0, 1), all.slice(1, -1), all.slice(-1)];
  return [markerStart, markerMid, markerEnd].flatMap((url, i) => {
    const marker = places[i].length > 0 ? resourceAt(url, node.space, 'marker') : undefined;
    // Its own `display` does not count.
    if (!marker || !(isDisplayed(marker) || marker.space.scope.scene.styleOf(marker.element))) return [];
    return context.enter(marker, () => paintMarker(context, marker, target, places[i], i === 0)) ?? [];
  });
}
