// What content streams refer to. Each thing is stored once, however many pages use it.
import { getOrMake } from '../../../../src/base/maps.js';
import type { Matrix } from '../../../../src/geometry/matrix.js';
import type { Rect, Size } from '../../../../src/geometry/rect.js';
import { contentKey } from '../../../resources/content-key.js';
import { decimal, matrixText, numbers } from '../decimals.js';
import { Content } from './content.js';
import type { PdfFile, Reference } from './file.js';
import { PdfFonts } from './fonts/fonts.js';
import { PdfImages } from './images.js';
import { edgesText } from './paths.js';

export const TRANSPARENCY_GROUP = '/Group<</S/Transparency/I true/CS/DeviceRGB>>';

export const formEntries = (content: Content, bounds: Rect): string =>
  `/Type/XObject/Subtype/Form/BBox[${edgesText(bounds)}]${content.resources}`;

export class PdfResources {
  readonly fonts: PdfFonts;
  readonly images: PdfImages;
  private readonly known = new Map<string, Reference>();

  constructor(private readonly file: PdfFile) {
    this.fonts = new PdfFonts(file);
    this.images = new PdfImages(this);
  }

  newContent(): Content {
    return new Content((entries) => this.object(`<<${entries}>>`));
  }

  object(body: string): Reference {
    return getOrMake(this.known, body, () => this.file.add(body));
  }

  /** Deflated, unless the entries name a filter. */
  stream(entries: string, data: string | Uint8Array): Reference {
    const bytes = typeof data === 'string' ? Buffer.from(data, 'latin1') : data;
    return getOrMake(this.known, entries + contentKey(bytes), () =>
      entries.includes('/Filter') ? this.file.addRawStream(entries, bytes) : this.file.addStream(entries, bytes),
    );
  }

  form(content: Content, bounds: Rect, entries = TRANSPARENCY_GROUP): Reference {
    return this.stream(formEntries(content, bounds) + entries, content.finish());
  }

  /**
   * `matrix` leads to the space of the form that it is used in. The cell's box is exactly one period where it can be:
   * otherwise Poppler leaves seams.
   */
  tiling(content: Content, cell: Size, period: Size, matrix: Matrix): Reference {
    const box = [Math.max(cell.width, period.width), Math.max(cell.height, period.height)];
    return this.stream(
      `/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 ${numbers(box, 6)}]/Matrix[${matrixText(matrix)}]` +
        `/XStep ${decimal(period.width, 6)}/YStep ${decimal(period.height, 6)}${content.resources}`,
      content.finish(),
    );
  }
}
