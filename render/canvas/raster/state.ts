import type { Matrix } from '../../../src/geometry/matrix.js';
import type { Rect } from '../../../src/geometry/rect.js';
import type { DisplayList } from '../../../src/paint/display-list.js';
import type { Bitmap } from '../../images/bitmap.js';
import type { Mask } from './mask.js';

/** Where the items of a list are being drawn. */
export interface State {
  readonly target: Bitmap;
  readonly matrix: Matrix;
  /** Whole pixels, within the target and the mask. */
  readonly clip: Rect;
  readonly mask: Mask | undefined;
}

/** Draws over what the target holds. */
export type DrawList = (target: Bitmap, items: DisplayList, matrix?: Matrix) => void;
