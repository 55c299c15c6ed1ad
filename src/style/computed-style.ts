import type * as V from './values.js';

export * from './values.js';

// prettier-ignore
export type Display =
  | 'none' | 'contents' | 'block' | 'inline' | 'inline-block' | 'flow-root' | 'list-item' | 'inline list-item' | 'inline flow-root list-item'
  | 'flow-root list-item' | 'flex' | 'inline-flex' | 'grid' | 'inline-grid' | '-webkit-box' | '-webkit-inline-box'
  | 'table' | 'inline-table' | 'table-row-group' | 'table-header-group' | 'table-footer-group' | 'table-row'
  | 'table-cell' | 'table-column-group' | 'table-column' | 'table-caption' | 'ruby' | 'block ruby' | 'ruby-text';
// prettier-ignore
type BreakAvoidance = 'auto' | 'avoid' | 'avoid-page' | 'avoid-column';
type BreakBetween = BreakAvoidance | 'page' | 'column' | 'left' | 'right' | 'recto' | 'verso';
export type BorderStyle =
  'none' | 'hidden' | 'solid' | 'dashed' | 'dotted' | 'double' | 'groove' | 'ridge' | 'inset' | 'outset';
// prettier-ignore
export type BlendMode =
  | 'normal' | 'multiply' | 'screen' | 'overlay' | 'darken' | 'lighten' | 'color-dodge' | 'color-burn' | 'hard-light'
  | 'soft-light' | 'difference' | 'exclusion' | 'hue' | 'saturation' | 'color' | 'luminosity' | 'plus-lighter';
// prettier-ignore
export type TextAlign =
  'start' | 'end' | 'left' | 'right' | 'center' | 'justify' | '-webkit-left' | '-webkit-right' | '-webkit-center';
export type VerticalAlignKeyword =
  'baseline' | 'sub' | 'super' | 'text-top' | 'text-bottom' | 'middle' | 'top' | 'bottom' | '-webkit-baseline-middle';
export type Overflow = 'visible' | 'hidden' | 'clip' | 'scroll' | 'auto';

type Side = 'Top' | 'Right' | 'Bottom' | 'Left';
type Corner = 'TopLeft' | 'TopRight' | 'BottomRight' | 'BottomLeft';

type BoxFields = Record<`margin${Side}` | Lowercase<Side> | `scrollPadding${Side}`, V.LengthOrAuto> &
  Record<`padding${Side}`, V.LengthPercentage> &
  Record<`border${Side}Width` | `scrollMargin${Side}`, number> &
  Record<`border${Side}Style`, BorderStyle> &
  Record<`border${Side}Color`, V.StyleColor> &
  Record<`border${Corner}Radius`, V.LengthPair> &
  /** The parameter of `superellipse()`: 1 is round. */
  Record<`corner${Corner}Shape`, number>;

type Rule = 'columnRule' | 'rowRule';

type GapFields = Record<`${Rule}Width`, V.GapList<number>> &
  Record<`${Rule}Style`, V.GapList<BorderStyle>> &
  Record<`${Rule}Color`, V.GapList<V.StyleColor>> &
  Record<`${Rule}Break`, 'none' | 'normal' | 'intersection'> &
  Record<`${Rule}Inset`, V.LengthPercentage> & { ruleOverlap: 'row-over-column' | 'column-over-row' };

/** Layout finds the anchors, and then has the style computed once more. */
interface Anchoring {
  /** Equal for two that give equal styles. */
  readonly source: string;
  /** Undefined where `rule` names no `@position-try` rule. */
  restyle(resolve: V.AnchorResolver, rule: string | undefined): ComputedStyle | undefined;
}

