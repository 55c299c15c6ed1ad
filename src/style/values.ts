/** The shapes of computed values. Every length is in device pixels and every angle in degrees. */

/** A percentage, or a `calc()` that holds one: `pixels + percent% of the basis`. */
export interface Percentage {
  /** 50 for `50%`. */
  readonly percent: number;
  readonly pixels: number;
  /** Takes the place of the sum where `min()`, `max()` and their kin make the value non-linear. */
  readonly evaluate?: (basis: number) => number;
  /** Present on a `calc()`; equal for equal ones. */
  readonly calc?: string;
}

export type LengthPercentage = number | Percentage;
export type LengthOrAuto = LengthPercentage | 'auto';
export type IntrinsicSize = 'min-content' | 'max-content' | 'fit-content' | 'stretch';
export type Size = LengthPercentage | IntrinsicSize | 'auto';
export type MaxSize = LengthPercentage | IntrinsicSize | 'none';

export function resolveLength(value: LengthPercentage, basis: number): number {
  if (typeof value === 'number') return value;
  return value.evaluate ? value.evaluate(basis) : value.pixels + (value.percent * basis) / 100;
}

export function percentage(percent: number): Percentage {
  return { percent, pixels: 0 };
}

/** sRGB: channels from 0 to 255, alpha from 0 to 1, not premultiplied. */
export interface Color {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly a: number;
  /** Written in a modern syntax, which makes a gradient interpolate in Oklab. */
  readonly modern?: boolean;
}

/** A mix or relative colour that has `currentcolor` in it. */
export interface DerivedColor {
  readonly source: string;
  readonly derive: (current: Color) => Color;
}

export type StyleColor = Color | DerivedColor | 'currentcolor';

/** `current` is the style's `color`. */
export function resolveColor(value: StyleColor, current: Color): Color {
  if (value === 'currentcolor') return current;
  return 'derive' in value ? value.derive(current) : value;
}

/** A position, or the two radii of a corner. */
export interface LengthPair {
  readonly x: LengthPercentage;
  readonly y: LengthPercentage;
}

/** Top, right, bottom, left. */
export type Sides<Value> = readonly [Value, Value, Value, Value];

export interface ColorInterpolation {
  /** As CSS names it: `srgb`, `oklab`, `oklch`, `hsl`… */
  readonly space: string;
  readonly hue: 'shorter' | 'longer' | 'increasing' | 'decreasing';
}

/** A stop with two positions comes as two stops. In a conic gradient, positions are percentages of a turn. */
export interface GradientStop {
  /** Null for a transition hint. */
  readonly color: StyleColor | null;
  readonly position: LengthPercentage | null;
}

interface GradientBase {
  readonly repeating: boolean;
  readonly stops: readonly GradientStop[];
  /** The default is filled in. `interpolateColors` mixes by it. */
  readonly interpolation: ColorInterpolation;
}

export interface LinearGradient extends GradientBase {
  readonly type: 'linear-gradient';
  /** An angle (0 is up, 90 right), or the corner that it runs to (−1 is left or top). */
  readonly direction: number | { readonly x: -1 | 1; readonly y: -1 | 1 };
}

export type RadialExtent = 'closest-side' | 'closest-corner' | 'farthest-side' | 'farthest-corner';

export interface RadialGradient extends GradientBase {
  readonly type: 'radial-gradient';
  readonly shape: 'circle' | 'ellipse';
  readonly size: RadialExtent | LengthPair;
  readonly center: LengthPair;
}

export interface ConicGradient extends GradientBase {
  readonly type: 'conic-gradient';
  readonly from: number;
  readonly center: LengthPair;
}

export interface UrlImage {
  readonly type: 'url';
  /** Absolute. */
  readonly url: string;
  /** Image pixels per CSS pixel: 1, but for a choice from `image-set()`. */
  readonly density: number;
}

export type Gradient = LinearGradient | RadialGradient | ConicGradient;
export type Image = UrlImage | Gradient;

export type Repeat = 'repeat' | 'no-repeat' | 'space' | 'round';
export interface RepeatPair<Keyword = Repeat> {
  readonly x: Keyword;
  readonly y: Keyword;
}
export type LayerSize = 'cover' | 'contain' | { readonly width: LengthOrAuto; readonly height: LengthOrAuto };
export type VisualBox = 'border-box' | 'padding-box' | 'content-box';
export type GeometryBox = VisualBox | 'margin-box' | 'fill-box' | 'stroke-box' | 'view-box';

/** A multiple of the border width (`border-image-width: 2`), as against a length. */
export interface Multiple {
  readonly multiple: number;
}

export interface Shadow {
  readonly x: number;
  readonly y: number;
  readonly blur: number;
  readonly spread: number;
  readonly color: StyleColor;
  readonly inset: boolean;
}

export interface Translation {
  readonly x: LengthPercentage;
  readonly y: LengthPercentage;
  readonly z: number;
}
export interface Vector3 {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}
/** About the axis (x, y, z), which is (0, 0, 1) in two dimensions. */
export interface Rotation extends Vector3 {
  readonly angle: number;
}

