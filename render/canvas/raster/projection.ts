import { compose3d, invert3d, type Matrix3d, toMatrix3d } from '../../../src/geometry/matrix-3d.js';
import { scaling } from '../../../src/geometry/matrix.js';
import { tangentAt, unprojectRect } from '../../../src/geometry/projection.js';
import { inflateRect, intersection, isEmpty, type Rect, scaleRect } from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import { boundsOfList, type ProjectionItem } from '../../../src/paint/display-list.js';
import { type Bitmap, createBitmap, mixPixels } from '../../images/bitmap.js';
import { drawBitmap } from './composite.js';
import type { DrawList, State } from './state.js';

// A plane in perspective is drawn flat first, and then sampled.

/** The flat drawing is at most this much finer than the page, and has at most this many pixels. */
const MOST_MAGNIFICATION = 4;
const MOST_PIXELS = 2 ** 24;

function pixelAt({ x: left, y: top, width, height, pixels }: Bitmap, x: number, y: number): number {
  return x >= left && y >= top && x < left + width && y < top + height ? pixels[(y - top) * width + x - left] : 0;
}

/** It follows from the item alone, so that all bands and tiles agree. */
function densityOf({ items }: ProjectionItem, toDevice: Matrix3d): number {
  const { x, y, width, height } = boundsOfList(items);
  const { a, b, c, d } = tangentAt(toDevice, { x: x + width / 2, y: y + height / 2 });
  const magnification = Math.max(
    1,
    Math.min(Math.round(Math.max(Math.hypot(a, b), Math.hypot(c, d))), MOST_MAGNIFICATION),
  );
  return Math.min(magnification, Math.sqrt(MOST_PIXELS / (width * height)));
}

export function drawProjection(
  item: ProjectionItem,
  area: Rect,
  { target, matrix, mask }: State,
  drawList: DrawList,
): void {
  const toDevice = compose3d(toMatrix3d(matrix), item.matrix);
  const density = densityOf(item, toDevice);
  const fromFlat = compose3d(toDevice, toMatrix3d(scaling(1 / density)));
  const m = invert3d(fromFlat);
  const needed = intersection(
    inflateRect(unprojectRect(fromFlat, area), 2),
    scaleRect(boundsOfList(item.items), density),
  );
  if (!m || isEmpty(needed)) return;
  const flat = createBitmap(roundOut(needed));
  drawList(flat, item.items, scaling(density));
  const seen = createBitmap(area);
  for (let row = 0, at = 0; row < area.height; row++) {
    const y = area.y + row + 0.5;
    for (let x = area.x + 0.5; x < area.x + area.width; x++, at++) {
      const w = m[3] * x + m[7] * y + m[15];
      if (w <= 0) continue;
      const u = (m[0] * x + m[4] * y + m[12]) / w - 0.5;
      const v = (m[1] * x + m[5] * y + m[13]) / w - 0.5;
      const left = Math.floor(u);
      const top = Math.floor(v);
      const across = Math.round((u - left) * 256);
      const upper = mixPixels(pixelAt(flat, left, top), pixelAt(flat, left + 1, top), across);
      const lower = mixPixels(pixelAt(flat, left, top + 1), pixelAt(flat, left + 1, top + 1), across);
      seen.pixels[at] = mixPixels(upper, lower, Math.round((v - top) * 256));
    }
  }
  drawBitmap(target, area, mask, seen);
}
