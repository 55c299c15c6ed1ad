// https://www.w3.org/TR/css-masking-1/#svg-clipping-paths
import { compose, IDENTITY, type Matrix, transformRect } from '../../geometry/matrix.js';
import { type Shape, toFigure, transformPath } from '../../geometry/shape.js';
import { clipShapeOf } from '../../svg/clip-shapes.js';
import type { Styled } from '../../svg/nodes.js';
import { clipContentOf, isDisplayed, resourceAt } from '../../svg/resources.js';
import { clip, clipIfNeeded, type DisplayItem, type DisplayList, group } from '../display-list.js';
import type { PaintedElement, SvgContext } from './context.js';

/** The shape that a list fills, if that is all that it does. */
function soleShapeOf(items: DisplayList, matrix: Matrix): Shape | undefined {
  if (items.length !== 1) return undefined;
  const [item] = items;
  if (item.kind === 'transform') return soleShapeOf(item.items, compose(matrix, item.matrix));
  if (item.kind !== 'fill') return undefined;
  if ('width' in item.shape && matrix.b === 0 && matrix.c === 0) return transformRect(matrix, item.shape);
  const figure = toFigure(item.shape);
  return { ...figure, path: transformPath(figure.path, matrix) };
}

function clipTo(context: SvgContext, clipPath: Styled, target: PaintedElement, items: DisplayItem[]): DisplayItem[] {
  const { matrix, nodes } = clipContentOf(clipPath, target.box, context.layout);
  const mask = context.paintUnder(matrix, nodes, { toRoot: target.state.toRoot, isClip: true });
  if (mask.length === 0) return [];
  const shape = soleShapeOf(mask, IDENTITY);
  const clipped =
    shape && 'width' in shape ? clipIfNeeded(shape, items) : [shape ? clip(shape, items) : group({ mask }, items)];
  return applyClipPath(context, { ...target, at: clipPath }, clipped);
}

/** A reference to nothing clips nothing. */
export function applyClipPath(context: SvgContext, target: PaintedElement, items: DisplayItem[]): DisplayItem[] {
  const { at, box } = target;
  const { clipPath } = at.style;
  if (!clipPath || items.length === 0) return items;
  if (clipPath.type === 'shape') return [clip(clipShapeOf(at, box)!, items)];
  const resource = resourceAt(clipPath.url, at.space, 'clipPath');
  if (!resource || !isDisplayed(resource)) return items;
  return context.enter(resource, () => clipTo(context, resource, target, items)) ?? items;
}
