// Writes drawings as the pages of a PDF.
import {
  compose,
  type Matrix,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from '../../../../src/geometry/matrix.js';
import { bottomOf, containsRect, type Point, type Rect } from '../../../../src/geometry/rect.js';
import type { Drawing, Drawings } from '../../../../src/paint/display-list.js';
import type { Rasterizer } from '../../raster/rasterizer.js';
import { numbers } from '../decimals.js';
import { PdfFile } from './file.js';
import { PageWriter } from './page-writer.js';
import { edgesText, transformBy } from './paths.js';
import { PdfResources } from './resources.js';

const POINTS_PER_CSS_PIXEL = 72 / 96;

interface WrittenPage {
  readonly reference: string;
  readonly toPoints: Matrix;
  /** The entries of its dictionary that need no other page. */
  readonly entries: string;
  readonly links: readonly { readonly bounds: Rect; readonly target: string | Point | undefined }[];
}

export class PdfWriter {
  private readonly file = new PdfFile();
  private readonly resources = new PdfResources(this.file, false);
  private readonly pages: WrittenPage[] = [];

  constructor(
    private readonly drawings: Drawings,
    private readonly rasterizer: Rasterizer,
  ) {}

  addPage(drawing: Drawing): void {
    const { file, resources } = this;
    const { area, scale, sheet } = drawing;
    const unit = POINTS_PER_CSS_PIXEL / scale;
    const media = sheet?.media ?? area;
    const toPoints = compose(scaling(unit, -unit), translation(-media.x, -bottomOf(media)));
    const writer = new PageWriter(drawing, this.rasterizer, resources);
    const content = resources.newContent();
    transformBy(content, toPoints);
    writer.write(content);
    const contents = file.addStream('', content.finish());
    const box = (name: string, rect: Rect): string => `/${name}Box[${edgesText(transformRect(toPoints, rect))}]`;
    const cuts = sheet && !containsRect(sheet.trim, media) ? box('Bleed', sheet.bleed) + box('Trim', sheet.trim) : '';
    const links = writer.links.map(({ bounds, item }) => ({ bounds, target: item.resolve() }));
    this.pages.push({
      reference: file.reserve(),
      toPoints,
      entries: `${box('Media', media)}${cuts}/Contents ${contents}${content.resources}`,
      links,
    });
  }

  finish(): Buffer {
    const { file, resources, pages } = this;
    resources.fonts.finish();
    const parent = file.add(
      `<</Type/Pages/Kids[${pages.map(({ reference }) => reference).join(' ')}]/Count ${pages.length}>>`,
    );
    for (const { reference, entries, links, toPoints } of pages) {
      const annotations = links.flatMap(({ bounds, target }) => {
        const action = target && this.actionFor(target);
        return action
          ? file.add(
              `<</Type/Annot/Subtype/Link/Rect[${edgesText(transformRect(toPoints, bounds))}]/Border[0 0 0]${action}>>`,
            )
          : [];
      });
      file.add(
        `<</Type/Page/Parent ${parent}${entries}/Group<</S/Transparency/CS/DeviceRGB>>/Annots[${annotations.join(' ')}]>>`,
        reference,
      );
    }
    return file.finish(`/Root ${file.add(`<</Type/Catalog/Pages ${parent}>>`)}`);
  }

  private actionFor(target: string | Point): string | undefined {
    if (typeof target === 'string') return `/A<</S/URI/URI<${Buffer.from(target).toString('hex')}>>>`;
    const place = this.drawings.locate(target);
    if (!place) return undefined;
    const { reference, toPoints } = this.pages[place.index];
    const { x, y } = transformPoint(toPoints, place.point);
    return `/Dest[${reference}/XYZ ${numbers([x, y])} null]`;
  }
}
