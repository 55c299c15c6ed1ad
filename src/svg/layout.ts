// Elements to nodes. https://www.w3.org/TR/SVG2/struct.html
import { checkpoint } from '../base/checkpoint.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { absoluteUrl } from '../base/url.js';
import { type DomElement, SVG_NAMESPACE } from '../dom/node.js';
import { hrefOf, viewOf } from '../dom/svg-attributes.js';
import { compose, IDENTITY, invert, type Matrix, transformRect, translation } from '../geometry/matrix.js';
import { EMPTY_RECT, isEmpty, type Rect, spanning } from '../geometry/rect.js';
import { anonymousStyle, type ComputedStyle } from '../style/index.js';
import { meetsConditions } from './conditions.js';
import { attributeLength, geometryLength, geometrySize } from './lengths.js';
import type { ForeignNode, GroupNode, ImageNode, Styled, SvgNode, TextNode, UserSpace } from './nodes.js';
import { outlineOf, rectOf } from './outlines.js';
import { layOutText } from './text/layout.js';
import { spaceWithin, transformOf } from './transforms.js';
import { viewTransform } from './view-box.js';

const RENDERABLE = /^(?:a|circle|ellipse|foreignObject|g|image|line|path|polygon|polyline|rect|svg|switch|text|use)$/;
const DEFAULT_PICTURE_SIZE = { width: 300, height: 150 };
/** A copy of a long path costs as much as many elements. */
const SEGMENTS_PER_ELEMENT = 32;

export const costOf = (node: SvgNode): number =>
  1 + (node.kind === 'shape' ? Math.floor(node.outline.path.length / SEGMENTS_PER_ELEMENT) : 0);

export const hidesOverflow = ({ overflowX }: ComputedStyle): boolean => overflowX !== 'visible' && overflowX !== 'auto';

function hasGeometry(node: SvgNode): boolean {
  if (node.kind === 'group') return node.box !== EMPTY_RECT;
  return node.kind === 'shape' ? node.outline.path.length > 0 : !isEmpty(node.box);
}

export function boxAround(nodes: readonly SvgNode[]): Rect {
  let around: Rect | undefined;
  for (const node of nodes) {
    if (!hasGeometry(node)) continue;
    const box = transformRect(node.transform, node.box);
    around = around ? spanning(around, box) : box;
  }
  return around ?? EMPTY_RECT;
}

/** Lays out the elements of one drawing, and counts them. */
export class SvgLayout {
  private count = 0;
  private depth = 0;
  /** The `<use>` elements on the way here, as they stand in their documents. */
  private readonly uses: DomElement[] = [];

  constructor(private readonly limits: Limits) {}

  /** `space` is the one within the parent. */
  childrenOf({ element, style }: Styled, space: UserSpace): SvgNode[] {
    const children = element.elementChildren;
    const isChoice = (child: DomElement): boolean =>
      child.namespace === SVG_NAMESPACE && RENDERABLE.test(child.localName) && meetsConditions(child);
    const nodes: SvgNode[] = [];
    for (const child of element.localName === 'switch' ? children.filter(isChoice).slice(0, 1) : children) {
      const node = this.nodeOf({ element: child, style: space.scope.styleUnder(child, style), space });
      if (node) nodes.push(node);
    }
    return nodes;
  }

  /** Undefined for what is not rendered. `use` is given for the root of its copy. */
  nodeOf(at: Styled, use?: Styled): SvgNode | undefined {
    const { element, style } = at;
    checkLimit(this.limits, 'svgElements', ++this.count);
    checkpoint();
    if (style.display === 'none' || element.namespace !== SVG_NAMESPACE || !meetsConditions(element)) return undefined;
    if (style.display === 'contents') return element.localName === 'g' ? this.contents(at) : undefined;
    const outline = outlineOf(at);
    if (outline) {
      const { box } = outline;
      if (this.uses.length > 0) this.count += Math.floor(outline.path.length / SEGMENTS_PER_ELEMENT);
      return { kind: 'shape', element, style, space: at.space, transform: transformOf(at, box), box, outline };
    }
    checkLimit(this.limits, 'nestingDepth', ++this.depth);
    const node = this.nodeOtherThanShape(at, use);
    this.depth--;
    return node;
  }

  private nodeOtherThanShape(at: Styled, use: Styled | undefined): SvgNode | undefined {
    switch (at.element.localName) {
      case 'g':
      case 'a':
      case 'switch':
        return this.group(at, IDENTITY, (space) => this.childrenOf(at, space));
      case 'svg':
        return this.viewport(at, use);
      case 'symbol':
        return use && this.viewport(at, use);
      case 'use':
        return this.use(at);
      case 'text':
        return this.text(at);
      case 'image':
        return image(at);
      case 'foreignObject':
        return use ? undefined : foreignObject(at);
      default:
        return undefined;
    }
  }

