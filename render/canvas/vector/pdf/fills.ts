// Shapes filled with gradients, pictures and patterns. ISO 32000-1, section 8.7.
import {
  compose,
  IDENTITY,
  mapRectOnto,
  type Matrix,
  scaling,
  transformRect,
  translation,
} from '../../../../src/geometry/matrix.js';
import { inflateRect, ORIGIN, outsetRect, type Rect, type Size } from '../../../../src/geometry/rect.js';
import {
  type DisplayList,
  fill,
  type FillItem,
  type Pattern,
  type Rgba,
  transform,
} from '../../../../src/paint/display-list.js';
import { cropOf, pictureOf } from '../../raster/pattern-shader.js';
import { matrixText } from '../decimals.js';
import { periodOf, singleGradientOf, singlePictureOf, singleTileOf } from '../placed-image.js';
import type { Content } from './content.js';
import type { Reference } from './file.js';
import type { PdfImage } from './images.js';
import { clipTo, isStroke, paintShape, transformBy } from './paths.js';
import type { PdfResources } from './resources.js';
import { type Shading, shadingOf } from './shadings.js';

/** Where a list is drawn. */
export interface Placement {
  readonly toPage: Matrix;
  /** On the page: the bounds of the clip. */
  readonly visible: Rect;
}

/** What a fill may ask of the walk that it is part of. */
export interface FillContext {
  readonly resources: PdfResources;
  list(content: Content, items: DisplayList, placement: Placement): void;
  /** Draws the item as pixels. */
  patch(content: Content, item: FillItem, placement: Placement): void;
}

const alphaAsGrey = ({ a }: Rgba): Rgba => ({ r: 255 * a, g: 255 * a, b: 255 * a, a: 1 });

/** Changes the state, and leaves it so. */
export function drawImage(content: Content, image: PdfImage, matrix: Matrix): void {
  transformBy(content, compose(matrix, image.matrix));
  content.draw(image.reference);
}

/** Changes the state, and leaves it so. The alpha must be 1. */
export function paintFill(context: FillContext, content: Content, item: FillItem, placement: Placement): void {
  const { resources } = context;
  const { shape, paint } = item;
  const gradient = singleGradientOf(item);
  const shading = gradient && shadingOf(gradient, item.bounds);
  if (shading) return paintGradient(resources, content, item, shading, gradient.matrix);
  if (gradient || !('image' in paint)) return context.patch(content, item, placement);
  const { image } = paint;
  if (image.kind === 'picture' && pictureOf(image).kind !== 'raster') return context.patch(content, item, placement);

  const single = isStroke(shape) ? undefined : singleTileOf(item);
  if (!single) return paintTiles(context, content, item, paint, placement);
  clipTo(content, shape);
  const { picture, matrix } = singlePictureOf(item) ?? {};
  if (picture?.kind === 'raster')
    return drawImage(content, resources.images.imageOf(picture.levels[0], picture.jpeg), matrix!);
  const drawn = resources.newContent();
  context.list(drawn, itemsOf(paint), { ...placement, toPage: compose(placement.toPage, single) });
  transformBy(content, single);
  content.draw(resources.form(drawn, cropOf(paint)));
}

/** What a pattern other than a picture shows, in its own space. A gradient runs on past its edges. */
function itemsOf(pattern: Pattern): DisplayList {
  const { image } = pattern;
  if (image.kind === 'picture') return [];
  return image.kind === 'list' ? image.items : [fill(inflateRect(cropOf(pattern), 1), image)];
}

/** A pattern is placed in the space of its form, so it gets a form of its own. */
function paintInPattern(resources: PdfResources, content: Content, item: FillItem, pattern: Reference): void {
  const own = resources.newContent();
  own.setPattern(pattern);
  paintShape(own, item.shape);
  content.draw(resources.form(own, item.bounds));
}

/** All of the cell is written, wherever its first copy lies. */
function cellContentOf(context: FillContext, pattern: Pattern, period: Size, toPage: Matrix): Content {
  const { image, size, tile } = pattern;
  const cell = { ...tile, ...ORIGIN };
  const toCell = mapRectOnto(cropOf(pattern), cell);
  const content = context.resources.newContent();
  // Where tiles meet, the pattern's box cuts them off. Viewers soften the edge of a clip, which would leave a seam.
  const [across, down] = [period.width > tile.width ? 0 : 1, period.height > tile.height ? 0 : 1];
  clipTo(content, outsetRect(cell, { left: across, right: across, top: down, bottom: down }));
  const picture = image.kind === 'picture' ? pictureOf(image) : undefined;
  if (picture?.kind === 'raster') {
    const stored = context.resources.images.imageOf(picture.levels[0], picture.jpeg);
    drawImage(content, stored, compose(toCell, scaling(size.width, size.height)));
  } else {
    const items = itemsOf(pattern);
    context.list(content, [transform(toCell, items)], { toPage, visible: transformRect(toPage, cell) });
  }
  return content;
}

function paintTiles(context: FillContext, content: Content, item: FillItem, pattern: Pattern, outer: Placement): void {
  const { resources } = context;
  const { tile, matrix = IDENTITY } = pattern;
  const toFill = compose(matrix, translation(tile.x, tile.y));
  const period = periodOf(pattern, item.bounds);
  const cell = cellContentOf(context, pattern, period, compose(outer.toPage, toFill));
  paintInPattern(resources, content, item, resources.tiling(cell, tile, period, toFill));
}

function shade(content: Content, shading: Reference, matrix: Matrix): void {
  transformBy(content, matrix);
  content.write(`${content.nameOf('Shading', shading)} sh`);
}

function paintGradient(
  resources: PdfResources,
  content: Content,
  item: FillItem,
  shading: Shading,
  matrix: Matrix,
): void {
  const { a } = shading.stops[0].color;
  if (shading.stops.every(({ color }) => color.a === a)) content.setAlpha(a);
  else {
    // A shading has no alpha, so that becomes a second one, in grey, which masks it.
    const alphas = resources.newContent();
    shade(alphas, shading.write(resources, alphaAsGrey), matrix);
    content.setState(`/SMask<</S/Luminosity/G ${resources.form(alphas, item.bounds)}>>`);
  }
  const colors = shading.write(resources, (color) => color);
  if (isStroke(item.shape)) {
    const pattern = resources.object(`<</PatternType 2/Matrix[${matrixText(matrix)}]/Shading ${colors}>>`);
    return paintInPattern(resources, content, item, pattern);
  }
  clipTo(content, item.shape);
  if (!shading.isMesh) return shade(content, colors, matrix);
  const mesh = resources.newContent();
  shade(mesh, colors, matrix);
  content.draw(resources.form(mesh, item.bounds));
}
