import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Size } from '../../src/geometry/rect.js';
import { checkArgument, checkWhole } from '../base/check-argument.js';
import { loadSharp } from '../base/native.js';

export type PixelFormat = 'png' | 'jpeg' | 'webp' | 'raw';
export type LossyFormat = 'jpeg' | 'webp';

export interface Encoding {
  readonly format: PixelFormat;
  readonly quality: number;
  /** Whether the alpha channel can be left out. */
  readonly opaque: boolean;
  /** To scale the picture to. */
  readonly size?: Size;
}

export const DEFAULT_QUALITY = 80;
const LONGEST_SIDE: Record<LossyFormat, number> = { jpeg: 65_500, webp: 16_383 };

export function checkQuality(quality: number): void {
  checkWhole('quality', quality, 1, 100);
}

export function checkEncoding(format: string, formats: readonly string[], quality: number): void {
  checkArgument(formats.includes(format), `format must be one of ${formats.join(', ')}, not "${format}"`);
  checkQuality(quality);
}

export function checkFits(format: LossyFormat, { width, height }: Size): void {
  if (Math.max(width, height) <= LONGEST_SIDE[format]) return;
  throw new QuoinError(
    'LIMIT_EXCEEDED',
    `${width} × ${height} px is too large for ${format}, which holds ${LONGEST_SIDE[format]} px a side; use png`,
  );
}

/** Encodes RGBA that is not premultiplied, off the main thread. Unlike a canvas, the picture may be wider than 32,767 px. */
export async function encodePixels(
  rgba: Uint8Array | Uint8ClampedArray,
  { width, height }: Size,
  { format, quality, opaque, size }: Encoding,
): Promise<Buffer> {
  if (format === 'raw') return Buffer.from(rgba.buffer, rgba.byteOffset, rgba.byteLength);
  const sharp = await loadSharp();
  const image = sharp(rgba, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  if (size) image.resize(size.width, size.height, { fit: 'fill' });
  if (opaque) image.removeAlpha();
  else if (format === 'jpeg') image.flatten({ background: '#ffffff' });
  try {
    return await image.toFormat(format, format === 'png' ? {} : { quality }).toBuffer();
  } catch (cause) {
    throw new QuoinError('RENDER_FAILED', `Cannot encode ${width} × ${height} px as ${format}: ${messageOf(cause)}`, {
      cause,
    });
  }
}
