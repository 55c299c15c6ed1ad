import { withCheckpoint } from '../../src/base/checkpoint.js';
import { withinStack } from '../../src/base/limits.js';
import { compose, IDENTITY, type Matrix } from '../../src/geometry/matrix.js';
import { bottomOf, inflateRect, intersection, type Rect } from '../../src/geometry/rect.js';
import { type DisplayList, type Drawing, spreadByFilters } from '../../src/paint/display-list.js';
import { packColor, unpremultiply } from '../images/bitmap.js';
import { filtersOnDevice } from './raster/filter-areas.js';
import { rowsReadBy } from './raster/primitives/areas.js';
import type { Rasterizer } from './raster/rasterizer.js';

/** Small enough to stay in the processor's cache until it is encoded. */
const PIXELS_PER_BAND = 2 ** 17;
/** A blur is worked out again for the margin of each band, so bands are kept tall beside it. */
const ROWS_PER_BLURRED_ROW = 16;
const POINT: Rect = { x: 0, y: 0, width: 1, height: 1 };

/** How far, in rows, the widest blur reaches: of any item, and of backdrops, which read beyond the band. */
function blurReaches(
  items: DisplayList,
  matrix: Matrix,
  found = { any: 0, backdrop: 0 },
): { any: number; backdrop: number } {
  for (const item of items) {
    if (item.kind === 'fill' && item.sigma > 0 && 'path' in item.shape) found.any = Math.max(found.any, 3 * item.sigma);
    if ('filters' in item && item.filters) {
      const graph = item.kind === 'backdrop' ? item.graph : undefined;
      const graphReach = graph ? rowsReadBy(graph.item, compose(matrix, graph.matrix)) : 0;
      const reach = graphReach + spreadByFilters(POINT, filtersOnDevice(item.filters, matrix)).height - 1;
      found.any = Math.max(found.any, reach);
      if (item.kind === 'backdrop') found.backdrop = Math.max(found.backdrop, reach);
    }
    if (item.kind === 'filter') found.any = Math.max(found.any, rowsReadBy(item, matrix));
    if ('items' in item)
      blurReaches(item.items, item.kind === 'transform' ? compose(matrix, item.matrix) : matrix, found);
  }
  return found;
}

/** The drawing's rows from the top, not premultiplied. Each band is valid until the next is asked for. */
export function* drawInBands(
  rasterizer: Rasterizer,
  { items, area, background }: Drawing,
  check?: () => void,
): Generator<Int32Array> {
  const reaches = blurReaches(items, IDENTITY);
  const rows = Math.ceil(Math.max(PIXELS_PER_BAND / area.width, (ROWS_PER_BLURRED_ROW * reaches.any) / 2));
  for (let y = area.y; y < bottomOf(area); y += rows) {
    const band = intersection({ ...area, y, height: rows }, area);
    const surface = rasterizer.surfaces.takeUncleared(
      intersection(inflateRect(band, Math.ceil(reaches.backdrop)), area),
    );
    try {
      surface.pixels.fill(packColor(background));
      withCheckpoint(check, () => withinStack(() => rasterizer.draw(surface, items)));
      const start = (band.y - surface.y) * area.width;
      const pixels = surface.pixels.subarray(start, start + band.height * area.width);
      if (background.a < 1) unpremultiply(pixels);
      yield pixels;
    } finally {
      rasterizer.surfaces.give(surface);
    }
  }
}
