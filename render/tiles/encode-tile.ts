import type { Rect } from '../../src/geometry/rect.js';
import { encodePixels } from '../images/encode.js';
import { Surface } from '../images/surface.js';
import type { TileSettings } from './options.js';

const OPAQUE_WHITE = 0xffffffff;

export function isBlank(surface: Surface, area: Rect): boolean {
  const { buffer, byteOffset, length } = surface.pixels(area);
  return new Uint32Array(buffer, byteOffset, length / 4).every((pixel) => pixel === OPAQUE_WHITE || pixel === 0);
}

/** On another thread. node-canvas does it in a sixth of the time that it takes to hand the pixels to sharp. */
function encodeJpeg({ context }: Surface, quality: number): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    context.canvas.toBuffer((error, data) => (error ? reject(error) : resolve(data)), 'image/jpeg', {
      quality: quality / 100,
    }),
  );
}

/** Encodes `area` of a level. The surface is free again as soon as this returns its promise. */
export async function encodeTile(
  surface: Surface,
  area: Rect,
  settings: TileSettings,
  isOpaque: boolean,
): Promise<Buffer> {
  const { layout, tileSize, format, quality } = settings;
  const padded = layout === 'xyz' ? { ...area, width: tileSize, height: tileSize } : area;
  const opaque = isOpaque && padded.width === area.width && padded.height === area.height;
  const tile = new Surface(padded);
  try {
    if (format === 'jpeg' && !opaque) tile.fill('#ffffff');
    tile.draw(surface);
    if (format === 'jpeg') return await encodeJpeg(tile, quality);
    return encodePixels(tile.pixels(), padded, { format, quality, opaque });
  } finally {
    tile.release();
  }
}
