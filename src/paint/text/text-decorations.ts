// https://www.w3.org/TR/css-text-decor-4/#line-decoration
import { toPixels } from '../../geometry/layout-unit.js';
import { EMPTY_RECT, inflateRect, type Point, type Rect, union } from '../../geometry/rect.js';
import { boundsOf, flatten, polyline, roundedRectPath, type Segment, type Shape } from '../../geometry/shape.js';
import type { Located } from '../../layers/located.js';
import type { TextFragment } from '../../layout/fragment.js';
import { LogicalStyle } from '../../layout/writing-modes/to-logical.js';
import { type ComputedStyle, resolveColor, resolveLength } from '../../style/computed-style.js';
import type { GlyphRun } from '../../text/font.js';
import { dashedLine } from '../borders/dashes.js';
import { clip, type DisplayItem, fill, type Rgba } from '../display-list.js';
import type { Decoration } from './decorating-boxes.js';
import { lineBoundsOf } from './line-space.js';
import { inkGaps, piecesBetween } from './skip-ink.js';

type Line = ComputedStyle['textDecorationLine'][number];

/** Only spacing of absurd size makes one piece of text wider than this many. */
const MOST_WAVES = 5000;

function thicknessOf({ style, font }: Decoration): number {
  const given = style.textDecorationThickness;
  if (given === 'auto') return Math.max(1, font.size / 10);
  return Math.max(
    1,
    given === 'from-font' ? font.metrics.underlineThickness : Math.round(resolveLength(given, style.fontSize)),
  );
}

function underlineTop({ style, font, baseline }: Decoration, thickness: number): number {
  const given = style.textUnderlineOffset;
  const position = style.textUnderlinePosition.kind;
  const offset = given === 'auto' ? 0 : resolveLength(given, font.size);
  const { ascent, descent } = font.metrics;
  // Text that is aligned by its middle has no alphabetic baseline to put the line on.
  if (LogicalStyle.of(style).hasCentralBaseline)
    return baseline + Math.floor((descent - ascent + font.size) / 2 + offset) + 1;
  if (position === 'from-font') return baseline + Math.round(font.metrics.underlineOffset + offset);
  if (position === 'under') return baseline + Math.floor((font.size * descent) / (ascent + descent) + offset) + 1;
  return baseline + (given === 'auto' ? Math.max(1, Math.ceil(thickness / 2)) : Math.round(offset));
}

/** https://drafts.csswg.org/css-text-decor-4/#text-underline-position-property */
function swapsSides(style: ComputedStyle): boolean {
  if (!LogicalStyle.of(style).hasCentralBaseline) return false;
  const { side } = style.textUnderlinePosition;
  return side ? side === 'right' : /^(?:ja|ko)\b/.test(style.language);
}

const SWAPPED: Partial<Record<Line, Line>> = { underline: 'overline', overline: 'underline' };

/** `baseline` is that of the text itself. */
function topOf(line: Line, decoration: Decoration, thickness: number, baseline: number, ascent: number): number {
  if (line === 'underline') return underlineTop(decoration, thickness);
  const { style, font } = decoration;
  if (line === 'overline' && swapsSides(style)) {
    const middle = decoration.baseline + (font.metrics.descent - font.metrics.ascent) / 2;
    return Math.floor(middle - font.size / 2) - 1 - Math.floor(thickness);
  }
  return line === 'overline' ? baseline - ascent - Math.floor(thickness) : baseline - ascent / 3 - thickness / 2;
}

/** Lines that go under the glyphs, and lines that go over them. `tint` replaces their colours. */
export function paintDecorations(
  at: Located<TextFragment>,
  decorations: readonly Decoration[],
  runs: readonly GlyphRun[],
  origin: Point,
  tint: Rgba | undefined,
): { under: DisplayItem[]; over: DisplayItem[] } {
  const { font, writingMode, style: textStyle } = at.fragment;
  const width = lineBoundsOf(at, writingMode).inlineSize;
  const [under, over]: DisplayItem[][] = [[], []];
  for (const decoration of decorations) {
    const { style } = decoration;
    const thickness = thicknessOf(decoration);
    const color = tint ?? resolveColor(style.textDecorationColor, style.color);
    const isWavy = style.textDecorationStyle === 'wavy';
    for (const given of style.textDecorationLine) {
      const line = (swapsSides(style) && SWAPPED[given]) || given;
      const y = topOf(line, decoration, thickness, origin.y, font.metrics.ascent);
      const strip = { x: origin.x, y, width: toPixels(width), height: thickness };
      const shapes = shapesOf(style.textDecorationStyle, line, strip);
      const band = shapes.map(boundsOfLine).reduce(union, isWavy ? EMPTY_RECT : strip);
      const skipsInk = line !== 'line-through' && textStyle.textDecorationSkipInk !== 'none';
      const gaps = skipsInk ? inkGaps(runs, origin, band, thickness) : [];
      let items: DisplayItem[] = shapes.map((shape) => fill(shape, color));
      // A wave runs on past both ends of the text.
      if (gaps.length > 0 || isWavy)
        items = [clip({ path: piecesBetween(gaps, strip, band).flatMap(roundedRectPath) }, items)];
      (line === 'line-through' ? over : under).push(...items);
    }
  }
  return { under, over };
}

function boundsOfLine(shape: Shape): Rect {
  return 'path' in shape
    ? inflateRect(boundsOf({ path: flatten(shape.path).flatMap(polyline) }), (shape.stroke?.width ?? 0) / 2)
    : boundsOf(shape);
}

function shapesOf(style: ComputedStyle['textDecorationStyle'], line: Line, strip: Rect): Shape[] {
  const snapped = (y: number): Rect => ({ ...strip, y: Math.round(y), height: Math.floor(strip.height) });
  const apart = line === 'overline' ? -(strip.height + 1) : strip.height + 1;
  if (style === 'solid') return [snapped(strip.y)];
  if (style === 'double')
    return [snapped(strip.y), snapped(strip.y + (line === 'line-through' ? Math.floor(apart) : apart))];
  if (style === 'wavy') return [wave({ ...strip, y: strip.y + (line === 'line-through' ? 0 : apart) })];
  const height = Math.round(strip.height);
  const y = Math.floor(strip.y + Math.max(strip.height / 2, 0.5)) - (height >> 1);
  return [dashedLine(style, { x: Math.floor(strip.x), y, width: Math.floor(strip.width), height }, true)];
}

function wave({ x, y, width, height: thickness }: Rect): Shape {
  const length = Math.max(1 + 2 * Math.round(2 * thickness + 0.5), width / MOST_WAVES);
  const pull = 0.5 + Math.round(3 * thickness + 0.5);
  const middle = y + 0.5;
  const path: Segment[] = [['M', x - length, middle]];
  for (let from = x - length; from < x + width + length; from += length) {
    path.push(['C', from + length / 2, middle + pull, from + length / 2, middle - pull, from + length, middle]);
  }
  return { path, stroke: { width: thickness } };
}
