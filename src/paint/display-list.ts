// What painting gives: a tree of plain data in device pixels, which any back end can replay for any area.
import type { Limits } from '../base/limits.js';
import type { Picture } from '../base/resources.js';
import type { DomElement } from '../dom/node.js';
import type { Matrix3d } from '../geometry/matrix-3d.js';
import { isTranslation, type Matrix, transformRect } from '../geometry/matrix.js';
import { projectRect } from '../geometry/projection.js';
import {
  containsRect,
  EMPTY_RECT,
  EVERYWHERE,
  inflateRect,
  intersection,
  type Point,
  type Rect,
  type Size,
  translateRect,
  union,
} from '../geometry/rect.js';
import type { RoundedRect } from '../geometry/rounded-rect.js';
import { boundsOf, type Shape, withPlainCorners } from '../geometry/shape.js';
import type { Drawn } from '../layers/located.js';
import type { GlyphRun } from '../text/font.js';
import type { DocumentParts } from './document-parts.js';
import type { Primitive } from './filter-graph.js';

/** sRGB from 0 to 255, with alpha from 0 to 1, not premultiplied. */
export interface Rgba {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly a: number;
}

export interface ColorStop {
  readonly offset: number;
  readonly color: Rgba;
}

/** Where offsets 0 and 1 lie. A conic gradient turns clockwise from straight up. */
export type GradientGeometry =
  | { readonly kind: 'linear'; readonly from: Point; readonly to: Point }
  | {
      readonly kind: 'radial';
      readonly from: Point;
      readonly to: Point;
      readonly fromRadius: number;
      readonly toRadius: number;
    }
  | { readonly kind: 'conic' };

export interface Gradient {
  readonly kind: 'gradient';
  readonly geometry: GradientGeometry;
  /** Places the geometry. A conic gradient's centre is the origin. */
  readonly matrix: Matrix;
  /** In order, and free to lie outside 0 to 1. Colours between them are mixed in premultiplied sRGB. */
  readonly stops: readonly ColorStop[];
  /** What lies beyond the first and last stops. */
  readonly extend: 'pad' | 'repeat' | 'reflect';
}

export type Image =
  | Gradient
  | { readonly kind: 'picture'; readonly picture: Picture }
  /** Drawn apart, and cut off at the pattern's `size`. Back ends know a list that repeats by its identity. */
  | { readonly kind: 'list'; readonly items: DisplayList };

/** An image stretched over a tile, which may repeat. */
export interface Pattern {
  readonly kind: 'pattern';
  readonly image: Image;
  /** The image's own coordinate space: the box of a gradient, the viewport of an SVG. */
  readonly size: Size;
  /** The part of that space that fills the tile. Default: all of it. */
  readonly crop?: Rect;
  readonly tile: Rect;
  /** From one tile to the next. Zero along an axis on which it does not repeat. */
  readonly step: Point;
  readonly pixelated?: boolean;
  /** A single, whole picture is enlarged with a cubic filter, and not a linear one. */
  readonly cubic?: boolean;
  /** Places the tiles. */
  readonly matrix?: Matrix;
}

export type Paint = Rgba | Gradient | Pattern;

export type Filter =
  | { readonly kind: 'blur'; readonly sigma: number }
  | { readonly kind: 'drop-shadow'; readonly offset: Point; readonly sigma: number; readonly color: Rgba }
  /** Four rows of five, as in `feColorMatrix`, on channels from 0 to 1. */
  | { readonly kind: 'color-matrix'; readonly values: readonly number[] };

/** The names are those of canvas's `globalCompositeOperation`. */
export type Blend =
  | `${'source' | 'destination'}-${'over' | 'in' | 'out' | 'atop'}`
  | 'destination'
  | 'clear'
  | 'copy'
  | 'xor'
  | 'lighter'
  | 'multiply'
  | 'screen'
  | 'overlay'
  | 'darken'
  | 'lighten'
  | 'color-dodge'
  | 'color-burn'
  | 'hard-light'
  | 'soft-light'
  | 'difference'
  | 'exclusion'
  | 'hue'
  | 'saturation'
  | 'color'
  | 'luminosity';

