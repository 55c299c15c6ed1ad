import { type Matrix, translation } from '../../geometry/matrix.js';
import {
  type Figure,
  flatten,
  type Path,
  quadraticSegment,
  type Segment,
  transformPath,
} from '../../geometry/shape.js';
import type { Font, Typeface } from '../../text/font.js';
import { inkOf } from '../../text/glyph-ink.js';
import { type DisplayItem, fill, type GlyphsItem, transform } from '../display-list.js';

export const SYNTHETIC_SLANT = 1 / 4;
/** Per typeface. It covers a page of any one script. */
const MOST_KEPT_OUTLINES = 2048;

const outlines = new WeakMap<Typeface, Map<number, Path>>();

/** In font units, with y pointing up. */
export function glyphOutline(typeface: Typeface, glyph: number): Path {
  let kept = outlines.get(typeface);
  if (!kept || kept.size > MOST_KEPT_OUTLINES) outlines.set(typeface, (kept = new Map()));
  const known = kept.get(glyph);
  if (known) return known;
  let pen = { x: 0, y: 0 };
  const path = typeface.harfbuzz.glyphToJson(glyph).map(({ type, values: v }): Segment => {
    if (type === 'Z') return ['Z'];
    const from = pen;
    pen = { x: v[v.length - 2], y: v[v.length - 1] };
    if (type === 'Q') return quadraticSegment(from, { x: v[0], y: v[1] }, pen);
    return type === 'C' ? ['C', v[0], v[1], v[2], v[3], v[4], v[5]] : [type === 'M' ? 'M' : 'L', pen.x, pen.y];
  });
  kept.set(glyph, path);
  return path;
}

/** How far left and right the outline reaches between two heights, all in font units. */
export function inkBetween(
  typeface: Typeface,
  glyph: number,
  top: number,
  bottom: number,
): [number, number] | undefined {
  const ink = inkOf(typeface, glyph);
  if (ink.bottom >= top || ink.top <= bottom) return undefined;
  const xs: number[] = [];
  for (const points of flatten(glyphOutline(typeface, glyph))) {
    points.forEach((from, i) => {
      const to = points[(i + 1) % points.length];
      if (from.y <= top && from.y >= bottom) xs.push(from.x);
      for (const y of [top, bottom])
        if (from.y < y !== to.y < y) xs.push(from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x));
    });
  }
  return xs.length > 0 ? [Math.min(...xs), Math.max(...xs)] : undefined;
}

/** From font units to pixels around the glyph's origin. */
export function fontMatrix(font: Font): Matrix {
  const scale = font.size / font.typeface.unitsPerEm;
  return { a: scale, b: 0, c: font.syntheticItalic ? scale * SYNTHETIC_SLANT : 0, d: -scale, e: 0, f: 0 };
}

/** What Skia adds to a stem: 1/24 of the size up to 9 px, falling to 1/32 from 36 px. */
export function syntheticBoldWidth(size: number): number {
  const share = Math.max(0, Math.min(1, (size - 9) / (36 - 9)));
  return size * (1 / 24 + share * (1 / 32 - 1 / 24));
}

/** In pixels around its origin: the glyph's outline and, for synthetic bold, a stroke along it. */
export function glyphFigures(font: Font, glyph: number): Figure[] {
  const path = transformPath(glyphOutline(font.typeface, glyph), fontMatrix(font));
  return font.syntheticBold ? [{ path }, { path, stroke: { width: syntheticBoldWidth(font.size) } }] : [{ path }];
}

/** The run as shapes. `inColor` gives the drawing of a glyph that has colours of its own. */
export function glyphsAsFills(
  item: GlyphsItem,
  inColor: (item: GlyphsItem, glyph: number) => DisplayItem | undefined,
): DisplayItem[] {
  const { run, origin, color, strokeWidth } = item;
  return run.glyphs.map((glyph, i) => {
    const figures = glyphFigures(run.font, glyph);
    const drawing = run.font.typeface.hasColorGlyphs ? inColor(item, glyph) : undefined;
    const place = translation(origin.x + run.x[i], origin.y + run.y[i]);
    if (drawing) return transform(place, strokeWidth ? [] : [drawing]);
    const shapes = strokeWidth ? [{ path: figures[0].path, stroke: { width: strokeWidth } }] : figures;
    return transform(
      place,
      shapes.map((shape) => fill(shape, color)),
    );
  });
}
