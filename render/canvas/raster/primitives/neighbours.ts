// Primitives whose pixels come from other places in their input.
import { checkpointNow } from '../../../../src/base/checkpoint.js';
import { bottomOf, isEmpty, type Point, type Rect, rightOf } from '../../../../src/geometry/rect.js';
import type { Convolution } from '../../../../src/paint/filter-graph.js';
import { type Bitmap, bytesOf, createBitmap, premultiply, unpremultiply } from '../../../images/bitmap.js';

function pixelAt(bitmap: Bitmap, x: number, y: number): number {
  const [column, row] = [x - bitmap.x, y - bitmap.y];
  const isInside = column >= 0 && row >= 0 && column < bitmap.width && row < bitmap.height;
  return isInside ? bitmap.pixels[row * bitmap.width + column] : 0;
}

const wrap = (at: number, start: number, length: number): number =>
  start + ((((at - start) % length) + length) % length);
const clamp = (at: number, start: number, length: number): number => Math.max(start, Math.min(start + length - 1, at));

function generate(area: Rect, pixel: (x: number, y: number, index: number) => number): Bitmap {
  const result = createBitmap(area);
  for (let y = area.y, i = 0; y < bottomOf(area); y++) {
    checkpointNow();
    for (let x = area.x; x < rightOf(area); x++, i++) result.pixels[i] = pixel(x, y, i);
  }
  return result;
}

/** `area` of the plane that the source's `cell` covers when it is repeated, or when its edges are drawn out. */
export function extend(source: Bitmap, cell: Rect, area: Rect, mode: Convolution['edgeMode']): Bitmap {
  if (isEmpty(cell)) return createBitmap(area);
  const fold = mode === 'wrap' ? wrap : mode === 'duplicate' ? clamp : (at: number): number => at;
  return generate(area, (x, y) => pixelAt(source, fold(x, cell.x, cell.width), fold(y, cell.y, cell.height)));
}

/** Gives the map's area. */
export function displace(source: Bitmap, map: Bitmap, scale: Point, xChannel: number, yChannel: number): Bitmap {
  unpremultiply(map.pixels);
  const levels = bytesOf(map);
  return generate(map, (x, y, i) =>
    pixelAt(
      source,
      Math.floor(x + 0.5 + scale.x * (levels[4 * i + xChannel] / 255 - 0.5)),
      Math.floor(y + 0.5 + scale.y * (levels[4 * i + yChannel] / 255 - 0.5)),
    ),
  );
}

/** Each byte takes the larger of itself and those `shift` away or, with `flip` at 255, the smaller. */
function spread(bytes: Uint8Array, shift: number, flip: number): void {
  for (let i = shift; i < bytes.length; i++)
    if ((bytes[i] ^ flip) > (bytes[i - shift] ^ flip)) bytes[i - shift] = bytes[i];
  for (let i = bytes.length - 1; i >= shift; i--)
    if ((bytes[i - shift] ^ flip) > (bytes[i] ^ flip)) bytes[i] = bytes[i - shift];
}

/** In place, and right only `radius` in from the edges. Each pass doubles the reach, so a wide one is cheap too. */
export function morph(bitmap: Bitmap, radius: Point, dilates: boolean): void {
  const bytes = bytesOf(bitmap);
  for (const [wanted, stride] of [
    [radius.x, 4],
    [radius.y, 4 * bitmap.width],
  ]) {
    for (let reach = 0; reach < wanted;) {
      checkpointNow();
      const step = Math.min(reach + 1, wanted - reach);
      spread(bytes, step * stride, dilates ? 0 : 255);
      reach += step;
    }
  }
}

/** What a convolution reads to give `area`. */
export function kernelArea({ columns, rows, target }: Convolution, area: Rect): Rect {
  return {
    x: area.x - target.x,
    y: area.y - target.y,
    width: area.width + columns - 1,
    height: area.height + rows - 1,
  };
}

/** `source` must be of the `kernelArea`. https://www.w3.org/TR/filter-effects-1/#feConvolveMatrixElement */
export function convolve(source: Bitmap, convolution: Convolution, area: Rect): Bitmap {
  const { columns, rows, kernel, bias, preservesAlpha } = convolution;
  if (preservesAlpha) unpremultiply(source.pixels);
  const bytes = bytesOf(source);
  const level = (sum: number, most: number): number => Math.max(0, Math.min(most, Math.round(sum + 255 * bias)));
  const result = generate(area, (x, y) => {
    let [red, green, blue, alpha] = [0, 0, 0, 0];
    for (let row = 0, k = kernel.length - 1; row < rows; row++) {
      let at = 4 * ((y - area.y + row) * source.width + x - area.x);
      for (let column = 0; column < columns; column++, k--) {
        red += kernel[k] * bytes[at++];
        green += kernel[k] * bytes[at++];
        blue += kernel[k] * bytes[at++];
        alpha += kernel[k] * bytes[at++];
      }
    }
    alpha = preservesAlpha ? pixelAt(source, x, y) >>> 24 : level(alpha, 255);
    const most = preservesAlpha ? 255 : alpha;
    return level(red, most) | (level(green, most) << 8) | (level(blue, most) << 16) | (alpha << 24);
  });
  if (preservesAlpha) premultiply(result.pixels);
  return result;
}
