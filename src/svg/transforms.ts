// https://www.w3.org/TR/css-transforms-1/#svg-transform
import { compose, IDENTITY, type Matrix } from '../geometry/matrix.js';
import { type Rect, scaleRect } from '../geometry/rect.js';
import { parseTransformList } from '../geometry/transform-list.js';
import { about } from '../layers/transforms.js';
import { hasTransform, transformWithin } from '../layout/transform-matrix.js';
import { type GeometryBox, resolveLength } from '../style/computed-style.js';
import type { Styled, UserSpace } from './nodes.js';
import { strokeBoxOf } from './strokes.js';

/** `box` is the element's object bounding box. */
export function referenceBox(at: Styled, kind: GeometryBox, box: Rect | undefined): Rect {
  const { width, height } = at.space.viewport;
  if (kind === 'view-box' || !box) return { x: 0, y: 0, width, height };
  return kind === 'fill-box' || kind === 'content-box' || kind === 'padding-box' ? box : strokeBoxOf(at, box);
}

/** The element's CSS transform or, failing that, the list that is written in its attribute. */
export function transformOf(at: Styled, box?: Rect, written = at.element.getAttribute('transform')): Matrix {
  const { style } = at;
  const isStyled = hasTransform(style);
  if (!written && !isStyled) return IDENTITY;
  const zoom = style.effectiveZoom;
  const reference = scaleRect(referenceBox(at, style.transformBox, box), zoom);
  let matrix = IDENTITY;
  if (written && style.transform.length === 0) {
    const x = reference.x + resolveLength(style.transformOrigin.x, reference.width);
    const y = reference.y + resolveLength(style.transformOrigin.y, reference.height);
    matrix = parseTransformList(written);
    if (x || y) matrix = about(matrix, x / zoom, y / zoom);
  }
  if (!isStyled) return matrix;
  const styled = transformWithin(style, reference);
  return compose({ ...styled, e: styled.e / zoom, f: styled.f / zoom }, matrix);
}

/** The space within a transform. */
export function spaceWithin(space: UserSpace, { a, b, c, d }: Matrix, viewport = space.viewport): UserSpace {
  const factor = Math.fround(Math.sqrt((a * a + b * b + c * c + d * d) / 2));
  return factor === 1 && viewport === space.viewport
    ? space
    : { scope: space.scope, viewport, scale: space.scale * factor };
}