/** `is3d` says that it was written as a 3D function, as `translateZ(0)` is. */
export type TransformFunction = { readonly is3d: boolean } & (
  | ({ readonly type: 'translate' } & Translation)
  | ({ readonly type: 'scale' } & Vector3)
  | ({ readonly type: 'rotate' } & Rotation)
  | { readonly type: 'skew'; readonly x: number; readonly y: number }
  | { readonly type: 'perspective'; readonly distance: number | 'none' }
  /** 6 values as in `matrix()`, or 16 as in `matrix3d()`. */
  | { readonly type: 'matrix'; readonly values: readonly number[] }
  /** On the way between two lists that do not match, whose matrices may depend on the size of the box. */
  | {
      readonly type: 'mix';
      readonly from: readonly TransformFunction[];
      readonly to: readonly TransformFunction[];
      readonly progress: number;
    }
);

export type AmountFilter = 'brightness' | 'contrast' | 'grayscale' | 'invert' | 'opacity' | 'saturate' | 'sepia';
export type Filter =
  | { readonly type: AmountFilter; readonly amount: number }
  | { readonly type: 'blur'; readonly radius: number }
  | { readonly type: 'hue-rotate'; readonly angle: number }
  /** The shadow's `blur` is a standard deviation, as written. */
  | { readonly type: 'drop-shadow'; readonly shadow: Shadow }
  | { readonly type: 'url'; readonly url: string };

export type FillRule = 'nonzero' | 'evenodd';
export type ShapeRadius = LengthPercentage | 'closest-side' | 'farthest-side';
/** One step of `shape()`, under its letter in SVG path data. */
export interface ShapeCommand {
  readonly letter: 'M' | 'L' | 'H' | 'V' | 'C' | 'S' | 'Q' | 'T' | 'A' | 'Z';
  readonly isRelative: boolean;
  readonly end: LengthPair;
  readonly controls: readonly { readonly point: LengthPair; readonly from: 'start' | 'end' | 'origin' }[];
  readonly arc?: {
    readonly radii: readonly LengthPercentage[];
    readonly angle: number;
    readonly isLarge: boolean;
    readonly isClockwise: boolean;
  };
}

export type BasicShape =
  | { readonly type: 'shape'; readonly fillRule: FillRule; readonly commands: readonly ShapeCommand[] }
  /** Also `rect()` and `xywh()`. Radii run clockwise from the top left. */
  | { readonly type: 'inset'; readonly insets: Sides<LengthPercentage>; readonly radii: Sides<LengthPair> }
  | { readonly type: 'circle'; readonly radius: ShapeRadius; readonly center: LengthPair }
  | {
      readonly type: 'ellipse';
      readonly radiusX: ShapeRadius;
      readonly radiusY: ShapeRadius;
      readonly center: LengthPair;
    }
  | { readonly type: 'polygon'; readonly fillRule: FillRule; readonly points: readonly LengthPair[] }
  /** SVG path data, in CSS pixels. */
  | { readonly type: 'path'; readonly fillRule: FillRule; readonly data: string };

export interface Reflection {
  readonly side: 'above' | 'below' | 'left' | 'right';
  readonly gap: LengthPercentage;
  readonly mask: Image | null;
}

export type ClipPath =
  | { readonly type: 'shape'; readonly shape: BasicShape | null; readonly box: GeometryBox }
  /** A reference within the page stays `#id`. */
  | { readonly type: 'url'; readonly url: string };

export type SvgPaint =
  | { readonly type: 'none' | 'context-fill' | 'context-stroke' }
  | { readonly type: 'color'; readonly color: StyleColor }
  /** A reference within the page stays `#id`. */
  | { readonly type: 'url'; readonly url: string; readonly fallback: StyleColor | null };

export interface Flex {
  readonly fr: number;
}
export type TrackBreadth = LengthPercentage | 'auto' | 'min-content' | 'max-content';

/** Always as `minmax()`: `1fr` is `auto` to `1fr`; `fit-content(x)` is `auto` to `max-content`, with a limit. */
export interface TrackSize {
  readonly type: 'track';
  readonly min: TrackBreadth;
  readonly max: TrackBreadth | Flex;
  readonly fitContent: LengthPercentage | null;
}
export interface LineNames {
  readonly type: 'names';
  readonly names: readonly string[];
}
export interface TrackRepeat {
  readonly type: 'repeat';
  readonly count: number | 'auto-fill' | 'auto-fit';
  readonly items: readonly (TrackSize | LineNames)[];
}
/** Empty for `none`. After `subgrid`, each list of names is that of one line. */
export type TrackList = readonly (TrackSize | LineNames | TrackRepeat | { readonly type: 'subgrid' })[];

export const isSubgridded = (tracks: TrackList): boolean => tracks[0]?.type === 'subgrid';

/** Lines count from 0, and the ends are exclusive. */
export interface GridArea {
  readonly name: string;
  readonly rowStart: number;
  readonly rowEnd: number;
  readonly columnStart: number;
  readonly columnEnd: number;
}
export interface GridAreas {
  readonly rows: number;
  readonly columns: number;
  readonly areas: readonly GridArea[];
}

