import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Size } from '../../src/geometry/rect.js';

export type PixelFormat = 'png' | 'jpeg' | 'webp' | 'raw';

export const DEFAULT_QUALITY = 80;

export function checkEncoding(format: string, formats: readonly string[], quality: number): void {
  if (!formats.includes(format)) {
    throw new QuoinError('INVALID_ARGUMENT', `format must be one of ${formats.join(', ')}, not "${format}"`);
  }
  if (!(Number.isInteger(quality) && quality >= 1 && quality <= 100)) {
    throw new QuoinError('INVALID_ARGUMENT', `quality must be a whole number from 1 to 100, not ${quality}`);
  }
}

/** Encodes RGBA off the main thread. Unlike a canvas, the picture may be wider than 32,767 px. */
export async function encodePixels(
  rgba: Uint8ClampedArray,
  { width, height }: Size,
  { format, quality, opaque, size }: { format: PixelFormat; quality: number; opaque: boolean; size?: Size },
): Promise<Buffer> {
  if (format === 'raw') return Buffer.from(rgba.buffer, rgba.byteOffset, rgba.byteLength);
  const { default: sharp } = await import('sharp');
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
