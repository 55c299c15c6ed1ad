// https://www.w3.org/TR/css-text-decor-3/#emphasis-marks
import type { TextFragment } from '../../layout/fragment.js';
import { emphasisSizeOf, hasEmphasisOver } from '../../layout/inline/emphasis.js';
import { LogicalStyle } from '../../layout/writing-modes/to-logical.js';
import type { GlyphRun } from '../../text/font.js';

const UNMARKED = /^[\p{Z}\p{C}\p{P}]|^$/u;

/** The marks as a run of their own, at half the size of the text. Undefined where no font has the mark. */
export function emphasisMarks(text: TextFragment, runs: readonly GlyphRun[]): GlyphRun | undefined {
  const { style, font } = text;
  if (!style.textEmphasisStyle) return undefined;
  const markFont = text.fontFor(style.textEmphasisStyle);
  const { harfbuzz, unitsPerEm } = markFont.typeface;
  const mark = harfbuzz.glyph(style.textEmphasisStyle.codePointAt(0)!);
  if (!mark) return undefined;
  const size = emphasisSizeOf(font);
  const { ascent, descent } = font.metrics;
  const isUpright = LogicalStyle.of(style).hasCentralBaseline;
  const { emAscent } = font.metrics;
  const middle = ((ascent - descent) / 2) * (size / font.size);
  // The em squares of the text and of its marks touch.
  const emOver = isUpright ? (ascent - descent + font.size) / 2 : emAscent;
  const markOver = emOver * (size / font.size);
  const baseline = hasEmphasisOver(style)
    ? markOver - size - Math.ceil(emOver)
    : Math.ceil(font.size - emOver) + markOver;
  const advance = (harfbuzz.glyphHAdvance(mark) * size) / unitsPerEm;
  // An upright mark is centred where a turned one would be, so its baseline lies along the line.

  const [dx, y] = isUpright ? [middle, baseline - middle + advance / 2] : [-advance / 2, baseline];
  const x = runs.flatMap((run) =>
    run.characters.flatMap((text, i) => (UNMARKED.test(text) || (run.squeeze && i > 0) ? [] : middleOf(run, i) + dx)),
  );
  if (x.length === 0) return undefined;
  return {
    font: { ...markFont, size },
    glyphs: x.map(() => mark),
    x,
    y: x.map(() => y),
    characters: x.map(() => ''),
    isUpright,
  };
}

/** Along the line. */
function middleOf({ font: { typeface, size, metrics }, glyphs, x, isUpright }: GlyphRun, index: number): number {
  if (isUpright) return x[index] - (metrics.ascent - metrics.descent) / 2;
  return x[index] + (typeface.harfbuzz.glyphHAdvance(glyphs[index]) * size) / typeface.unitsPerEm / 2;
}
