// Where CSS boxes meet SVG: the content of an outermost `<svg>`, and the filters, clips and masks that a box refers to.
import { getOrMake } from '../../base/maps.js';
import { compose, IDENTITY, invert, type Matrix, scaling, translation } from '../../geometry/matrix.js';
import type { Point, Rect } from '../../geometry/rect.js';
import type { Located } from '../../layers/located.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { type SvgRoot, svgRootOf } from '../../svg/root.js';
import { SvgScope } from '../../svg/scope.js';
import type { PaintContext } from '../context.js';
import { type DisplayItem, type DisplayList, group, transform } from '../display-list.js';
import { applyClipPath } from './clips.js';
import type { PaintedElement } from './context.js';
import { applyFilterElement } from './filters.js';
import { asAlpha, maskElementOf } from './masks.js';
import { SvgPainter } from './painter.js';

/** Each tile or frame of a page that has not changed takes the same list. */
const drawings = new WeakMap<SvgRoot, DisplayList>();

/** `corner` is that of the content box. */
export function paintSvgContent(page: PaintContext, fragment: BoxFragment, corner: Point): DisplayItem[] {
  const root = svgRootOf(page.scene, fragment);
  const items = getOrMake(drawings, root, () => {
    const painter = new SvgPainter(page);
    const content = painter.paintUnder(root.transform, root.children, { toRoot: scaling(1 / page.scene.scale) });
    return painter.blends ? [group({}, content)] : content;
  });
  return items.length > 0 ? [transform(translation(corner.x, corner.y), items)] : [];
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

  clip(items: DisplayList): DisplayList {
    return this.around(items, (content) => applyClipPath(this.painter, this.target, content));
  }

  /** Undefined unless that layer of `mask-image` is a `<mask>`. */
  mask(layer: number): DisplayList | undefined {
    const content = maskElementOf(this.painter, this.target, layer);
    return content && [transform(this.toPage, asAlpha(content))];
  }

  private around(items: DisplayList, apply: (content: DisplayItem[]) => DisplayList): DisplayList {
    const content = [transform(invert(this.toPage) ?? IDENTITY, items)];
    const applied = apply(content);
    return applied === content ? items : [transform(this.toPage, applied)];
  }
}
