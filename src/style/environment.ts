import type { Limits } from '../base/limits.js';
import type { LruCache } from '../base/lru-cache.js';
import type { Resources } from '../base/resources.js';
import type { Warn } from '../base/warnings.js';
import type { DomElement } from '../dom/node.js';
import type { Size } from '../geometry/rect.js';
import type { ComputedStyle, FontSetting } from './computed-style.js';

/** What pages are like where the document does not say. Sizes are in CSS pixels. */
export interface Paper extends Size {
  /** A value of the shorthand. */
  readonly margin: string;
  /** HTML. */
  readonly header: string | undefined;
  readonly footer: string | undefined;
}

/** What media queries ask about. The viewport is in CSS pixels. */
export interface MediaEnvironment {
  readonly viewport: { readonly width: number; readonly height: number };
  readonly scale: number;
  readonly colorScheme: 'light' | 'dark';
  readonly mediaType: 'screen' | 'print';
  /** No height was asked for: a picture of the page is as high as its content. */
  readonly fitsContent?: boolean;
  /** In milliseconds. Without it, an animation that ends is at its end, and an endless one at its start. */
  readonly time?: number | undefined;
  /** Undefined unless the document is broken into pages. */
  readonly paper?: Paper;
  /** Of the first page, for viewport units. Default: the viewport. */
  readonly pageArea?: Size;
}

/** Of a style's primary font, in device pixels. */
export interface FontUnits {
  readonly ex: number;
  readonly ch: number;
  readonly cap: number;
  readonly ic: number;
  readonly normalLineHeight: number;
}

/** Parsed sheets, shared by all of an engine's pages: `new LruCache(budgets.styleSheets)`. */
export type SheetCache = LruCache<string, object>;

export interface StyleEnvironment extends MediaEnvironment {
  readonly resources: Pick<Resources, 'styleSheet'>;
  readonly warn: Warn;
  readonly limits: Limits;
  readonly sheetCache?: SheetCache;
  /** Only the style's font fields are final, and it must not be kept. `fontFaces` is up to date by then. */
  readonly fontUnits: (style: ComputedStyle) => FontUnits;
  /** The content box of a query container in device pixels, or undefined before it has been laid out. */
  readonly containerSize: (element: DomElement) => { readonly width: number; readonly height: number } | undefined;
}

export interface ElementStyles {
  readonly style: ComputedStyle;
  /** Present only where they generate a box. */
  readonly before: ComputedStyle | undefined;
  readonly after: ComputedStyle | undefined;
  /** Present on every list item. */
  readonly marker: ComputedStyle | undefined;
  /** Present where a rule matches. They inherit from `style`; see `pseudoStyleUnder` for other parents. */
  readonly firstLetter: ComputedStyle | undefined;
  readonly firstLine: ComputedStyle | undefined;
  readonly placeholder: ComputedStyle | undefined;

  readonly detailsContent: ComputedStyle | undefined;
  /** Present on every footnote. */
  readonly footnoteCall: ComputedStyle | undefined;
  readonly footnoteMarker: ComputedStyle | undefined;
  /** The inner boxes of a form control, by the names of their pseudo-elements. */
  readonly parts: ReadonlyMap<string, ComputedStyle> | undefined;
}

/** What a change does to an element's boxes: they keep their layout, need another, or come out differently. */
export type Invalidation = 'paint' | 'layout' | 'boxes';

export interface StyleChange {
  readonly element: DomElement;
  readonly invalidates: Invalidation;
}

export type NumberRange = readonly [least: number, most: number];

export interface FontFaceRule {
  readonly family: string;
  /** In order of preference, without formats that cannot be read. URLs are absolute. */
  readonly sources: readonly ({ readonly url: string } | { readonly local: string })[];
  /** Null for `auto`: whatever the file offers, and normal for matching. */
  readonly weight: NumberRange | null;
  readonly stretch: NumberRange | null;
  readonly style: 'normal' | 'italic' | 'oblique';
  /** Null for all of Unicode. */
  readonly unicodeRange: readonly NumberRange[] | null;
  readonly featureSettings: readonly FontSetting[];
  readonly variationSettings: readonly FontSetting[];
  /** These four are fractions: 1 for 100%. */
  readonly sizeAdjust: number;
  readonly ascentOverride: number | null;
  readonly descentOverride: number | null;
  readonly lineGapOverride: number | null;
}