interface Bounded {
  /** Nothing outside is touched. */
  readonly bounds: Rect;
}

export interface FillItem extends Bounded {
  readonly kind: 'fill';
  readonly shape: Shape;
  readonly paint: Paint;
  /** The standard deviation of a blur of the shape's edge. */
  readonly sigma: number;
}

export interface GlyphsItem extends Bounded {
  readonly kind: 'glyphs';
  readonly run: GlyphRun;
  /** The left end of the baseline. */
  readonly origin: Point;
  readonly color: Rgba;
  /** Above zero, the outlines are stroked instead of filled. */
  readonly strokeWidth: number;
  /** A shadow, stroke or mask of text that stands elsewhere in the list: all in `color`, and not for selecting. */
  readonly isEcho: boolean;
}

export interface ClipItem extends Bounded {
  readonly kind: 'clip';
  readonly shape: Shape;
  readonly items: DisplayList;
}

export interface TransformItem extends Bounded {
  readonly kind: 'transform';
  readonly matrix: Matrix;
  readonly items: DisplayList;
}

/** Its items lie in a plane that is seen in perspective. */
export interface ProjectionItem extends Bounded {
  readonly kind: 'projection';
  readonly matrix: Matrix3d;
  readonly items: DisplayList;
}

/** Applied in this order. */
export interface Effects {
  readonly filters?: readonly Filter[];
  /** Its alpha multiplies the group's. */
  readonly mask?: DisplayList;
  /** The mask's luminance counts as well as its alpha. */
  readonly masksByLuminance?: boolean;
  readonly opacity?: number;
  readonly blend?: Blend;
}

/** Drawn apart on a transparent surface, then put down as one. */
export interface GroupItem extends Bounded, Effects {
  readonly kind: 'group';
  readonly items: DisplayList;
}

/** Shows the last primitive's result in place of its items. Its bounds are the filter region. */
export interface FilterItem extends Bounded {
  readonly kind: 'filter';
  readonly primitives: readonly Primitive[];
  readonly limits: Limits;
  readonly items: DisplayList;
}

/** Filters what has been drawn so far within its bounds. */
export interface BackdropItem extends Bounded {
  readonly kind: 'backdrop';
  /** Comes before the filters. The backdrop takes the place of its items, and `matrix` places its space. */
  readonly graph?: { readonly item: FilterItem; readonly matrix: Matrix } | undefined;
  readonly filters: readonly Filter[];
  readonly opacity: number;
}

/** Draws nothing. */
export interface LinkItem extends Bounded {
  readonly kind: 'link';
  /** A URL, or a place in the viewport. It is worked out only for formats that have links. */
  readonly resolve: () => string | Point | undefined;
  readonly element: DomElement;
}

/** Draws its items, and says what they show. A list has these only where it is painted `withSources`. */
export interface SourceItem extends Bounded {
  readonly kind: 'source';
  readonly fragment: Drawn;
  /** The nearest one. */
  readonly element: DomElement | undefined;
  readonly items: DisplayList;
}

/**
 * The contents of a promoted scroller, complete for the `SCROLL_TILE_SIZE` tiles that its bounds span.
 * Items with one `version` draw the same, so a back end may keep their pixels.
 */
export interface ScrolledItem extends Bounded {
  readonly kind: 'scrolled';
  readonly version: number;
  readonly items: DisplayList;
}

export type DisplayItem =
  | FillItem
  | GlyphsItem
  | ClipItem
  | TransformItem
  | ProjectionItem
  | GroupItem
  | FilterItem
  | BackdropItem
  | LinkItem
  | SourceItem
  | ScrolledItem;
export type DisplayList = readonly DisplayItem[];

