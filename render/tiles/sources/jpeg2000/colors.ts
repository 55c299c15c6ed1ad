import { deflateSync } from 'node:zlib';
import type { Size } from '../../../../src/geometry/rect.js';
import { crc32 } from '../../../base/crc32.js';
import { loadSharp } from '../../../base/native.js';

/** A PNG's signature and IHDR. */
const PNG_HEAD_BYTES = 33;

/** Grey or RGB with any further bands, as RGB, or as RGBA with the last band for alpha. */
export function toRgb(samples: Uint8Array, bands: number, channels: number): Uint8Array {
  if (bands === channels) return samples;
  const pixels = new Uint8Array((samples.length / bands) * channels);
  const step = bands < 3 ? 0 : 1;
  for (let from = 0, to = 0; to < pixels.length; from += bands, to += channels) {
    pixels[to] = samples[from];
    pixels[to + 1] = samples[from + step];
    pixels[to + 2] = samples[from + 2 * step];
    if (channels === 4) pixels[to + 3] = samples[from + bands - 1];
  }
  return pixels;
}

function profileChunk(profile: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.from('\0\0\0\0iCCPicc\0\0', 'latin1'), deflateSync(profile), Buffer.alloc(4)]);
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** sharp takes a profile only from within a file, so the pixels go by way of an uncompressed PNG. */
export async function toSrgb(
  pixels: Uint8Array,
  { width, height }: Size,
  channels: 3 | 4,
  profile: Buffer,
): Promise<Uint8Array> {
  const sharp = await loadSharp();
  const isGray = profile.toString('latin1', 16, 20) === 'GRAY';
  const image = sharp(pixels, { raw: { width, height, channels } }).toColourspace(isGray ? 'b-w' : 'srgb');
  const png = await image.png({ compressionLevel: 0 }).toBuffer();
  const tagged = Buffer.concat([png.subarray(0, PNG_HEAD_BYTES), profileChunk(profile), png.subarray(PNG_HEAD_BYTES)]);
  return sharp(tagged).toColourspace('srgb').raw().toBuffer();
}