interface LayoutFields {
  /** After blockification. A `-webkit-box` stays one, even where it clamps lines. */
  display: Display;
  /** Whether `display` was inline-level before blockification: it decides an absolute box's static position. */
  originalDisplayIsInline: boolean;
  position: 'static' | 'relative' | 'absolute' | 'fixed' | 'sticky' | `running ${string}`;
  float: 'none' | 'left' | 'right' | 'footnote';
  clear: 'none' | 'left' | 'right' | 'both';
  shapeOutside: Extract<V.ClipPath, { type: 'shape' }> | V.Image | null;
  shapeMargin: V.LengthPercentage;
  shapeImageThreshold: number;
  anchorName: readonly string[];
  anchorScope: 'all' | readonly string[];
  /** Null where there is no default anchor. */
  positionAnchor: string | null;
  positionArea: V.PositionArea | null;
  positionTryFallbacks: readonly V.TryOption[];
  positionTryOrder: 'normal' | 'most-width' | 'most-height' | 'most-block-size' | 'most-inline-size';
  positionVisibility: readonly ('anchors-visible' | 'no-overflow')[];
  /** Of an out-of-flow box with anchor functions or fallbacks. */
  anchoring: Anchoring | null;
  boxSizing: 'content-box' | 'border-box';
  width: V.Size;
  height: V.Size;
  minWidth: V.Size;
  minHeight: V.Size;
  maxWidth: V.MaxSize;
  maxHeight: V.MaxSize;
  /** `ratio` is width over height; null where there is none or it is degenerate. */
  aspectRatio: { readonly auto: boolean; readonly ratio: number | null };
  overflowX: Overflow;
  overflowY: Overflow;
  overflowClipMargin: { readonly box: V.VisualBox; readonly margin: number };
  /** Scrollbars take no room, but a `<textarea>` allows for one in its default size. */
  scrollbarWidth: 'auto' | 'thin' | 'none';
  scrollbarGutter: 'auto' | 'stable' | 'stable both-edges';
  /** With what `container-type` and `content-visibility` imply. */
  contain: V.Containment;
  containIntrinsicWidth: number | 'none';
  containIntrinsicHeight: number | 'none';
  containerType: 'normal' | 'size' | 'inline-size';
  containerName: readonly string[];
  contentVisibility: 'visible' | 'auto' | 'hidden';
  objectFit: 'fill' | 'contain' | 'cover' | 'none' | 'scale-down';
  objectPosition: V.LengthPair;
  /** Insets into the picture. */
  objectViewBox: V.Sides<V.LengthPercentage> | null;
  /** Every other keyword computes to `auto`. */ appearance: 'none' | 'auto' | 'base-select';
  /** The page's own rules set a background or border, which takes the native look from a control. */
  hasAuthorBackground: boolean;
  hasAuthorBorder: boolean;
  /** The margin is one of the user agent's that quirks mode drops at the edge of the body or a table cell. */
  hasQuirkyMarginTop: boolean;
  hasQuirkyMarginBottom: boolean;
  fieldSizing: 'fixed' | 'content';
  resize: 'none' | 'both' | 'horizontal' | 'vertical' | 'block' | 'inline';
  zoom: number;
  /** Device pixels per CSS pixel here: the page's scale times every `zoom` from the root down. */
  effectiveZoom: number;
  writingMode: 'horizontal-tb' | 'vertical-rl' | 'vertical-lr' | 'sideways-rl' | 'sideways-lr';
  direction: 'ltr' | 'rtl';
  boxDecorationBreak: 'slice' | 'clone';

  flexDirection: 'row' | 'row-reverse' | 'column' | 'column-reverse';
  /** A lone `balance` is `wrap`, with `flexWrapBalance` set. */
  flexWrap: 'nowrap' | 'wrap' | 'wrap-reverse';
  flexWrapBalance: boolean;
  /** The least number of lines to balance over. */
  flexLineCount: number;
  flexGrow: number;
  flexShrink: number;
  flexBasis: V.Size | 'content';
  order: number;
  alignContent: V.Alignment<V.ContentAlignment>;
  justifyContent: V.Alignment<V.ContentAlignment>;
  alignItems: V.Alignment<V.ItemAlignment>;
  justifyItems: V.Alignment<V.ItemAlignment>;
  alignSelf: V.Alignment<V.ItemAlignment | 'auto'>;
  justifySelf: V.Alignment<V.ItemAlignment | 'auto'>;
  rowGap: V.LengthPercentage | 'normal';
  columnGap: V.LengthPercentage | 'normal';
  webkitBoxOrient: 'horizontal' | 'vertical';
  webkitBoxDirection: 'normal' | 'reverse';
  webkitBoxAlign: 'stretch' | 'start' | 'end' | 'center' | 'baseline';
  webkitBoxPack: 'start' | 'end' | 'center' | 'justify';
  webkitBoxFlex: number;
  webkitBoxOrdinalGroup: number;
  /** `-webkit-line-clamp`, which counts only on a vertical `-webkit-box`. */
  lineClamp: number | 'none';

  gridTemplateColumns: V.TrackList;
  gridTemplateRows: V.TrackList;
  gridTemplateAreas: V.GridAreas | null;
  gridAutoColumns: readonly V.TrackSize[];
  gridAutoRows: readonly V.TrackSize[];
  gridAutoFlow: 'row' | 'column' | 'row dense' | 'column dense';
  gridRowStart: V.GridLine;
  gridRowEnd: V.GridLine;
  gridColumnStart: V.GridLine;
  gridColumnEnd: V.GridLine;

