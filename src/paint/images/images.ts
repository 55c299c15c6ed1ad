// https://www.w3.org/TR/css-images-3/#sizing
import type { NaturalSize, Picture } from '../../base/resources.js';
import type { Rect, Size } from '../../geometry/rect.js';
import type { ComputedStyle, Image as StyleImage } from '../../style/computed-style.js';
import type { PaintContext } from '../context.js';
import type { Image, Pattern } from '../display-list.js';
import { gradientIn } from './gradients.js';

export interface LoadedImage {
  /** In device pixels. */
  readonly natural: NaturalSize;
  /** The image when laid out at a size in device pixels, and the size of its own coordinate space then. */
  at(size: Size): Pick<Pattern, 'image' | 'size' | 'pixelated'>;
}

export function zoomed({ width, height, ratio }: NaturalSize, zoom: number): NaturalSize {
  return { width: width && width * zoom, height: height && height * zoom, ratio };
}

export function pictureImage(
  context: PaintContext,
  picture: Picture,
  natural: NaturalSize,
  style: ComputedStyle,
): LoadedImage {
  const zoom = style.effectiveZoom;
  const pixelated = style.imageRendering !== 'auto';
  return {
    natural,
    at({ width, height }) {
      const size = { width: width / zoom, height: height / zoom };
      return { image: context.imageOf(picture, size), pixelated, size };
    },
  };
}

/** Undefined for a picture that failed, or has not arrived. */
export function loadImage(context: PaintContext, image: StyleImage, style: ComputedStyle): LoadedImage | undefined {
  if (image.type !== 'url')
    return { natural: {}, at: (size) => ({ image: gradientIn(image, size, style.color), size }) };
  const picture = context.scene.resources.picture(image.url);
  if (!picture) context.markVolatile();
  return picture && pictureImage(context, picture, zoomed(picture, style.effectiveZoom / image.density), style);
}

export function stretchedOver(image: Image, size: Size, tile: Rect): Pattern {
  return { kind: 'pattern', image, size, tile, step: { x: 0, y: 0 } };
}

/** The largest size of that ratio within the area or, with `cover`, the smallest around it. */
export function fitRatio(ratio: number | undefined, area: Size, fit: 'contain' | 'cover'): Size {
  if (!ratio || !Number.isFinite(ratio)) return area;
  const isWider = ratio * area.height > area.width;
  return isWider === (fit === 'contain')
    ? { width: area.width, height: area.width / ratio }
    : { width: area.height * ratio, height: area.height };
}

/** https://www.w3.org/TR/css-images-3/#default-sizing */
export function concreteSize(natural: NaturalSize, specified: Partial<Size>, fallback: Size): Size {
  const { width, height } = specified.width === undefined && specified.height === undefined ? natural : specified;
  const { ratio } = natural;
  if (width !== undefined)
    return { width, height: height ?? (ratio ? width / ratio : (natural.height ?? fallback.height)) };
  if (height !== undefined) return { width: ratio ? height * ratio : (natural.width ?? fallback.width), height };
  return fitRatio(ratio, fallback, 'contain');
}
