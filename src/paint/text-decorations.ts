// https://www.w3.org/TR/css-text-decor-4/#line-decoration
import { toPixels } from '../geometry/layout-unit.js';
import {
  bottomOf,
  EMPTY_RECT,
  inflateRect,
  type Point,
  type Rect,
  rectFromEdges,
  rightOf,
  union,
} from '../geometry/rect.js';
import { boundsOf, flatten, polyline, roundedRectPath, type Segment, type Shape } from '../geometry/shape.js';
import type { Located } from '../layers/located.js';
import type { Box } from '../layout/boxes/box.js';
import type { BoxFragment, Placed, TextFragment } from '../layout/fragment.js';
import { type ComputedStyle, resolveColor, resolveLength } from '../style/computed-style.js';
import type { Font, GlyphRun } from '../text/font.js';
import { dashedLine } from './dashes.js';
import { clip, type DisplayItem, fill, type Rgba } from './display-list.js';
import { inkBetween } from './glyph-outlines.js';
import { topOnLine } from './text.js';

/** A box whose decoration reaches a piece of text. */
export interface Decoration {
  readonly style: ComputedStyle;
  /** Of the decorating box on this line, where it has text of its own there. */
  readonly font: Font;
  readonly baseline: number;
}

type Line = ComputedStyle['textDecorationLine'][number];

const NONE: readonly Decoration[] = [];
/** In pixels: the most that an underline keeps clear on each side of a descender. */
const WIDEST_INK_GAP = 13;
/** Only spacing of absurd size makes one piece of text wider than this many. */
const MOST_WAVES = 5000;
const IDEOGRAPH = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}/\\_]/u;

const inherited = new WeakMap<Box, readonly ComputedStyle[]>();

/** The styles that decorate a block's contents, outermost first. */
function decoratorsOf(box: Box): readonly ComputedStyle[] {
  let styles = inherited.get(box);
  if (styles) return styles;
  const { placement, parent, kind, style } = box;
  const receives = placement === 'block' || placement === 'item' || kind === 'inline';
  styles = parent && receives ? decoratorsOf(parent) : [];
  if (style.textDecorationLine.length > 0) styles = [...styles, style];
  inherited.set(box, styles);
  return styles;
}

export function decorationsOf(text: Located<TextFragment>): readonly Decoration[] {
  let found = NONE;
  for (let at = text.parent; at; at = at.parent) {
    const { fragment } = at;
    if (fragment.kind === 'line' && at.parent?.isBox()) {
      const block = at.parent.fragment;
      const ofFirstLine =
        fragment.style !== block.style && fragment.style.textDecorationLine.length > 0 ? [fragment.style] : [];
      const styles = ofFirstLine.length > 0 ? [...decoratorsOf(block.box), ...ofFirstLine] : decoratorsOf(block.box);
      if (styles.length === 0) break;
      const baseline = topOnLine(at) + toPixels(fragment.baseline);
      return [...styles.map((style) => ({ style, font: fragment.font, baseline })), ...found];
    }
    if (at.isBox() && fragment.style.textDecorationLine.length > 0) found = [inlineDecoration(at, text), ...found];
  }
  return found;
}

function inlineDecoration(inline: Located<BoxFragment>, text: Located<TextFragment>): Decoration {
  const own = inline.fragment.children.find(
    (placed): placed is Placed<TextFragment> => placed.fragment.kind === 'text',
  );
  const model = own ? inline.child(own) : text;
  const { font } = model.fragment;
  return { style: inline.fragment.style, font, baseline: topOnLine(model) + font.metrics.ascent };
}

function thicknessOf({ style, font }: Decoration): number {
  const given = style.textDecorationThickness;
  if (given === 'auto') return Math.max(1, font.size / 10);
  return Math.max(
    1,
    given === 'from-font' ? font.metrics.underlineThickness : Math.round(resolveLength(given, font.size)),
  );
}

