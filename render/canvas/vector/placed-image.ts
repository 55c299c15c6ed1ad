import { compose, mapRectOnto, type Matrix, scaling } from '../../../src/geometry/matrix.js';
import { containsRect, inflateRect } from '../../../src/geometry/rect.js';
import type { FillItem, Gradient } from '../../../src/paint/display-list.js';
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
  if (!matrix || !('image' in paint) || paint.image.kind === 'gradient') return undefined;
  return { picture: pictureOf(paint.image), matrix: compose(matrix, scaling(paint.size.width, paint.size.height)) };
}

/** From the image's own space to the fill's. */
function singleTileOf({ paint, bounds }: FillItem): Matrix | undefined {
  if (!('image' in paint) || !containsRect(inflateRect(paint.tile, 0.01), bounds)) return undefined;
  return mapRectOnto(cropOf(paint), paint.tile);
}
