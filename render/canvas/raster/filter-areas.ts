// At what size, and over what area, filters have to be worked out.
import { type Matrix, meanScaleOf } from '../../../src/geometry/matrix.js';
import {
  inflateRect,
  intersection,
  type Point,
  type Rect,
  scaleRect,
  translateRect,
  union,
} from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import { type Filter, spreadByFilters } from '../../../src/paint/display-list.js';

/** In device pixels. Chromium clamps a filter's blur here too. */
export const LARGEST_SIGMA = 532;
/** In a chain of blurs and shadows, what one spreads farther than this from the area is lost to the next. */
const WIDEST_CHAIN_MARGIN = 512;
/** Below this, three boxes stray visibly from a Gaussian once enlarged. */
const SMALLEST_SHRUNK_SIGMA = 6;

/** The filters with their lengths in device pixels. */
export function filtersOnDevice(filters: readonly Filter[], matrix: Matrix): Filter[] {
  return filters.map((filter) => {
    if (filter.kind === 'color-matrix') return filter;
    const sigma = Math.min(LARGEST_SIGMA, filter.sigma * meanScaleOf(matrix));
    if (filter.kind === 'blur') return { ...filter, sigma };
    const { x, y } = filter.offset;
    return {
      ...filter,
      sigma,
      offset: { x: Math.round(matrix.a * x + matrix.c * y), y: Math.round(matrix.b * x + matrix.d * y) },
    };
  });
}

/** How often what is blurred can first be halved without it showing. */
export function halvingsFor(filters: readonly Filter[]): number {
  const sigma = filters.reduce((most, filter) => Math.max(most, filter.kind === 'blur' ? filter.sigma : 0), 0);
  return Math.max(0, Math.floor(Math.log2(sigma / SMALLEST_SHRUNK_SIGMA)));
}

/** With a pixel more all round, for enlarging smoothly. */
export function shrunkArea(area: Rect, shrink: number): Rect {
  return inflateRect(roundOut(scaleRect(area, 1 / shrink)), 1);
}

/** The surface needed to filter contents with these bounds, and get `area` right. */
export function workingArea(area: Rect, contents: Rect, filters: readonly Filter[]): Rect {
  const needed = spreadByFilters(area, filters, -1);
  const spreading = filters.filter((filter) => filter.kind !== 'color-matrix');
  if (spreading.length !== 1) {
    const near = intersection(needed, inflateRect(area, WIDEST_CHAIN_MARGIN));
    return union(area, intersection(near, spreadByFilters(contents, filters)));
  }
  const { x, y } = spreading[0].kind === 'drop-shadow' ? spreading[0].offset : { x: 0, y: 0 };
  const cast = intersection(
    translateRect(area, -x, -y),
    spreadByFilters(contents, [{ kind: 'blur', sigma: spreading[0].sigma }]),
  );
  return union(union(area, cast), intersection(needed, contents));
}

/** A chain of filters, split at its drop shadow. */
export interface FarShadow {
  readonly before: Filter[];
  /** These turn the contents into their shadow, but do not move it. */
  readonly casting: Filter[];
  readonly offset: Point;
  readonly after: Filter[];
}

/** A shadow that falls far off is drawn apart from its contents: one surface for both could be of any size. */
export function splitAtFarShadow(filters: readonly Filter[]): FarShadow | undefined {
  const [shadow, ...others] = filters.filter((filter) => filter.kind !== 'color-matrix');
  if (shadow?.kind !== 'drop-shadow' || others.length > 0) return undefined;
  const { offset, sigma, color } = shadow;
  if (Math.hypot(offset.x, offset.y) <= WIDEST_CHAIN_MARGIN) return undefined;
  const values = [...[color.r, color.g, color.b].flatMap((part) => [0, 0, 0, 0, part / 255]), 0, 0, 0, color.a, 0];
  const before = filters.slice(0, filters.indexOf(shadow));
  const casting: Filter[] = [...before, { kind: 'color-matrix', values }, { kind: 'blur', sigma }];
  return { before, casting, offset, after: filters.slice(before.length + 1) };
}
