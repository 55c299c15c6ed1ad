// Text as Type 3 fonts made of the outlines that are used, with a map back to characters for selecting and searching.
// That serves every kind of font file alike, variable ones and synthetic styles included.
import { scaling } from '../../../src/geometry/matrix.js';
import { EMPTY_RECT, union } from '../../../src/geometry/rect.js';
import { boundsOf, type Figure, transformPath } from '../../../src/geometry/shape.js';
import type { GlyphsItem } from '../../../src/paint/display-list.js';
import { glyphFigures } from '../../../src/paint/text/glyph-outlines.js';
import type { Font } from '../../../src/text/font.js';
import { decimal, numbers } from './decimals.js';
import type { PdfFile } from './pdf-file.js';
import { edgesText, figureOperators } from './pdf-operators.js';

const EM = 1000;
const CODES_PER_FONT = 256;
const ENTRIES_PER_MAP_SECTION = 100;

interface Glyph {
  readonly figures: readonly Figure[];
  readonly width: number;
  readonly text: string;
}

interface Subset {
  readonly name: string;
  readonly font: Font;
  readonly glyphs: Glyph[];
}

interface Code {
  readonly subset: Subset;
  readonly code: number;
}

const hexByte = (code: number): string => code.toString(16).padStart(2, '0');
const utf16Hex = (text: string): string => Buffer.from(text, 'utf16le').swap16().toString('hex');

export class PdfFonts {
  private readonly subsets: Subset[] = [];
  private readonly open = new Map<string, Subset>();
  private readonly codes = new Map<string, Code>();

  /** A blank glyph is only there to be selected: something else draws it. */
  show({ run, origin }: GlyphsItem, isBlank: (index: number) => boolean): string {
    const { font, glyphs, x, y, characters } = run;
    let operators = '';
    let previous: Code | undefined;
    glyphs.forEach((glyph, i) => {
      const current = this.codeFor(font, glyph, characters[i], isBlank(i));
      if (previous?.subset === current.subset && y[i] === y[i - 1]) {
        const lag = previous.subset.glyphs[previous.code].width - ((x[i] - x[i - 1]) * EM) / font.size;
        if (Math.abs(lag) > 0.005) operators += decimal(lag, 2);
      } else {
        operators += `${previous ? ']TJ' : 'BT'} /${current.subset.name} ${decimal(font.size)} Tf 1 0 0 -1 ${numbers([origin.x + x[i], origin.y + y[i]])} Tm[`;
      }
      operators += `<${hexByte(current.code)}>`;
      previous = current;
    });
    return operators && `${operators}]TJ ET`;
  }

  private codeFor(font: Font, glyph: number, text: string, isBlank: boolean): Code {
    const face = `${font.typeface.id} ${font.syntheticItalic} ${font.syntheticBold && font.size}`;
    const key = `${face} ${glyph} ${isBlank} ${text}`;
    let known = this.codes.get(key);
    if (known) return known;
    let subset = this.open.get(face);
    if (!subset || subset.glyphs.length === CODES_PER_FONT) {
      subset = { name: `F${this.subsets.length}`, font, glyphs: [] };
      this.subsets.push(subset);
      this.open.set(face, subset);
    }
    const grow = EM / font.size;
    const figures = (isBlank ? [] : glyphFigures(font, glyph)).map(({ path, stroke }) => ({
      path: transformPath(path, scaling(grow, -grow)),
      stroke: stroke && { width: stroke.width * grow },
    }));
    const width = +decimal((font.typeface.harfbuzz.glyphHAdvance(glyph) * EM) / font.typeface.unitsPerEm);
    this.codes.set(key, (known = { subset, code: subset.glyphs.push({ figures, width, text }) - 1 }));
    return known;
  }

  /** The entries of the page's font dictionary. */
  write(file: PdfFile): string {
    return this.subsets.map((subset) => `/${subset.name} ${writeFont(file, subset)}`).join('');
  }
}

function edgesOf(figures: readonly Figure[]): string {
  return edgesText(figures.map(boundsOf).reduce(union, EMPTY_RECT));
}

function writeFont(file: PdfFile, { name, font, glyphs }: Subset): string {
  const procedures = glyphs.map(
    ({ figures, width }, code) =>
      `/g${code} ${file.addStream('', `${width} 0 ${edgesOf(figures)} d1 ${figures.map(figureOperators).join(' ')}`)}`,
  );
  const box = `/FontBBox[${edgesOf(glyphs.flatMap(({ figures }) => figures))}]`;
  const [ascent, descent] = [font.metrics.ascent, -font.metrics.descent].map((length) =>
    decimal((length * EM) / font.size),
  );
  const descriptor = file.add(
    `<</Type/FontDescriptor/FontName/${name}/Flags 4/ItalicAngle 0/Ascent ${ascent}/Descent ${descent}${box}>>`,
  );
  return file.add(
    `<</Type/Font/Subtype/Type3${box}/FontMatrix[${1 / EM} 0 0 ${1 / EM} 0 0]/FontDescriptor ${descriptor}` +
      `/CharProcs<<${procedures.join('')}>>/Encoding<</Differences[0${glyphs.map((_, code) => `/g${code}`).join('')}]>>` +
      `/FirstChar 0/LastChar ${glyphs.length - 1}/Widths[${glyphs.map(({ width }) => width).join(' ')}]` +
      `/ToUnicode ${file.addStream('', unicodeMap(glyphs))}>>`,
  );
}

function unicodeMap(glyphs: readonly Glyph[]): string {
  const entries = glyphs.map(({ text }, code) => `<${hexByte(code)}> <${utf16Hex(text)}>`);
  const sections = [];
  for (let i = 0; i < entries.length; i += ENTRIES_PER_MAP_SECTION) {
    const section = entries.slice(i, i + ENTRIES_PER_MAP_SECTION);
    sections.push(`${section.length} beginbfchar`, ...section, 'endbfchar');
  }
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <00> <ff> endcodespacerange',
    ...sections,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}
