import { compose, mapRectOnto, type Matrix, scaling } from '../../../src/geometry/matrix.js';
import { containsRect, inflateRect, type Rect, type Size, spanning } from '../../../src/geometry/rect.js';
import {
  clip,
  type DisplayList,
  type FillItem,
  type Gradient,
  type Pattern,
  transform,
} from '../../../src/paint/display-list.js';
import type { DecodedPicture } from '../../images/picture.js';
import { cropOf, pictureOf } from '../raster/pattern-shader.js';

/** The gradient of a fill that shows just one, with its matrix leading to the fill's space. */
export function singleGradientOf(item: FillItem): Gradient | undefined {
  const { paint } = item;
  if (!('kind' in paint)) return undefined;
  if (paint.kind === 'gradient') return paint;
  const matrix = singleTileOf(item);
  return matrix && paint.image.kind === 'gradient'
    ? { ...paint.image, matrix: compose(matrix, paint.image.matrix) }
    : undefined;
}

/** The picture of a fill that shows just one, and what takes a unit square to where all of it lies. */
export function singlePictureOf(item: FillItem): { picture: DecodedPicture; matrix: Matrix } | undefined {
  const { paint } = item;
  const matrix = singleTileOf(item);
  if (!matrix || !('image' in paint) || paint.image.kind === 'gradient' || paint.image.kind === 'list')
    return undefined;
  return { picture: pictureOf(paint.image), matrix: compose(matrix, scaling(paint.size.width, paint.size.height)) };
}

/** From the image's own space to the fill's. */
export function singleTileOf({ paint, bounds }: FillItem): Matrix | undefined {
  if (!('image' in paint) || paint.matrix) return undefined;
  const slack = Math.min(0.01, paint.tile.width / 100);
  return containsRect(inflateRect(paint.tile, slack), bounds) ? mapRectOnto(cropOf(paint), paint.tile) : undefined;
}

/** One tile of a pattern that is made of a list, with its corner at the origin. */
export function cellOf(pattern: Pattern, items: DisplayList): DisplayList {
  const cell = { ...pattern.tile, x: 0, y: 0 };
  return [clip(cell, [transform(mapRectOnto(cropOf(pattern), cell), items)])];
}

/** Along an axis on which a pattern does not repeat, the next tile is put beyond what it fills. */
export function periodOf({ tile, step }: Pattern, filled: Rect): Size {
  const { width, height } = spanning(tile, filled);
  return { width: step.x || width + 1, height: step.y || height + 1 };
}
