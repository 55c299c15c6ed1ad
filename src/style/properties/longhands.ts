import * as motion from '../grammar/motion.js';
import * as anchor from '../grammar/anchor.js';
import * as animation from '../grammar/animation.js';
import * as alignment from '../grammar/alignment.js';
import * as box from '../grammar/box.js';
import * as clip from '../grammar/clip.js';
import * as generated from '../grammar/content.js';
import * as effects from '../grammar/effects.js';
import * as font from '../grammar/font.js';
import * as grid from '../grammar/grid.js';
import * as images from '../grammar/image.js';
import * as svg from '../grammar/svg.js';
import * as text from '../grammar/text.js';
import * as transform from '../grammar/transform.js';
import type { StyleFields } from '../computed-style.js';
import type { Invalidation } from '../environment.js';
import { color } from '../grammar/color.js';
import {
  anyOrder,
  commaSeparated,
  customIdentifier,
  either,
  listOrNone,
  map,
  named,
  oneOf,
  orNull,
  pair,
  repeated,
  string,
} from '../grammar/combinators.js';
import {
  alpha,
  integer,
  integerFrom,
  length,
  lengthOrAuto,
  lengthPercentage,
  multiple,
  nonNegativeFraction,
  nonNegativeLength,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  number,
} from '../grammar/numeric.js';
import { position, positionX, positionY } from '../grammar/position.js';
import { url } from '../grammar/url.js';
import type { Grammar } from '../syntax/token-stream.js';
import { resolveColor } from '../values.js';

export interface Row<Value> {
  readonly grammar: Grammar<Value>;
  readonly initial: string;
  readonly inherited: boolean;
  readonly invalidates: Invalidation;
  /** Of a `paint` property: the one thing about its value that layout does read. */
  seenByLayout?(this: void, value: Value): boolean;
}

const rowOf =
  (invalidates: Invalidation) =>
  <Value>(initial: string, grammar: Grammar<Value>): Row<Value> => ({
    grammar,
    initial,
    inherited: false,
    invalidates,
  });
const [paint, layout, boxes] = [rowOf('paint'), rowOf('layout'), rowOf('boxes')];
const inherited = <Value>(row: Row<Value>): Row<Value> => ({ ...row, inherited: true });

const auto = oneOf('auto');
const autoOrNone = oneOf('auto none');
const anyKeywordAsAuto = either(
  autoOrNone,
  map(customIdentifier(), () => 'auto'),
);
const blendMode = oneOf(
  'normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity plus-lighter',
);
const colorSchemes = map(repeated(customIdentifier()), (names, { context }) => {
  const offers = (scheme: string): boolean => names.some((name) => name.toLowerCase() === scheme);
  return offers('dark') && (!offers('light') || context.isDark()) ? 'dark' : 'light';
});

/** It goes by the direction of the containing block, for which the parent stands in. */
const logicalSide = map(named({ 'inline-start': true, 'inline-end': false }), (isStart, { context }) =>
  isStart === (context.inherited().direction === 'ltr') ? 'left' : 'right',
);

const margin = layout('0', lengthOrAuto);
const padding = layout('0', nonNegativeLengthPercentage);
const inset = layout('auto', lengthOrAuto);
const borderWidth = layout('medium', box.borderWidth);
const borderStyle = layout('none', box.borderStyle);
const currentColor = paint('currentcolor', color);
const radius = paint('0', pair(nonNegativeLengthPercentage));
const scrollMargin = paint('0', length);
const scrollPadding = paint('auto', lengthOrAuto);
const size = layout('auto', box.size);
const gridLine = layout('auto', grid.gridLine);
const opacity = paint('1', alpha);
const layers = <Value>(initial: string, grammar: Grammar<Value>): Row<Value[]> =>
  paint(initial, commaSeparated(grammar));

/** Fields that the cascade works out itself. */
export type DerivedField =
  | 'originalDisplayIsInline'
  | 'hasAuthorBackground'
  | 'hasAuthorBorder'
  | 'hasQuirkyMarginTop'
  | 'hasQuirkyMarginBottom'
  | 'flexWrapBalance'
  | 'anchoring'
  | 'effectiveZoom';
export type LonghandField = Exclude<keyof StyleFields, DerivedField>;

/**
 * Every longhand, under its name in camel case: what a change invalidates, its initial value and its grammar.
 * Values are computed in this order, so those that others depend on come first.
 */
