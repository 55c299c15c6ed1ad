// What a JPEG's markers say of its pixels. https://www.w3.org/Graphics/JPEG/itu-t81.pdf, annex B.
import { IDENTITY, type Matrix } from '../../src/geometry/matrix.js';
import type { Size } from '../../src/geometry/rect.js';

/** The size is as stored, before any turn. */
export interface JpegLayout extends Size {
  readonly channels: 1 | 3 | 4;
  /** Sets the stored picture upright, in a unit square whose y points down. */
  readonly turn: Matrix;
  /** Undefined without an ICC profile that suits the channels. */
  readonly profile: Uint8Array | undefined;
  /** Adobe's programs store CMYK with 0 for full ink. */
  readonly isInverted: boolean;
}

export interface Segment {
  readonly marker: number;
  readonly data: Buffer;
}

const [EXIF, ICC, ADOBE, START_OF_SCAN] = [0xe1, 0xe2, 0xee, 0xda];
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);
const NOT_FRAME_MARKERS = [0xc4, 0xc8, 0xcc];
/** Baseline, extended and progressive, all with Huffman codes. */
const COMMON_FRAMES = [0xc0, 0xc1, 0xc2];
const ORIENTATION_TAG = 0x112;
const PROFILE_SPACES = { 1: 'GRAY', 3: 'RGB ', 4: 'CMYK' };
const PROFILE_HEADER_BYTES = 128;

/** For the EXIF orientations from 2 to 8. */
const TURNS: readonly Matrix[] = [
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
].map(([a, b, c, d, e, f]) => ({ a, b, c, d, e, f }));

const startsWith = (data: Buffer, text: string): boolean => data.toString('latin1', 0, text.length) === text;

const isFrame = ({ marker }: Segment): boolean => marker >> 4 === 0xc && !NOT_FRAME_MARKERS.includes(marker);
export const isProfile = ({ marker, data }: Segment): boolean => marker === ICC && startsWith(data, 'ICC_PROFILE\0');

/** Up to the first scan's header. Throws a RangeError where the file ends sooner. */
export function segmentsOf(file: Buffer): Segment[] {
  const segments: Segment[] = [];
  for (let at = 2; segments.at(-1)?.marker !== START_OF_SCAN;) {
    while (file.readUInt8(at) !== 0xff || file.readUInt8(at + 1) === 0xff) at++;
    const end = at + 2 + file.readUInt16BE(at + 2);
    segments.push({ marker: file[at + 1], data: file.subarray(at + 4, end) });
    at = end;
  }
  return segments;
}

export function frameOf(segments: readonly Segment[]): Size & { readonly channels: number } {
  const data = segments.find(isFrame)?.data ?? Buffer.alloc(0);
  return { width: data.readUInt16BE(3), height: data.readUInt16BE(1), channels: data.readUInt8(5) };
}

function turnOf(segments: readonly Segment[]): Matrix {
  const tiff = segments.find(({ marker, data }) => marker === EXIF && startsWith(data, 'Exif\0\0'))?.data.subarray(6);
  if (!tiff) return IDENTITY;
  const read = (at: number, bytes: number): number =>
    at + bytes > tiff.length ? 0 : startsWith(tiff, 'II') ? tiff.readUIntLE(at, bytes) : tiff.readUIntBE(at, bytes);
  const directory = read(4, 4);
  for (let i = 0; i < read(directory, 2); i++) {
    const entry = directory + 2 + 12 * i;
    if (read(entry, 2) === ORIENTATION_TAG) return TURNS[read(entry + 8, 2) - 2] ?? IDENTITY;
  }
  return IDENTITY;
}

/** https://www.color.org/specification/ICC.1-2022-05.pdf, section 7.2 and annex B.4. */
function profileOf(segments: readonly Segment[], channels: JpegLayout['channels']): Buffer | undefined {
  const pieces = segments.filter(isProfile).sort((a, b) => a.data[12] - b.data[12]);
  const profile = Buffer.concat(pieces.map(({ data }) => data.subarray(14)));
  const isUsable =
    profile.length > PROFILE_HEADER_BYTES &&
    profile.readUInt32BE(0) <= profile.length &&
    profile[8] < 5 &&
    new RegExp(`^(scnr|mntr|prtr|spac)${PROFILE_SPACES[channels]}`).test(profile.toString('latin1', 12, 20));
  return isUsable ? profile : undefined;
}

/** For a file that has been decoded. Undefined if it is cut short, or coded in a way that not every viewer reads. */
export function describeJpeg(bytes: Uint8Array): JpegLayout | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const segments = segmentsOf(file);
  const { width, height, channels } = frameOf(segments);
  const frame = segments.find(isFrame)!;
  const isWhole = file.includes(END_OF_IMAGE, segments.at(-1)!.data.byteOffset - file.byteOffset);
  if (!isWhole || !COMMON_FRAMES.includes(frame.marker) || frame.data[0] !== 8) return undefined;
  if (channels !== 1 && channels !== 3 && channels !== 4) return undefined;
  const isInverted = channels === 4 && segments.some(({ marker }) => marker === ADOBE);
  return { width, height, channels, turn: turnOf(segments), profile: profileOf(segments, channels), isInverted };
}

/** Whether a viewer that ignores turns and profiles shows it as we do. */
export function isPlainJpeg(bytes: Uint8Array): boolean {
  const layout = describeJpeg(bytes);
  return layout !== undefined && layout.channels !== 4 && layout.turn === IDENTITY && !layout.profile;
}
