// pdf.js leaves some annotations without an appearance stream to a viewer's HTML. These get a stream here.
// ISO 32000-1, section 12.5.6
import { AnnotationFactory, Dict, host, Name, StringStream, stringToPDFString, type XRef } from '#pdfjs';
import type { Size } from '../../../src/geometry/rect.js';
import { RecordingCanvas } from '../recording/canvas.js';
import { currentTurn } from './turns.js';

/** pdf.js draws these itself, but takes a missing border for none, where the specification's is 1 wide. */
const OUTLINED = ['Square', 'Circle', 'Ink', 'FreeText'];
const ICON_SIDE = 18;
/** Within an icon's frame: a speech bubble, a sheet and a loudspeaker. */
const ICON_MARKS: Record<string, string> = {
  Text: '4.5 13.5 m 13.5 13.5 l 13.5 4.5 l 11.5 6.5 l 4.5 6.5 l f',
  FileAttachment: '5.5 4.5 m 5.5 13.5 l 10 13.5 l 12.5 11 l 12.5 4.5 l f',
  Sound: '5 7 m 5 11 l 8 11 l 12 14 l 12 4 l 8 7 l f',
};
const DEFAULT_FONT_SIZE = 12;
const [ASCENT, LINE_HEIGHT] = [0.8, 1.2];
const FILL_OPERATORS: Record<number, string> = { 1: 'g', 3: 'rg', 4: 'k' };

/** Plain objects become dictionaries, and strings within them names. */
function toDict(fields: object, xref: XRef): Dict {
  const convert = (value: unknown): unknown => {
    if (typeof value === 'string') return Name.get(value);
    if (Array.isArray(value)) return value.map(convert);
    return value && Object.getPrototypeOf(value) === Object.prototype ? toDict(value, xref) : value;
  };
  const dict = new Dict(xref);
  for (const [key, value] of Object.entries(fields)) dict.set(key, convert(value));
  return dict;
}

/** By this name, pdf.js hands each string to the canvas whole, as UTF-16. */
const BaseFont = 'InvalidPDFjsFont_sans-serif_0';
const CANVAS_FONT = {
  ...{ Type: 'Font', Subtype: 'Type0', BaseFont, Encoding: 'Identity-H', ToUnicode: 'Identity-H' },
  DescendantFonts: [{ Type: 'Font', Subtype: 'CIDFontType0', BaseFont, FontDescriptor: { FontName: BaseFont } }],
};

function numbersAt(dict: Dict, key: string): number[] {
  const value = dict.getArray(key);
  return Array.isArray(value) && value.every(Number.isFinite) ? value : [];
}

function fillColorOf(annotation: Dict): string | undefined {
  const color = numbersAt(annotation, 'C');
  return FILL_OPERATORS[color.length] && `${color.join(' ')} ${FILL_OPERATORS[color.length]}`;
}

function borderWidthOf(annotation: Dict): number {
  const style = annotation.get('BS');
  const width = style instanceof Dict ? style.get('W') : (annotation.getArray('Border') as unknown[] | undefined)?.[2];
  return typeof width === 'number' ? width : 1;
}

function wrap(text: string, width: number, measure: (text: string) => number): string[] {
  return text.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines = [''];
    for (const word of paragraph.match(
      /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[^\s\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]+|\s+/gu,
    ) ?? []) {
      const last = lines.length - 1;
      if (word.trim() && lines[last] && measure(lines[last] + word) > width) lines.push(word);
      else lines[last] += word;
    }
    return lines.map((line) => line.trimEnd());
  });
}

/** `alignment` is 0 for left, 1 for centre and 2 for right. */
async function showText(text: string, box: Size, inset: number, size: number, alignment: number): Promise<string> {
  const fonts = currentTurn()?.fonts;
  await fonts?.load();
  const measure = (line: string): number => fonts?.shape(line, `${size}px sans-serif`).width ?? 0;
  const room = box.width - 2 * inset;
  const lines = wrap(text, room, measure).map((line, index) => {
    const x = inset + ((room - measure(line)) * alignment) / 2;
    const y = box.height - inset - size * (ASCENT + index * LINE_HEIGHT);
    return `1 0 0 1 ${x.toFixed(3)} ${y.toFixed(3)} Tm <${Buffer.from(line, 'utf16le').swap16().toString('hex')}> Tj`;
  });
  return `BT /F ${size} Tf ${lines.join(' ')} ET`;
}