  tableLayout: 'auto' | 'fixed';
  borderCollapse: 'separate' | 'collapse';
  /** In whole device pixels. */
  borderSpacing: { readonly x: number; readonly y: number };
  captionSide: 'top' | 'bottom';
  emptyCells: 'show' | 'hide';

  columnCount: number | 'auto';
  columnWidth: number | 'auto';
  columnSpan: 'none' | 'all';
  columnFill: 'balance' | 'auto';

  breakBefore: BreakBetween;
  breakAfter: BreakBetween;
  breakInside: BreakAvoidance;
  orphans: number;
  widows: number;
  /** The name of its page, or else that of the nearest ancestor that names one. */
  page: string;

  listStyleType: V.ListStyleType;
  listStylePosition: 'outside' | 'inside';
  listStyleImage: V.Image | null;
  /** As written: what `<ol>`, `<ul>`, `<li>` and their attributes do to `list-item` is not in these. */
  counterReset: readonly V.CounterChange[];
  counterIncrement: readonly V.CounterChange[];
  counterSet: readonly V.CounterChange[];
  content: 'normal' | 'none' | readonly V.ContentItem[];
  stringSet: readonly { readonly name: string; readonly items: readonly V.ContentItem[] }[];
  /** Pairs of open and close; empty for `none`. `quotesOf` resolves `auto`. */
  quotes: 'auto' | readonly (readonly [string, string])[];
}

interface TextFields {
  /** From the nearest `lang` attribute, in lower case; empty if unknown. */
  language: string;
  /** Empty for the default font. */
  fontFamily: readonly V.FontFamily[];
  fontSize: number;
  fontWeight: number;
  fontStyle: 'normal' | 'italic' | 'oblique';
  /** A percentage: 100 is normal. */
  fontStretch: number;
  fontSizeAdjust: {
    readonly metric: 'ex-height' | 'cap-height' | 'ch-width' | 'ic-width' | 'ic-height';
    readonly value: number | 'from-font';
  } | null;
  fontKerning: 'auto' | 'normal' | 'none';
  fontOpticalSizing: 'auto' | 'none';
  fontFeatureSettings: readonly V.FontSetting[];
  fontVariationSettings: readonly V.FontSetting[];
  fontVariantCaps:
    'normal' | 'small-caps' | 'all-small-caps' | 'petite-caps' | 'all-petite-caps' | 'unicase' | 'titling-caps';
  /** These three hold the OpenType features that their keywords stand for. */
  fontVariantLigatures: readonly V.FontSetting[];
  fontVariantNumeric: readonly V.FontSetting[];
  fontVariantEastAsian: readonly V.FontSetting[];
  fontVariantPosition: 'normal' | 'sub' | 'super';
  fontVariantEmoji: 'normal' | 'text' | 'emoji' | 'unicode';
  fontSynthesisWeight: 'auto' | 'none';
  fontSynthesisStyle: 'auto' | 'none';
  fontSynthesisSmallCaps: 'auto' | 'none';
  textRendering: 'auto' | 'optimizespeed' | 'optimizelegibility' | 'geometricprecision';
  /** A length, or a multiple of the font size. */
  lineHeight: 'normal' | number | V.Multiple;
  verticalAlign: VerticalAlignKeyword | V.LengthPercentage;
  baselineSource: 'auto' | 'first' | 'last';
  /** In lines. */
  initialLetter: { readonly size: number; readonly sink: number } | null;
  textBoxTrim: 'none' | 'trim-start' | 'trim-end' | 'trim-both';
  textBoxEdge: { readonly over: 'text' | 'cap' | 'ex'; readonly under: 'text' | 'alphabetic' };
  letterSpacing: number;
  wordSpacing: number;
  textAlign: TextAlign;
  textAlignLast: 'auto' | 'start' | 'end' | 'left' | 'right' | 'center' | 'justify';
  textJustify: 'auto' | 'none' | 'inter-word' | 'inter-character';
  textIndent: { readonly length: V.LengthPercentage; readonly hanging: boolean; readonly eachLine: boolean };
  textTransform: 'none' | 'capitalize' | 'uppercase' | 'lowercase';
  textOverflow: 'clip' | 'ellipsis';
  whiteSpaceCollapse: 'collapse' | 'preserve' | 'preserve-breaks' | 'break-spaces';
  textWrapMode: 'wrap' | 'nowrap';
  textWrapStyle: 'auto' | 'balance' | 'pretty' | 'stable';
  wordBreak: 'normal' | 'break-all' | 'keep-all' | 'break-word' | 'auto-phrase';
  overflowWrap: 'normal' | 'break-word' | 'anywhere';
  lineBreak: 'auto' | 'loose' | 'normal' | 'strict' | 'anywhere';
  hyphens: 'none' | 'manual' | 'auto';
  /** Null for `auto`. */
  hyphenateCharacter: string | null;
  /** In place of the ellipsis. Only `quoin/og` sets it. */
  blockEllipsis: string | null;
  /** A length, or a multiple of the width of a space. */
  tabSize: number | V.Multiple;
  unicodeBidi: 'normal' | 'embed' | 'isolate' | 'bidi-override' | 'isolate-override' | 'plaintext';
  textOrientation: 'mixed' | 'upright' | 'sideways';
  textCombineUpright: 'none' | 'all';
  rubyAlign: 'start' | 'center' | 'space-between' | 'space-around';
  rubyPosition: 'over' | 'under';
  rubyOverhang: 'auto' | 'none';
  webkitTextSecurity: 'none' | 'disc' | 'circle' | 'square';

