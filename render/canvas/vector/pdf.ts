// Writes drawings as the pages of a PDF.
import {
  compose,
  IDENTITY,
  type Matrix,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from '../../../src/geometry/matrix.js';
import { bottomOf, containsRect, intersection, isEmpty, type Point, type Rect } from '../../../src/geometry/rect.js';
import { boundsOf, toFigure } from '../../../src/geometry/shape.js';
import {
  type DisplayItem,
  type DisplayList,
  type Drawing,
  type Drawings,
  fill,
  type FillItem,
  type GlyphsItem,
  type GroupItem,
  type LinkItem,
  type Pattern,
  type Rgba,
  transform,
} from '../../../src/paint/display-list.js';
import { glyphsAsFills } from '../../../src/paint/text/glyph-outlines.js';
import { colorGlyph } from '../color-glyphs.js';
import { cropOf } from '../raster/pattern-shader.js';
import type { Rasterizer } from '../raster/rasterizer.js';
import { decimal, matrixText, numbers } from './decimals.js';
import { Fallback, hasOperator } from './fallback.js';
import { PdfFile } from './pdf-file.js';
import { clipOperators, edgesText, figureOperators, rgbText } from './pdf-operators.js';
import { PdfResources } from './pdf-resources.js';
import { cellOf, periodOf, singleGradientOf, singlePictureOf, singleTileOf } from './placed-image.js';
import { plainGradient, type PlainGradient } from './plain-gradient.js';
import { unrolledGradient } from './unrolled-gradient.js';

const POINTS_PER_CSS_PIXEL = 72 / 96;

interface Place {
  readonly toPage: Matrix;
  /** On the page: the bounds of the clip. */
  readonly visible: Rect;
  /** Within something that has been drawn as pixels, only its text and links are wanted. */
  readonly textOnly: boolean;
}

/** All of a pattern's cell is written, wherever its first copy lies. */
function placeOfCell({ width, height }: Rect, toPage: Matrix): Place {
  return { toPage, visible: transformRect(toPage, { x: 0, y: 0, width, height }), textOnly: false };
}

class PageWriter {
  readonly links: { readonly bounds: Rect; readonly item: LinkItem }[] = [];

  constructor(
    private readonly resources: PdfResources,
    private readonly fallback: Fallback,
  ) {}

  list(items: DisplayList, place: Place): string {
    let operators = '';
    for (const item of items) {
      const shown = intersection(transformRect(place.toPage, item.bounds), place.visible);
      const own = isEmpty(item.bounds) || isEmpty(shown) ? '' : this.item(item, shown, place);
      if (own) operators += `q ${own} Q\n`;
    }
    return operators;
  }

  private item(item: DisplayItem, shown: Rect, place: Place): string {
    switch (item.kind) {
      case 'fill':
        return place.textOnly ? '' : this.fill(item, place);
      case 'glyphs':
        return this.glyphs(item, place);
      case 'clip': {
        const visible = intersection(transformRect(place.toPage, boundsOf(item.shape)), place.visible);
        return `${clipOperators(item.shape)} ${this.list(item.items, { ...place, visible })}`;
      }
      case 'transform':
        return `${matrixText(item.matrix)} cm ${this.list(item.items, { ...place, toPage: compose(place.toPage, item.matrix) })}`;
      case 'group':
        return place.textOnly ? this.list(item.items, place) : this.group(item, place);
      case 'filter':
        return `${place.textOnly ? '' : this.patch(item, place)} ${this.list(item.items, { ...place, textOnly: true })}`;
      case 'backdrop':
        return place.textOnly ? '' : this.patch(item, place);
      case 'scrolled':
        return this.list(item.items, place);
      case 'link':
        this.links.push({ bounds: shown, item });
        return '';
    }
  }

  private opacity(alpha: number): string {
    return alpha < 1 ? this.resources.state(`/ca ${decimal(alpha)}/CA ${decimal(alpha)}`) : '';
  }

  private color(color: Rgba): string {
    return `${rgbText(color)} rg ${rgbText(color)} RG ${this.opacity(color.a)}`;
  }

  private fill(item: FillItem, place: Place): string {
    const { shape, paint, sigma } = item;
    if (sigma > 0) return this.patch(item, place);
    if (!('kind' in paint)) return paint.a > 0 ? `${this.color(paint)} ${figureOperators(toFigure(shape))}` : '';
    if ('image' in paint && paint.image.kind === 'list') return this.listFill(item, paint, paint.image.items, place);
    const single = singleGradientOf(item);
    const gradient = single && unrolledGradient(single, item.bounds);
    const plain = gradient && plainGradient(gradient);
    if (plain) return this.gradientFill(item, plain, gradient.matrix);
    const { picture, matrix } = singlePictureOf(item) ?? {};
    if (picture?.kind !== 'raster' || !matrix) return this.patch(item, place);
    return `${clipOperators(shape)} ${matrixText(matrix)} cm ${this.resources.drawImage(picture.levels[0], picture.jpeg)}`;
  }

  private gradientFill({ shape, bounds }: FillItem, gradient: PlainGradient, matrix: Matrix): string {
    const { resources } = this;
    const figure = toFigure(shape);
    const colors = figure.stroke
      ? resources.drawGroup(`${resources.gradientColor(gradient, matrix)} ${figureOperators(figure)}`, bounds)
      : `${clipOperators(figure)} ${matrixText(matrix)} cm ${resources.shade(gradient)}`;
    const { a } = gradient.stops[0].color;
    if (gradient.stops.every(({ color }) => color.a === a)) return `${this.opacity(a)} ${colors}`;
    // A shading has no alpha, so that becomes a second one, in grey, which masks it.
    const stops = gradient.stops.map(({ offset, color: { a } }) => ({
      offset,
      color: { r: 255 * a, g: 255 * a, b: 255 * a, a: 1 },
    }));
    const alphas = `${matrixText(matrix)} cm ${resources.shade({ ...gradient, stops })}`;
    return `${resources.softMask(alphas, bounds, 'Luminosity')} ${colors}`;
  }

  private listFill(item: FillItem, pattern: Pattern, items: DisplayList, place: Place): string {
    const { resources } = this;
    const { shape, bounds } = item;
    const figure = toFigure(shape);
    const single = figure.stroke ? undefined : singleTileOf(item);
    if (single) {
      const operators = this.list(items, { ...place, toPage: compose(place.toPage, single) });
      return `${clipOperators(figure)} ${matrixText(single)} cm ${resources.drawGroup(operators, cropOf(pattern))}`;
    }
    const { tile, matrix = IDENTITY } = pattern;
    const toFill = compose(matrix, translation(tile.x, tile.y));
    const cell = this.list(cellOf(pattern, items), placeOfCell(tile, compose(place.toPage, toFill)));
    const color = resources.tiling(cell, tile, periodOf(pattern, bounds), toFill);
    return resources.drawGroup(`${color} ${figureOperators(figure)}`, bounds);
  }

  private patch(item: DisplayItem, { toPage, visible }: Place): string {
    const patch = this.fallback.patchFor(item, toPage, visible);
    return patch ? `q ${matrixText(patch.matrix)} cm ${this.resources.drawImage(patch.bitmap)} Q` : '';
  }

  private glyphs(item: GlyphsItem, place: Place): string {
    const { run, origin, color } = item;
    if (item.isEcho) return place.textOnly ? '' : this.list(glyphsAsFills(item, colorGlyph), place);
    const inColor =
      run.font.typeface.hasColorGlyphs && !place.textOnly ? run.glyphs.map((glyph) => colorGlyph(item, glyph)) : [];
    const drawings = inColor.flatMap((drawing, i) =>
      drawing ? transform(translation(origin.x + run.x[i], origin.y + run.y[i]), [drawing]) : [],
    );
    const text = this.resources.fonts.show(
      item,
      (index) => place.textOnly || color.a === 0 || inColor[index] !== undefined,
    );
    return `${this.list(drawings, place)}${this.color(color)} ${text}`;
  }

  private group(item: GroupItem, place: Place): string {
    const { filters = [], mask, opacity = 1, blend = 'source-over', bounds } = item;
    const mode =
      blend === 'lighter' ? 'Screen' : blend.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
    const blending = blend === 'source-over' ? '' : this.resources.state(`/BM/${mode}`);
    if (filters.length > 0 || hasOperator(item.items) || hasOperator(mask ?? [])) {
      return `${blending} ${this.patch({ ...item, blend: undefined }, place)} ${this.list(item.items, { ...place, textOnly: true })}`;
    }
    const by = item.masksByLuminance ? 'Luminosity' : 'Alpha';
    const masking = mask ? this.resources.softMask(this.list(mask, place), bounds, by) : '';
    return `${blending} ${masking} ${this.opacity(opacity)} ${this.resources.drawGroup(this.list(item.items, place), bounds)}`;
  }
}

interface WrittenPage {
  readonly reference: string;
  readonly toPoints: Matrix;
  /** The entries of its dictionary that need no other page. */
  readonly entries: string;
  readonly links: readonly { readonly bounds: Rect; readonly target: string | Point | undefined }[];
}

export class PdfWriter {
  private readonly file = new PdfFile();
  private readonly resources = new PdfResources(this.file);
  private readonly pages: WrittenPage[] = [];

  constructor(
    private readonly drawings: Drawings,
    private readonly rasterizer: Rasterizer,
  ) {}

  addPage(drawing: Drawing): void {
    const { file, resources } = this;
    const { area, background, items, scale, sheet } = drawing;
    const unit = POINTS_PER_CSS_PIXEL / scale;
    const media = sheet?.media ?? area;
    const toPoints = compose(scaling(unit, -unit), translation(-media.x, -bottomOf(media)));
    const writer = new PageWriter(resources, new Fallback(drawing, this.rasterizer));
    const operators = writer.list([fill(area, background), ...items], {
      toPage: IDENTITY,
      visible: area,
      textOnly: false,
    });
    const contents = file.addStream('', `${matrixText(toPoints)} cm\n${operators}`);
    const box = (name: string, rect: Rect): string => `/${name}Box[${edgesText(transformRect(toPoints, rect))}]`;
    const cuts = sheet && !containsRect(sheet.trim, media) ? box('Bleed', sheet.bleed) + box('Trim', sheet.trim) : '';
    const links = writer.links.map(({ bounds, item }) => ({ bounds, target: item.resolve() }));
    this.pages.push({
      reference: file.reserve(),
      toPoints,
      entries: `${box('Media', media)}${cuts}/Contents ${contents}`,
      links,
    });
  }

  finish(): Buffer {
    const { file, resources, pages } = this;
    resources.finish();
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
      file.set(
        reference,
        `<</Type/Page/Parent ${parent}${entries}/Resources ${resources.reference}/Group<</S/Transparency/CS/DeviceRGB>>/Annots[${annotations.join(' ')}]>>`,
      );
    }
    return file.toBuffer(file.add(`<</Type/Catalog/Pages ${parent}>>`));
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
