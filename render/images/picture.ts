import type { Picture } from '../../src/base/resources.js';
import type { Matrix } from '../../src/geometry/matrix.js';
import type { Rect, Size } from '../../src/geometry/rect.js';
import type { Bitmap } from './bitmap.js';

export interface RasterPicture extends Picture {
  readonly kind: 'raster';
  /** The picture, then each half of the one before. The smaller ones are added as they are needed. */
  readonly levels: Bitmap[];
  /** The file, if it is a JPEG, which vector output may carry as it is. */
  readonly jpeg?: Uint8Array | undefined;
}

/** A picture that is drawn anew at each size. */
export interface VectorPicture extends Picture {
  readonly kind: 'vector';
  /** The device pixels in `area`, for the picture laid out at `size` and then placed by `matrix`. */
  draw(size: Size, matrix: Matrix, area: Rect): Bitmap;
}

export type DecodedPicture = RasterPicture | VectorPicture;

export function rasterPicture(url: string, bitmap: Bitmap, jpeg?: Uint8Array): RasterPicture {
  const { width, height } = bitmap;
  return { kind: 'raster', url, width, height, ratio: width / height, levels: [bitmap], jpeg };
}
