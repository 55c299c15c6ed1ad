import type { LruCache } from '../../../src/base/lru-cache.js';
import { compose, invert, type Matrix, transformRect } from '../../../src/geometry/matrix.js';
import { containsRect, inflateRect, type Rect, type Size } from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import type { Gradient, Image, Pattern } from '../../../src/paint/display-list.js';
import { type Bitmap, createBitmap, halve, mixPixels } from '../../images/bitmap.js';
import type { DecodedPicture, RasterPicture, VectorPicture } from '../../images/picture.js';
import { svgPicture, withPictures } from '../../images/svg-picture.js';
import { fillShaded, type Shader } from './composite.js';
import { EMPTY_SHADER, gradientShader } from './gradient-shader.js';

/** A larger repeating tile of a gradient or vector picture is drawn at less than full resolution. */
const LARGEST_TILE_SIDE = 4096;

export function mapRectOnto(from: Rect, to: Rect): Matrix {
  const [a, d] = [to.width / from.width, to.height / from.height];
  return { a, b: 0, c: 0, d, e: to.x - from.x * a, f: to.y - from.y * d };
}

export function cropOf(pattern: Pattern): Rect {
  return pattern.crop ?? { x: 0, y: 0, width: pattern.size.width, height: pattern.size.height };
}

export function pictureOf(image: Exclude<Image, Gradient>): DecodedPicture {
  return image.kind === 'svg'
    ? svgPicture('', withPictures(image.markup, image.pictures as DecodedPicture[]))
    : (image.picture as DecodedPicture);
}

/** Valid within `area`. `kept` holds inline SVG that has been drawn, since icons repeat. */
export function patternShader(pattern: Pattern, toDevice: Matrix, area: Rect, kept: LruCache<string, Bitmap>): Shader {
  const { image, size, tile, step } = pattern;
  const crop = cropOf(pattern);
  const inverse = invert(toDevice);
  if (!inverse || !(tile.width > 0 && tile.height > 0 && crop.width > 0 && crop.height > 0)) return EMPTY_SHADER;
  const source = image.kind === 'gradient' ? image : pictureOf(image);
  const width = tile.width * Math.hypot(toDevice.a, toDevice.b);
  const height = tile.height * Math.hypot(toDevice.c, toDevice.d);
  if (source.kind === 'raster') {
    const wanted = { width: (width * size.width) / crop.width, height: (height * size.height) / crop.height };
    const level = pattern.pixelated ? source.levels[0] : levelFor(source, wanted);
    return samplingShader(level, transformRect(mapRectOnto({ ...size, x: 0, y: 0 }, level), crop), pattern, inverse);
  }
  const shaderFor = (matrix: Matrix, within: Rect): Shader => {
    if (source.kind === 'gradient') return gradientShader(source, matrix);
    return bitmapShader(
      drawVector(
        source,
        image.kind === 'svg' && image.pictures.length === 0 ? image.markup : undefined,
        size,
        matrix,
        within,
        kept,
      ),
    );
  };
  const showsOneTile = (!step.x && !step.y) || containsRect(inflateRect(tile, 0.01), transformRect(inverse, area));
  if (showsOneTile) return shaderFor(compose(toDevice, mapRectOnto(crop, tile)), area);
  const side = (length: number): number => Math.max(1, Math.min(LARGEST_TILE_SIDE, Math.round(length)));
  const drawn = createBitmap({ x: 0, y: 0, width: side(width), height: side(height) });
  fillShaded(drawn, drawn, undefined, shaderFor(mapRectOnto(crop, drawn), drawn));
  return samplingShader(drawn, drawn, pattern, inverse);
}

function drawVector(
  picture: VectorPicture,
  markup: string | undefined,
  size: Size,
  matrix: Matrix,
  area: Rect,
  kept: LruCache<string, Bitmap>,
): Bitmap {
  if (!markup) return picture.draw(size, matrix, area);
  const { a, b, c, d, e, f } = matrix;
  const key = [a, b, c, d, e - area.x, f - area.y, area.width, area.height, size.width, size.height, markup].join();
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

/** Finds the two source pixels that a position falls between, along one axis. */
class Axis {
  near = 0;
  far = 0;
  /** Of `far`, out of 256. Negative in the space between tiles. */
  weight = 0;
  private readonly wraps: boolean;

  constructor(
    private readonly tileStart: number,
    private readonly tileLength: number,
    private readonly step: number,
    private readonly cropStart: number,
    private readonly cropLength: number,
    private readonly first: number,
    private readonly last: number,
    private readonly pixelated: boolean,
  ) {
    this.wraps = step === tileLength;
  }

  locate(position: number): void {
    let within = position - this.tileStart;
    if (this.step) within -= Math.floor(within / this.step) * this.step;
    const source = this.cropStart + (within / this.tileLength) * this.cropLength - (this.pixelated ? 0 : 0.5);
    const near = Math.floor(source);
    this.weight = this.step && within > this.tileLength ? -1 : this.pixelated ? 0 : ((source - near) * 256 + 0.5) | 0;
    this.near = near < this.first ? (this.wraps ? this.last : this.first) : Math.min(near, this.last);
    this.far = near >= this.last ? (this.wraps ? this.first : this.last) : Math.max(near + 1, this.first);
  }
}

/** Bilinear. `crop` is in the bitmap's pixels, and nothing outside it bleeds in. */
function samplingShader(
  bitmap: Bitmap,
  crop: Rect,
  { tile, step, pixelated = false }: Pattern,
  inverse: Matrix,
): Shader {
  const { pixels, width, height } = bitmap;
  const edge = roundOut(inflateRect(crop, -1e-6));
  const [left, right] = [Math.min(edge.x, width - 1), Math.min(edge.x + edge.width, width) - 1];
  const [top, bottom] = [Math.min(edge.y, height - 1), Math.min(edge.y + edge.height, height) - 1];
  const across = new Axis(tile.x, tile.width, step.x, crop.x, crop.width, left, right, pixelated);
  const down = new Axis(tile.y, tile.height, step.y, crop.y, crop.height, top, bottom, pixelated);
  const { a, b, c, d, e, f } = inverse;
  return {
    opaque: false,
    shade(x, y, count, out, at) {
      for (let i = 0; i < count; i++) {
        across.locate(a * (x + i + 0.5) + c * (y + 0.5) + e);
        if (i === 0 || b !== 0) down.locate(b * (x + i + 0.5) + d * (y + 0.5) + f);
        if (across.weight < 0 || down.weight < 0) {
          out[at + i] = 0;
          continue;
        }
        const upper = down.near * width;
        const lower = down.far * width;
        const above = mixPixels(pixels[upper + across.near], pixels[upper + across.far], across.weight);
        out[at + i] =
          down.weight === 0
            ? above
            : mixPixels(
                above,
                mixPixels(pixels[lower + across.near], pixels[lower + across.far], across.weight),
                down.weight,
              );
      }
    },
  };
}
