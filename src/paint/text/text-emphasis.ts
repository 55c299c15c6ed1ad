// https://www.w3.org/TR/css-text-decor-3/#emphasis-marks
import type { TextFragment } from '../../layout/fragment.js';
import type { GlyphRun } from '../../text/font.js';

const UNMARKED = /^[\p{Z}\p{C}\p{P}]|^$/u;

/** The marks as a run of their own, at half the size of the text. Undefined where its font lacks the mark. */
export function emphasisMarks({ style, font }: TextFragment, runs: readonly GlyphRun[]): GlyphRun | undefined {
  const { harfbuzz, unitsPerEm } = font.typeface;
  const mark = style.textEmphasisStyle ? harfbuzz.glyph(style.textEmphasisStyle.codePointAt(0)!) : undefined;
  if (!mark) return undefined;
  const size = Math.round(font.size / 2);
  const { ascent, descent } = font.metrics;
  const y =
    style.textEmphasisPosition === 'over' ? -ascent - Math.round(descent / 2) : descent + Math.round(ascent / 2);
  const markWidth = (harfbuzz.glyphHAdvance(mark) * size) / unitsPerEm;
  const x = runs.flatMap(({ font: { typeface, size }, glyphs, x, characters }) =>
    glyphs.flatMap((glyph, i) =>
      UNMARKED.test(characters[i])
        ? []
        : x[i] + ((typeface.harfbuzz.glyphHAdvance(glyph) * size) / typeface.unitsPerEm - markWidth) / 2,
    ),
  );
  return x.length > 0
    ? { font: { ...font, size }, glyphs: x.map(() => mark), x, y: x.map(() => y), characters: x.map(() => '') }
    : undefined;
}
