// https://mimesniff.spec.whatwg.org/#matching-an-image-type-pattern
import { frameOf, isProfile, segmentsOf } from './jpeg.js';

export type PictureFormat = 'png' | 'jpeg' | 'gif' | 'bmp' | 'webp' | 'avif' | 'tiff' | 'svg' | 'pdf';

export interface Header {
  readonly width: number;
  readonly height: number;
  /** Whether the file has a colour profile, CMYK or a PNG's EXIF data, which node-canvas would ignore. */
  readonly needsSharp: boolean;
}

const SIGNATURES: readonly (readonly [PictureFormat, RegExp])[] = [
  // First, so that markup never passes for another format and reaches a library that would draw it.
  ['svg', /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff\0)?\s*</],
  ['png', /^\x89PNG/],
  ['jpeg', /^\xff\xd8\xff/],
  ['gif', /^GIF8[79]a/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['avif', /^.{4}ftyp.{0,32}avi[fs]/s],
  ['tiff', /^(II[*+]\0|MM\0[*+])/],
  // With the size of its second header, since text too can start with these two letters.
  ['bmp', /^BM.{13}\0\0\0/s],
  ['pdf', /^%PDF-/],
];

const view = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export function sniffFormat(bytes: Uint8Array): PictureFormat | undefined {
  const start = view(bytes).toString('latin1', 0, 512);
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}

/** For the formats that node-canvas decodes. Throws a RangeError where the file ends too soon. */
export function readHeader(format: PictureFormat, bytes: Uint8Array): Header | undefined {
  const file = view(bytes);
  if (format === 'png') return readPngHeader(file);
  if (format === 'jpeg') return readJpegHeader(file);
  if (format === 'gif') return { width: file.readUInt16LE(6), height: file.readUInt16LE(8), needsSharp: false };
  if (format !== 'bmp') return undefined;
  const isOs2 = file.readUInt32LE(14) === 12;
  const [width, height] = isOs2
    ? [file.readUInt16LE(18), file.readUInt16LE(20)]
    : [file.readInt32LE(18), file.readInt32LE(22)];
  return { width, height: Math.abs(height), needsSharp: false };
}

function readPngHeader(file: Buffer): Header {
  let needsSharp = false;
  for (let at = 8; at + 8 <= file.length; at += 12 + file.readUInt32BE(at)) {
    const type = file.toString('latin1', at + 4, at + 8);
    if (type === 'IDAT') break;
    needsSharp ||= type === 'iCCP' || type === 'eXIf';
  }
  return { width: file.readUInt32BE(16), height: file.readUInt32BE(20), needsSharp };
}

function readJpegHeader(file: Buffer): Header {
  const segments = segmentsOf(file);
  const { width, height, channels } = frameOf(segments);
  return { width, height, needsSharp: channels === 4 || segments.some(isProfile) };
}