function underlineTop({ style, font, baseline }: Decoration, thickness: number): number {
  const { textUnderlineOffset: given, textUnderlinePosition: position } = style;
  const offset = given === 'auto' ? 0 : resolveLength(given, font.size);
  if (position === 'from-font') return baseline + Math.round(font.metrics.underlineOffset + offset);
  const { ascent, descent } = font.metrics;
  if (position === 'under') return baseline + Math.floor((font.size * descent) / (ascent + descent) + offset) + 1;
  return baseline + (given === 'auto' ? Math.max(1, Math.ceil(thickness / 2)) : Math.round(offset));
}

/** Lines that go under the glyphs, and lines that go over them. `tint` replaces their colours. */
export function paintDecorations(
  at: Located<TextFragment>,
  decorations: readonly Decoration[],
  runs: readonly GlyphRun[],
  origin: Point,
  tint: Rgba | undefined,
): { under: DisplayItem[]; over: DisplayItem[] } {
  const { font, width, style: textStyle } = at.fragment;
  const { ascent } = font.metrics;
  const [under, over]: DisplayItem[][] = [[], []];
  for (const decoration of decorations) {
    const { style } = decoration;
    const thickness = thicknessOf(decoration);
    const color = tint ?? resolveColor(style.textDecorationColor, style.color);
    for (const line of style.textDecorationLine) {
      const y =
        line === 'underline'
          ? underlineTop(decoration, thickness)
          : line === 'overline'
            ? origin.y - ascent - Math.floor(thickness)
            : origin.y - ascent / 3 - thickness / 2;
      const strip = { x: origin.x, y, width: toPixels(width), height: thickness };
      const shapes = shapesOf(style.textDecorationStyle, line, strip);
      const band = shapes.map(boundsOfLine).reduce(union, style.textDecorationStyle === 'wavy' ? EMPTY_RECT : strip);
      const gaps =
        line === 'line-through' || textStyle.textDecorationSkipInk === 'none'
          ? []
          : inkGaps(runs, origin, band, thickness);
      const items = shapes.map((shape) => fill(shape, color));
      const shown =
        gaps.length > 0 || style.textDecorationStyle === 'wavy'
          ? [clip({ path: between(gaps, strip, band).flatMap(roundedRectPath) }, items)]
          : items;
      (line === 'line-through' ? over : under).push(...shown);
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
  return [
    dashedLine(
      style,
      {
        x: Math.floor(strip.x),
        y: Math.floor(strip.y + Math.max(strip.height / 2, 0.5)) - (height >> 1),
        width: Math.floor(strip.width),
        height,
      },
      true,
    ),
  ];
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

/** Where glyphs cross the band, from left to right. */
function inkGaps(runs: readonly GlyphRun[], origin: Point, band: Rect, thickness: number): [number, number][] {
  const clearance = Math.min(thickness, WIDEST_INK_GAP);
  const gaps: [number, number][] = [];
  for (const { font, glyphs, x, y, characters } of runs) {
    const scale = font.size / font.typeface.unitsPerEm;
    glyphs.forEach((glyph, i) => {
      // Half a pixel of overlap does not count.
      const [top, bottom] = [band.y + 0.5, bottomOf(band) - 0.5].map(
        (edge) => (Math.round(origin.y) + y[i] - edge) / scale,
      );
      const ink = inkBetween(font.typeface, glyph, top, bottom);
      if (ink && !IDEOGRAPH.test(characters[i]))
        gaps.push([origin.x + x[i] + ink[0] * scale - clearance, origin.x + x[i] + ink[1] * scale + clearance]);
    });
  }
  return gaps.sort((a, b) => a[0] - b[0]);
}

function between(gaps: readonly [number, number][], strip: Rect, band: Rect): Rect[] {
  const pieces: Rect[] = [];
  let left = strip.x;
  for (const [start, end] of [...gaps.map((gap) => gap.map(Math.round)), [Infinity, Infinity]]) {
    const right = Math.min(start, rightOf(strip));
    if (right > left) pieces.push(rectFromEdges(left, Math.floor(band.y) - 1, right, Math.ceil(bottomOf(band)) + 1));
    left = Math.max(left, end);
  }
  return pieces;
}
