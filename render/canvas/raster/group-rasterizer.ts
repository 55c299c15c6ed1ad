import { compose, IDENTITY, invert, type Matrix, scaling, translation } from '../../../src/geometry/matrix.js';
import { intersection, type Rect, scaleRect } from '../../../src/geometry/rect.js';
import {
  type BackdropItem,
  boundsOfList,
  type DisplayList,
  fill,
  type Filter,
  type GroupItem,
  spreadByFilters,
  transform,
} from '../../../src/paint/display-list.js';
import { stretchedOver } from '../../../src/paint/images/images.js';
import { type Bitmap, createBitmap, moveBitmap } from '../../images/bitmap.js';
import { rasterPicture } from '../../images/picture.js';
import { blendBitmap, drawBitmap, fillShaded, multiplyByAlpha, multiplyByLuminance } from './composite.js';
import { deviceBounds } from './coverage.js';
import {
  type FarShadow,
  filtersOnDevice,
  halvingsFor,
  shrunkArea,
  splitAtFarShadow,
  workingArea,
} from './filter-areas.js';
import { applyFilters, copyMirrored, halvedCopy } from './filters.js';
import { samplingShader } from './sampling-shader.js';
import type { DrawList, State } from './state.js';
import type { SurfacePool } from './surface-pool.js';

/** Draws what needs a surface of its own: groups, with their filters, masks and blending, and filtered backdrops. */
export class GroupRasterizer {
  constructor(
    private readonly surfaces: SurfacePool,
    private readonly drawList: DrawList,
  ) {}

  draw(item: GroupItem, area: Rect, { target, matrix, mask }: State): void {
    const layer = this.drawFiltered(item.items, filtersOnDevice(item.filters ?? [], matrix), area, matrix);
    if (item.mask) {
      const alphas = this.surfaces.take(layer);
      this.drawList(alphas, item.mask, matrix);
      (item.masksByLuminance ? multiplyByLuminance : multiplyByAlpha)(layer, alphas);
      this.surfaces.give(alphas);
    }
    if (item.blend && item.blend !== 'source-over')
      blendBitmap(target, area, mask, layer, item.opacity ?? 1, item.blend);
    else drawBitmap(target, area, mask, layer, item.opacity);
    this.surfaces.give(layer);
  }

  filterBackdrop(item: BackdropItem, area: Rect, { target, matrix, mask }: State): void {
    const fullSize = filtersOnDevice(item.filters, matrix);
    const halvings = halvingsFor(fullSize);
    const shrink = 2 ** halvings;
    const filters = filtersOnDevice(fullSize, scaling(1 / shrink));
    const blurs = filters.filter(({ kind }) => kind === 'blur');
    const shown = intersection(deviceBounds(item.bounds, matrix), target);
    const source = halvedCopy(
      item.graph ? this.throughGraph(item.graph, target, shown, matrix) : target,
      shown,
      halvings,
    );
    const wanted = shrink > 1 ? shrunkArea(area, shrink) : area;
    const filtered = this.surfaces.takeUncleared(spreadByFilters(wanted, blurs));
    copyMirrored(source, filtered);
    applyFilters(filtered, filters);
    const backdrop = shrink > 1 ? this.enlarge(filtered, shrink, area) : filtered;
    drawBitmap(target, area, mask, backdrop, item.opacity);
    this.surfaces.give(backdrop);
  }

  private throughGraph(graph: NonNullable<BackdropItem['graph']>, target: Bitmap, area: Rect, outer: Matrix): Bitmap {
    const matrix = compose(outer, graph.matrix);
    const picture = rasterPicture('', moveBitmap(target, -target.x, -target.y));
    const backdrop = fill(area, stretchedOver({ kind: 'picture', picture }, target, target));
    const result = createBitmap(area);
    this.drawList(result, [{ ...graph.item, items: [transform(invert(matrix) ?? IDENTITY, [backdrop])] }], matrix);
    return result;
  }

  /** A surface that holds at least `area` of the items, filtered. */
  private drawFiltered(items: DisplayList, filters: readonly Filter[], area: Rect, matrix: Matrix): Bitmap {
    const far = splitAtFarShadow(filters);
    if (far) return this.drawWithFarShadow(items, far, area, matrix);
    const shrink = 2 ** halvingsFor(filters);
    if (shrink > 1) return this.drawShrunk(items, filters, shrink, area, matrix);
    const layer = this.surfaces.take(workingArea(area, deviceBounds(boundsOfList(items), matrix), filters));
    this.drawList(layer, items, matrix);
    applyFilters(layer, filters);
    return layer;
  }

  private drawWithFarShadow(items: DisplayList, shadow: FarShadow, area: Rect, matrix: Matrix): Bitmap {
    const { before, casting, offset, after } = shadow;
    const layer = this.drawFiltered(items, casting, area, compose(translation(offset.x, offset.y), matrix));
    const contents = this.drawFiltered(items, before, area, matrix);
    drawBitmap(layer, area, undefined, contents);
    this.surfaces.give(contents);
    applyFilters(layer, after);
    return layer;
  }

  /** A wide blur looks the same when it is done small and enlarged. */
  private drawShrunk(
    items: DisplayList,
    filters: readonly Filter[],
    shrink: number,
    area: Rect,
    matrix: Matrix,
  ): Bitmap {
    const reduce = scaling(1 / shrink);
    const smallFilters = filtersOnDevice(filters, reduce);
    const small = this.drawFiltered(items, smallFilters, shrunkArea(area, shrink), compose(reduce, matrix));
    return this.enlarge(small, shrink, area);
  }

  /** Gives `small` back to the pool. */
  private enlarge(small: Bitmap, factor: number, area: Rect): Bitmap {
    const large = this.surfaces.take(area);
    const placement = { tile: scaleRect(small, factor), step: { x: 0, y: 0 } };
    const shader = samplingShader(small, { ...small, x: 0, y: 0 }, placement, IDENTITY, area);
    fillShaded(large, area, undefined, shader);
    this.surfaces.give(small);
    return large;
  }
}
