// Writes a drawing as SVG. Text becomes outlines, so that the file needs no fonts.
import { escapeXml } from '../../../src/base/escape.js';
import { compose, IDENTITY, type Matrix, scaling, transformRect, translation } from '../../../src/geometry/matrix.js';
import { inflateRect, type Rect, type Size } from '../../../src/geometry/rect.js';
import { type Figure, MITER_LIMIT, type Shape, type Stroke, toFigure } from '../../../src/geometry/shape.js';
import {
  clip,
  type DisplayItem,
  type DisplayList,
  type Drawing,
  fill,
  type FillItem,
  type Filter,
  type GlyphsItem,
  type Gradient,
  group,
  type GroupItem,
  type Pattern,
  type Rgba,
  transform,
} from '../../../src/paint/display-list.js';
import { glyphFigures, glyphOutline, glyphsAsFills } from '../../../src/paint/text/glyph-outlines.js';
import { type Bitmap, straightPixels } from '../../images/bitmap.js';
import { isPlainJpeg } from '../../images/jpeg.js';
import { PngEncoder } from '../../images/png.js';
import { colorGlyph } from '../color-glyphs.js';
import type { Rasterizer } from '../raster/rasterizer.js';
import { decimal, digitsFor, digitsForFigure, matrixText, numbers } from './decimals.js';
import { Fallback, hasOperator } from './fallback.js';
import { withoutHairlines } from './hairlines.js';
import { cellOf, periodOf, singleGradientOf, singlePictureOf, singleTileOf } from './placed-image.js';
import { plainGradient } from './plain-gradient.js';

const MAKE_WHITE = '<feColorMatrix values="0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0"/>';
const PNG_LEVEL = 6;

const dataUrl = (type: string, bytes: Uint8Array): string =>
  `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`;

const hex = ({ r, g, b }: Rgba): string =>
  `#${[r, g, b].map((level) => Math.round(level).toString(16).padStart(2, '0')).join('')}`;

function rectText({ x, y, width, height }: Rect): string {
  const digits = digitsFor(Math.max(width, height));
  return Object.entries({ x, y, width, height })
    .map(([name, value]) => `${name}="${decimal(value, digits)}"`)
    .join(' ');
}

function pathText(figure: Figure): string {
  const digits = digitsForFigure(figure);
  return figure.path.map(([command, ...values]) => command + numbers(values, digits)).join('');
}

function strokeAttributes({ width, cap, join, miterLimit = MITER_LIMIT, dashes, dashOffset }: Stroke): string {
  const digits = digitsFor(width, 3);
  let attributes = ` fill="none" stroke-width="${decimal(width, digits)}" stroke-miterlimit="${decimal(miterLimit)}"`;
  if (cap && cap !== 'butt') attributes += ` stroke-linecap="${cap}"`;
  if (join && join !== 'miter') attributes += ` stroke-linejoin="${join}"`;
  if (dashes) attributes += ` stroke-dasharray="${numbers(dashes, digits)}"`;
  if (dashOffset) attributes += ` stroke-dashoffset="${decimal(dashOffset, digits)}"`;
  return attributes;
}

function figureElement(figure: Figure, paint: string, opacity = 1): string {
  const { evenOdd, stroke, crisp } = figure;
  const kind = stroke ? 'stroke' : 'fill';
  let attributes = (paint && ` ${kind}="${paint}"`) + (opacity < 1 ? ` ${kind}-opacity="${decimal(opacity)}"` : '');
  if (evenOdd) attributes += ' fill-rule="evenodd" clip-rule="evenodd"';
  if (crisp) attributes += ' shape-rendering="crispEdges"';
  return `<path d="${pathText(figure)}"${attributes}${stroke ? strokeAttributes(stroke) : ''}/>`;
}

function filterPrimitive(filter: Filter): string {
  if (filter.kind === 'blur') return `<feGaussianBlur stdDeviation="${decimal(filter.sigma)}"/>`;
  if (filter.kind === 'color-matrix') return `<feColorMatrix values="${numbers(filter.values, 4)}"/>`;
  const { offset, sigma, color } = filter;
  return `<feDropShadow dx="${decimal(offset.x)}" dy="${decimal(offset.y)}" stdDeviation="${decimal(sigma)}" flood-color="${hex(color)}" flood-opacity="${decimal(color.a)}"/>`;
}

class SvgWriter {
  readonly definitions: string[] = [];
  private readonly ids = new Map<string | object, string>();
  private readonly fallback: Fallback;
  private visible: Rect;

  constructor(drawing: Drawing, rasterizer: Rasterizer) {
    this.visible = drawing.area;
    this.fallback = new Fallback(drawing, rasterizer);
  }

