// A font that a PDF neither embeds nor takes from the standard fourteen is drawn by pdf.js as canvas
// text. The bundled fonts stand in for it, so that it looks the same on every machine.
import { readFileSync } from 'node:fs';
import type { Font } from 'harfbuzzjs';
import { IDENTITY } from '../../../src/geometry/matrix.js';
import type { Rect } from '../../../src/geometry/rect.js';
import type { BundledFamily } from '../../../src/text/font-library.js';
import { type BundledFace, bundledFontFile } from '../../resources/bundled-fonts.js';
import { Path } from './path.js';

export interface SubstituteText {
  /** Absent where the bundled fonts lack a character. */
  readonly outline?: Path;
  readonly width: number;
  readonly bounds: Rect;
}

let harfbuzz: typeof import('harfbuzzjs') | undefined;
const fonts = new Map<string, Font>();

export async function loadSubstituteFonts(): Promise<void> {
  harfbuzz ??= await import('harfbuzzjs');
}

function familyOf(cssFont: string): BundledFamily {
  if (cssFont.endsWith('monospace')) return 'monospace';
  return cssFont.endsWith(' serif') ? 'serif' : 'sans-serif';
}

function faceOf(cssFont: string): BundledFace {
  const weight = /^\w+ (bold|900) /.test(cssFont) ? '700Bold' : '400Regular';
  return cssFont.startsWith('italic') ? `${weight}_Italic` : weight;
}

function bundledFont(cssFont: string): Font | undefined {
  if (!harfbuzz) return undefined;
  const [family, face] = [familyOf(cssFont), faceOf(cssFont)];
  const key = `${family} ${face}`;
  if (!fonts.has(key)) {
    const bytes = readFileSync(bundledFontFile(family, face));
    fonts.set(key, new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(bytes))));
  }
  return fonts.get(key);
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

export function substituteText(text: string, cssFont: string): SubstituteText {
  const size = Number(/([\d.]+)px/.exec(cssFont)?.[1] ?? 10);
  const font = bundledFont(cssFont);
  const outline = new Path();
  let width = 0;
  for (const character of text.replace(/\p{Cc}/gu, ' ')) {
    const glyph = font?.nominalGlyph(character.codePointAt(0) ?? 0);
    if (!font || !glyph) {
      const emBoxes = size * text.length;
      return { width: emBoxes, bounds: { x: -size, y: -1.5 * size, width: emBoxes + 2 * size, height: 2 * size } };
    }
    const scale = size / font.face.upem;
    outline.addPath(glyphOutline(font, glyph), { a: scale, b: 0, c: 0, d: -scale, e: width, f: 0 });
    width += font.glyphHAdvance(glyph) * scale;
  }
  return { outline, width, bounds: outline.areaBounds(IDENTITY) };
}
