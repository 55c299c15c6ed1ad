// The fonts of one file, as composite fonts whose codes are their glyphs' numbers. ISO 32000-1, sections 9.7 to 9.10.
import { getOrMake } from '../../../../../src/base/maps.js';
import { EMPTY_RECT, scaleRect, union } from '../../../../../src/geometry/rect.js';
import { boundsOf } from '../../../../../src/geometry/shape.js';
import type { Typeface } from '../../../../../src/text/font.js';
import type { SfntFace } from '../../../../../src/text/sfnt.js';
import { crc32 } from '../../../../base/crc32.js';
import { decimal } from '../../decimals.js';
import type { PdfFile, Reference } from '../file.js';
import { edgesText } from '../paths.js';
import { name, utf16Hex } from '../strings.js';
import { cffProgram } from './cff.js';
import { EM, Subset } from './subset.js';
import { trueTypeProgram } from './truetype.js';

const ENTRIES_PER_MAP_SECTION = 100;
const LONGEST_FONT_NAME = 100;
const [FIXED_PITCH, SYMBOLIC, ITALIC] = [1, 4, 64];
/** Required, but only read to imitate a font that is not embedded. */
const STEM_WIDTH = 80;

export class PdfFonts {
  private readonly subsets: Subset[] = [];
  private readonly open = new Map<SfntFace, Map<string, Subset>>();

  constructor(private readonly file: PdfFile) {}

  subsetOf(typeface: Typeface, isVertical: boolean): Subset {
    const instances = getOrMake(this.open, typeface.sfnt, () => new Map<string, Subset>());
    const key = isVertical ? `vertical${typeface.instance}` : typeface.instance;
    let subset = instances.get(key);
    if (!subset || subset.isFull) {
      instances.set(key, (subset = new Subset(this.file.reserve(), typeface, isVertical)));
      this.subsets.push(subset);
    }
    return subset;
  }

  finish(): void {
    this.subsets.forEach((subset, index) => writeFont(this.file, subset, index));
  }
}

/** An instance is named as in Adobe's technical note 5902. */
function postScriptNameOf({ sfnt, instance }: Typeface): string {
  const own = sfnt.postScriptName(instance !== '').replace(/[^!-~]|[[\](){}<>/%]/g, '') || 'Unnamed';
  return (own + instance).slice(0, LONGEST_FONT_NAME);
}

/** Six capitals that tell this subset from others of its font. */
function tagOf(map: Buffer, index: number): string {
  const hash = (crc32(map) >>> 0) + index;
  return Array.from({ length: 6 }, (_, i) => String.fromCharCode(65 + (Math.floor(hash / 26 ** i) % 26))).join('');
}

function writeFont(file: PdfFile, subset: Subset, index: number): void {
  const { typeface, codes, isVertical } = subset;
  const { sfnt, unitsPerEm } = typeface;
  const map = Buffer.from(unicodeMap(subset));
  const fontName = `${tagOf(map, index)}+${postScriptNameOf(typeface)}`;
  const glyphs = subset.outlines();
  const box = glyphs.map(({ path }) => boundsOf({ path })).reduce(union, EMPTY_RECT);
  const isCff = ['CFF ', 'CFF2'].some((tag) => sfnt.table(tag, 0, 0));
  let program: string;
  if (isCff) {
    program = `/FontFile3 ${file.addStream('/Subtype/CIDFontType0C', cffProgram(fontName, glyphs, box, unitsPerEm))}`;
  } else {
    const bytes = trueTypeProgram(glyphs, box, typeface);
    program = `/FontFile2 ${file.addStream(`/Length1 ${bytes.length}`, bytes)}`;
  }
  const descriptor = file.add(
    `<</Type/FontDescriptor/FontName${name(fontName)}/FontBBox[${edgesText(scaleRect(box, EM / unitsPerEm))}]` +
      `${metricsOf(typeface)}${program}>>`,
  );
  const descendant: Reference = file.add(
    `<</Type/Font/Subtype${isCff ? '/CIDFontType0' : '/CIDFontType2/CIDToGIDMap/Identity'}/BaseFont${name(fontName)}` +
      `/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor ${descriptor}` +
      `/W[0[${codes.map(({ width }) => decimal(width)).join(' ')}]]>>`,
  );
  file.add(
    `<</Type/Font/Subtype/Type0/BaseFont${name(fontName)}/Encoding/Identity-${isVertical ? 'V' : 'H'}` +
      `/DescendantFonts[${descendant}]/ToUnicode ${file.addStream('', map)}>>`,
    subset.reference,
  );
}

function metricsOf({ harfbuzz, sfnt, unitsPerEm }: Typeface): string {
  const scaled = (length: number): number => Math.round((length * EM) / unitsPerEm);
  const { ascender, descender } = harfbuzz.hExtents();
  const capHeight = harfbuzz.glyphExtents(harfbuzz.nominalGlyph('H'.charCodeAt(0)) ?? 0)?.yBearing || ascender;
  const post = sfnt.table('post', 0, 16);
  const [angle, isFixed] = post?.byteLength === 16 ? [post.getInt32(4) / 0x10000, post.getUint32(12)] : [0, 0];
  return (
    `/Flags ${SYMBOLIC | (angle ? ITALIC : 0) | (isFixed ? FIXED_PITCH : 0)}/ItalicAngle ${decimal(angle)}` +
    `/Ascent ${scaled(ascender)}/Descent ${scaled(descender)}/CapHeight ${scaled(capHeight)}/StemV ${STEM_WIDTH}`
  );
}

function unicodeMap({ codes }: Subset): string {
  const entries = codes.slice(1).map(({ id, text }) => `<${id.toString(16).padStart(4, '0')}> <${utf16Hex(text)}>`);
  const sections = [];
  for (let i = 0; i < entries.length; i += ENTRIES_PER_MAP_SECTION) {
    const section = entries.slice(i, i + ENTRIES_PER_MAP_SECTION);
    sections.push(`${section.length} beginbfchar`, ...section, 'endbfchar');
  }
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ...sections,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}
