// https://www.w3.org/TR/css-text-decor-3/#painting-order
import { toPixels } from '../../geometry/layout-unit.js';
import { scaling, translation } from '../../geometry/matrix.js';
import { type Point, rectFromEdges } from '../../geometry/rect.js';
import { extentOf } from '../../layers/extent.js';
import type { Located } from '../../layers/located.js';
import { about } from '../../layers/transforms.js';
import type { BoxFragment, LineFragment, Placed, TextFragment } from '../../layout/fragment.js';
import type { WritingMode } from '../../layout/writing-modes/writing-mode.js';
import { resolveColor } from '../../style/computed-style.js';
import type { Font, GlyphRun } from '../../text/font.js';
import { inkOfRun } from '../../text/glyph-ink.js';
import { BLACK, type DisplayItem, type GlyphsItem, group, type Rgba, transform } from '../display-list.js';
import { checkedBlur } from '../effects/filters.js';
import { decorationsOf } from './decorating-boxes.js';
import { lineBoundsOf, ontoPage, overSideOf, uprightOnPage } from './line-space.js';
import { paintDecorations } from './text-decorations.js';
import { emphasisMarks } from './text-emphasis.js';

function originOf(at: Located<TextFragment>): Point {
  const { writingMode, font } = at.fragment;
  return {
    x: toPixels(lineBoundsOf(at, writingMode).inlineOffset),
    y: overSideOf(at, writingMode) + font.metrics.ascent,
  };
}

/** How far bitmaps and synthetic styles may draw beyond the extents that a font gives. */
function unmeasuredReach({ typeface, syntheticBold, syntheticItalic, size }: Font): number {
  if (typeface.hasColorGlyphs) return 1.5 * size;
  return syntheticBold || syntheticItalic ? size / 3 : 0;
}

export function glyphsItem(
  run: GlyphRun,
  origin: Point,
  color: Rgba,
  strokeWidth: number,
  isEcho: boolean,
): GlyphsItem {
  const { left, top, right, bottom } = inkOfRun(run);
  // With room for soft edges and mitred strokes.
  const margin = 2 + 2 * strokeWidth + unmeasuredReach(run.font);
  const bounds = rectFromEdges(
    origin.x + left - margin,
    origin.y + top - margin,
    origin.x + right + margin,
    origin.y + bottom + margin,
  );
  return { kind: 'glyphs', bounds, run, origin, color, strokeWidth, isEcho };
}

/** `origin` is on the line, and the result on the page. */
function paintRun(
  mode: WritingMode,
  run: GlyphRun,
  origin: Point,
  color: Rgba,
  strokeWidth: number,
  isEcho: boolean,
): DisplayItem {
  if (!run.isUpright) return ontoPage([glyphsItem(run, origin, color, strokeWidth, isEcho)], mode)[0];
  const upright = uprightOnPage(run, origin);
  const item = glyphsItem(upright.run, upright.origin, color, strokeWidth, isEcho);
  const { squeeze } = run;
  return squeeze ? transform(about(scaling(squeeze.factor, 1), upright.origin.x - squeeze.middle, 0), [item]) : item;
}

export function paintText(at: Located<TextFragment>): DisplayItem[] {
  const { style, writingMode } = at.fragment;
  const runs = at.fragment.glyphRuns().filter(({ glyphs }) => glyphs.length > 0);
  const origin = originOf(at);
  const decorations = decorationsOf(at);
  const marks = emphasisMarks(at.fragment, runs);
  const paint = (shadow?: Rgba): DisplayItem[] => {
    const color = shadow ?? resolveColor(style.webkitTextFillColor, style.color);
    const fills = runs.map((run) => paintRun(writingMode, run, origin, color, 0, shadow !== undefined));
    if (marks)
      fills.push(
        paintRun(writingMode, marks, origin, shadow ?? resolveColor(style.textEmphasisColor, style.color), 0, true),
      );
    const width = style.webkitTextStrokeWidth;
    if (width === 0 && decorations.length === 0) return fills;
    const strokeColor = shadow ?? resolveColor(style.webkitTextStrokeColor, style.color);
    const strokes = width > 0 ? runs.map((run) => paintRun(writingMode, run, origin, strokeColor, width, true)) : [];
    const glyphs = style.paintOrder.startsWith('stroke') ? [...strokes, ...fills] : [...fills, ...strokes];
    const { under, over } = paintDecorations(at, decorations, runs, origin, shadow);
    return [...ontoPage(under, writingMode), ...glyphs, ...ontoPage(over, writingMode)];
  };
  if (style.textShadow.length === 0) return paint();
  const shadows = style.textShadow.toReversed().map(({ x, y, blur, color }) => {
    const items = paint(resolveColor(color, style.color));
    const sigma = checkedBlur(at.scene, blur) / 2;
    return transform(translation(x, y), sigma ? [group({ filters: [{ kind: 'blur', sigma }] }, items)] : items);
  });
  return [...shadows, ...paint()];
}

/** The text within a box, as the mask of `background-clip: text`. */
export function textSilhouette(at: Located<BoxFragment | LineFragment>): DisplayItem[] {
  const { fragment } = at;
  return [...fragment.children, ...(fragment.kind === 'box' ? fragment.hoisted : [])].flatMap(
    (placed): DisplayItem[] => {
      const child = placed.fragment;
      if (child.kind === 'line' || (child.kind === 'box' && !extentOf(child).isStacked))
        return textSilhouette(at.child(placed as Placed<BoxFragment>));
      if (child.kind !== 'text' || child.style.visibility !== 'visible') return [];
      const origin = originOf(at.child(placed as Placed<TextFragment>));
      const widths = child.style.webkitTextStrokeWidth ? [0, child.style.webkitTextStrokeWidth] : [0];
      return child
        .glyphRuns()
        .flatMap((run) =>
          run.glyphs.length > 0
            ? widths.map((width) => paintRun(child.writingMode, run, origin, BLACK, width, true))
            : [],
        );
    },
  );
}