export const LONGHANDS: { readonly [Field in LonghandField]: Row<StyleFields[Field]> } = {
  direction: inherited(boxes('ltr', oneOf('ltr rtl'))),
  writingMode: inherited(
    boxes(
      'horizontal-tb',
      either(oneOf('horizontal-tb vertical-rl vertical-lr sideways-rl sideways-lr'), svg.oldWritingMode),
    ),
  ),
  zoom: layout(
    '1',
    either(
      named({ normal: 1 }),
      map(nonNegativeFraction, (zoom) => zoom || 1),
    ),
  ),
  language: inherited(boxes('""', string)),
  colorScheme: inherited(paint('normal', colorSchemes)),
  textOrientation: inherited(
    layout('mixed', either(oneOf('mixed upright sideways'), named({ 'sideways-right': 'sideways' } as const))),
  ),
  fontFamily: inherited(layout('-webkit-standard', font.fontFamily)),
  fontWeight: inherited(layout('normal', font.fontWeight)),
  fontStyle: inherited(layout('normal', font.fontStyle)),
  fontStretch: inherited(layout('normal', font.fontStretch)),
  fontSizeAdjust: inherited(layout('none', font.fontSizeAdjust)),
  fontVariationSettings: inherited(layout('normal', font.variationSettings)),
  fontSize: inherited(layout('16px', font.fontSize)),
  lineHeight: inherited(layout('normal', text.lineHeight)),
  color: inherited(
    paint(
      'canvastext',
      map(color, (value, { context }) =>
        typeof value === 'object' && 'r' in value ? value : resolveColor(value, context.inherited().color),
      ),
    ),
  ),

  display: boxes('inline', box.display),
  position: boxes('static', either(oneOf('static relative absolute fixed sticky'), generated.runningPosition)),
  float: boxes('none', either(oneOf('none left right footnote'), logicalSide)),
  clear: layout('none', either(oneOf('none left right both'), logicalSide)),
  shapeOutside: layout('none', clip.shapeOutside),
  shapeMargin: layout('0', nonNegativeLengthPercentage),
  shapeImageThreshold: layout('0', alpha),
  anchorName: layout('none', anchor.anchorNames),
  anchorScope: layout('none', either(oneOf('all'), anchor.anchorNames)),
  positionAnchor: layout('auto', anchor.positionAnchor),
  positionArea: layout('none', orNull(anchor.positionArea)),
  positionTryFallbacks: layout('none', anchor.tryOptions),
  positionTryOrder: layout('normal', oneOf('normal most-width most-height most-block-size most-inline-size')),
  positionVisibility: layout('anchors-visible', anchor.positionVisibility),
  boxSizing: layout('content-box', oneOf('content-box border-box')),
  width: size,
  height: size,
  minWidth: size,
  minHeight: size,
  maxWidth: layout('none', box.maxSize),
  maxHeight: layout('none', box.maxSize),
  aspectRatio: layout('auto', box.aspectRatio),
  ...each(['top', 'right', 'bottom', 'left'], inset),
  ...each(['marginTop', 'marginRight', 'marginBottom', 'marginLeft'], margin),
  ...each(['paddingTop', 'paddingRight', 'paddingBottom', 'paddingLeft'], padding),
  ...each(['borderTopWidth', 'borderRightWidth', 'borderBottomWidth', 'borderLeftWidth'], borderWidth),
  ...each(['borderTopStyle', 'borderRightStyle', 'borderBottomStyle', 'borderLeftStyle'], borderStyle),
  ...each(['borderTopColor', 'borderRightColor', 'borderBottomColor', 'borderLeftColor'], currentColor),
  ...each(['borderTopLeftRadius', 'borderTopRightRadius', 'borderBottomRightRadius', 'borderBottomLeftRadius'], radius),
  ...each(['scrollMarginTop', 'scrollMarginRight', 'scrollMarginBottom', 'scrollMarginLeft'], scrollMargin),
  ...each(['scrollPaddingTop', 'scrollPaddingRight', 'scrollPaddingBottom', 'scrollPaddingLeft'], scrollPadding),
  ...each(['overflowX', 'overflowY'], boxes('visible', box.overflow)),
  overflowClipMargin: paint('0px', box.overflowClipMargin),
  scrollbarWidth: layout('auto', oneOf('auto thin none')),
  scrollbarGutter: layout(
    'auto',
    either(
      auto,
      map(anyOrder({ stable: oneOf('stable'), both: oneOf('both-edges') }), ({ stable, both }) =>
        stable && both ? 'stable both-edges' : stable,
      ),
    ),
  ),
  contain: boxes('none', box.contain),
  ...each(['containIntrinsicWidth', 'containIntrinsicHeight'], layout('none', box.intrinsicLength)),
  containerType: boxes('normal', box.containerType),
  containerName: layout('none', listOrNone(repeated(customIdentifier('none', 'and', 'or', 'not')))),
  contentVisibility: boxes('visible', oneOf('visible auto hidden')),
  objectFit: paint('fill', oneOf('fill contain cover none scale-down')),
  objectPosition: paint('center', position),
  objectViewBox: boxes(
    'none',
    orNull(map(clip.basicShape, (shape) => (shape.type === 'inset' ? shape.insets : undefined))),
  ),
  scrollMarkerGroup: boxes('none', oneOf('none before after')),
  appearance: boxes('none', either(oneOf('base-select'), anyKeywordAsAuto)),
  fieldSizing: layout('fixed', oneOf('fixed content')),
  resize: paint('none', oneOf('none both horizontal vertical block inline')),
  boxDecorationBreak: layout('slice', oneOf('slice clone')),

  flexDirection: layout('row', oneOf('row row-reverse column column-reverse')),
  flexWrap: layout('nowrap', box.flexWrap),
  flexLineCount: layout('1', integerFrom(1)),
  flexGrow: layout('0', nonNegativeNumber),
  flexShrink: layout('1', nonNegativeNumber),
  flexBasis: layout('auto', box.flexBasis),
  order: boxes('0', integer),
  alignContent: layout('normal', alignment.alignContent),
  justifyContent: layout('normal', alignment.justifyContent),
  alignItems: layout('normal', alignment.alignItems),
  justifyItems: layout('legacy', alignment.justifyItems),
  alignSelf: layout('auto', alignment.alignSelf),
  justifySelf: layout('auto', alignment.justifySelf),
  ...each(['rowGap', 'columnGap'], layout('normal', box.gap)),
  webkitBoxOrient: boxes(
    'horizontal',
    named({ horizontal: 'horizontal', vertical: 'vertical', 'inline-axis': 'horizontal', 'block-axis': 'vertical' }),
  ),
  webkitBoxDirection: layout('normal', oneOf('normal reverse')),
  webkitBoxAlign: layout('stretch', oneOf('stretch start end center baseline')),
  webkitBoxPack: layout('start', oneOf('start end center justify')),
  webkitBoxFlex: layout('0', number),
  webkitBoxOrdinalGroup: boxes('1', integerFrom(1)),
  lineClamp: boxes('none', either(oneOf('none'), integerFrom(1))),

  ...each(['gridTemplateColumns', 'gridTemplateRows'], layout('none', grid.trackList)),
  gridTemplateAreas: layout('none', grid.gridAreas),
  ...each(['gridAutoColumns', 'gridAutoRows'], layout('auto', repeated(grid.trackSize))),
  gridAutoFlow: layout('row', grid.gridAutoFlow),
  ...each(['gridRowStart', 'gridRowEnd', 'gridColumnStart', 'gridColumnEnd'], gridLine),

  tableLayout: layout('auto', oneOf('auto fixed')),
  borderCollapse: inherited(boxes('separate', oneOf('separate collapse'))),
  borderSpacing: inherited(layout('0', pair(map(nonNegativeLength, box.wholePixels)))),
  captionSide: inherited(layout('top', oneOf('top bottom'))),
  emptyCells: inherited(paint('show', oneOf('show hide'))),

  columnCount: boxes('auto', either(auto, integerFrom(1))),
  columnWidth: boxes('auto', either(auto, nonNegativeLength)),
  columnSpan: boxes('none', oneOf('none all')),
  columnFill: layout('balance', oneOf('balance auto')),
  ...each(['columnRuleWidth', 'rowRuleWidth'], paint('medium', box.gapList(box.borderWidth))),
  ...each(['columnRuleStyle', 'rowRuleStyle'], layout('none', box.gapList(box.borderStyle))),
  ...each(['columnRuleColor', 'rowRuleColor'], paint('currentcolor', box.gapList(color))),
  ...each(['columnRuleBreak', 'rowRuleBreak'], layout('normal', oneOf('none normal intersection'))),
  ...each(['columnRuleInset', 'rowRuleInset'], layout('0', lengthPercentage)),
  ruleOverlap: paint('row-over-column', oneOf('row-over-column column-over-row')),
  ...each(
    ['breakBefore', 'breakAfter'],
    boxes('auto', oneOf('auto avoid avoid-page avoid-column page column left right recto verso')),
  ),
  breakInside: layout('auto', oneOf('auto avoid avoid-page avoid-column')),
  ...each(['orphans', 'widows'], inherited(layout('2', integerFrom(1)))),
  page: inherited(layout('auto', either(auto, customIdentifier()))),

  listStyleType: inherited(boxes('disc', generated.listStyleType)),
  listStylePosition: inherited(boxes('outside', oneOf('outside inside'))),
  listStyleImage: inherited(boxes('none', images.imageOrNone)),
  counterReset: boxes('none', generated.counterChanges(0)),
  counterIncrement: boxes('none', generated.counterChanges(1)),
  counterSet: boxes('none', generated.counterChanges(0)),
  content: boxes('normal', generated.content),
  stringSet: boxes('none', generated.stringSet),
  quotes: inherited(boxes('auto', generated.quotes)),

  fontKerning: inherited(layout('auto', oneOf('auto normal none'))),
  fontFeatureSettings: inherited(layout('normal', font.featureSettings)),
  fontVariantCaps: inherited(
    layout('normal', oneOf('normal small-caps all-small-caps petite-caps all-petite-caps unicase titling-caps')),
  ),
  fontVariantLigatures: inherited(layout('normal', font.featureList(font.ligatureKeyword))),
  fontVariantNumeric: inherited(layout('normal', font.featureList(font.numericKeyword))),
  fontVariantEastAsian: inherited(layout('normal', font.featureList(font.eastAsianKeyword))),
  fontVariantPosition: inherited(layout('normal', oneOf('normal sub super'))),
  fontVariantEmoji: inherited(layout('normal', oneOf('normal text emoji unicode'))),
  ...each(
    ['fontOpticalSizing', 'fontSynthesisWeight', 'fontSynthesisStyle', 'fontSynthesisSmallCaps'],
    inherited(layout('auto', autoOrNone)),
  ),
  textRendering: inherited(layout('auto', oneOf('auto optimizespeed optimizelegibility geometricprecision'))),
  verticalAlign: layout(
    'baseline',
    either(
      oneOf('baseline sub super text-top text-bottom middle top bottom -webkit-baseline-middle'),
      lengthPercentage,
    ),
  ),
  initialLetter: boxes('normal', text.initialLetter),
  textBoxTrim: boxes('none', oneOf('none trim-start trim-end trim-both')),
  textBoxEdge: inherited(layout('auto', text.textBoxEdge)),
  baselineSource: layout('auto', oneOf('auto first last')),
  ...each(['letterSpacing', 'wordSpacing'], inherited(layout('normal', text.spacing))),
  textAlign: inherited(layout('start', text.textAlign)),
  textAlignLast: inherited(layout('auto', oneOf('auto start end left right center justify'))),
  textJustify: inherited(
    layout('auto', either(oneOf('auto none inter-word inter-character'), named({ distribute: 'inter-character' }))),
  ),
  textIndent: inherited(layout('0', text.textIndent)),
  textTransform: inherited(boxes('none', oneOf('none capitalize uppercase lowercase'))),
  textOverflow: layout('clip', oneOf('clip ellipsis')),
  whiteSpaceCollapse: inherited(boxes('collapse', oneOf('collapse preserve preserve-breaks break-spaces'))),
  textWrapMode: inherited(boxes('wrap', oneOf('wrap nowrap'))),
  textWrapStyle: inherited(layout('auto', oneOf('auto balance pretty stable'))),
  wordBreak: inherited(layout('normal', oneOf('normal break-all keep-all break-word auto-phrase'))),
  overflowWrap: inherited(layout('normal', oneOf('normal break-word anywhere'))),
  lineBreak: inherited(layout('auto', oneOf('auto loose normal strict anywhere'))),
  hyphens: inherited(layout('manual', oneOf('none manual auto'))),
  blockEllipsis: inherited(layout('auto', orNull(string, 'auto'))),
  hyphenateCharacter: inherited(layout('auto', orNull(string, 'auto'))),
  tabSize: inherited(layout('8', either(multiple, nonNegativeLength))),
  unicodeBidi: boxes(
    'normal',
    either(
      oneOf('normal embed isolate bidi-override isolate-override plaintext'),
      named({ '-webkit-isolate': 'isolate' }),
    ),
  ),
  textCombineUpright: inherited(layout('none', either(oneOf('none all'), named({ horizontal: 'all' } as const)))),
  rubyAlign: inherited(layout('space-around', oneOf('start center space-between space-around'))),
  rubyPosition: inherited(
    layout('over', either(oneOf('over under'), named({ before: 'over', after: 'under' } as const))),
  ),
  rubyOverhang: inherited(layout('auto', oneOf('auto none'))),
  webkitTextSecurity: inherited(boxes('none', oneOf('none disc circle square'))),

  ...each(['webkitTextFillColor', 'webkitTextStrokeColor', 'textEmphasisColor'], inherited(currentColor)),
  webkitTextStrokeWidth: inherited(paint('0', box.lineWidth)),
  // Decorated text is measured exactly at the end of a line.
  textDecorationLine: { ...paint('none', text.decorationLine), seenByLayout: (lines) => lines.length > 0 },
  textDecorationStyle: paint('solid', oneOf('solid double dotted dashed wavy')),
  textDecorationColor: currentColor,
  textDecorationThickness: paint('auto', either(oneOf('auto from-font'), lengthPercentage)),
  textDecorationSkipInk: inherited(paint('auto', oneOf('auto none all'))),
  textUnderlineOffset: inherited(paint('auto', lengthOrAuto)),
  textUnderlinePosition: inherited(paint('auto', text.underlinePosition)),
  textEmphasisStyle: inherited(layout('none', text.emphasisStyle)),
  textEmphasisPosition: inherited(layout('over', text.emphasisPosition)),
  textShadow: inherited(paint('none', effects.textShadows)),

  visibility: {
    ...inherited(paint('visible', oneOf('visible hidden collapse'))),
    seenByLayout: (visibility) => visibility === 'collapse',
  },
  opacity,
  zIndex: paint('auto', either(auto, integer)),
  isolation: paint('auto', oneOf('auto isolate')),
  mixBlendMode: paint('normal', blendMode),
  pointerEvents: inherited(paint('auto', svg.pointerEvents)),
  cursor: inherited(paint('auto', (stream) => stream.takeParts().at(-1)?.take('ident')?.name)),
  interactivity: inherited(paint('auto', oneOf('auto inert'))),
  willChange: paint(
    'auto',
    listOrNone(commaSeparated(map(customIdentifier('none', 'all', 'auto'), (name) => name.toLowerCase())), 'auto'),
  ),
  accentColor: inherited(paint('auto', either(auto, color))),
  imageRendering: inherited(
    paint(
      'auto',
      either(
        oneOf('auto pixelated crisp-edges'),
        named({ '-webkit-optimize-contrast': 'auto', optimizequality: 'auto', optimizespeed: 'auto' }),
      ),
    ),
  ),
  imageOrientation: inherited(layout('from-image', oneOf('from-image none'))),

  backgroundColor: paint('transparent', color),
  ...each(['backgroundImage', 'maskImage'], layers('none', images.imageOrNone)),
  ...each(['backgroundPositionX', 'maskPositionX'], layers('0%', positionX)),
  ...each(['backgroundPositionY', 'maskPositionY'], layers('0%', positionY)),
  ...each(['backgroundSize', 'maskSize'], layers('auto', images.layerSize)),
  ...each(['backgroundRepeat', 'maskRepeat'], layers('repeat', images.layerRepeat)),
  backgroundAttachment: layers('scroll', images.layerAttachment),
  backgroundOrigin: layers('padding-box', images.visualBox),
  backgroundClip: layers('border-box', images.backgroundClip),
  backgroundBlendMode: layers('normal', blendMode),
  maskOrigin: layers('border-box', images.maskBox),
  maskClip: layers('border-box', images.maskClip),
  maskMode: layers('match-source', images.maskMode),
  maskComposite: layers('add', images.maskComposite),

  borderImageSource: paint('none', images.imageOrNone),
  borderImageSlice: paint('100%', box.borderImageSlice),
  borderImageWidth: paint('1', box.borderImageWidth),
  borderImageOutset: paint('0', box.borderImageOutset),
  borderImageRepeat: paint('stretch', pair(oneOf('stretch repeat round space'))),
  boxShadow: paint('none', effects.boxShadows),
  outlineStyle: paint('none', oneOf('none auto solid dashed dotted double groove ridge inset outset')),
  outlineWidth: paint('medium', box.borderWidth),
  outlineColor: currentColor,
  outlineOffset: paint('0', map(length, box.wholePixels)),

  // Layout learns from the box, not from the style, that these make a containing block.
  transform: paint('none', transform.transforms),
  translate: paint('none', transform.translate),
  rotate: paint('none', transform.rotate),
  scale: paint('none', transform.scale),
  offsetPath: paint('none', motion.offsetPath),
  offsetDistance: paint('0', lengthPercentage),
  offsetRotate: paint('auto', motion.offsetRotate),
  offsetAnchor: paint('auto', either(auto, position)),
  offsetPosition: paint('normal', either(oneOf('auto normal'), position)),
  scrollSnapType: paint('none', box.scrollSnapType),
  scrollSnapAlign: paint('none', box.scrollSnapAlign),
  ...each(
    ['cornerTopLeftShape', 'cornerTopRightShape', 'cornerBottomRightShape', 'cornerBottomLeftShape'],
    paint('round', box.cornerShape),
  ),
  transformOrigin: paint('center', transform.transformOrigin),
  transformBox: paint('view-box', oneOf('content-box border-box fill-box stroke-box view-box')),
  transformStyle: paint('flat', oneOf('flat preserve-3d')),
  perspective: paint('none', transform.perspective),
  ...each(['filter', 'backdropFilter'], paint('none', effects.filters)),
  perspectiveOrigin: paint('center', position),
  backfaceVisibility: paint('visible', oneOf('visible hidden')),
  clip: paint('auto', clip.clipRect),
  webkitBoxReflect: paint('none', effects.reflection),
  clipPath: paint('none', clip.clipPath),

  animationName: layers('none', animation.animationName),
  animationDuration: layers('0s', animation.duration),
  animationDelay: layers('0s', animation.delay),
  animationTimingFunction: layers('ease', animation.easing),
  animationIterationCount: layers('1', animation.iterationCount),
  animationDirection: layers('normal', animation.animationDirection),
  animationFillMode: layers('none', animation.fillMode),
  animationPlayState: layers('running', animation.playState),
  animationComposition: layers('replace', oneOf('replace add accumulate')),
  animationTimeline: layers('auto', animation.timeline),

  fill: inherited(paint('black', svg.svgPaint)),
  stroke: inherited(paint('none', svg.svgPaint)),
  ...each(['fillOpacity', 'strokeOpacity'], inherited(opacity)),
  ...each(['fillRule', 'clipRule'], inherited(paint('nonzero', clip.fillRule))),
  strokeWidth: inherited(paint('1px', svg.nonNegativeSvgLength)),
  strokeLinecap: inherited(paint('butt', oneOf('butt round square'))),
  strokeLinejoin: inherited(paint('miter', oneOf('miter round bevel'))),
  strokeMiterlimit: inherited(paint('4', nonNegativeNumber)),
  strokeDasharray: inherited(paint('none', svg.dashArray)),
  strokeDashoffset: inherited(paint('0', svg.svgLength)),
  ...each(['stopColor', 'floodColor'], paint('black', color)),
  ...each(['stopOpacity', 'floodOpacity'], opacity),
  paintOrder: inherited(paint('normal', svg.paintOrder)),
  textAnchor: inherited(paint('start', oneOf('start middle end'))),
  dominantBaseline: inherited(paint('auto', svg.dominantBaseline)),
  shapeRendering: inherited(paint('auto', oneOf('auto optimizespeed crispedges geometricprecision'))),
  vectorEffect: paint('none', oneOf('none non-scaling-stroke')),
  alignmentBaseline: paint('auto', svg.alignmentBaseline),
  baselineShift: paint('baseline', either(named({ baseline: 0 }), oneOf('sub super'), svg.svgLength)),
  ...each(['markerStart', 'markerMid', 'markerEnd'], inherited(paint('none', orNull(url)))),
  maskType: paint('luminance', oneOf('luminance alpha')),
  lightingColor: paint('white', color),
  colorInterpolation: inherited(paint('srgb', svg.colorInterpolation)),
  colorInterpolationFilters: inherited(paint('linearrgb', svg.colorInterpolation)),
  ...each(['x', 'y', 'cx', 'cy'], paint('auto', either(auto, svg.svgLength))),
  ...each(['r', 'rx', 'ry'], paint('auto', either(auto, svg.nonNegativeSvgLength))),
  d: paint('auto', either(autoOrNone, svg.pathData)),
};

function each<const Field extends LonghandField, Value>(fields: Field[], row: Row<Value>): Record<Field, Row<Value>> {
  return Object.fromEntries(fields.map((field) => [field, row])) as Record<Field, Row<Value>>;
}
