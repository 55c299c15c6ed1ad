// Colour glyphs as display items. HarfBuzz walks the layers and paints of the COLR table.
import { type Color, type ColorLine, PaintFuncs } from 'harfbuzzjs';
import { IDENTITY, type Matrix } from '../../src/geometry/matrix.js';
import { type Rect, rectFromEdges } from '../../src/geometry/rect.js';
import { boundsOf, type Shape } from '../../src/geometry/shape.js';
import {
  type Blend,
  clip,
  type DisplayItem,
  fill,
  type GlyphsItem,
  type GradientGeometry,
  group,
  type Paint,
  type Rgba,
  transform,
  TRANSPARENT,
} from '../../src/paint/display-list.js';
import { fontMatrix, glyphOutline } from '../../src/paint/text/glyph-outlines.js';
import type { Font, Typeface } from '../../src/text/font.js';
import { bitmapGlyph } from './bitmap-glyphs.js';

/** By HarfBuzz's numbers. */
// prettier-ignore
const COMPOSITE_MODES: readonly Blend[] = [
  'clear', 'copy', 'destination', 'source-over', 'destination-over', 'source-in', 'destination-in', 'source-out',
  'destination-out', 'source-atop', 'destination-atop', 'xor', 'lighter', 'screen', 'overlay', 'darken', 'lighten',
  'color-dodge', 'color-burn', 'hard-light', 'soft-light', 'difference', 'exclusion', 'multiply', 'hue', 'saturation',
  'color', 'luminosity',
];
const EXTENDS = ['pad', 'repeat', 'reflect'] as const;
/** In font units: past every glyph's clip, under any transform that a font uses. */
const WHOLE_PLANE: Rect = rectFromEdges(-(2 ** 20), -(2 ** 20), 2 ** 20, 2 ** 20);

type Wrap = (items: DisplayItem[]) => DisplayItem;

class Recording {
  readonly levels: { readonly items: DisplayItem[]; readonly wrap?: Wrap }[] = [{ items: [] }];

  constructor(readonly typeface: Typeface) {}

  add(item: DisplayItem): void {
    this.levels[this.levels.length - 1].items.push(item);
  }

  push(wrap?: Wrap): void {
    this.levels.push({ items: [], wrap });
  }

  pop(instead?: Wrap): void {
    const { items, wrap } = this.levels.pop()!;
    this.add((instead ?? wrap!)(items));
  }

  pushClip(shape: Shape): void {
    this.push((items) => {
      const [only] = items;
      const isPlainFill = items.length === 1 && only.kind === 'fill' && only.shape === WHOLE_PLANE;
      return isPlainFill ? fill(shape, only.paint) : { ...clip(shape, items), bounds: boundsOf(shape) };
    });
  }

  cover(paint: Paint): void {
    this.add(fill(WHOLE_PLANE, paint));
  }

  coverWithGradient(
    line: ColorLine,
    geometry: GradientGeometry,
    matrix: Matrix = IDENTITY,
    place = (offset: number) => offset,
  ): void {
    const stops = line.colorStops
      .map(({ offset, color }) => ({ offset: place(offset), color: toRgba(color) }))
      .sort((a, b) => a.offset - b.offset);
    this.cover({ kind: 'gradient', geometry, matrix, stops, extend: EXTENDS[line.extend] ?? 'pad' });
  }
}

const toRgba = ({ red, green, blue, alpha }: Color): Rgba => ({ r: red, g: green, b: blue, a: alpha / 255 });

/** The one being made. HarfBuzz calls back synchronously. */
let recording: Recording;
let callbacks: PaintFuncs | undefined;

function createCallbacks(): PaintFuncs {
  const on = new PaintFuncs();
  on.setPushTransformFunc((a, b, c, d, e, f) => recording.push((items) => transform({ a, b, c, d, e, f }, items)));
  on.setPopTransformFunc(() => recording.pop());
  on.setPushClipGlyphFunc((glyph) => recording.pushClip({ path: glyphOutline(recording.typeface, glyph) }));
  on.setPushClipRectangleFunc((left, bottom, right, top) =>
    recording.pushClip(rectFromEdges(left, bottom, right, top)),
  );
  on.setPopClipFunc(() => recording.pop());
  on.setPushGroupFunc(() => recording.push());
  on.setPopGroupFunc((mode) =>
    recording.pop((items) => group({ blend: COMPOSITE_MODES[mode] }, [fill(WHOLE_PLANE, TRANSPARENT), ...items])),
  );
  on.setColorFunc((_isForeground, color) => recording.cover(toRgba(color)));
  on.setLinearGradientFunc((line, x0, y0, x1, y1, x2, y2) => {
    // Colours are constant along the direction of the third point.
    const [nx, ny] = [y2 - y0, x0 - x2];
    const share = ((x1 - x0) * nx + (y1 - y0) * ny) / (nx * nx + ny * ny);
    const to = Number.isFinite(share) ? { x: x0 + nx * share, y: y0 + ny * share } : { x: x1, y: y1 };
    recording.coverWithGradient(line, { kind: 'linear', from: { x: x0, y: y0 }, to });
  });
  on.setRadialGradientFunc((line, x0, y0, fromRadius, x1, y1, toRadius) =>
    recording.coverWithGradient(line, {
      kind: 'radial',
      from: { x: x0, y: y0 },
      to: { x: x1, y: y1 },
      fromRadius,
      toRadius,
    }),
  );
  on.setSweepGradientFunc((line, e, f, start, end) => {
    const fromXAxis = { a: 0, b: 1, c: -1, d: 0, e, f };
    recording.coverWithGradient(
      line,
      { kind: 'conic' },
      fromXAxis,
      (offset) => (start + offset * (end - start)) / (2 * Math.PI),
    );
  });
  return on;
}

function paintedGlyph(font: Font, glyph: number, { r, g, b }: Rgba): DisplayItem | undefined {
  recording = new Recording(font.typeface);
  const foreground = { red: Math.round(r), green: Math.round(g), blue: Math.round(b), alpha: 255 };
  const isPainted = font.typeface.harfbuzz.paintGlyphOrFail(
    glyph,
    (callbacks ??= createCallbacks()),
    undefined,
    0,
    foreground,
  );
  return isPainted ? transform(fontMatrix(font), recording.levels[0].items) : undefined;
}

/** In pixels around the glyph's origin. Undefined if the glyph has no colours of its own. */
export function colorGlyph({ run: { font }, color, isEcho }: GlyphsItem, glyph: number): DisplayItem | undefined {
  const drawing = paintedGlyph(font, glyph, color) ?? bitmapGlyph(font, glyph);
  if (!drawing) return undefined;
  return isEcho ? group({ mask: [drawing] }, [fill(drawing.bounds, color)]) : group({ opacity: color.a }, [drawing]);
}
