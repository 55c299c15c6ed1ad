// Where a bitmap glyph lies. The HarfBuzz build that we use gives its PNG, from the largest strike, but not its place.
import { QuoinError } from '../../src/base/errors.js';
import { getOrMake } from '../../src/base/maps.js';
import { scaleRect } from '../../src/geometry/rect.js';
import { type DisplayItem, fill } from '../../src/paint/display-list.js';
import { stretchedOver } from '../../src/paint/images/images.js';
import type { Font } from '../../src/text/font.js';
import type { SfntFace } from '../../src/text/sfnt.js';
import { decodeWithCanvas } from '../images/node-canvas.js';
import { rasterPicture } from '../images/picture.js';
import { readHeader, sniffFormat } from '../images/sniff.js';

/** In the strike's pixels from the glyph's origin, with y pointing up. */
interface Placement {
  readonly pixelsPerEm: number;
  readonly left: number;
  readonly top: number;
}

const STRIKE_RECORD_BYTES = 48;
/** Of CBDT's glyph formats, those that start with their own metrics. */
const FORMATS_WITH_METRICS = [17, 18];

function largest(strikes: number[], sizeOf: (strike: number) => number): number {
  return strikes.reduce((best, strike) => (sizeOf(strike) > sizeOf(best) ? strike : best));
}

/** https://learn.microsoft.com/typography/opentype/spec/sbix */
function placeInSbix(face: SfntFace, glyph: number, height: number): Placement {
  // The table holds the pictures too, and can be of a hundred megabytes.
  const wordAt = (offset: number): DataView => face.table('sbix', offset, 4)!;
  const offsets = face.table('sbix', 8, 4 * wordAt(4).getUint32(0))!;
  const strikes = Array.from({ length: offsets.byteLength >> 2 }, (_, i) => offsets.getUint32(4 * i));
  const sizeOf = (strike: number): number => wordAt(strike).getUint16(0);
  const strike = largest(strikes, sizeOf);
  const origin = wordAt(strike + wordAt(strike + 4 + 4 * glyph).getUint32(0));
  return { pixelsPerEm: sizeOf(strike), left: origin.getInt16(0), top: origin.getInt16(2) + height };
}

/** https://learn.microsoft.com/typography/opentype/spec/cblc */
function placeInCbdt(face: SfntFace, cblc: DataView, glyph: number): Placement | undefined {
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
    const metrics = face.table('CBDT', cblc.getUint32(index + 4) + offset, 4);
    return metrics && { pixelsPerEm: sizeOf(strike), left: metrics.getInt8(2), top: metrics.getInt8(3) };
  }
  return undefined;
}

function readPlace(face: SfntFace, glyph: number, height: number): Placement | undefined {
  if (face.table('sbix', 0, 0)) return placeInSbix(face, glyph, height);
  const cblc = face.table('CBLC');
  return cblc && placeInCbdt(face, cblc, glyph);
}

/** In pixels a side. Emoji fonts stop at 256, and a damaged header can claim any size. */
const LARGEST_BITMAP = 2048;

/** Kept because an installed font's tables are read from its file. */
const places = new WeakMap<SfntFace, Map<number, Placement | undefined>>();

function placeOf(face: SfntFace, glyph: number, height: number): Placement | undefined {
  const known = getOrMake(places, face, () => new Map());
  return getOrMake(known, glyph, () => readPlace(face, glyph, height));
}

/** In pixels around the glyph's origin. Undefined if it has no bitmap, or a damaged one. */
export function bitmapGlyph({ typeface: { harfbuzz, sfnt }, size }: Font, glyph: number): DisplayItem | undefined {
  const png = harfbuzz.getGlyphColorPng(glyph);
  if (!png || sniffFormat(png) !== 'png') return undefined;
  try {
    const header = readHeader('png', png);
    if (!header || Math.max(header.width, header.height) > LARGEST_BITMAP) return undefined;
    const bitmap = decodeWithCanvas(png);
    const place = placeOf(sfnt, glyph, bitmap.height);
    if (!place?.pixelsPerEm) return undefined;
    const { width, height } = bitmap;
    const tile = scaleRect({ x: place.left, y: -place.top, width, height }, size / place.pixelsPerEm);
    return fill(tile, stretchedOver({ kind: 'picture', picture: rasterPicture('', bitmap) }, tile, tile));
  } catch (error) {
    if (error instanceof QuoinError) throw error;
    return undefined;
  }
}
