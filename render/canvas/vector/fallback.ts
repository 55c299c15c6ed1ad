// What a vector format cannot say becomes pixels.
import { compose, invert, type Matrix, scaling, transformRect, translation } from '../../../src/geometry/matrix.js';
import { intersection, isEmpty, type Rect } from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import { type DisplayItem, type DisplayList, type Drawing, fill } from '../../../src/paint/display-list.js';
import { type Bitmap, createBitmap } from '../../images/bitmap.js';
import type { Rasterizer } from '../raster/rasterizer.js';

/** Pixels per CSS pixel: about 288 dpi, as for print. */
const SHARP_DENSITY = 3;
const PORTER_DUFF = /^(source-(?!over)|destination|copy|xor|clear)/;
const MOST_PIXELS = 2 ** 24;

/** A bitmap, and what takes a unit square to where it lies in the space of the item that it stands for. */
export interface Patch {
  readonly bitmap: Bitmap;
  readonly matrix: Matrix;
}

/** Whether some item is put down by a Porter-Duff operator, which neither SVG nor PDF has. */
export function hasOperator(items: DisplayList): boolean {
  return items.some((item) =>
    item.kind === 'group' ? PORTER_DUFF.test(item.blend ?? '') : 'items' in item && hasOperator(item.items),
  );
}

/** The list as far as `last`, or undefined if that is not in it. */
function upTo(items: DisplayList, last: DisplayItem): DisplayItem[] | undefined {
  for (const [i, item] of items.entries()) {
    if (item === last) return items.slice(0, i + 1);
    const inner = 'items' in item ? upTo(item.items, last) : undefined;
    if (inner) return [...items.slice(0, i), { ...item, items: inner } as DisplayItem];
  }
  return undefined;
}

export class Fallback {
  constructor(
    private readonly drawing: Drawing,
    private readonly rasterizer: Rasterizer,
  ) {}

  /** `toPage` places the item. A blur, having no detail, is drawn at the page's own resolution. */
  patchFor(item: DisplayItem, toPage: Matrix, visible: Rect = this.drawing.area): Patch | undefined {
    const { items, area, background, scale } = this.drawing;
    const shown = intersection(transformRect(toPage, item.bounds), visible);
    const isSoft = item.kind === 'backdrop' || (item.kind === 'fill' && item.sigma > 0);
    const density = Math.min(
      isSoft ? 1 : Math.max(1, SHARP_DENSITY / scale),
      Math.sqrt(MOST_PIXELS / (shown.width * shown.height)),
    );
    const toPixels = compose(scaling(density), toPage);
    const fromPixels = invert(toPixels);
    if (!fromPixels || isEmpty(shown)) return undefined;
    const bitmap = createBitmap(roundOut(transformRect(scaling(density), shown)));
    if (item.kind === 'backdrop')
      this.rasterizer.draw(bitmap, [fill(area, background), ...upTo(items, item)!], scaling(density));
    else this.rasterizer.draw(bitmap, [item], toPixels);
    const fromUnitSquare = compose(translation(bitmap.x, bitmap.y), scaling(bitmap.width, bitmap.height));
    return { bitmap, matrix: compose(fromPixels, fromUnitSquare) };
  }
}
