// Where a bitmap glyph lies. The HarfBuzz build that we use gives its PNG, from the largest strike, but not its place.
import type { Face } from 'harfbuzzjs';
import { getOrMake } from '../../src/base/maps.js';
import { scaleRect } from '../../src/geometry/rect.js';
import { type DisplayItem, fill } from '../../src/paint/display-list.js';
import { stretchedOver } from '../../src/paint/images/images.js';
import type { Font } from '../../src/text/font.js';
import { decodeWithCanvas } from '../images/node-canvas.js';
import { rasterPicture } from '../images/picture.js';
import { readHeader } from '../images/sniff.js';

/** In the strike's pixels from the glyph's origin, with y pointing up. */
interface Placement {
  readonly pixelsPerEm: number;
  readonly left: number;
  readonly top: number;
}

const STRIKE_RECORD_BYTES = 48;
/** Of CBDT's glyph formats, those that start with their own metrics. */
const FORMATS_WITH_METRICS = [17, 18];

function tableOf(face: Face, tag: string): DataView | undefined {
  const bytes = face.referenceTable(tag);
  return bytes && new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function largest(strikes: number[], sizeOf: (strike: number) => number): number {
  return strikes.reduce((best, strike) => (sizeOf(strike) > sizeOf(best) ? strike : best));
}

/** https://learn.microsoft.com/typography/opentype/spec/sbix */
function placeInSbix(sbix: DataView, glyph: number, height: number): Placement {
  const strikes = Array.from({ length: sbix.getUint32(4) }, (_, i) => sbix.getUint32(8 + 4 * i));
  const strike = largest(strikes, (offset) => sbix.getUint16(offset));
  const data = strike + sbix.getUint32(strike + 4 + 4 * glyph);
  return { pixelsPerEm: sbix.getUint16(strike), left: sbix.getInt16(data), top: sbix.getInt16(data + 2) + height };
}

/** https://learn.microsoft.com/typography/opentype/spec/cblc */
function placeInCbdt(cblc: DataView, cbdt: DataView, glyph: number): Placement | undefined {
  const strikes = Array.from({ length: cblc.getUint32(4) }, (_, i) => 8 + STRIKE_RECORD_BYTES * i);
  const sizeOf = (record: number): number => cblc.getUint8(record + 45);
  const strike = largest(strikes, sizeOf);
  const ranges = cblc.getUint32(strike);
  for (let i = 0; i < cblc.getUint32(strike + 8); i++) {
    const first = cblc.getUint16(ranges + 8 * i);
    if (glyph < first || glyph > cblc.getUint16(ranges + 8 * i + 2)) continue;
    const index = ranges + cblc.getUint32(ranges + 8 * i + 4);
    if (!FORMATS_WITH_METRICS.includes(cblc.getUint16(index + 2))) return undefined;
    const hasWideOffsets = cblc.getUint16(index) === 1;
    const offset = hasWideOffsets
      ? cblc.getUint32(index + 8 + 4 * (glyph - first))
      : cblc.getUint16(index + 8 + 2 * (glyph - first));
    const data = cblc.getUint32(index + 4) + offset;
    return { pixelsPerEm: sizeOf(strike), left: cbdt.getInt8(data + 2), top: cbdt.getInt8(data + 3) };
  }
  return undefined;
}

function readPlace(face: Face, glyph: number, height: number): Placement | undefined {
  const sbix = tableOf(face, 'sbix');
  if (sbix) return placeInSbix(sbix, glyph, height);
  const [cblc, cbdt] = [tableOf(face, 'CBLC'), tableOf(face, 'CBDT')];
  return cblc && cbdt && placeInCbdt(cblc, cbdt, glyph);
}

/** In pixels a side. Emoji fonts stop at 256, and a damaged header can claim any size. */
const LARGEST_BITMAP = 2048;

/** Kept because each look at a table holds a little of HarfBuzz's memory for good. */
const places = new WeakMap<Face, Map<number, Placement | undefined>>();

function placeOf(face: Face, glyph: number, height: number): Placement | undefined {
  const known = getOrMake(places, face, () => new Map());
  return getOrMake(known, glyph, () => readPlace(face, glyph, height));
}

/** In pixels around the glyph's origin. Undefined if it has no bitmap, or a damaged one. */
export function bitmapGlyph({ typeface: { harfbuzz }, size }: Font, glyph: number): DisplayItem | undefined {
  const png = harfbuzz.getGlyphColorPng(glyph);
  if (!png?.length) return undefined;
  try {
    const header = readHeader('png', png);
    if (!header || Math.max(header.width, header.height) > LARGEST_BITMAP) return undefined;
    const bitmap = decodeWithCanvas(png);
    const place = placeOf(harfbuzz.face, glyph, bitmap.height);
    if (!place?.pixelsPerEm) return undefined;
    const { width, height } = bitmap;
    const tile = scaleRect({ x: place.left, y: -place.top, width, height }, size / place.pixelsPerEm);
    return fill(tile, stretchedOver({ kind: 'picture', picture: rasterPicture('', bitmap) }, tile, tile));
  } catch {
    return undefined;
  }
}
