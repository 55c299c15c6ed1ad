import type { DomElement } from '../../dom/node.js';
import { fromPixels, toPixels } from '../../geometry/layout-unit.js';
import { mapEdges } from '../../geometry/rect.js';
import { anonymousStyle, withOverrides } from '../../style/cascade/style-object.js';
import type { ComputedStyle, StyleOverrides } from '../../style/computed-style.js';
import type { LengthOrAuto } from '../../style/values.js';
import type { FontSelector } from '../../text/font-selector.js';
import { inkOf } from '../../text/glyph-ink.js';
import { transformText } from '../../text/text-transform.js';
import { shapeAlone } from '../inline/item-sizes.js';
import { ascentWithLeading, lineHeightOf } from '../inline/vertical-align.js';
import { toUnits } from '../sizing/edges.js';
import type { LogicalEdges } from '../writing-modes/logical.js';
import { LogicalStyle } from '../writing-modes/to-logical.js';
import { marginOverrides, sizeOverrides } from '../writing-modes/to-physical.js';
import { anonymousBox, fillBox } from './anonymous-boxes.js';
import { setTraits } from './box-traits.js';
import { Box } from './box.js';

// A dropped or raised capital is a float as large as its ink. https://drafts.csswg.org/css-inline-3/#initial-letter-styling

const LARGEST_FONT = 10_000;

/** In pixels, from the start of the baseline. */
interface Ink {
  readonly lineLeft: number;
  readonly lineRight: number;
  readonly over: number;
  readonly under: number;
}

function inkOfText(text: string, style: ComputedStyle, fonts: FontSelector): Ink {
  const { shaped } = shapeAlone(transformText(text, style, ''), style, fonts);
  const glyphs = shaped.glyphRuns(0, shaped.text.length, false).flatMap(({ font, glyphs, x }) =>
    glyphs.map((glyph, index) => {
      const { left, right, top, bottom } = mapEdges(
        inkOf(font.typeface, glyph),
        (units) => (units * font.size) / font.typeface.unitsPerEm,
      );
      return [-(x[index] + left), x[index] + right, top, -bottom];
    }),
  );
  // Ink is measured in whole pixels. The allowance keeps an exact edge from being rounded out.
  const [before, lineRight, over, under] = [0, 1, 2, 3].map((side) =>
    glyphs.length > 0 ? Math.ceil(Math.max(...glyphs.map((ink) => ink[side])) - 0.001) : 0,
  );
  return { lineLeft: -before, lineRight, over, under };
}

/** `parent` holds the text that it is taken from. */
export function initialLetterBox(
  text: string,
  letter: ComputedStyle,
  parent: Box,
  owner: DomElement,
  fonts: FontSelector,
): Box {
  const { size, sink } = letter.initialLetter!;
  const { style: paragraph, writingMode, logical } = parent;
  const font = fonts.stackOf(paragraph).primary;
  const lineHeight = lineHeightOf(paragraph, font);
  const line = toPixels(lineHeight);
  const { size: ownSize, metrics } = fonts.stackOf(letter).primary;
  const fontSize = Math.min(
    LARGEST_FONT,
    (((size - 1) * line + font.metrics.capHeight) * ownSize) / metrics.capHeight || ownSize,
  );
  const sized = withOverrides(letter, { fontSize });
  const ink = inkOfText(text, sized, fonts);
  const { margin, padding, borderWidth } = LogicalStyle.of(letter);
  const pixelsOf = (length: LengthOrAuto): number => toPixels(toUnits(length, undefined));
  const insetAt = (side: keyof LogicalEdges): number => pixelsOf(padding[side]) + borderWidth[side];
  const extent = ink.over + ink.under + insetAt('lineOver') + insetAt('lineUnder');

  // Its baseline is that of its last line, unless lines are aligned by their middle.
  const baselineToEnd = line - toPixels(ascentWithLeading(font, lineHeight, false));
  let offset = size * line - baselineToEnd - ink.over - insetAt('lineOver');
  if (logical.hasCentralBaseline) offset = (size * line - extent) / 2;
  if (Math.ceil(size) < sink) offset = sink * line - extent;
  const blockStart = offset + pixelsOf(margin.blockStart);

  // What reaches over the block's start moves everything on, but Chromium lets a centred letter stick out.
  const overshoot = logical.hasCentralBaseline ? 0 : Math.max(0, -blockStart);
  const margins = {
    inlineStart: pixelsOf(margin.inlineStart) + pixelsOf(paragraph.textIndent.length),
    inlineEnd: margin.inlineEnd,
    blockStart: blockStart + overshoot,
    blockEnd: margin.blockEnd,
  };
  const style = withOverrides(sized, {
    display: 'block',
    float: writingMode.isRtl ? 'right' : 'left',
    boxSizing: 'content-box',
    ...marginOverrides(margins, writingMode),
    ...sizeOverrides(ink.lineRight - ink.lineLeft, ink.over + ink.under, writingMode),
  });
  const { ascent, descent } = fonts.stackOf(sized).primary.metrics;
  const around = {
    inlineStart: -ink.lineLeft,
    inlineEnd: 0,
    blockStart: ink.over - ascent,
    blockEnd: ink.under - descent,
  };
  const inner: StyleOverrides = {
    display: 'block',
    direction: 'ltr',
    textAlign: 'left',
    textAlignLast: 'auto',
    textWrapMode: 'nowrap',
    lineHeight: ascent + descent,
    textIndent: { length: 0, hanging: false, eachLine: false },
    ...marginOverrides(around, writingMode.lineRelative),
  };
  const box = setTraits(new Box('block', style, 'float', owner, 'first-letter'));
  box.firstLineDrop = fromPixels(Math.max(0, Math.ceil(size) - sink) * line + overshoot);
  return fillBox(box, [
    anonymousBox(style, inner, 'block', [{ kind: 'text', text, style: anonymousStyle(style, inner) }]),
  ]);
}