function frame({ width, height }: Size, border: number): string {
  return border > 0 ? `${border} w ${border / 2} ${border / 2} ${width - border} ${height - border} re S` : '';
}

async function freeText(annotation: Dict, box: Size): Promise<string> {
  const [contents, defaults] = [annotation.get('Contents'), String(annotation.get('DA'))];
  const size = Number(/([\d.]+)\s+Tf/.exec(defaults)?.[1]) || DEFAULT_FONT_SIZE;
  const color = /(?:(?:[\d.]+\s+){3}rg|(?:[\d.]+\s+){4}k|[\d.]+\s+g)\b/.exec(defaults)?.[0] ?? '0 g';
  const [background, border] = [fillColorOf(annotation), borderWidthOf(annotation)];
  const text = typeof contents === 'string' ? stringToPDFString(contents) : '';
  return [
    background ? `${background} 0 0 ${box.width} ${box.height} re f` : '',
    `${color} ${color.toUpperCase()} ${frame(box, border)}`,
    await showText(text, box, 2 * border, size, Number(annotation.get('Q')) || 0),
  ].join(' ');
}

/** Its name in a frame, as DRAFT or NOT APPROVED. */
async function stamp(annotation: Dict, box: Size): Promise<string> {
  const name = annotation.get('Name');
  const text = (name instanceof Name ? name.name : 'Draft').replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toUpperCase();
  const size = Math.min(box.height / 2, box.width / (text.length + 1));
  const color = fillColorOf(annotation) ?? '1 0 0 rg';
  const line = await showText(
    text,
    { width: box.width, height: (box.height + size) / 2 },
    0,
    Number(size.toFixed(2)),
    1,
  );
  return `${color} ${color.toUpperCase()} ${frame(box, size / 8)} ${line}`;
}

function contentOf(subtype: string, annotation: Dict, box: Size): Promise<string> | string | undefined {
  if (subtype === 'FreeText') return freeText(annotation, box);
  if (subtype === 'Stamp') return stamp(annotation, box);
  const [color, { width, height }] = [fillColorOf(annotation), box];
  if (subtype === 'Caret') return `${color ?? '0 g'} 0 0 m ${width / 2} ${height} l ${width} 0 l f`;
  if (!Object.hasOwn(ICON_MARKS, subtype)) return undefined;
  const corner = `1 0 0 1 ${Math.max(0, (width - ICON_SIDE) / 2)} ${Math.max(0, (height - ICON_SIDE) / 2)} cm`;
  const square = { width: ICON_SIDE, height: ICON_SIDE };
  return `${corner} ${color ?? '1 g'} 0 0 ${ICON_SIDE} ${ICON_SIDE} re f 0 g ${frame(square, 1)} ${ICON_MARKS[subtype]}`;
}

async function supplyAppearance(annotation: Dict, xref: XRef): Promise<void> {
  const subtype = annotation.get('Subtype');
  const [x0, y0, x1, y1] = numbersAt(annotation, 'Rect');
  if (!(subtype instanceof Name) || y1 === undefined) return;
  if (OUTLINED.includes(subtype.name) && !annotation.has('BS') && !annotation.has('Border'))
    annotation.set('Border', [0, 0, 1]);
  // A reply is part of its parent's pop-up, and has no mark of its own.
  if (subtype.name === 'Text' && annotation.has('IRT')) return;
  const box = { width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  const content = await contentOf(subtype.name, annotation, box);
  if (content === undefined) return;
  const opacity = Number(annotation.get('CA') ?? 1);
  const Resources = { Font: { F: CANVAS_FONT }, ExtGState: { G: { CA: opacity, ca: opacity } } };
  const form = toDict({ Subtype: 'Form', BBox: [0, 0, box.width, box.height], Resources }, xref);
  annotation.set('AP', toDict({ N: new StringStream(`/G gs ${content}`, form) }, xref));
}

export function adaptAnnotations(): void {
  host.loadFonts = () => currentTurn()?.fonts?.load();
  host.measuringCanvas = () => new RecordingCanvas(1, 1, currentTurn()?.fonts);
  const { create } = AnnotationFactory;
  AnnotationFactory.create = async function (xref, reference, ...rest) {
    const annotation = xref.fetchIfRef(reference);
    if (annotation instanceof Dict && !annotation.has('AP')) await supplyAppearance(annotation, xref);
    return create.call(this, xref, reference, ...rest);
  };
}
