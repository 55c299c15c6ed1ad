// Writes a document as a PDF, one page at a time.
import {
  compose,
  type Matrix,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from '../../../../src/geometry/matrix.js';
import {
  bottomOf,
  containsRect,
  inflateRect,
  intersects,
  type Point,
  type Rect,
} from '../../../../src/geometry/rect.js';
import type { PdfOutputOptions } from '../../../../src/page/pdf/options.js';
import type { Drawing, Drawings } from '../../../../src/paint/display-list.js';
import type { Description } from '../../../../src/paint/document-parts.js';
import type { Rasterizer } from '../../raster/rasterizer.js';
import { numbers } from '../decimals.js';
import { writeAttachments } from './attachments.js';
import { Conformance } from './conformance.js';
import { PdfFile, type Reference } from './file.js';
import { type Bookmark, writeOutline } from './outline.js';
import { writeOutputIntent } from './output-intent.js';
import { PageWriter, type PlacedLink } from './page-writer.js';
import { edgesText, transformBy } from './paths.js';
import { PdfResources } from './resources.js';
import { dateString, LONGEST_STRING, textEntry, textString } from './strings.js';
import { PdfStructure } from './structure.js';
import { PRODUCER, xmpPacket } from './xmp/packet.js';

const POINTS_PER_CSS_PIXEL = 72 / 96;
/** The flag of an annotation that is printed, which PDF/A requires. */
const PRINTED = 4;

interface WrittenPage {
  readonly reference: Reference;
  readonly area: Rect;
  readonly toPoints: Matrix;
  /** The entries of its dictionary that need no other page. */
  readonly entries: string;
  readonly links: readonly PlacedLink[];
}

export class PdfWriter {
  private readonly file = new PdfFile();
  private readonly pages: WrittenPage[] = [];
  private readonly resources = new PdfResources(this.file);
  private readonly conformance: Conformance;
  private readonly structure: PdfStructure | undefined;
  private readonly description: Description;
  private readonly xmp: string | undefined;

  constructor(
    private readonly drawings: Drawings,
    private readonly rasterizer: Rasterizer,
    private readonly options: PdfOutputOptions,
  ) {
    this.conformance = new Conformance(options);
    this.structure = drawings.structure && new PdfStructure(drawings.structure, this.file, this.conformance);
    this.description = drawings.description ?? {};
    this.conformance.checkDescription(this.description);
    const needsXmp = this.conformance.isClaimed || this.structure || options.xmp;
    this.xmp = needsXmp ? xmpPacket(this.description, options) : undefined;
  }

  addPage(drawing: Drawing): void {
    const { file, resources, structure, conformance, rasterizer } = this;
    const { area, scale, sheet } = drawing;
    const unit = POINTS_PER_CSS_PIXEL / scale;
    const media = sheet?.media ?? area;
    const toPoints = compose(scaling(unit, -unit), translation(-media.x, -bottomOf(media)));
    conformance.checkPage(transformRect(toPoints, media));
    const page = { reference: file.reserve(), index: this.pages.length, toPoints };
    const writer = new PageWriter(drawing, page, { file, resources, structure, conformance, rasterizer });
    const content = resources.newContent();
    transformBy(content, toPoints);
    writer.write(content);

    const box = (name: string, rect: Rect): string => `/${name}Box[${edgesText(transformRect(toPoints, rect))}]`;
    const cuts = sheet && !containsRect(sheet.trim, media) ? box('Bleed', sheet.bleed) + box('Trim', sheet.trim) : '';
    const tags = structure ? `${structure.addMarks(content.marks, page.reference)}/Tabs/S` : '';
    const entries = `${box('Media', media)}${cuts}/Contents ${file.addStream('', content.finish())}${content.resources}${tags}`;
    this.pages.push({ ...page, area, entries, links: writer.links });
  }

  finish(): Buffer {
    const { file, description, conformance, xmp } = this;
    const entries = [`/Pages ${this.writePages()}`, this.structure?.finish()];
    conformance.assert();
    this.resources.fonts.finish();
    entries.push(
      writeOutline(file, this.bookmarks()),
      writeAttachments(file, this.options.attachments ?? [], description.date),
      textEntry('Lang', description.language),
      description.title && '/ViewerPreferences<</DisplayDocTitle true>>',
      xmp && `/Metadata ${file.addRawStream('/Type/Metadata/Subtype/XML', Buffer.from(xmp))}`,
      conformance.pdfa && writeOutputIntent(file),
    );
    const trailer = `/Root ${file.add(`<</Type/Catalog${entries.join('')}>>`)}/Info ${this.writeInformation()}`;
    return file.finish(conformance.isClaimed ? trailer + file.identifier() : trailer);
  }

  /** Of the headings that lie on a page of this file. */
  private bookmarks(): Bookmark[] {
    return (this.drawings.headings?.() ?? []).flatMap(({ level, text, bounds }) => {
      const place = this.drawings.locate(bounds);
      const isShown = place && intersects(inflateRect({ ...bounds, ...place.point }, 1), this.pages[place.index].area);
      return isShown ? { level, text, destination: this.actionFor(bounds)! } : [];
    });
  }

  private writeInformation(): Reference {
    const { title, author, subject, keywords, date } = this.description;
    const texts = Object.entries({
      Title: title,
      Author: author,
      Subject: subject,
      Keywords: keywords,
      Producer: PRODUCER,
    });
    const dates = date ? `/CreationDate${dateString(date)}/ModDate${dateString(date)}` : '';
    return this.file.add(`<<${texts.map(([key, text]) => textEntry(key, text)).join('')}${dates}>>`);
  }

  private writePages(): Reference {
    const { file, pages } = this;
    const parent = file.add(
      `<</Type/Pages/Kids[${pages.map(({ reference }) => reference).join(' ')}]/Count ${pages.length}>>`,
    );
    for (const page of pages) {
      const annotations = page.links.flatMap((link) => this.writeLink(page, link) ?? []).join(' ');
      file.add(
        `<</Type/Page/Parent ${parent}${page.entries}/Group<</S/Transparency/CS/DeviceRGB>>` +
          `${annotations && `/Annots[${annotations}]`}>>`,
        page.reference,
      );
    }
    return parent;
  }

  private writeLink(page: WrittenPage, { bounds, target, element }: PlacedLink): Reference | undefined {
    const { file, structure } = this;
    const action = this.actionFor(target);
    if (!action) return undefined;
    const reference = file.reserve();
    let tags = '';
    if (structure) {
      const { slot, text } = structure.source.linkOf(element);
      const address = typeof target === 'string' ? target : (element.getAttribute('href') ?? '#');
      tags = structure.addAnnotation(slot, page.reference, reference) + textEntry('Contents', text || address);
    }
    const rect = edgesText(transformRect(page.toPoints, bounds));
    return file.add(`<</Type/Annot/Subtype/Link/Rect[${rect}]/Border[0 0 0]/F ${PRINTED}${action}${tags}>>`, reference);
  }

  /** Undefined where the target cannot be reached. */
  private actionFor(target: string | Point): string | undefined {
    if (typeof target === 'string')
      return target.length > LONGEST_STRING ? undefined : `/A<</S/URI/URI${textString(target)}>>`;
    const place = this.drawings.locate(target);
    if (!place) return undefined;
    const { reference, toPoints } = this.pages[place.index];
    const { x, y } = transformPoint(toPoints, place.point);
    return `/Dest[${reference}/XYZ ${numbers([x, y])} null]`;
  }
}
