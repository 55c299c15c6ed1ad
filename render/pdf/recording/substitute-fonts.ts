// pdf.js draws a font that it has no file for as canvas text. The bundled fonts stand in for it, so that it looks the
// same on every machine; what they lack comes from the caller's fonts, then from the machine's.
import type { Font } from 'harfbuzzjs';
import type { Warn } from '../../../src/base/warnings.js';
import type { BundledFamily, FontSupply } from '../../../src/text/font-library.js';
import type { FontSource } from '../../../src/text/font-source.js';
import { BUNDLED_FACES, type BundledFace } from '../../resources/bundled-fonts.js';
import { Path } from './path.js';

export interface SubstituteText {
  readonly outline: Path;
  readonly width: number;
}

const NOTDEF = 0;

/** The name counts first: pdf.js takes any font whose listed widths are equal for monospace. */
function familyOf(cssFont: string): BundledFamily {
  if (/"(Helvetica|Arial)/.test(cssFont)) return 'sans-serif';
  if (/"Times/.test(cssFont)) return 'serif';
  if (/"Courier|monospace$/.test(cssFont)) return 'monospace';
  return cssFont.endsWith(' serif') ? 'serif' : 'sans-serif';
}

function faceOf(cssFont: string): BundledFace {
  const weight = /^\w+ (bold|900) /.test(cssFont) ? '700Bold' : '400Regular';
  return cssFont.startsWith('italic') ? `${weight}_Italic` : weight;
}

function glyphOutline(font: Font, glyph: number): Path {
  const path = new Path();
  for (const { type, values: at } of font.glyphToJson(glyph)) {
    if (type === 'M') path.moveTo(at[0], at[1]);
    else if (type === 'L') path.lineTo(at[0], at[1]);
    else if (type === 'Q') path.quadraticCurveTo(at[0], at[1], at[2], at[3]);
    else if (type === 'C') path.bezierCurveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
    else path.closePath();
  }
  return path;
}

/** Of the faces that have the character, the nearest in weight. */
function fallbackAmong(sources: readonly FontSource[], codePoint: number, weight: number): FontSource | undefined {
  const distance = ({ description }: FontSource): number =>
    Math.max(description.weight[0] - weight, weight - description.weight[1], 0) + Number(description.italic);
  return sources
    .filter((source) => !source.description.hasColorGlyphs && source.mayCover(codePoint))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Those of one document. */
export class SubstituteFonts {
  private supply: FontSupply | undefined;
  private readonly fallbacks = new Map<string, FontSource | undefined>();

  constructor(
    private readonly loadSupply: () => Promise<FontSupply>,
    private readonly warn: Warn,
  ) {}

  /** Few PDFs need them, and they bring HarfBuzz along. */
  async load(): Promise<void> {
    this.supply ??= await this.loadSupply();
  }

  shape(text: string, cssFont: string): SubstituteText {
    const size = Number(/([\d.]+)px/.exec(cssFont)?.[1] ?? 10);
    const outline = new Path();
    let width = 0;
    for (const character of text.replace(/\p{Cc}/gu, ' ')) {
      const codePoint = character.codePointAt(0)!;
      const font = this.fontFor(codePoint, cssFont);
      const glyph = font.nominalGlyph(codePoint) ?? NOTDEF;
      const scale = size / font.face.upem;
      const isBlank = glyph === NOTDEF && /[\s\p{DI}]/u.test(character);
      if (glyph === NOTDEF && !isBlank) this.warnOfMissingGlyphs(cssFont);
      if (!isBlank) outline.addPath(glyphOutline(font, glyph), { a: scale, b: 0, c: 0, d: -scale, e: width, f: 0 });
      width += font.glyphHAdvance(glyph) * scale;
    }
    return { outline, width };
  }

  private fontFor(codePoint: number, cssFont: string): Font {
    const { supply, fallbacks } = this;
    if (!supply) throw new Error(`no font is loaded for ${cssFont}`);
    const face = faceOf(cssFont);
    const bundled = supply.bundled(familyOf(cssFont))[BUNDLED_FACES.indexOf(face)];
    if (bundled.mayCover(codePoint)) return bundled.typeface([]).harfbuzz;
    const weight = parseInt(face);
    const key = `${codePoint} ${weight}`;
    if (!fallbacks.has(key))
      fallbacks.set(
        key,
        fallbackAmong(supply.given, codePoint, weight) ?? fallbackAmong(supply.system(), codePoint, weight),
      );
    return (fallbacks.get(key) ?? bundled).typeface([{ tag: 'wght', value: weight }]).harfbuzz;
  }

  private warnOfMissingGlyphs(cssFont: string): void {
    const name = /"(?!InvalidPDFjsFont)(.+)"/.exec(cssFont)?.[1];
    const subject = name ? `The font ${name} is not embedded` : 'An annotation has no font';
    this.warn({
      code: 'MISSING_GLYPH',
      message: `${subject}, and no font here has all of its characters; install or give one that does`,
    });
  }
}