/** The exact edges of a printed page, in the drawing's device pixels. */
export interface Sheet {
  readonly media: Rect;
  readonly bleed: Rect;
  readonly trim: Rect;
}

/** The pages of a document. Each is painted when it is asked for, so that only one need be in memory. */
export interface Drawings extends DocumentParts {
  readonly count: number;
  /** From 0. */
  at(index: number): Promise<Drawing>;
  /** The page that a link's target is on, and its place there. Undefined where that page is not among these. */
  locate(target: Point): { readonly index: number; readonly point: Point } | undefined;
}

/** All that an output format needs. */
export interface Drawing {
  readonly items: DisplayList;
  /** In whole device pixels. */
  readonly area: Rect;
  /** Lies under the items. */
  readonly background: Rgba;
  /** Device pixels per CSS pixel. */
  readonly scale: number;
  /** Undefined unless this is a page of a document on paper. */
  readonly sheet?: Sheet;
}

export const SCROLL_TILE_SIZE = 256;
export const TRANSPARENT: Rgba = { r: 0, g: 0, b: 0, a: 0 };
export const BLACK: Rgba = { r: 0, g: 0, b: 0, a: 1 };
export const WHITE: Rgba = { r: 255, g: 255, b: 255, a: 1 };

/** Past three standard deviations a Gaussian adds less than one level of 255. */
export function blurReach(sigma: number): number {
  return Math.ceil(3 * sigma);
}

export function boundsOfList(items: DisplayList): Rect {
  return items.reduce((bounds, item) => union(bounds, item.bounds), EMPTY_RECT);
}

/** The area that pixels in `rect` affect or, with `direction` −1, that they depend on. */
export function spreadByFilters(rect: Rect, filters: readonly Filter[] = [], direction = 1): Rect {
  return filters.reduce((area, filter) => {
    if (filter.kind === 'color-matrix') return area;
    const blurred = inflateRect(area, blurReach(filter.sigma));
    if (filter.kind === 'blur') return blurred;
    return union(area, translateRect(blurred, filter.offset.x * direction, filter.offset.y * direction));
  }, rect);
}

export function fill(shape: Shape, paint: Paint, sigma = 0): FillItem {
  const bounds = sigma ? inflateRect(boundsOf(shape), blurReach(sigma)) : boundsOf(shape);
  return { kind: 'fill', bounds, shape: withPlainCorners(shape), paint, sigma };
}

export function clip(shape: Shape, items: DisplayList): ClipItem {
  return {
    kind: 'clip',
    bounds: intersection(boundsOf(shape), boundsOfList(items)),
    shape: withPlainCorners(shape),
    items,
  };
}

/** `clip`, left out where it would cut nothing. */
export function clipIfNeeded(shape: RoundedRect, items: DisplayItem[]): DisplayItem[] {
  return items.length === 0 || (!shape.radii && containsRect(shape, boundsOfList(items)))
    ? items
    : [clip(shape, items)];
}

export function transform(matrix: Matrix, items: DisplayList): TransformItem {
  const bounds = transformRect(matrix, boundsOfList(items));
  return { kind: 'transform', bounds, matrix, items };
}

export function projection(matrix: Matrix3d, items: DisplayList): ProjectionItem {
  return {
    kind: 'projection',
    bounds: intersection(projectRect(matrix, inflateRect(boundsOfList(items), 1)), EVERYWHERE),
    matrix,
    items,
  };
}

export function group(effects: Effects, items: DisplayList): GroupItem {
  const spread = spreadByFilters(boundsOfList(items), effects.filters);
  const bounds = effects.mask ? intersection(spread, boundsOfList(effects.mask)) : spread;
  return { kind: 'group', bounds, ...effects, items };
}

/** Whether whole pixels stay whole pixels. */
export function isWholeTranslation(matrix: Matrix): boolean {
  return isTranslation(matrix) && Number.isInteger(matrix.e) && Number.isInteger(matrix.f);
}