  color: V.Color;
  webkitTextFillColor: V.StyleColor;
  webkitTextStrokeColor: V.StyleColor;
  webkitTextStrokeWidth: number;
  /** Of this element alone: passing decorations down to descendants is left to layout and paint. */
  textDecorationLine: readonly ('underline' | 'overline' | 'line-through')[];
  textDecorationStyle: 'solid' | 'double' | 'dotted' | 'dashed' | 'wavy';
  textDecorationColor: V.StyleColor;
  textDecorationThickness: 'auto' | 'from-font' | V.LengthPercentage;
  textDecorationSkipInk: 'auto' | 'none' | 'all';
  textUnderlineOffset: V.LengthOrAuto;
  textUnderlinePosition: { readonly kind: 'auto' | 'from-font' | 'under'; readonly side?: 'left' | 'right' };
  /** The mark itself; empty for `none`. */
  textEmphasisStyle: string;
  textEmphasisColor: V.StyleColor;
  textEmphasisPosition: { readonly edge: 'over' | 'under'; readonly side: 'left' | 'right' };
  textShadow: readonly V.Shadow[];
}

/** The lists of a layered property are as written, topmost first: a shorter one repeats to match the images. */
interface PaintFields {
  visibility: 'visible' | 'hidden' | 'collapse';
  opacity: number;
  zIndex: number | 'auto';
  isolation: 'auto' | 'isolate';
  mixBlendMode: BlendMode;
  /** Outside SVG, every keyword but `none` acts as `auto`. */
  pointerEvents: string;
  /** Only the keyword. */
  cursor: string;
  /** `inert` also below an element with that attribute. */
  interactivity: 'auto' | 'inert';
  willChange: readonly string[];
  /** The scheme in use. */
  colorScheme: 'light' | 'dark';
  accentColor: V.StyleColor | 'auto';
  imageRendering: 'auto' | 'pixelated' | 'crisp-edges';
  imageOrientation: 'from-image' | 'none';

  backgroundColor: V.StyleColor;
  backgroundImage: readonly (V.Image | null)[];
  backgroundPositionX: readonly V.LengthPercentage[];
  backgroundPositionY: readonly V.LengthPercentage[];
  backgroundSize: readonly V.LayerSize[];
  backgroundRepeat: readonly V.RepeatPair[];
  backgroundAttachment: readonly ('scroll' | 'fixed' | 'local')[];
  backgroundOrigin: readonly V.VisualBox[];
  backgroundClip: readonly (V.VisualBox | 'text' | 'border-area')[];
  backgroundBlendMode: readonly BlendMode[];

  maskImage: readonly (V.Image | null)[];
  maskPositionX: readonly V.LengthPercentage[];
  maskPositionY: readonly V.LengthPercentage[];
  maskSize: readonly V.LayerSize[];
  maskRepeat: readonly V.RepeatPair[];
  maskOrigin: readonly V.VisualBox[];
  maskClip: readonly (V.VisualBox | 'text' | 'no-clip')[];
  maskMode: readonly ('match-source' | 'alpha' | 'luminance')[];
  maskComposite: readonly ('add' | 'subtract' | 'intersect' | 'exclude')[];

  borderImageSource: V.Image | null;
  /** Numbers are in the image's own pixels. */
  borderImageSlice: { readonly sides: V.Sides<V.LengthPercentage>; readonly fill: boolean };
  borderImageWidth: V.Sides<V.LengthOrAuto | V.Multiple>;
  borderImageOutset: V.Sides<number | V.Multiple>;
  borderImageRepeat: V.RepeatPair<'stretch' | 'repeat' | 'round' | 'space'>;

  boxShadow: readonly V.Shadow[];
  outlineStyle: Exclude<BorderStyle, 'hidden'> | 'auto';
  outlineWidth: number;
  outlineColor: V.StyleColor;
  outlineOffset: number;

