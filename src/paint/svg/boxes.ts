// Where CSS boxes meet SVG: the content of an outermost `<svg>`, and the filters, clips and masks that a box refers to.
import { getOrMake } from '../../base/maps.js';
import { viewOf } from '../../dom/svg-attributes.js';
import { compose, IDENTITY, invert, type Matrix, scaling, translation } from '../../geometry/matrix.js';
import { bottomOf, FAR, type Rect, rectFromEdges, rightOf } from '../../geometry/rect.js';
import { inflateRoundedRect, type RoundedRect } from '../../geometry/rounded-rect.js';
import type { Located } from '../../layers/located.js';
import { roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { type ComputedStyle, resolveColor } from '../../style/computed-style.js';
import { type SvgRoot, svgRootOf } from '../../svg/root.js';
import { SvgScope } from '../../svg/scope.js';
import type { PaintContext } from '../context.js';
import {
  type BackdropItem,
  clipIfNeeded,
  type DisplayItem,
  type DisplayList,
  fill,
  group,
  transform,
} from '../display-list.js';
import { applyClipPath } from './clips.js';
import type { PaintedElement } from './context.js';
import { applyFilterElement } from './filters.js';
import { asAlpha, maskElementOf } from './masks.js';
import { SvgPainter } from './painter.js';

/** Each tile or frame of a page that has not changed takes the same list. */
const drawings = new WeakMap<SvgRoot, { readonly items: DisplayList; readonly blends: boolean }>();

/** What overflows shows only along an axis on which `overflow` is `visible`. */
function clipOf({ fragment, paintX, paintY }: Located<BoxFragment>): RoundedRect | undefined {
  const { overflowX, overflowY, overflowClipMargin, contain } = fragment.style;
  const [clipsX, clipsY] = [overflowX, overflowY].map((overflow) => overflow !== 'visible' || contain.paint);
  const edge = roundedBox(fragment, paintX, paintY, overflowClipMargin.box);
  if (clipsX && clipsY) return inflateRoundedRect(edge, Math.round(overflowClipMargin.margin));
  if (clipsX) return rectFromEdges(edge.x, -FAR, rightOf(edge), FAR);
  return clipsY ? rectFromEdges(-FAR, edge.y, FAR, bottomOf(edge)) : undefined;
}

/** What blends is kept from the page, but mixes with the background of its `<svg>`. */
function isolated(
  content: DisplayList,
  { backgroundColor, backgroundImage, color }: ComputedStyle,
  edge: RoundedRect,
): DisplayItem {
  const background = resolveColor(backgroundColor, color);
  return group(
    {},
    background.a === 1 && !backgroundImage.some(Boolean) ? [fill(edge, background), ...content] : content,
  );
}

/** `edge` is the snapped content box. */
export function paintSvgContent(page: PaintContext, at: Located<BoxFragment>, edge: RoundedRect): DisplayItem[] {
  const root = svgRootOf(page.scene, at.fragment);
  const { items, blends } = getOrMake(drawings, root, () => {
    const painter = new SvgPainter(page);
    const toRoot = scaling(1 / page.scene.scale);
    return { items: painter.paintUnder(root.transform, root.children, { toRoot }), blends: painter.blends };
  });
  if (items.length === 0) return [];
  const placed = [transform(translation(edge.x, edge.y), items)];
  const content = blends ? [isolated(placed, at.fragment.style, edge)] : placed;
  const shape = clipOf(at);
  return shape ? clipIfNeeded(shape, content) : content;
}

/** A CSS box as the user space of what it refers to: in CSS pixels, from its corner. */
export class ReferenceBox {
  private readonly painter: SvgPainter;
  private readonly target: PaintedElement;
  private readonly toPage: Matrix;

  constructor(page: PaintContext, { fragment: { style, box } }: Located<BoxFragment>, rect: Rect) {
    const zoom = style.effectiveZoom;
    const bounds = { x: 0, y: 0, width: rect.width / zoom, height: rect.height / zoom };
    const space = { scope: SvgScope.of(page.scene), viewport: bounds, scale: zoom };
    const element = box.element ?? page.scene.document.documentElement!;
    this.painter = new SvgPainter(page);
    this.target = { at: { element, style, space }, box: bounds, state: { toRoot: IDENTITY } };
    this.toPage = compose(translation(rect.x, rect.y), scaling(zoom));
  }

  filter(url: string, items: DisplayList): DisplayList {
    return this.around(items, (content) => applyFilterElement(this.painter, url, this.target, content));
  }

  graph(url: string): BackdropItem['graph'] {
    const [item] = applyFilterElement(this.painter, url, this.target, []);
    return item?.kind === 'filter' ? { item, matrix: this.toPage } : undefined;
  }

  clip(url: string, items: DisplayList): DisplayList {
    return this.around(items, (content) => applyClipPath(this.painter, this.targetFor(url), content));
  }

  /** Undefined unless that layer of `mask-image` is a `<mask>`. */
  mask(url: string, layer: number): DisplayList | undefined {
    const content = maskElementOf(this.painter, this.targetFor(url), layer);
    return content && [transform(this.toPage, asAlpha(content))];
  }

  /** Percentages within a clip path or mask are of the `<svg>` that it stands in. */
  private targetFor(url: string): PaintedElement {
    const { at } = this.target;
    const found = at.space.scope.resolve(url);
    let svg = found?.element.parentElement;
    while (svg && !svg.isOutermostSvg) svg = svg.parentElement;
    const viewport = svg && (viewOf(svg).viewBox ?? found!.scope.scene.svg.sizeOf(svg));
    return viewport ? { ...this.target, at: { ...at, space: { ...at.space, viewport } } } : this.target;
  }

  private around(items: DisplayList, apply: (content: DisplayItem[]) => DisplayList): DisplayList {
    const content = [transform(invert(this.toPage) ?? IDENTITY, items)];
    const applied = apply(content);
    return applied === content ? items : [transform(this.toPage, applied)];
  }
}
