// Pictures written into SVG, which can load nothing else.
import type { Size } from '../../src/geometry/rect.js';
import { concreteSize } from '../../src/paint/images/images.js';
import { withCanvas, writeCanvas } from './node-canvas.js';
import type { DecodedPicture } from './picture.js';

const DEFAULT_SIZE: Size = { width: 300, height: 150 };

export function dataUrl(type: string, bytes: Uint8Array | string): string {
  return `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`;
}

function dataUrlOf(picture: DecodedPicture): string {
  if (picture.kind === 'vector')
    return dataUrl('svg+xml', picture.toSvg?.(concreteSize(picture, {}, DEFAULT_SIZE)) ?? '');
  if (picture.jpeg) return dataUrl('jpeg', picture.jpeg);
  const [bitmap] = picture.levels;
  return withCanvas(bitmap.width, bitmap.height, (canvas) => {
    writeCanvas(canvas, bitmap);
    return dataUrl('png', canvas.toBuffer('image/png', { compressionLevel: 1 }));
  });
}

/** Writes the pictures that an inline SVG refers to into it. */
export function withPictures(markup: string, pictures: readonly DecodedPicture[]): string {
  if (pictures.length === 0) return markup;
  return markup.replace(
    /href="picture:(\d+)"/g,
    (_, index: number) => `href="${pictures[index] ? dataUrlOf(pictures[index]) : ''}"`,
  );
}
