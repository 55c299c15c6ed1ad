// A run of glyphs as text operators. ISO 32000-1, section 9.4.
import type { GlyphsItem } from '../../../../../src/paint/display-list.js';
import { SYNTHETIC_SLANT, syntheticBoldWidth } from '../../../../../src/paint/text/glyph-outlines.js';
import type { Content } from '../content.js';
import type { PdfFonts } from './fonts.js';
import { EM } from './subset.js';

const [FILL, FILL_AND_STROKE, INVISIBLE] = [0, 2, 3];
/** In ems: how far above its baseline a glyph's vertical origin lies, unless the font says otherwise. */
const VERTICAL_ORIGIN = 0.88;
/** More marks than this are piled on a letter only in jest, and could outgrow a glyph. */
const LARGEST_CLUSTER = 32;
/** In bytes. A longer array is continued in another, which keeps its strings within PDF/A's limit. */
const LONGEST_ARRAY = 4096;
/** In pixels. A glyph that is less far off the line than this is on it. */
const LEAST_STEP = 1e-3;
const [OPEN, CLOSE, BACKSLASH, RETURN, LETTER_R, MINUS, ZERO] = Buffer.from('()\\\rr-0');

/** The operand of one `TJ`: strings of codes, and the steps between them. */
class TextArray {
  private readonly bytes = Buffer.allocUnsafeSlow(2 * LONGEST_ARRAY);
  length = 0;

  addCode(id: number): void {
    this.addByte(id >> 8);
    this.addByte(id & 0xff);
  }

  addStep(step: number): void {
    this.bytes[this.length++] = CLOSE;
    if (step < 0) this.bytes[this.length++] = MINUS;
    // A step is within a page or two, unless its text is absurdly small.
    const size = Math.min(Math.abs(step), 2 ** 31 - 1);
    let end = this.length + 1;
    for (let rest = size; rest >= 10; rest = (rest / 10) | 0) end++;
    for (let at = end - 1, rest = size; at >= this.length; at--, rest = (rest / 10) | 0)
      this.bytes[at] = ZERO + (rest % 10);
    this.length = end;
    this.bytes[this.length++] = OPEN;
  }

  flush(content: Content): void {
    if (this.length > 0) content.writeInText(`[(${this.bytes.toString('latin1', 0, this.length)})]TJ\n`);
    this.length = 0;
  }

  private addByte(byte: number): void {
    if (byte === OPEN || byte === CLOSE || byte === BACKSLASH || byte === RETURN) this.bytes[this.length++] = BACKSLASH;
    this.bytes[this.length++] = byte === RETURN ? LETTER_R : byte;
  }
}

const array = new TextArray();

function setPaint(content: Content, { run: { font }, color }: GlyphsItem): number {
  content.setFill(color);
  if (!font.syntheticBold) return FILL;
  content.setStroke(color);
  content.setPen({ width: syntheticBoldWidth(font.size) });
  return FILL_AND_STROKE;
}

/** Text that is not visible can still be selected. `isDrawnApart` must not itself show text. */
export function showText(
  content: Content,
  fonts: PdfFonts,
  item: GlyphsItem,
  isVisible: boolean,
  isDrawnApart: (glyph: number) => boolean,
): void {
  const { run, origin } = item;
  const { font, characters } = run;
  const { size } = font;
  const count = characters.length;
  if (count === 0 || !(size > 0)) return;
  const isVertical = run.isUpright === true && !run.squeeze;
  const subset = fonts.subsetOf(font.typeface, isVertical);
  content.beginText(subset.reference, size, isVisible ? setPaint(content, item) : INVISIBLE);
  const slant = font.syntheticItalic ? SYNTHETIC_SLANT : 0;
  // A run is in logical order, and viewers expect what is seen from left to right.
  let last = count - 1;
  while (last > 0 && characters[last] === '') last--;
  const isBackwards = !isVertical && run.x[last] < run.x[0];
  let pen = 0;
  let line = NaN;
  array.length = 0;
  for (let done = 0; done < count;) {
    let start = isBackwards ? count - done - 1 : done;
    let end = start + 1;
    if (isBackwards) while (start > 0 && characters[start] === '' && end - start < LARGEST_CLUSTER) start--;
    else while (end < count && characters[end] === '' && end - start < LARGEST_CLUSTER) end++;
    done += end - start;

    const { codes, anchor } = subset.clusterAt(run, start, end, isDrawnApart);
    if (codes.length === 0) continue;
    let x = origin.x + run.x[start + anchor];
    let y = origin.y + run.y[start + anchor];
    if (isVertical) {
      x += (codes[0].width / 2 / EM + slant * VERTICAL_ORIGIN) * size;
      y -= VERTICAL_ORIGIN * size;
    }
    const along = ((isVertical ? y : x) * EM) / size;
    const across = isVertical ? x : y;
    if (Math.abs(across - line) < LEAST_STEP && array.length < LONGEST_ARRAY && !(isVertical && slant)) {
      // What rounding loses here is made up at a later glyph.
      const step = Math.round(along - pen);
      if (step !== 0) array.addStep(isVertical ? step : -step);
      pen += step;
    } else {
      array.flush(content);
      content.moveText(x, y, slant);
      pen = along;
      line = across;
    }
    for (let i = 0; i < codes.length; i++) {
      array.addCode(codes[i].id);
      pen += isVertical ? EM : codes[i].width;
    }
  }
  array.flush(content);
}
