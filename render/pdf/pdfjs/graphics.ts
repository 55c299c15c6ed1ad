// How pdf.js draws on canvases that only record. The changes are to its class, of which it makes one for each pattern.
import { CanvasGraphics, type DecodedImage, FeatureTest, lendClasses, OPS } from '#pdfjs';
import { PlainMatrix } from '../recording/dom-matrix.js';
import { MaskedImage } from '../recording/masked-image.js';
import { PackedImage, type PixelPacking, type SourceImage } from '../recording/packed-image.js';
import { Path } from '../recording/path.js';

/** pdf.js's `ImageKind`, between two of our own. */
export const IMAGE_KINDS = { stencil: 0, bilevel: 1, rgb: 2, rgba: 3, gray: 4 } satisfies Record<PixelPacking, number>;
const PACKINGS = Object.keys(IMAGE_KINDS) as PixelPacking[];

function sourceOf({ width, height, kind = 0, data, layers }: DecodedImage): SourceImage {
  if (layers) return new MaskedImage(sourceOf(layers.colors), sourceOf(layers.opacity), layers.isInverted);
  return new PackedImage(width, height, PACKINGS[kind], data as Uint8Array);
}

/** Given a `bitmap`, pdf.js draws that, and does not unpack the image into a canvas. */
function withBitmap<Image extends DecodedImage | null>(image: Image): Image {
  return image && !image.bitmap && ArrayBuffer.isView(image.data) ? { ...image, bitmap: sourceOf(image) } : image;
}

export function adaptGraphics(): void {
  lendClasses({ Path2D: Path, DOMMatrix: PlainMatrix });
  const graphics = CanvasGraphics.prototype;
  const { getObject, paintInlineImageXObject, paintInlineImageXObjectGroup } = graphics;
  graphics.getObject = function (index, id, fallback) {
    return withBitmap(getObject.call(this, index, id, fallback));
  };
  graphics.paintInlineImageXObject = function (index, image) {
    paintInlineImageXObject.call(this, index, withBitmap(image));
  };
  graphics.paintInlineImageXObjectGroup = function (index, image, places) {
    paintInlineImageXObjectGroup.call(this, index, withBitmap(image), places);
  };
  // A page's operators call the methods by number.
  for (const name of ['paintInlineImageXObject', 'paintInlineImageXObjectGroup'] as const)
    Object.assign(graphics, { [OPS[name]]: graphics[name] });
  // Images are averaged down when they are replayed.
  graphics._scaleImage = (img) => ({ img, paintWidth: img.width, paintHeight: img.height, tmpCanvas: null });
  // pdf.js would find these out by reading pixels back.
  Object.defineProperty(graphics, 'isFontSubpixelAAEnabled', { value: true });
  Object.defineProperty(FeatureTest, 'isCanvasFilterSupported', { value: true });
}