  /** Only what it hands down is left of the element. */
  private contents(at: Styled): GroupNode {
    const children = this.childrenOf(at, at.space);
    return {
      kind: 'group',
      ...at,
      style: anonymousStyle(at.style),
      transform: IDENTITY,
      box: boxAround(children),
      children,
      clip: undefined,
    };
  }

  /** `inner` comes after the element's own transform. */
  private group(at: Styled, inner: Matrix, layOut: (space: UserSpace) => SvgNode[], clip?: Rect): GroupNode {
    let own = transformOf(at);
    const children = layOut(spaceWithin(spaceWithin(at.space, own), inner));
    const box = boxAround(children);
    if (at.style.transformBox !== 'view-box') own = transformOf(at, transformRect(inner, box));
    const transform = inner === IDENTITY ? own : compose(own, inner);
    return { kind: 'group', element: at.element, style: at.style, space: at.space, transform, box, children, clip };
  }

  private viewport(at: Styled, use: Styled | undefined): GroupNode | undefined {
    const side = (name: 'width' | 'height'): number =>
      (use && attributeLength(use, name, name)) ?? attributeLength(at, name, name) ?? at.space.viewport[name];
    const rect = {
      x: attributeLength(at, 'x', 'width') ?? 0,
      y: attributeLength(at, 'y', 'height') ?? 0,
      width: side('width'),
      height: side('height'),
    };
    const view = viewOf(at.element);
    const inner = viewTransform(view, rect);
    const inward = invert(inner);
    if (isEmpty(rect) || !inward || (view.viewBox && isEmpty(view.viewBox))) return undefined;
    const clip = hidesOverflow(at.style) ? transformRect(inward, rect) : undefined;
    return this.group(at, inner, (space) => this.childrenOf(at, { ...space, viewport: view.viewBox ?? rect }), clip);
  }

  private use(at: Styled): GroupNode {
    const offset = translation(geometryLength(at, 'x', 'width') ?? 0, geometryLength(at, 'y', 'height') ?? 0);
    const target = at.space.scope.resolve(hrefOf(at.element));
    return this.group(at, offset, (space) => {
      if (!target) return [];
      const { scope } = target;
      this.uses.push(at.space.scope.originalOf(at.element));
      const element = this.uses.some((use) => target.element.contains(use)) ? undefined : scope.copyOf(target.element);
      const node =
        element && this.nodeOf({ element, style: scope.styleUnder(element, at.style), space: { ...space, scope } }, at);
      this.uses.pop();
      return node ? [node] : [];
    });
  }

  private text(at: Styled): TextNode {
    const { span, box, characters } = layOutText({ ...at, space: spaceWithin(at.space, transformOf(at)) });
    // Copies of a long text cost as much as many elements.
    if (this.uses.length > 0) this.count += characters;
    return { kind: 'text', ...at, transform: transformOf(at, box), box, span };
  }
}

export function pictureOf({ element, space: { scope } }: Styled): ImageNode['picture'] {
  const href = hrefOf(element);
  const { resources, document } = scope.scene;
  if (!href || href.startsWith('#')) return undefined;
  return resources.picture(href.startsWith('data:') ? href : absoluteUrl(href, document.baseUrl));
}

function image(at: Styled): ImageNode {
  const picture = pictureOf(at);
  const { ratio, width: naturalWidth, height: naturalHeight } = picture ?? { width: 0, height: 0 };
  let [width, height] = [geometrySize(at, 'width', 'width'), geometrySize(at, 'height', 'height')];
  const defaultWidth = ratio
    ? (naturalHeight ?? Math.min(DEFAULT_PICTURE_SIZE.height, DEFAULT_PICTURE_SIZE.width / ratio)) * ratio
    : DEFAULT_PICTURE_SIZE.width;
  width ??= ratio && height !== undefined ? height * ratio : (naturalWidth ?? defaultWidth);
  height ??= ratio ? width / ratio : (naturalHeight ?? DEFAULT_PICTURE_SIZE.height);
  const box = { ...rectOf(at), width, height };
  return { kind: 'image', ...at, transform: transformOf(at, box), box, picture };
}

function foreignObject(at: Styled): ForeignNode | undefined {
  const box = rectOf(at);
  const scene = at.space.scope.scene.svg.foreignScene(at.element, box);
  return scene && { kind: 'foreign', ...at, transform: transformOf(at, box), box, scene };
}
