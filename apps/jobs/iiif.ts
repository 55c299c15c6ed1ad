// The IIIF Image API 3.0, at level 2: https://iiif.io/api/image/3.0/
import { DEFAULT_QUALITY } from '../../render/images/encode.js';
import type { Pyramid, TileFormat } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { intersection, isEmpty, type Rect, type Size } from '../../src/geometry/rect.js';
import { loadSharp } from '../../render/base/native.js';

/** The parts of an image request's path. */
export interface IiifRequest {
  readonly region: string;
  readonly size: string;
  readonly rotation: string;
  readonly quality: string;
  readonly format: string;
}

/** The most that WebP can hold. */
const MAX_SIDE = 16_383;
/** A picture is held whole in memory: this is 64 MiB of pixels. */
const MAX_AREA = 4096 * 4096;
const FORMATS = new Map<string, TileFormat>([
  ['jpg', 'jpeg'],
  ['png', 'png'],
  ['webp', 'webp'],
]);
const QUALITIES = ['default', 'color', 'gray', 'bitonal'];

function refuse(message: string): never {
  throw new QuoinError('INVALID_ARGUMENT', message);
}

/** https://iiif.io/api/image/3.0/#41-region */
function regionOf(text: string, { width, height }: Size): Rect {
  if (text === 'full') return { x: 0, y: 0, width, height };
  if (text === 'square') {
    const side = Math.min(width, height);
    return { x: (width - side) >> 1, y: (height - side) >> 1, width: side, height: side };
  }
  const isPercent = /^pct:\d+(\.\d+)?(,\d+(\.\d+)?){3}$/.test(text);
  if (!isPercent && !/^\d+(,\d+){3}$/.test(text))
    refuse(`The region must be full, square, x,y,w,h or pct:x,y,w,h, not "${text}"`);
  const numbers = text.replace('pct:', '').split(',').map(Number);
  const wholes = [width, height, width, height];
  const [x, y, across, down] = isPercent ? numbers.map((part, at) => Math.round((part * wholes[at]) / 100)) : numbers;
  const region = intersection({ x, y, width: across, height: down }, { x: 0, y: 0, width, height });
  if (isEmpty(region)) refuse(`The region ${text} holds no pixel of the image, which is ${width} × ${height} px`);
  return region;
}

function scaled({ width, height }: Size, factor: number, round = Math.round): Size {
  return { width: round(width * factor), height: round(height * factor) };
}

/** As large as fits the box and the server's limits, in the region's proportions. */
function bestFit(region: Size, box: Size, mayGrow: boolean): Size {
  const factor = Math.min(
    Math.min(box.width, MAX_SIDE) / region.width,
    Math.min(box.height, MAX_SIDE) / region.height,
    Math.sqrt(MAX_AREA / (region.width * region.height)),
    mayGrow ? Infinity : 1,
  );
  const size = scaled(region, factor, (side) => Math.max(1, Math.round(side)));
  return size.width * size.height > MAX_AREA ? scaled(region, factor, Math.floor) : size;
}

function askedSize(form: string, region: Size, mayGrow: boolean): Size {
  if (form === 'max') return bestFit(region, { width: Infinity, height: Infinity }, mayGrow);
  const [, percent] = /^pct:(\d+(?:\.\d+)?)$/.exec(form) ?? [];
  // Rounding must not hide that a little over 100% is too much.
  if (percent) return scaled(region, Number(percent) / 100, Number(percent) > 100 && !mayGrow ? Math.ceil : Math.round);
  if (/^![1-9]\d*,[1-9]\d*$/.test(form)) {
    const [width, height] = form.slice(1).split(',').map(Number);
    return bestFit(region, { width, height }, mayGrow);
  }
  const [, width, height] = /^(\d*),(\d*)$/.exec(form) ?? [];
  if (width && height) return { width: Number(width), height: Number(height) };
  if (width) return scaled(region, Number(width) / region.width);
  if (height) return scaled(region, Number(height) / region.height);
  return refuse(`The size must be max, "w,", ",h", "w,h", "!w,h" or pct:n, not "${form}"`);
}

/** https://iiif.io/api/image/3.0/#42-size */
export function sizeOf(text: string, region: Size): Size {
  const mayGrow = text.startsWith('^');
  const { width, height } = askedSize(mayGrow ? text.slice(1) : text, region, mayGrow);
  if (!(width >= 1 && height >= 1)) refuse(`The size ${text} is less than a pixel`);
  if (!mayGrow && (width > region.width || height > region.height))
    refuse(`The size ${text} is larger than the region; write ^${text} to scale it up`);
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_AREA)
    refuse(`The size ${text} is over ${MAX_SIDE} px a side or ${MAX_AREA} px in all`);
  return { width, height };
}

export async function iiifImage(pyramid: Pyramid, request: IiifRequest): Promise<{ data: Buffer; format: TileFormat }> {
  const { rotation, quality } = request;
  const clip = regionOf(request.region, pyramid);
  const part = { clip, ...sizeOf(request.size, clip) };
  const [, mirror, degrees] = /^(!?)(0|90|180|270|360)(?:\.0+)?$/.exec(rotation) ?? [];
  if (!degrees) refuse(`The rotation must be 0, 90, 180 or 270, with ! to mirror, not "${rotation}"`);
  if (!QUALITIES.includes(quality)) refuse(`The quality must be one of ${QUALITIES.join(', ')}, not "${quality}"`);
  const format = FORMATS.get(request.format) ?? refuse(`The format must be jpg, png or webp, not "${request.format}"`);
  const isGray = quality === 'gray' || quality === 'bitonal';
  if (!mirror && degrees === '0' && !isGray) return { data: await pyramid.toBuffer(format, part), format };

  const sharp = await loadSharp();
  const image = sharp(await pyramid.toBuffer('png', part))
    .flop(mirror === '!')
    .rotate(Number(degrees) % 360)
    .grayscale(isGray);
  if (quality === 'bitonal') image.threshold();
  if (format === 'jpeg') image.flatten({ background: 'white' });
  return {
    data: await image.toFormat(format, format === 'png' ? {} : { quality: DEFAULT_QUALITY }).toBuffer(),
    format,
  };
}

/** The static pyramid's `info.json`, with what a server adds to it. */
export function iiifInformation(pyramid: Pyramid, id: string): string {
  return JSON.stringify({
    ...(JSON.parse(pyramid.descriptor()) as object),
    id,
    profile: 'level2',
    maxWidth: MAX_SIDE,
    maxHeight: MAX_SIDE,
    maxArea: MAX_AREA,
    extraFormats: ['webp'],
    extraQualities: QUALITIES.slice(1),
    extraFeatures: ['mirroring', 'profileLinkHeader', 'sizeUpscaling'],
  });
}
