// How pdf.js decodes images: one at a time, each weighed first, and none at a size other than its own.
import { type DecodedImage, ImageResizer, PDFImage, WasmImage } from '#pdfjs';
import { TurnQueue } from '../../base/turn-queue.js';
import type { ImageCost } from '../page-cost.js';
import { IMAGE_KINDS } from './graphics.js';
import { currentTurn } from './turns.js';

/** OpenJPEG holds each sample in four bytes, within the 2 GB of a WebAssembly memory. */
export const MOST_JPEG_2000_SAMPLES = 2 ** 28;
/** That memory never shrinks, so the decoder is dropped after an image of this many pixels. */
const LARGE_JPEG_2000_PIXELS = 2 ** 20;

const pixelsOf = ({ width, height }: Pick<PDFImage, 'width' | 'height'>): number => width * height;
const skippedImage = (): DecodedImage => ({ width: 1, height: 1, data: new Uint8Array(4), kind: IMAGE_KINDS.rgba });

function maskOf({ smask, mask }: PDFImage): PDFImage | undefined {
  return smask ?? (mask instanceof PDFImage ? mask : undefined);
}

/** pdf.js would enlarge the colours to the size of such a mask, at four bytes a pixel. */
function finerMaskOf(image: PDFImage): PDFImage | undefined {
  const mask = maskOf(image);
  return mask?.numComps === 1 && !mask.matte && pixelsOf(mask) > pixelsOf(image) ? mask : undefined;
}

/** Resident bytes for each pixel, measured and rounded up. */
function ratesOf(image: PDFImage, isMasked: boolean): ImageCost {
  if (image.jpxDecoderOptions) return { kept: 4, decoding: 8 + 4 * image.numComps };
  if (isMasked || image.numComps === 4) return { kept: 4, decoding: 12 };
  return image.bpc === 1 && image.numComps === 1 ? { kept: 1 / 8, decoding: 1 / 2 } : { kept: 3, decoding: 5 };
}

function costOf(image: PDFImage): ImageCost {
  const finerMask = finerMaskOf(image);
  const { kept, decoding } = ratesOf(image, !finerMask && Boolean(image.smask ?? image.mask));
  const ofMask = finerMask ? costOf(finerMask) : { kept: 0, decoding: 0 };
  return {
    kept: kept * pixelsOf(image) + ofMask.kept,
    decoding: Math.max(decoding * pixelsOf(image), ofMask.decoding) + Number(image.image.dict.get('Length') ?? 0),
  };
}

async function decodeOpacity(mask: PDFImage): Promise<DecodedImage> {
  const { width, height } = mask;
  if (mask.bpc === 1) {
    const data = await mask.getImageBytes(((width + 7) >> 3) * height, {});
    return { width, height, data, kind: IMAGE_KINDS.bilevel };
  }
  const data = new Uint8Array(width * height);
  await mask.fillGrayBuffer(data);
  return { width, height, data, kind: IMAGE_KINDS.gray };
}

const { createImageData } = PDFImage.prototype;

async function decode(image: PDFImage, forceRgba?: boolean): Promise<DecodedImage> {
  const mask = finerMaskOf(image);
  if (!mask) return createImageData.call(image, forceRgba);
  // A set bit of a stencil mask hides, and one of a soft mask shows. A Decode array swaps the two.
  const isInverted = (mask !== image.smask) !== (mask.bpc === 1 && mask.needsDecode);
  image.smask = image.mask = undefined;
  const colors = await createImageData.call(image);
  const opacity = await decodeOpacity(mask);
  return { ...colors, width: mask.width, height: mask.height, layers: { colors, opacity, isInverted } };
}

function reductionOfJpeg2000(width: number, height: number, components: number): number {
  const halvings = Math.max(0, Math.ceil(Math.log2((width * height * components) / MOST_JPEG_2000_SAMPLES) / 2));
  const message = `A JPEG 2000 image of ${width} × ${height} px is too large, and is drawn at 1/${2 ** halvings} of its resolution`;
  if (halvings > 0) currentTurn()?.warn({ code: 'PDF', message });
  return halvings;
}

export function adaptImageDecoding(): void {
  const decodings = new TurnQueue();
  const admits = (cost: ImageCost): boolean => currentTurn()?.meter?.admitImage(cost) ?? true;

  PDFImage.prototype.createImageData = function (forceRgba) {
    return decodings.run(async () => {
      if (!admits(costOf(this))) return skippedImage();
      return decode(this, forceRgba).finally(() => {
        if (this.jpxDecoderOptions && pixelsOf(this) > LARGE_JPEG_2000_PIXELS) WasmImage.cleanup();
      });
    });
  };

  const { createMask } = PDFImage;
  PDFImage.createMask = async (options) => {
    const { dict } = options.image;
    const pixels = Number(dict.get('W', 'Width')) * Number(dict.get('H', 'Height'));
    return admits({ kept: pixels / 8, decoding: pixels / 2 }) ? createMask(options) : skippedImage();
  };

  // It would probe a browser's canvas for a limit, and settle on 2,048 px without one.
  ImageResizer.getReducePowerForJPX = reductionOfJpeg2000;
}
