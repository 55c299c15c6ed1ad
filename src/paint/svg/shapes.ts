// https://www.w3.org/TR/SVG2/painting.html
import { invert } from '../../geometry/matrix.js';
import { type Path, transformPath } from '../../geometry/shape.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { ShapeNode } from '../../svg/nodes.js';
import { dashCountOf, strokeOf, strokeWidthOf } from '../../svg/strokes.js';
import { BLACK, type DisplayItem, fill, transform } from '../display-list.js';
import type { PaintedElement, SvgContext } from './context.js';
import { paintMarkers } from './markers.js';
import { paintOf, transformPaint } from './paints.js';

type Part = 'fill' | 'stroke' | 'markers';

const NORMAL_ORDER: readonly Part[] = ['fill', 'stroke', 'markers'];

export function paintOrderOf({ paintOrder }: ComputedStyle): readonly Part[] {
  return paintOrder === 'normal' ? NORMAL_ORDER : [...new Set([...(paintOrder.split(' ') as Part[]), ...NORMAL_ORDER])];
}

const isCrisp = ({ shapeRendering }: ComputedStyle): boolean =>
  shapeRendering === 'crispedges' || shapeRendering === 'optimizespeed';

/** `pathOf` is called only if there is a stroke. */
export function paintStroke(
  context: SvgContext,
  target: PaintedElement,
  pathOf: () => Path,
  crisp = false,
): DisplayItem[] {
  const { at, state } = target;
  const paint = at.style.stroke.type !== 'none' && strokeWidthOf(at) > 0 && paintOf(context, target, 'stroke');
  if (!paint) return [];
  const own = pathOf();
  const toPen = at.style.vectorEffect === 'non-scaling-stroke' ? state.toRoot : undefined;
  const path = toPen ? transformPath(own, toPen) : own;
  const figure = { path, stroke: strokeOf(at, own, path), crisp };
  context.countDashes(dashCountOf(figure.stroke, path));
  const fromPen = toPen && invert(toPen);
  return [toPen && fromPen ? transform(fromPen, [fill(figure, transformPaint(paint, toPen))]) : fill(figure, paint)];
}

export function paintShape(context: SvgContext, node: ShapeNode, target: PaintedElement): DisplayItem[] {
  const { style, outline } = node;
  const { path, box, isRect } = outline;
  const crisp = isCrisp(style);
  const items: DisplayItem[] = [];
  const addFill = (paint: ReturnType<typeof paintOf>, rule: string): void => {
    if (paint && box.width > 0 && box.height > 0)
      items.push(fill(isRect && !crisp ? box : { path, evenOdd: rule === 'evenodd', crisp }, paint));
  };
  if (target.state.isClip) addFill(BLACK, style.clipRule);
  for (const part of target.state.isClip ? [] : paintOrderOf(style)) {
    if (part === 'fill') addFill(paintOf(context, target, 'fill'), style.fillRule);
    else if (part === 'stroke') items.push(...paintStroke(context, target, () => path, crisp));
    else for (const item of paintMarkers(context, node, target)) items.push(item);
  }
  return items;
}
