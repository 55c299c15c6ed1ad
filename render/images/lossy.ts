import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Size } from '../../src/geometry/rect.js';

const LONGEST_SIDE = { jpeg: 65_500, webp: 16_383 };

export type LossyFormat = keyof typeof LONGEST_SIDE;

export function checkFits(format: LossyFormat, { width, height }: Size): void {
  if (Math.max(width, height) <= LONGEST_SIDE[format]) return;
  throw new QuoinError(
    'LIMIT_EXCEEDED',
    `${width} × ${height} px is too large for ${format}, which holds ${LONGEST_SIDE[format]} px a side; use png`,
  );
}

/** Off the main thread. `rgba` is not premultiplied. */
export async function encodeLossy(
  rgba: Uint8Array,
  { width, height }: Size,
  format: LossyFormat,
  quality: number,
  opaque: boolean,
): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  const image = sharp(rgba, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  if (opaque) image.removeAlpha();
  else if (format === 'jpeg') image.flatten({ background: '#ffffff' });
  try {
    return await image.toFormat(format, { quality }).toBuffer();
  } catch (cause) {
    throw new QuoinError('RENDER_FAILED', `Cannot encode ${width} × ${height} px as ${format}: ${messageOf(cause)}`, {
      cause,
    });
  }
}
