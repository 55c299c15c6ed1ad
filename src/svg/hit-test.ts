// https://www.w3.org/TR/SVG2/interact.html#PointerEventsProperty
import { checkpoint } from '../base/checkpoint.js';
import type { DomElement } from '../dom/node.js';
import { compose, invert, type Matrix, meanScaleOf, transformPoint } from '../geometry/matrix.js';
import { containsPoint, type Point } from '../geometry/rect.js';
import { boundsOf, shapeContains, transformPath } from '../geometry/shape.js';
import { strokeContains } from '../geometry/stroker.js';
import { elementsWithin } from '../layers/hit-test.js';
import { buildLayers } from '../layers/layer-tree.js';
import type { ComputedStyle } from '../style/computed-style.js';
import { clipShapeOf } from './clip-shapes.js';
import { SvgLayout } from './layout.js';
import type { ShapeNode, SvgNode, TextSpan } from './nodes.js';
import { foreignTransform } from './queries.js';
import { clipContentOf, isDisplayed, resourceAt } from './resources.js';
import type { SvgRoot } from './root.js';
import { strokeOf } from './strokes.js';
import { cellOf } from './text/layout.js';

function pointWithin(matrix: Matrix, point: Point): Point | undefined {
  const inverse = invert(matrix);
  return inverse && transformPoint(inverse, point);
}

function takesPointer(style: ComputedStyle, part?: 'fill' | 'stroke'): boolean {
  const mode = style.pointerEvents === 'auto' ? 'visiblepainted' : style.pointerEvents;
  if (mode === 'none' || style.interactivity === 'inert') return false;
  if (mode.startsWith('visible') && style.visibility !== 'visible') return false;
  if (!part) return true;
  if (mode.endsWith('painted')) return style[part].type !== 'none';
  return !mode.endsWith(part === 'fill' ? 'stroke' : 'fill');
}

function spansAt(span: TextSpan, point: Point): TextSpan[] {
  return span.content.toReversed().flatMap((part) => {
    if ('content' in part) return spansAt(part, point);
    const local = pointWithin(part.matrix, point);
    return local && containsPoint(cellOf(part), local) ? [span] : [];
  });
}

/** `toRoot` leads to the CSS pixels that a non-scaling stroke is measured in. */
function hitsShape(node: ShapeNode, point: Point, toRoot: Matrix): boolean {
  const { style, outline, box } = node;
  if (style.pointerEvents === 'bounding-box') return containsPoint(box, point);
  const figure = { path: outline.path, evenOdd: style.fillRule === 'evenodd' };
  if (takesPointer(style, 'fill') && containsPoint(box, point) && shapeContains(figure, point)) return true;
  if (!takesPointer(style, 'stroke')) return false;
  const isFixed = style.vectorEffect === 'non-scaling-stroke';
  const path = isFixed ? transformPath(outline.path, toRoot) : outline.path;
  const [stroke, local] = [strokeOf(node, outline.path, path), isFixed ? transformPoint(toRoot, point) : point];
  const scale = isFixed ? 1 : meanScaleOf(toRoot);
  return containsPoint(boundsOf({ path, stroke }), local) && strokeContains(path, stroke, scale, local);
}

class HitTest {
  private readonly openClips = new Set<DomElement>();

  constructor(private readonly layout: SvgLayout) {}

  /** Topmost first. */
  among(nodes: readonly SvgNode[], point: Point, toRoot: Matrix): DomElement[] {
    return nodes.toReversed().flatMap((node) => {
      checkpoint();
      const local = pointWithin(node.transform, point);
      const hits = local ? this.within(node, local, compose(toRoot, node.transform)) : [];
      return hits.length > 0 && this.passesClip(node, local!) ? hits : [];
    });
  }

  private within(node: SvgNode, point: Point, toRoot: Matrix): DomElement[] {
    const { element, style } = node;
    switch (node.kind) {
      case 'group': {
        if (node.clip && !containsPoint(node.clip, point)) return [];
        const hits = this.among(node.children, point, toRoot);
        if (style.pointerEvents === 'bounding-box' && containsPoint(node.box, point)) hits.push(element);
        return element.localName === 'use' && hits.length > 0 ? [element] : hits;
      }
      case 'shape':
        return hitsShape(node, point, toRoot) ? [element] : [];
      case 'text':
        return spansAt(node.span, point)
          .filter((span) => takesPointer(span.style, 'fill') || takesPointer(span.style, 'stroke'))
          .map((span) => span.element);
      case 'image':
        return takesPointer(style) && containsPoint(node.box, point) ? [element] : [];
      case 'foreign':
        return elementsWithin(buildLayers(node.scene), pointWithin(foreignTransform(node), point)!);
    }
  }

  private passesClip(node: SvgNode, point: Point): boolean {
    const { clipPath } = node.style;
    const shape = clipShapeOf(node, node.box);
    if (shape) return shapeContains(shape, point);
    const resource = clipPath?.type === 'url' ? resourceAt(clipPath.url, node.space, 'clipPath') : undefined;
    if (!resource || !isDisplayed(resource) || this.openClips.has(resource.element)) return true;
    const { matrix, nodes } = clipContentOf(resource, node.box, this.layout);
    const local = pointWithin(matrix, point);
    this.openClips.add(resource.element);
    const passes =
      local !== undefined &&
      nodes.some((child) => this.covers(child, local)) &&
      this.passesClip({ ...node, ...resource }, point);
    this.openClips.delete(resource.element);
    return passes;
  }

  /** Whether a part of a clip path does. */
  private covers(node: SvgNode, outer: Point): boolean {
    const point = pointWithin(node.transform, outer);
    if (!point || !this.passesClip(node, point)) return false;
    if (node.kind === 'group') return node.children.some((child) => this.covers(child, point));
    if (node.kind === 'text') return spansAt(node.span, point).length > 0;
    return (
      node.kind === 'shape' &&
      shapeContains({ path: node.outline.path, evenOdd: node.style.clipRule === 'evenodd' }, point)
    );
  }
}

/** Topmost first. The point is in device pixels from the corner of the content box. */
export function svgElementsAt({ transform, children }: SvgRoot, point: Point): DomElement[] {
  const local = pointWithin(transform, point);
  if (!local || children.length === 0) return [];
  const { limits, scale } = children[0].space.scope.scene;
  const toRoot = compose({ a: 1 / scale, b: 0, c: 0, d: 1 / scale, e: 0, f: 0 }, transform);
  return new HitTest(new SvgLayout(limits)).among(children, local, toRoot);
}