  list(items: DisplayList, toPage: Matrix): string {
    return items.map((item) => this.item(item, toPage)).join('');
  }

  private item(item: DisplayItem, toPage: Matrix): string {
    switch (item.kind) {
      case 'fill':
        return this.fill(item, toPage);
      case 'glyphs':
        return this.glyphs(item, toPage);
      case 'clip':
        return this.clipped(item.shape, this.list(item.items, toPage));
      case 'transform':
        return `<g transform="matrix(${matrixText(item.matrix)})">${this.list(item.items, compose(toPage, item.matrix))}</g>`;
      case 'group':
        return this.group(item, toPage);
      case 'projection':
      case 'filter':
      case 'backdrop':
        return this.patch(item, toPage);
      case 'scrolled':
      case 'source':
        return this.list(item.items, toPage);
      case 'link': {
        const target = item.resolve();
        return typeof target === 'string'
          ? `<a href="${escapeXml(target)}"><rect ${rectText(item.bounds)} fill="none" pointer-events="all"/></a>`
          : '';
      }
    }
  }

  private defineOnce(key: string | object, write: (id: string) => string): string {
    let id = this.ids.get(key);
    if (id) return id;
    this.ids.set(key, (id = `q${this.ids.size.toString(36)}`));
    this.definitions.push(write(id));
    return id;
  }

  private define(name: string, attributes: string, body: string): string {
    const rest = `${attributes}>${body}</${name}>`;
    return `url(#${this.defineOnce(rest, (id) => `<${name} id="${id}" ${rest}`)})`;
  }

  private filter(primitives: string, bounds: Rect): string {
    return this.define(
      'filter',
      `filterUnits="userSpaceOnUse" ${rectText(inflateRect(bounds, 1))} color-interpolation-filters="sRGB"`,
      primitives,
    );
  }

  private clipped(shape: Shape, body: string): string {
    return `<g clip-path="${this.define('clipPath', '', figureElement(toFigure(shape), ''))}">${body}</g>`;
  }

  private fill(item: FillItem, toPage: Matrix): string {
    const { shape, paint, sigma, bounds } = item;
    if (sigma > 0)
      return `<g filter="${this.filter(filterPrimitive({ kind: 'blur', sigma }), bounds)}">${this.fill(fill(shape, paint), toPage)}</g>`;
    if (!('kind' in paint)) return paint.a > 0 ? figureElement(toFigure(shape), hex(paint), paint.a) : '';
    if ('image' in paint && paint.image.kind === 'list') return this.listFill(item, paint, paint.image.items, toPage);
    const gradient = singleGradientOf(item);
    const server = gradient && this.gradient(gradient);
    if (server) return figureElement(toFigure(shape), server);
    return this.picture(item) ?? this.patch(item, toPage);
  }

  private listFill(item: FillItem, pattern: Pattern, items: DisplayList, toPage: Matrix): string {
    const figure = toFigure(item.shape);
    const single = figure.stroke ? undefined : singleTileOf(item);
    if (single) return this.item(clip(figure, [group({}, [transform(single, items)])]), toPage);
    const { tile, matrix = IDENTITY } = pattern;
    const toFill = compose(matrix, translation(tile.x, tile.y));
    const [outer, cellToPage] = [this.visible, compose(toPage, toFill)];
    // All of the cell is written, wherever its first copy lies.
    this.visible = transformRect(cellToPage, { ...tile, x: 0, y: 0 });
    const cell = this.list(cellOf(pattern, items), cellToPage);
    this.visible = outer;
    const period = rectText({ ...periodOf(pattern, item.bounds), x: 0, y: 0 });
    const attributes = `patternUnits="userSpaceOnUse" ${period} patternTransform="matrix(${matrixText(toFill)})"`;
    return figureElement(figure, this.define('pattern', attributes, cell));
  }

  /** Undefined unless the fill shows one picture, smoothly, that SVG can hold. */
  private picture(item: FillItem): string | undefined {
    const { shape, paint } = item;
    const single = singlePictureOf(item);
    if (!single || !('image' in paint) || paint.pixelated) return undefined;
    const { picture, matrix } = single;
    if (picture.kind !== 'raster') return undefined;
    const { levels, jpeg } = picture;
    const url = (): string => (jpeg && isPlainJpeg(jpeg) ? dataUrl('jpeg', jpeg) : this.pngUrl(levels[0]));
    return this.clipped(shape, this.image(levels, url, levels[0], matrix));
  }

