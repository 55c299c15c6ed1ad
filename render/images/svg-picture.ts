// SVG is drawn by librsvg, through node-canvas. It is given no base URL, so it can load nothing but data: URLs.
import { QuoinError } from '../../src/base/errors.js';
import type { NaturalSize } from '../../src/base/resources.js';
import { compose, IDENTITY, type Matrix, translation } from '../../src/geometry/matrix.js';
import { isEmpty, type Size } from '../../src/geometry/rect.js';
import { createBitmap } from './bitmap.js';
import { decodeWithCanvas } from './node-canvas.js';
import type { VectorPicture } from './picture.js';
import { inRendererDialect, PIXELS_PER_PHYSICAL_UNIT } from './svg-dialect.js';
import { withBoundedStrokes } from './svg-strokes.js';

const PIXELS_PER_UNIT: Record<string, number> = {
  '': 1,
  px: 1,
  ...PIXELS_PER_PHYSICAL_UNIT,
  em: 16,
  rem: 16,
  ex: 8,
};
const COMMENT_OR_ROOT = /<!--.*?(?:-->|$)|<((?:[\w-]+:)?svg)((?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(?=\/?>)/gs;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

interface SvgSource {
  /** What stands before the root, which may declare entities. */
  readonly prologue: string;
  readonly rootName: string;
  readonly attributes: ReadonlyMap<string, string>;
  /** From the `>` of the root's start tag. */
  readonly rest: string;
}

function splitAtRoot(markup: string): SvgSource {
  for (const match of markup.matchAll(COMMENT_OR_ROOT)) {
    if (!match[1]) continue;
    const pairs = [...match[2].matchAll(ATTRIBUTE)].map(
      ([, name, double, single]) => [name, double ?? single] as const,
    );
    const prologue = markup.slice(0, match.index).replace(/^\s*<\?xml\s.*?\?>|<!--.*?-->/gs, '');
    return {
      prologue,
      rootName: match[1],
      attributes: new Map(pairs),
      rest: markup.slice(match.index + match[0].length),
    };
  }
  throw new Error('it has no <svg> element');
}

function absoluteLength(value = ''): number | undefined {
  const [, number, unit] = /^\s*\+?([\d.]+(?:e[+-]?\d+)?)([a-z]*)\s*$/i.exec(value) ?? [];
  const pixels = Number(number) * PIXELS_PER_UNIT[unit?.toLowerCase()];
  return Number.isFinite(pixels) ? pixels : undefined;
}

function viewBoxOf(attributes: SvgSource['attributes']): Size | undefined {
  const [, , width, height] = (attributes.get('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return width >= 0 && height >= 0 ? { width, height } : undefined;
}

/** https://svgwg.org/svg2-draft/coords.html#SizingSVGInCSS */
function naturalSize({ attributes }: SvgSource): NaturalSize {
  const [width, height] = [absoluteLength(attributes.get('width')), absoluteLength(attributes.get('height'))];
  if (width && height) return { width, height, ratio: width / height };
  const box = viewBoxOf(attributes);
  // As in Chromium, a picture that may be stretched has no size unless it gives both sides.
  if (attributes.get('preserveAspectRatio')?.trim() === 'none') return {};
  return { width, height, ratio: box && !isEmpty(box) ? box.width / box.height : undefined };
}

/** The picture as a viewport of `size` inside a document of `surface`. */
function embed(source: SvgSource, natural: NaturalSize, size: Size, matrix: Matrix, surface: Size): string {
  const attributes = new Map(source.attributes);
  const box = viewBoxOf(attributes);
  if (!box) attributes.delete('viewBox');
  else if (isEmpty(box)) attributes.set('viewBox', '0 0 1 1').set('display', 'none');
  // Without a view box, a picture with a size of its own is stretched to fit, like a raster.
  if (!attributes.has('viewBox') && (natural.width || natural.height)) {
    attributes.set('viewBox', `0 0 ${natural.width ?? size.width} ${natural.height ?? size.height}`);
    attributes.set('preserveAspectRatio', 'none');
  }
  attributes.set('x', '0').set('y', '0').set('width', `${size.width}`).set('height', `${size.height}`);
  const quote = (value: string): string => `"${value.replaceAll('"', '&quot;')}"`;
  const written = [...attributes].map(([name, value]) => ` ${name}=${quote(value)}`).join('');
  const [, background] = /(?:^|;)\s*background(?:-color)?\s*:([^;]+)/.exec(attributes.get('style') ?? '') ?? [];
  const backdrop = background
    ? `<rect width="${size.width}" height="${size.height}" style=${quote(`fill:none;fill:${background}`)}/>`
    : '';
  const { a, b, c, d, e, f } = matrix;
  return (
    `${source.prologue}<svg xmlns="http://www.w3.org/2000/svg" width="${surface.width}" height="${surface.height}">` +
    `<g transform="matrix(${[a, b, c, d, e, f].join(' ')})">${backdrop}<${source.rootName}${written}${source.rest}</g></svg>`
  );
}

export function svgPicture(url: string, markup: string): VectorPicture {
  const source = splitAtRoot(inRendererDialect(markup));
  const natural = naturalSize(source);
  return {
    kind: 'vector',
    url,
    ...natural,
    draw(size, matrix, area) {
      const toArea = compose(translation(-area.x, -area.y), matrix);
      const document = withBoundedStrokes(embed(source, natural, size, toArea, area));
      try {
        return createBitmap(area, decodeWithCanvas(Buffer.from(document)).pixels);
      } catch (cause) {
        throw new QuoinError('INVALID_INPUT', 'damaged SVG picture: it is malformed, or too complex to draw', {
          cause,
        });
      }
    },
    toSvg: (size) => embed(source, natural, size, IDENTITY, size),
  };
}

function decodeXml(bytes: Uint8Array): string {
  if (bytes[0] >= 0xfe) return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(bytes);
  const [, declared] = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(new TextDecoder().decode(bytes.subarray(0, 200))) ?? [];
  return new TextDecoder(!declared || /^utf/i.test(declared) ? 'utf-8' : declared).decode(bytes);
}

export function decodeSvg(url: string, bytes: Uint8Array): VectorPicture {
  const picture = svgPicture(url, decodeXml(bytes));
  // One pixel is drawn now, so that a malformed file fails while it can still be laid out as a broken picture.
  const pixel = { x: 0, y: 0, width: 1, height: 1 };
  picture.draw(pixel, IDENTITY, pixel);
  return picture;
}