/** `index` is 0 for a bare name (`grid-row-start: main`), and at least 1 in a span. */
export type GridLine = 'auto' | { readonly span: boolean; readonly index: number; readonly name: string | null };

/** `first baseline` is `baseline`. A bare `legacy` is `normal`; `legacy center` is `center` with `legacy` set. */
export interface Alignment<Keyword> {
  readonly keyword: Keyword;
  readonly overflow: 'default' | 'safe' | 'unsafe';
  readonly legacy: boolean;
  /** `anchor-center` is `center` with this set. */
  readonly isOnAnchor?: boolean;
}
type SharedAlignment = 'normal' | 'stretch' | 'baseline' | 'last baseline' | 'center' | 'start' | 'end';
type EdgeAlignment = 'flex-start' | 'flex-end' | 'left' | 'right';
export type ItemAlignment = SharedAlignment | EdgeAlignment | 'self-start' | 'self-end';
export type ContentAlignment = SharedAlignment | EdgeAlignment | 'space-between' | 'space-around' | 'space-evenly';

/** The name of a counter style (`none` included), a literal string, or `symbols()`. */
export type ListStyleType =
  string | { readonly text: string } | { readonly system: string; readonly symbols: readonly string[] };

/** `attr()` has become text by now. */
export type ContentItem =
  | { readonly type: 'text'; readonly text: string }
  | { readonly type: 'image'; readonly image: Image }
  | { readonly type: 'counter'; readonly name: string; readonly style: ListStyleType }
  | { readonly type: 'counters'; readonly name: string; readonly separator: string; readonly style: ListStyleType }
  | { readonly type: 'leader'; readonly text: string }
  /** The text of the element itself in `string-set`, and with a `target` that of another. */
  | {
      readonly type: 'element-text';
      readonly target?: string;
      readonly part: 'content' | 'before' | 'after' | 'first-letter';
    }
  | {
      readonly type: 'target-counter';
      readonly target: string;
      readonly name: string;
      readonly separator?: string;
      readonly style: ListStyleType;
    }
  /** A named string or a running element, as it stands on one page. */
  | {
      readonly type: 'string' | 'element';
      readonly name: string;
      readonly pick: 'first' | 'start' | 'last' | 'first-except';
    }
  | { readonly type: 'open-quote' | 'close-quote' | 'no-open-quote' | 'no-close-quote' };

export interface CounterChange {
  readonly name: string;
  readonly value: number;
}

export interface FontFamily {
  readonly name: string;
  /** An unquoted generic keyword such as `serif`, in lower case. */
  readonly generic: boolean;
}

/** An OpenType feature or variation axis. */
export interface FontSetting {
  readonly tag: string;
  readonly value: number;
}

export interface Containment {
  /** Set by `size` alone. */
  readonly blockSize: boolean;
  /** Set by `size` and by `inline-size`. */
  readonly inlineSize: boolean;
  readonly layout: boolean;
  readonly style: boolean;
  readonly paint: boolean;
}

export type Easing =
  | { readonly type: 'bezier'; readonly points: readonly number[] }
  | { readonly type: 'steps'; readonly count: number; readonly jumpsAtStart: boolean; readonly jumpsAtEnd: boolean }
  | { readonly type: 'linear'; readonly stops: readonly (readonly [input: number, output: number])[] };

/** A call of `anchor()` or `anchor-size()`. */
export interface AnchorQuery {
  readonly kind: 'anchor' | 'anchor-size';
  readonly name: string | undefined;
  /** A keyword, or for `anchor()` a percentage. Undefined for the size along the property's own axis. */
  readonly side: string | number | undefined;
}

/** `field` is that of the property which the query is in. Undefined where there is no such anchor. */
export type AnchorResolver = (query: AnchorQuery, field: string) => number | undefined;

/** One or two keywords, as written. */
export type PositionArea = readonly string[];

export interface TryOption {
  readonly rule?: string | undefined;
  readonly tactics?: readonly ('flip-block' | 'flip-inline' | 'flip-start' | 'flip-x' | 'flip-y')[] | undefined;
  readonly area?: PositionArea;
}

export type OffsetPath =
  | {
      readonly type: 'ray';
      readonly angle: number;
      readonly size: RadialExtent | 'sides';
      readonly isContained: boolean;
      readonly center: LengthPair | undefined;
    }
  /** Null for the edge of the box around. */
  | { readonly type: 'shape'; readonly shape: BasicShape | null };

/** A value for each gap: those of `repeated` fill the gaps between the first and the last few. */
export interface GapList<Value> {
  readonly first: readonly Value[];
  readonly repeated: readonly Value[];
  readonly last: readonly Value[];
}

export function valueForGap<Value>({ first, repeated, last }: GapList<Value>, index: number, count: number): Value {
  const lastStart = Math.max(first.length, count - last.length);
  if (index < first.length) return first[index];
  return index >= lastStart ? last[index - lastStart] : repeated[(index - first.length) % repeated.length];
}
