import type { Rect } from '../../../src/geometry/rect.js';

/** How much of each device pixel is covered, from 0 to 255. */
export interface Mask extends Rect {
  readonly coverage: Uint8Array;
}

export function createMask({ x, y, width, height }: Rect, coverage: Uint8Array = new Uint8Array(width * height)): Mask {
  return { x, y, width, height, coverage };
}

export function moveMask(mask: Mask, dx: number, dy: number): Mask {
  return { x: mask.x + dx, y: mask.y + dy, width: mask.width, height: mask.height, coverage: mask.coverage };
}

/** The product of two masks over `area`, which must lie within both. */
export function multiplyMasks(a: Mask, b: Mask, area: Rect): Mask {
  const product = createMask(area);
  const [first, second, out] = [a.coverage, b.coverage, product.coverage];
  for (let y = area.y, at = 0; y < area.y + area.height; y++) {
    let i = (y - a.y) * a.width + area.x - a.x;
    let k = (y - b.y) * b.width + area.x - b.x;
    for (const end = at + area.width; at < end; at++) out[at] = (first[i++] * second[k++] * 257 + 32896) >>> 16;
  }
  return product;
}

export function cropMask(mask: Mask, area: Rect): Mask {
  return stretchMask(mask, 0, 0, 0, 0, area);
}

/** `area` of the mask that results from repeating one of its columns and one of its rows `extra` more times. */
export function stretchMask(
  mask: Mask,
  column: number,
  row: number,
  extraWidth: number,
  extraHeight: number,
  area: Rect,
): Mask {
  const stretched = createMask(area);
  const sourceOf = (at: number, seam: number, extra: number): number => (at <= seam ? at : Math.max(seam, at - extra));
  const left = area.x - mask.x;
  const middleStart = Math.min(area.width, Math.max(0, column - left));
  const middleEnd = Math.min(area.width, Math.max(0, column + extraWidth - left));
  for (let y = 0, previous = -1; y < area.height; y++) {
    const at = y * area.width;
    const from = sourceOf(area.y + y - mask.y, row, extraHeight) * mask.width;
    if (from === previous) {
      stretched.coverage.copyWithin(at, at - area.width, at);
      continue;
    }
    previous = from;
    for (let x = 0; x < middleStart; x++) stretched.coverage[at + x] = mask.coverage[from + left + x];
    stretched.coverage.fill(mask.coverage[from + column], at + middleStart, at + middleEnd);
    for (let x = middleEnd; x < area.width; x++)
      stretched.coverage[at + x] = mask.coverage[from + left + x - extraWidth];
  }
  return stretched;
}
