import { messageOf, QuoinError } from '../../src/base/errors.js';
import { checkLimit, type Limits } from '../../src/base/limits.js';
import type { LruCache } from '../../src/base/lru-cache.js';
import type { Warn } from '../../src/base/warnings.js';
import { ImageCache } from '../pdf/image-cache.js';
import { contentKey } from '../resources/content-key.js';
import { type Bitmap, createBitmap, premultiply } from './bitmap.js';
import { LARGEST_CANVAS_SIDE } from './canvas-pool.js';
import { decodeWithCanvas } from './node-canvas.js';
import { type DecodedPicture, rasterPicture } from './picture.js';
import { type PictureFormat, readHeader, sniffFormat } from './sniff.js';
import { decodeSvg, type SvgPicture } from './svg-file.js';
import { tiffPages } from './tiff.js';

/** By the hash of the file. The engine holds one, within `decodedImages`. */
export type PictureCache = LruCache<string, DecodedPicture>;

/** A picture and all its halves take a third more than the picture. */
const BYTES_PER_PIXEL_WITH_LEVELS = 4 * (4 / 3);

/** Tells the format from the bytes. Fails, at once or later, with a `QuoinError` that names the cause. */
export function decodePicture(
  url: string,
  bytes: Uint8Array,
  limits: Limits,
  cache?: PictureCache,
  pdf?: { readonly cache: ImageCache; readonly warn?: Warn },
): DecodedPicture | SvgPicture | Promise<DecodedPicture> {
  const format = sniffFormat(bytes);
  if (format === 'pdf') {
    const host = { cache: pdf?.cache ?? new ImageCache(0), limits };
    return import('../pdf/picture.js').then(({ decodePdfPicture }) => decodePdfPicture(url, bytes, host, pdf?.warn));
  }
  if (!format) {
    throw new QuoinError('UNSUPPORTED_FORMAT', 'not a PNG, JPEG, GIF, WebP, AVIF, TIFF, BMP, SVG or PDF picture');
  }
  if (format === 'svg') return decodeSvg(url, bytes, limits);
  const key = contentKey(bytes);
  const known = cache?.get(key);
  if (known) {
    if (known.kind === 'raster') checkLimit(limits, 'decodedPixels', known.levels[0].pixels.length);
    return { ...known, url };
  }
  const keep = (picture: DecodedPicture): DecodedPicture => {
    const pixels = picture.kind === 'raster' ? picture.levels[0].pixels.length : 0;
    cache?.set(key, picture, pixels * BYTES_PER_PIXEL_WITH_LEVELS + bytes.length);
    return picture;
  };
  const fail = (cause: unknown): never => {
    throw decodingError(cause, format);
  };
  try {
    const picture = decodeAs(format, url, bytes, limits);
    return picture instanceof Promise ? picture.then(keep, fail) : keep(picture);
  } catch (error) {
    return fail(error);
  }
}

/** node-canvas answers at once, which spares the page a second layout. sharp takes what it cannot. */
function decodeAs(
  format: PictureFormat,
  url: string,
  bytes: Uint8Array,
  limits: Limits,
): DecodedPicture | Promise<DecodedPicture> {
  const header = readHeader(format, bytes);
  if (header) checkLimit(limits, 'decodedPixels', header.width * header.height);
  const jpeg = format === 'jpeg' ? bytes : undefined;
  // node-canvas refuses the clipped one-pixel GIFs that pages use as placeholders.
  const isPlaceholder = format === 'gif' && header?.width === 1 && header.height === 1;
  if (header && !header.needsSharp && !isPlaceholder && Math.max(header.width, header.height) <= LARGEST_CANVAS_SIDE) {
    return rasterPicture(url, decodeWithCanvas(bytes), jpeg);
  }
  return decodeWithSharp(format, bytes, limits).then((bitmap) => rasterPicture(url, bitmap, jpeg));
}

function decodingError(cause: unknown, format: PictureFormat): QuoinError {
  if (cause instanceof QuoinError) return cause;
  const reason = cause instanceof RangeError ? 'it is cut short' : messageOf(cause);
  return new QuoinError('INVALID_INPUT', `damaged ${format.toUpperCase()} picture: ${reason}`, { cause });
}

async function decodeWithSharp(format: PictureFormat, bytes: Uint8Array, limits: Limits): Promise<Bitmap> {
  const { SharpImage } = await import('./sharp-image.js');
  const [page] = format === 'tiff' ? tiffPages((at, length) => Buffer.from(bytes.subarray(at, at + length))) : [];
  const image = await SharpImage.of(bytes, {}, page);
  checkLimit(limits, 'decodedPixels', image.metadata.width * image.metadata.height);
  const { data, info } = await image.decode(
    (srgb) => srgb.rotate().ensureAlpha().raw({ depth: 'uchar' }).toBuffer({ resolveWithObject: true }),
    // A browser shows a damaged JPEG as far as it can.
    { checked: ['tiff'] },
  );
  const pixels = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  premultiply(pixels);
  return createBitmap({ x: 0, y: 0, width: info.width, height: info.height }, pixels);
}