  private gradient(gradient: Gradient): string | undefined {
    const plain = plainGradient(gradient);
    if (!plain) return undefined;
    const { from, to, radii, stops } = plain;
    const values = radii
      ? { fx: from.x, fy: from.y, fr: radii[0], cx: to.x, cy: to.y, r: radii[1] }
      : { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
    const geometry = Object.entries(values)
      .map(([name, value]) => `${name}="${decimal(value, 6)}"`)
      .join(' ');
    return this.define(
      radii ? 'radialGradient' : 'linearGradient',
      `gradientUnits="userSpaceOnUse" ${geometry} spreadMethod="${gradient.extend}" gradientTransform="matrix(${matrixText(gradient.matrix)})"`,
      stops
        .map(
          ({ offset, color }) =>
            `<stop offset="${decimal(offset, 5)}" stop-color="${hex(color)}" stop-opacity="${decimal(color.a)}"/>`,
        )
        .join(''),
    );
  }

  /** `matrix` places a unit square. */
  private image(key: string | object, url: () => string, { width, height }: Size, matrix: Matrix): string {
    const id = this.defineOnce(
      key,
      (id) =>
        `<image id="${id}" width="${decimal(width)}" height="${decimal(height)}" preserveAspectRatio="none" href="${url()}"/>`,
    );
    return `<use href="#${id}" transform="matrix(${matrixText(compose(matrix, scaling(1 / width, 1 / height)))})"/>`;
  }

  private pngUrl(bitmap: Bitmap): string {
    const encoder = new PngEncoder(bitmap, 'translucent', PNG_LEVEL);
    encoder.addSlice((add) => add(straightPixels(bitmap)));
    return dataUrl('png', encoder.finish());
  }

  private patch(item: DisplayItem, toPage: Matrix): string {
    const patch = this.fallback.patchFor(item, toPage, this.visible);
    if (!patch) return '';
    const { bitmap, matrix } = patch;
    return this.image(bitmap, () => this.pngUrl(bitmap), bitmap, matrix);
  }

  private glyphs(item: GlyphsItem, toPage: Matrix): string {
    const { run, origin, color, isEcho } = item;
    const { font } = run;
    const label = isEcho ? '' : ` role="img" aria-label="${escapeXml(run.characters.join(''))}"`;
    if (item.strokeWidth > 0 || font.typeface.hasColorGlyphs || font.syntheticBold)
      return `<g${label}>${this.list(glyphsAsFills(item, colorGlyph), toPage)}</g>`;
    const uses = run.glyphs.map((glyph, i) => {
      if (glyphOutline(font.typeface, glyph).length === 0) return '';
      const key = `${font.typeface.id} ${font.size} ${font.syntheticItalic} ${glyph}`;
      const id = this.defineOnce(key, (id) => `<path id="${id}" d="${pathText(glyphFigures(font, glyph)[0])}"/>`);
      return `<use href="#${id}" x="${decimal(origin.x + run.x[i], 2)}" y="${decimal(origin.y + run.y[i], 2)}"/>`;
    });
    return `<g fill="${hex(color)}"${color.a < 1 ? ` fill-opacity="${decimal(color.a)}"` : ''}${label}>${uses.join('')}</g>`;
  }

  private group(item: GroupItem, toPage: Matrix): string {
    const { filters = [], mask, opacity = 1, blend = 'source-over', bounds } = item;
    const style =
      blend === 'source-over' ? 'isolation:isolate' : `mix-blend-mode:${blend === 'lighter' ? 'plus-lighter' : blend}`;
    if (hasOperator(item.items) || hasOperator(mask ?? []))
      return `<g style="${style}">${this.patch({ ...item, blend: undefined }, toPage)}</g>`;
    let body = this.list(item.items, toPage);
    for (const filter of filters) body = `<g filter="${this.filter(filterPrimitive(filter), bounds)}">${body}</g>`;
    // A mask is read by its luminance, so it is first made white.
    const drawn = mask && this.list(mask, toPage);
    const alphas =
      drawn && !item.masksByLuminance ? `<g filter="${this.filter(MAKE_WHITE, bounds)}">${drawn}</g>` : drawn;
    const masked =
      alphas !== undefined
        ? ` mask="${this.define('mask', `maskUnits="userSpaceOnUse" ${rectText(bounds)}`, alphas)}"`
        : '';
    return `<g style="${style}"${masked}${opacity < 1 ? ` opacity="${decimal(opacity)}"` : ''}>${body}</g>`;
  }
}

export function toSvg(drawing: Drawing, rasterizer: Rasterizer): Buffer {
  const { area, background, items, scale } = drawing;
  const writer = new SvgWriter(drawing, rasterizer);
  const body = writer.list([fill(area, background), ...withoutHairlines(items)], IDENTITY);
  const definitions = writer.definitions.join('');
  const size = `width="${decimal(area.width / scale)}" height="${decimal(area.height / scale)}"`;
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="${area.x} ${area.y} ${area.width} ${area.height}"><defs>${definitions}</defs>${body}</svg>\n`,
  );
}
