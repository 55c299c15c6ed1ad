// Which pixels each primitive of a filter has to work out. A region may be of any size: only what shows counts.
import { type Matrix, scaling } from '../../../../src/geometry/matrix.js';
import {
  bottomOf,
  EMPTY_RECT,
  inflateRect,
  intersection,
  isEmpty,
  outsetRect,
  type Point,
  type Rect,
  rightOf,
  translateRect,
  union,
} from '../../../../src/geometry/rect.js';
import { blurReach, type FilterItem } from '../../../../src/paint/display-list.js';
import { type Operation, SOURCE_GRAPHIC } from '../../../../src/paint/filter-graph.js';
import { deviceBounds } from '../coverage.js';
import { LARGEST_SIGMA } from '../filter-areas.js';
import { kernelArea } from './neighbours.js';

/** In device pixels, as in Chromium. */
const LARGEST_MORPHOLOGY_RADIUS = 256;

/** Filters work on an upright grid. What turns, skews or mirrors is done to their result. */
export function uprightPartOf(matrix: Matrix): Matrix {
  const { a, b, c, d } = matrix;
  return b === 0 && c === 0 && a > 0 && d > 0 ? matrix : scaling(Math.hypot(a, b), Math.hypot(c, d));
}

const scaled = ({ x, y }: Point, { a, d }: Matrix, adjust: (length: number) => number): Point => ({
  x: adjust(x * a),
  y: adjust(y * d),
});

export const sigmaOn = (sigma: Point, matrix: Matrix): Point =>
  scaled(sigma, matrix, (length) => Math.min(length, LARGEST_SIGMA));
export const offsetOn = (offset: Point, matrix: Matrix): Point => scaled(offset, matrix, Math.round);
export const radiusOn = (radius: Point, matrix: Matrix): Point =>
  scaled(radius, matrix, (length) => Math.min(Math.round(length), LARGEST_MORPHOLOGY_RADIUS));

const grown = (area: Rect, x: number, y: number): Rect => outsetRect(area, { top: y, right: x, bottom: y, left: x });

/** What an operation reads of its first input to give `area`, edge modes aside. */
export function reachOf(operation: Operation, area: Rect, matrix: Matrix): Rect {
  switch (operation.kind) {
    case 'blur': {
      const { x, y } = sigmaOn(operation.sigma, matrix);
      return grown(area, blurReach(x), blurReach(y));
    }
    case 'drop-shadow':
      return reachOf(
        { kind: 'blur', sigma: operation.sigma },
        reachOf({ kind: 'offset', offset: operation.offset }, area, matrix),
        matrix,
      );
    case 'offset': {
      const { x, y } = offsetOn(operation.offset, matrix);
      return translateRect(area, -x, -y);
    }
    case 'morphology': {
      const { x, y } = radiusOn(operation.radius, matrix);
      return grown(area, x, y);
    }
    case 'displace': {
      const half = Math.abs(operation.scale) / 2;
      return grown(area, Math.ceil(half * matrix.a), Math.ceil(half * matrix.d));
    }
    case 'convolve':
      return kernelArea(operation, area);
    case 'lighting':
      return inflateRect(area, 1);
    default:
      return area;
  }
}

export function regionOf({ primitives, bounds }: FilterItem, input: number, matrix: Matrix): Rect {
  // The inset keeps an edge that rounding has pushed just past a pixel boundary from claiming that pixel.
  const region = input === SOURCE_GRAPHIC ? bounds : primitives[input].region;
  return isEmpty(region) ? EMPTY_RECT : deviceBounds(region, matrix, 1e-3);
}

/** What `area` shows of a cell that repeats: all of it along an axis on which the area leaves the cell. */
function wrappedInto(cell: Rect, area: Rect): Rect {
  const { x, width } = area.x >= cell.x && rightOf(area) <= rightOf(cell) ? area : cell;
  const { y, height } = area.y >= cell.y && bottomOf(area) <= bottomOf(cell) ? area : cell;
  return { x, y, width, height };
}

/** By input: what is needed of it to give `area` of the filter's result. */
export function neededAreas(item: FilterItem, area: Rect, matrix: Matrix): Map<number, Rect> {
  const needed = new Map<number, Rect>();
  const need = (input: number, rect: Rect): void =>
    void needed.set(input, union(needed.get(input) ?? EMPTY_RECT, intersection(rect, regionOf(item, input, matrix))));
  need(item.primitives.length - 1, area);
  for (let index = item.primitives.length - 1; index >= 0; index--) {
    const { operation, inputs } = item.primitives[index];
    const own = needed.get(index);
    if (!own || isEmpty(own) || inputs.length === 0) continue;
    const [reach, whole] = [reachOf(operation, own, matrix), regionOf(item, inputs[0], matrix)];
    const wraps = operation.kind === 'tile' || (operation.kind === 'convolve' && operation.edgeMode === 'wrap');
    need(inputs[0], wraps ? wrappedInto(whole, reach) : reach);
    for (const input of operation.kind === 'drop-shadow' ? inputs : inputs.slice(1)) need(input, own);
  }
  return needed;
}

/** How many rows around a pixel the filter's widest primitive reads. */
export function rowsReadBy({ primitives }: FilterItem, matrix: Matrix): number {
  const [upright, pixel] = [uprightPartOf(matrix), { x: 0, y: 0, width: 1, height: 1 }];
  return primitives.reduce((most, { operation }) => Math.max(most, reachOf(operation, pixel, upright).height - 1), 0);
}
