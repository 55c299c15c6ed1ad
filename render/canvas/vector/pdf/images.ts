// Pictures as image objects. ISO 32000-1, section 8.9.
import { getOrMake } from '../../../../src/base/maps.js';
import { compose, type Matrix } from '../../../../src/geometry/matrix.js';
import type { Size } from '../../../../src/geometry/rect.js';
import { type Bitmap, isOpaque, straightPixels } from '../../../images/bitmap.js';
import { describeJpeg, type JpegLayout } from '../../../images/jpeg.js';
import type { Reference } from './file.js';
import type { PdfResources } from './resources.js';

export interface PdfImage {
  readonly reference: Reference;
  /** Shows it upright in a unit square whose y points down. */
  readonly matrix: Matrix;
}

const FLIP: Matrix = { a: 1, b: 0, c: 0, d: -1, e: 0, f: 1 };
const DEVICE_SPACES = { 1: '/DeviceGray', 3: '/DeviceRGB', 4: '/DeviceCMYK' };

const entriesOf = ({ width, height }: Size, space: string): string =>
  `/Type/XObject/Subtype/Image/Width ${width}/Height ${height}/BitsPerComponent 8/ColorSpace ${space}`;

export class PdfImages {
  private readonly known = new WeakMap<Bitmap, PdfImage>();

  constructor(private readonly resources: PdfResources) {}

  /** `jpeg` is the file that the bitmap was decoded from. */
  imageOf(bitmap: Bitmap, jpeg?: Uint8Array): PdfImage {
    return getOrMake(this.known, bitmap, () => {
      const layout = jpeg && describeJpeg(jpeg);
      // Inks without a profile are another colour in each viewer, and PDF/A forbids them beside sRGB.
      return layout && (layout.channels !== 4 || layout.profile)
        ? { reference: this.writeJpeg(jpeg, layout), matrix: compose(layout.turn, FLIP) }
        : { reference: this.writePixels(bitmap), matrix: FLIP };
    });
  }

  private writeJpeg(jpeg: Uint8Array, layout: JpegLayout): Reference {
    const { channels, profile, isInverted } = layout;
    const device = DEVICE_SPACES[channels];
    const space = profile
      ? `[/ICCBased ${this.resources.stream(`/N ${channels}/Alternate${device}`, profile)}]`
      : device;
    const decode = isInverted ? `/Decode[${'1 0 '.repeat(channels)}]` : '';
    return this.resources.stream(`${entriesOf(layout, space)}${decode}/Filter/DCTDecode`, jpeg);
  }

  private writePixels(bitmap: Bitmap): Reference {
    const { resources } = this;
    const straight = straightPixels(bitmap);
    const [colors, alphas] = [new Uint8Array(3 * straight.length), new Uint8Array(straight.length)];
    const shown = (i: number): number => (straight[i] >>> 24 ? straight[i] : 0);
    for (let i = 0; i < straight.length; i++) {
      alphas[i] = straight[i] >>> 24;
      // Viewers smooth colours apart from their mask, so a clear pixel takes a neighbour's colour, not black.
      if (alphas[i] === 0)
        straight[i] = (shown(i + 1) || shown(i + bitmap.width) || shown(i - 1) || shown(i - bitmap.width)) & 0xffffff;
      for (let channel = 0; channel < 3; channel++) colors[3 * i + channel] = straight[i] >>> (8 * channel);
    }
    const mask = isOpaque(bitmap) ? '' : `/SMask ${resources.stream(entriesOf(bitmap, DEVICE_SPACES[1]), alphas)}`;
    return resources.stream(entriesOf(bitmap, DEVICE_SPACES[3]) + mask, colors);
  }
}
