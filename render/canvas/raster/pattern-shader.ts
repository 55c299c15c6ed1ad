import type { LruCache } from '../../../src/base/lru-cache.js';
import { getOrMake } from '../../../src/base/maps.js';
import { compose, invert, mapRectOnto, type Matrix, transformRect } from '../../../src/geometry/matrix.js';
import { containsRect, inflateRect, type Rect, type Size } from '../../../src/geometry/rect.js';
import type { DisplayList, Image, Pattern } from '../../../src/paint/display-list.js';
import { type Bitmap, createBitmap, halve } from '../../images/bitmap.js';
import type { DecodedPicture, RasterPicture, VectorPicture } from '../../images/picture.js';
import { fillShaded, type Shader } from './composite.js';
import { cubicShader } from './cubic-shader.js';
import { EMPTY_SHADER, gradientShader } from './gradient-shader.js';
import { samplingShader } from './sampling-shader.js';
import type { DrawList } from './state.js';

/** A larger repeating tile of a gradient or vector picture is drawn at less than full resolution. */
const LARGEST_TILE_SIDE = 4096;

export function cropOf(pattern: Pattern): Rect {
  return pattern.crop ?? { x: 0, y: 0, width: pattern.size.width, height: pattern.size.height };
}

export function pictureOf({ picture }: Extract<Image, { kind: 'picture' }>): DecodedPicture {
  return picture as DecodedPicture;
}

/** Valid within `area`. `kept` holds vector pictures that have been drawn, since icons repeat. */
export function patternShader(
  pattern: Pattern,
  fillToDevice: Matrix,
  area: Rect,
  kept: LruCache<string, Bitmap>,
  drawList: DrawList,
): Shader {
  const toDevice = pattern.matrix ? compose(fillToDevice, pattern.matrix) : fillToDevice;
  const { image, size, tile, step } = pattern;
  const crop = cropOf(pattern);
  const inverse = invert(toDevice);
  if (!inverse || !(tile.width > 0 && tile.height > 0 && crop.width > 0 && crop.height > 0)) return EMPTY_SHADER;
  const source =
    image.kind === 'gradient' ? image : image.kind === 'list' ? listPicture(image.items, drawList) : pictureOf(image);
  const width = tile.width * Math.hypot(toDevice.a, toDevice.b);
  const height = tile.height * Math.hypot(toDevice.c, toDevice.d);
  if (source.kind === 'raster') {
    const wanted = { width: (width * size.width) / crop.width, height: (height * size.height) / crop.height };
    const [full] = source.levels;
    if (pattern.cubic && !pattern.pixelated && wanted.width > full.width && wanted.height > full.height)
      return cubicShader(full, compose(mapRectOnto(tile, full), inverse));
    const level = pattern.pixelated ? source.levels[0] : levelFor(source, wanted);
    return samplingShader(
      level,
      transformRect(mapRectOnto({ ...size, x: 0, y: 0 }, level), crop),
      pattern,
      inverse,
      area,
    );
  }
  const shaderFor = (matrix: Matrix, within: Rect): Shader => {
    if (source.kind === 'gradient') return gradientShader(source, matrix);
    return bitmapShader(drawVector(source, identityOf(image, source), size, matrix, within, kept));
  };
  const showsOneTile = (!step.x && !step.y) || containsRect(inflateRect(tile, 0.01), transformRect(inverse, area));
  if (showsOneTile) return shaderFor(compose(toDevice, mapRectOnto(crop, tile)), area);
  const side = (length: number): number => Math.max(1, Math.min(LARGEST_TILE_SIDE, Math.round(length)));
  const drawn = createBitmap({ x: 0, y: 0, width: side(width), height: side(height) });
  fillShaded(drawn, drawn, undefined, shaderFor(mapRectOnto(crop, drawn), drawn));
  return samplingShader(drawn, drawn, pattern, inverse, area);
}

function listPicture(items: DisplayList, drawList: DrawList): VectorPicture {
  const draw = (_: Size, matrix: Matrix, area: Rect): Bitmap => {
    const bitmap = createBitmap(area);
    drawList(bitmap, items, matrix);
    return bitmap;
  };
  return { kind: 'vector', url: '', draw };
}

const numbers = new WeakMap<object, number>();
let lastNumber = 0;

/** Equal for images that draw the same. */
function identityOf(image: Image, { draw }: VectorPicture): string {
  return String(getOrMake(numbers, image.kind === 'list' ? image.items : draw, () => ++lastNumber));
}

function drawVector(
  picture: VectorPicture,
  identity: string,
  size: Size,
  matrix: Matrix,
  area: Rect,
  kept: LruCache<string, Bitmap>,
): Bitmap {
  const { a, b, c, d, e, f } = matrix;
  const key = [a, b, c, d, e - area.x, f - area.y, area.width, area.height, size.width, size.height, identity].join();
  const known = kept.get(key);
  if (known) return createBitmap(area, known.pixels);
  const bitmap = picture.draw(size, matrix, area);
  kept.set(key, bitmap, bitmap.pixels.byteLength + 2 * key.length);
  return bitmap;
}

/** As in Chromium: the smallest halving that is no smaller than what is drawn. */
function levelFor({ levels }: RasterPicture, wanted: Size): Bitmap {
  for (let index = 0; ; index++) {
    const { width, height } = levels[index];
    const isLast = width * height === 1 || Math.ceil(width / 2) < wanted.width || Math.ceil(height / 2) < wanted.height;
    if (isLast) return levels[index];
    levels[index + 1] ??= halve(levels[index]);
  }
}

function bitmapShader(bitmap: Bitmap): Shader {
  return {
    opaque: false,
    shade(x, y, count, out, at) {
      const start = (y - bitmap.y) * bitmap.width + x - bitmap.x;
      out.set(bitmap.pixels.subarray(start, start + count), at);
    },
  };
}
