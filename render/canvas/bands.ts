import { withCheckpoint } from '../../src/base/checkpoint.js';
import { withinStack } from '../../src/base/limits.js';
import { compose, IDENTITY, type Matrix } from '../../src/geometry/matrix.js';
import { bottomOf, inflateRect, intersection, type Rect } from '../../src/geometry/rect.js';
import { type DisplayList, type Drawing, spreadByFilters } from '../../src/paint/display-list.js';
import { packColor, unpremultiply } from '../images/bitmap.js';
import { withLoans } from '../kernels/arena.js';
import { isResident, workspace } from '../kernels/index.js';
import { filtersOnDevice } from './raster/filter-areas.js';
import { rowsReadBy } from './raster/primitives/areas.js';
import type { Rasterizer } from './raster/rasterizer.js';

/** Small enough to stay in the processor's cache until it is encoded. */
const PIXELS_PER_BAND = 2 ** 17;
/** A blur is worked out again for the margin of each band, so bands are kept tall beside it. */
const ROWS_PER_BLURRED_ROW = 16;
/** Other work gets a turn after this many. */
const PIXELS_PER_TURN = 2 ** 21;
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

function straighten(pixels: Int32Array): void {
  if (isResident(pixels)) workspace().kernels.unpremultiply(pixels.byteOffset, pixels.length);
  else unpremultiply(pixels);
}

/** Draws from the top down, so that tall pictures take no more memory than short ones. */
export class Bands {
  private readonly rows: number;
  private readonly margin: number;
  private top: number;

  constructor(
    private readonly rasterizer: Rasterizer,
    private readonly drawing: Drawing,
    private readonly check: (() => void) | undefined,
  ) {
    const reaches = blurReaches(drawing.items, IDENTITY);
    const rowsForBlur = Math.ceil((ROWS_PER_BLURRED_ROW * reaches.any) / 2);
    this.rows = Math.max(1, Math.floor(PIXELS_PER_BAND / drawing.area.width), rowsForBlur);
    this.margin = Math.ceil(reaches.backdrop);
    this.top = drawing.area.y;
  }

  get isDone(): boolean {
    return this.top >= bottomOf(this.drawing.area);
  }

  /** Lends `take` a turn's worth of bands, not premultiplied. It stops, and gives false, if `take` does. */
  drawTurn(take: (band: Int32Array) => boolean): boolean {
    for (let drawn = 0; drawn < PIXELS_PER_TURN && !this.isDone; drawn += this.rows * this.drawing.area.width) {
      if (!withLoans(() => this.drawBand(take))) return false;
      this.top += this.rows;
      this.check?.();
    }
    return true;
  }

  private drawBand(take: (band: Int32Array) => boolean): boolean {
    const { rasterizer, drawing } = this;
    const { items, area, background } = drawing;
    const band = intersection({ ...area, y: this.top, height: this.rows }, area);
    const surface = rasterizer.surfaces.takeUncleared(intersection(inflateRect(band, this.margin), area));
    try {
      surface.pixels.fill(packColor(background));
      withCheckpoint(this.check, () => withinStack(() => rasterizer.draw(surface, items)));
      const start = (band.y - surface.y) * area.width;
      const pixels = surface.pixels.subarray(start, start + band.height * area.width);
      if (background.a < 1) straighten(pixels);
      return take(pixels);
    } finally {
      rasterizer.surfaces.give(surface);
    }
  }
}