  transform: readonly V.TransformFunction[];
  translate: V.Translation | null;
  rotate: V.Rotation | null;
  scale: V.Vector3 | null;
  offsetPath: V.OffsetPath | null;
  offsetDistance: V.LengthPercentage;
  offsetRotate: { readonly followsPath: boolean; readonly angle: number };
  offsetAnchor: V.LengthPair | 'auto';
  offsetPosition: V.LengthPair | 'auto' | 'normal';
  scrollSnapType: { readonly axis: 'x' | 'y' | 'block' | 'inline' | 'both'; readonly isMandatory: boolean } | null;
  scrollMarkerGroup: 'none' | 'before' | 'after';
  /** For the block axis and the inline axis. */
  scrollSnapAlign: readonly ('none' | 'start' | 'end' | 'center')[];
  transformOrigin: V.Translation;
  transformBox: 'content-box' | 'border-box' | 'fill-box' | 'stroke-box' | 'view-box';
  transformStyle: 'flat' | 'preserve-3d';
  perspective: number | 'none';
  perspectiveOrigin: V.LengthPair;
  backfaceVisibility: 'visible' | 'hidden';
  filter: readonly V.Filter[];
  backdropFilter: readonly V.Filter[];
  clip: V.Sides<number | 'auto'> | null;
  webkitBoxReflect: V.Reflection | null;
  clipPath: V.ClipPath | null;
}

/** Lengths here are in device pixels too: divide by `effectiveZoom` for user units. */
interface SvgFields {
  fill: V.SvgPaint;
  fillOpacity: number;
  fillRule: V.FillRule;
  clipRule: V.FillRule;
  stroke: V.SvgPaint;
  strokeOpacity: number;
  strokeWidth: V.LengthPercentage;
  strokeLinecap: 'butt' | 'round' | 'square';
  strokeLinejoin: 'miter' | 'round' | 'bevel';
  strokeMiterlimit: number;
  strokeDasharray: readonly V.LengthPercentage[];
  strokeDashoffset: V.LengthPercentage;
  stopColor: V.StyleColor;
  stopOpacity: number;
  floodColor: V.StyleColor;
  floodOpacity: number;
  /** As written: `normal`, `stroke fill`… */
  paintOrder: string;
  textAnchor: 'start' | 'middle' | 'end';
  dominantBaseline: string;
  shapeRendering: 'auto' | 'optimizespeed' | 'crispedges' | 'geometricprecision';
  vectorEffect: 'none' | 'non-scaling-stroke';
  alignmentBaseline: string;
  baselineShift: 'sub' | 'super' | V.LengthPercentage;
  markerStart: string | null;
  markerMid: string | null;
  markerEnd: string | null;
  maskType: 'luminance' | 'alpha';
  lightingColor: V.StyleColor;
  colorInterpolation: 'auto' | 'srgb' | 'linearrgb';
  colorInterpolationFilters: 'auto' | 'srgb' | 'linearrgb';
  /** `auto` leaves each of these to its attribute. Those stay out of the cascade, so that shapes can share a style. */
  x: V.LengthOrAuto;
  y: V.LengthOrAuto;
  cx: V.LengthOrAuto;
  cy: V.LengthOrAuto;
  r: V.LengthOrAuto;
  rx: V.LengthOrAuto;
  ry: V.LengthOrAuto;
  d: 'auto' | 'none' | { readonly data: string };
}

/** The cascade has applied these already. Times are in seconds, and a shorter list repeats to match the names. */
interface AnimationFields {
  animationName: readonly (string | null)[];
  animationDuration: readonly number[];
  animationDelay: readonly number[];
  animationTimingFunction: readonly V.Easing[];
  animationIterationCount: readonly number[];
  animationDirection: readonly ('normal' | 'reverse' | 'alternate' | 'alternate-reverse')[];
  animationFillMode: readonly ('none' | 'forwards' | 'backwards' | 'both')[];
  animationPlayState: readonly ('running' | 'paused')[];
  animationComposition: readonly ('replace' | 'add' | 'accumulate')[];
  animationTimeline: readonly ('auto' | 'other')[];
}

export type StyleFields = AnimationFields & GapFields & BoxFields & LayoutFields & TextFields & PaintFields & SvgFields;

/**
 * The computed value of every supported longhand, by physical side. Lengths are in device pixels.
 * Elements with equal styles share one object. Make variants with `withOverrides`, never by spreading.
 */
export type ComputedStyle = Readonly<StyleFields>;
export type StyleOverrides = Partial<StyleFields>;
