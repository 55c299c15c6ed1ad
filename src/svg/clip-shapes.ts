import { scaling } from '../geometry/matrix.js';
import { type Rect, scaleRect } from '../geometry/rect.js';
import { type Shape, toFigure, transformPath } from '../geometry/shape.js';
import { basicShape } from '../layout/basic-shapes.js';
import type { Styled } from './nodes.js';
import { referenceBox } from './transforms.js';

/** What `clip-path` gives an element with that box, unless it is none or a reference. */
export function clipShapeOf(at: Styled, box: Rect): Shape | undefined {
  const { clipPath, effectiveZoom: zoom } = at.style;
  if (clipPath?.type !== 'shape') return undefined;
  const reference = referenceBox(at, clipPath.box, box);
  if (!clipPath.shape) return reference;
  const figure = toFigure(basicShape(clipPath.shape, scaleRect(reference, zoom), zoom));
  return { ...figure, path: transformPath(figure.path, scaling(1 / zoom)) };
}
