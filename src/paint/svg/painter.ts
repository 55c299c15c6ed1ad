// https://www.w3.org/TR/SVG2/render.html
import { checkpoint } from '../../base/checkpoint.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import { getOrMake } from '../../base/maps.js';
import type { DomElement } from '../../dom/node.js';
import { hrefOf } from '../../dom/svg-attributes.js';
import { compose, IDENTITY, type Matrix } from '../../geometry/matrix.js';
import { fitsFloat } from '../../geometry/number-scanner.js';
import { inflateRect, isEmpty } from '../../geometry/rect.js';
import { costOf, hidesOverflow, SvgLayout } from '../../svg/layout.js';
import type { ForeignNode, GroupNode, Styled, SvgNode } from '../../svg/nodes.js';
import { foreignTransform } from '../../svg/queries.js';
import type { PaintContext } from '../context.js';
import { clipIfNeeded, type DisplayItem, type DisplayList, group, transform } from '../display-list.js';
import { blendOf } from '../effects/effects.js';
import { linkTo } from '../links.js';
import { applyClipPath } from './clips.js';
import type { PaintedElement, SvgContext, SvgState } from './context.js';
import { applyFilters } from './filters.js';
import { paintPicture } from './images.js';
import { applyMasks } from './masks.js';
import { withOutline } from './outline.js';
import { paintShape } from './shapes.js';
import { paintSvgText } from './text.js';

/** In device pixels: how far outside a `<foreignObject>` what overflows it is still painted. */
const FOREIGN_REACH = 2 ** 16;
/** A resource within a resource is rare in honest drawings, and is how a small file multiplies its work. */
const NESTED_COST = 10;

/** One shape in one colour can take the opacity itself, which spares it a surface of its own. */
function faded(items: DisplayItem[], opacity: number): DisplayItem {
  const [only] = items;
  if (items.length > 1 || only.kind !== 'fill' || 'kind' in only.paint) return group({ opacity }, items);
  return { ...only, paint: { ...only.paint, a: only.paint.a * opacity } };
}

/** Paints one drawing, and keeps count of what that costs. */
export class SvgPainter implements SvgContext {
  readonly layout: SvgLayout;
  /** Whether anything has been painted that mixes with what is under it. */
  blends = false;
  private readonly limits: Limits;
  private readonly open = new Set<DomElement>();
  private readonly lists = new Map<DomElement, Map<string, { readonly items: DisplayList; readonly cost: number }>>();
  private elements = 0;
  private dashes = 0;

  constructor(readonly page: PaintContext) {
    this.limits = page.scene.limits;
    this.layout = new SvgLayout(this.limits);
  }

  paintUnder(matrix: Matrix, nodes: readonly SvgNode[], state: SvgState): DisplayItem[] {
    return this.under(matrix, state, (inner) => this.paintAll(nodes, inner));
  }

  enter<Value>({ element }: Styled, paint: () => Value): Value | undefined {
    if (this.open.has(element)) return undefined;
    checkLimit(this.limits, 'nestingDepth', this.open.add(element).size);
    this.countElements(1);
    const value = paint();
    this.open.delete(element);
    return value;
  }

  shared({ element }: Styled, key: string, paint: () => DisplayList): DisplayList {
    const lists = getOrMake(this.lists, element, () => new Map());
    const known = lists.get(key);
    // Within another resource, copies multiply as they are drawn.
    if (known && this.open.size > 1) this.countElements(Math.ceil(known.cost / NESTED_COST));
    if (known) return known.items;
    const before = this.elements;
    const items = paint();
    lists.set(key, { items, cost: this.elements - before });
    return items;
  }

  countDashes(count: number): void {
    checkLimit(this.limits, 'svgDashes', (this.dashes += count));
  }

  finish(target: PaintedElement, content: DisplayItem[]): DisplayItem[] {
    const { element, style, space } = target.at;
    if (target.state.isClip) return applyClipPath(this, target, content);
    if (style.opacity === 0) return [];
    let items = applyMasks(
      this,
      target,
      applyClipPath(this, target, applyFilters(this, target, withOutline(target, content))),
    );
    if (items.length === 0) return items;
    const { opacity, mixBlendMode, isolation, clipPath } = style;
    if (mixBlendMode !== 'normal') {
      this.blends = true;
      items = [group({ opacity, blend: blendOf(mixBlendMode) }, items)];
    } else if (opacity < 1) items = [faded(items, opacity)];
    else if (isolation === 'isolate' || (clipPath && this.blends)) items = [group({}, items)];
    const href = element.localName === 'a' ? hrefOf(element) : undefined;
    return href ? [...items, linkTo(space.scope.scene, element, href, target.box)] : items;
  }

  countElements(count: number): void {
    checkLimit(this.limits, 'svgElements', (this.elements += this.open.size > 1 ? count * NESTED_COST : count));
    checkpoint();
  }

  private under(matrix: Matrix, state: SvgState, paint: (state: SvgState) => DisplayItem[]): DisplayItem[] {
    if (matrix === IDENTITY) return paint(state);
    const toRoot = compose(state.toRoot, matrix);
    const { a, b, c, d, e, f } = toRoot;
    // What is squashed flat, or blown up past all numbers, shows nowhere.
    if (!Number.isFinite(1 / (a * d - b * c)) || !fitsFloat(Math.hypot(a, b, c, d, e, f))) return [];
    const items = paint({ ...state, toRoot });
    return items.length > 0 ? [transform(matrix, items)] : items;
  }

  private paintAll(nodes: readonly SvgNode[], state: SvgState): DisplayItem[] {
    const items: DisplayItem[] = [];
    for (const node of nodes) {
      this.countElements(this.open.size > 0 ? costOf(node) : 1);
      for (const item of this.under(node.transform, state, (inner) => this.paintNode(node, inner))) items.push(item);
    }
    return items;
  }

  private paintNode(node: SvgNode, state: SvgState): DisplayItem[] {
    const target = { at: node, box: node.box, state };
    const isVisible = node.style.visibility === 'visible';
    switch (node.kind) {
      case 'group':
        return this.paintGroup(node, target);
      case 'text':
        return paintSvgText(this, node.span, target);
      case 'foreign':
        return this.finish(target, this.paintForeign(node));
      case 'shape':
        return isVisible && node.outline.path.length > 0 ? this.finish(target, paintShape(this, node, target)) : [];
      case 'image': {
        const { picture, box } = node;
        return isVisible && picture && !isEmpty(box) ? this.finish(target, paintPicture(this, node, picture, box)) : [];
      }
    }
  }

  private paintGroup({ element, children, clip }: GroupNode, target: PaintedElement): DisplayItem[] {
    const state = element.localName === 'use' ? { ...target.state, contextElement: target } : target.state;
    const items = this.finish(target, this.paintAll(children, state));
    return clip ? clipIfNeeded(clip, items) : items;
  }

  private paintForeign(node: ForeignNode): DisplayItem[] {
    if (isEmpty(node.box) && hidesOverflow(node.style)) return [];
    const area = inflateRect({ x: 0, y: 0, width: 0, height: 0 }, FOREIGN_REACH);
    const items = this.page.paintScene(node.scene, area);
    return items.length > 0 ? [transform(foreignTransform(node), items)] : [];
  }
}
