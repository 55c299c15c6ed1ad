// Shapes become masks, blurred or not. What repeats is kept.
import type { LruCache } from '../../../src/base/lru-cache.js';
import { IDENTITY, isTranslation, type Matrix, meanScaleOf, transformRect } from '../../../src/geometry/matrix.js';
import { bottomOf, inflateRect, intersection, type Rect, rightOf } from '../../../src/geometry/rect.js';
import { cornerReach, type RoundedRect } from '../../../src/geometry/rounded-rect.js';
import { boundsOf, type Figure, type Ring, type Shape, toFigure } from '../../../src/geometry/shape.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import { blurReach } from '../../../src/paint/display-list.js';
import { blur } from './blur.js';
import { figureKey } from './figure-key.js';
import { createMask, cropMask, type Mask, moveMask, stretchMask } from './mask.js';
import { scanConvert } from './scan-convert.js';

/** A larger mask is drawn only where it shows, and is not kept. */
const LARGEST_KEPT_MASK = 512 * 512;
/** In pixels. What is smaller is drawn as soon as it is looked up. */
const [SMALLEST_ICON, LARGEST_ICON] = [12 * 12, 96 * 96];
const BYTES_PER_ENTRY = 400;
/** A wider blur is done on a smaller mask. */
const LARGEST_FULL_SIZE_SIGMA = 64;

function scanAndBlur(shape: Shape, sigma: number, matrix: Matrix, area: Rect): Mask {
  const shrink = Math.ceil(sigma / LARGEST_FULL_SIZE_SIGMA);
  if (shrink <= 1) {
    const mask = scanConvert(toFigure(shape), matrix, inflateRect(area, blurReach(sigma)));
    blur(mask.coverage, mask, 1, sigma);
    return mask;
  }
  const { a, b, c, d, e, f } = matrix;
  const shrunk = { a: a / shrink, b: b / shrink, c: c / shrink, d: d / shrink, e: e / shrink, f: f / shrink };
  const smallArea = roundOut({
    x: area.x / shrink,
    y: area.y / shrink,
    width: area.width / shrink,
    height: area.height / shrink,
  });
  const small = scanAndBlur(shape, sigma / shrink, shrunk, smallArea);
  const mask = createMask(area);
  for (let y = area.y, at = 0; y < bottomOf(area); y++) {
    const row = (Math.floor(y / shrink) - small.y) * small.width - small.x;
    for (let x = area.x; x < rightOf(area); x++) mask.coverage[at++] = small.coverage[row + Math.floor(x / shrink)];
  }
  return mask;
}

/** A mask that holds at least `area`, which must lie within the shape's blurred bounds. */
export function coverageOf(
  shape: Shape,
  sigma: number,
  matrix: Matrix,
  area: Rect,
  kept: LruCache<string, Mask>,
): Mask {
  const stretched = !('path' in shape) && isTranslation(matrix) && stretchedCoverage(shape, sigma, matrix, area, kept);
  const icon = 'path' in shape && sigma === 0 && iconCoverage(shape, matrix, area, kept);
  return stretched || icon || scanAndBlur(shape, sigma * meanScaleOf(matrix), matrix, area);
}

/** Icons repeat, within a page and from one page to the next. */
function iconCoverage(figure: Figure, matrix: Matrix, area: Rect, kept: LruCache<string, Mask>): Mask | undefined {
  const pixels = area.width * area.height;
  const key = pixels >= SMALLEST_ICON && pixels <= LARGEST_ICON && figureKey(figure, matrix, area);
  if (!key) return undefined;
  const sized = `${area.width} ${area.height} ${key}`;
  const known = kept.get(sized);
  if (known) return createMask(area, known.coverage);
  const mask = scanConvert(figure, matrix, area);
  kept.set(sized, mask, pixels + sized.length + BYTES_PER_ENTRY);
  return mask;
}

/** The pixels that the rect reaches into by more than `slack`. */
export function deviceBounds(bounds: Rect, matrix: Matrix, slack = 0): Rect {
  const exact = transformRect(matrix, bounds);
  return roundOut(slack ? inflateRect(exact, -slack) : exact);
}

/** Between their corners, rounded rects are the same all along: so boxes of any size share one small mask. */
function stretchedCoverage(
  shape: RoundedRect | Ring,
  sigma: number,
  matrix: Matrix,
  area: Rect,
  kept: LruCache<string, Mask>,
): Mask | undefined {
  const parts = 'outer' in shape ? [shape.outer, shape.inner] : [shape];
  const reach = blurReach(sigma);
  const whole = inflateRect(deviceBounds(boundsOf(shape), matrix), reach);
  const [dx, dy] = [matrix.e - whole.x, matrix.f - whole.y];
  let [left, top, right, bottom] = [0, 0, Infinity, Infinity];
  for (const part of parts) {
    const corners = cornerReach(part);
    left = Math.max(left, Math.ceil(part.x + dx + corners.left) + reach);
    top = Math.max(top, Math.ceil(part.y + dy + corners.top) + reach);
    right = Math.min(right, Math.floor(rightOf(part) + dx - corners.right) - reach);
    bottom = Math.min(bottom, Math.floor(bottomOf(part) + dy - corners.bottom) - reach);
  }
  const [extraWidth, extraHeight] = [Math.max(0, right - left - 1), Math.max(0, bottom - top - 1)];
  const smallArea = { x: 0, y: 0, width: whole.width - extraWidth, height: whole.height - extraHeight };
  if (smallArea.width * smallArea.height > LARGEST_KEPT_MASK) return undefined;
  const [outer, inner] = parts.map(({ x, y, width, height, radii }) => ({
    x: x + dx,
    y: y + dy,
    width: width - extraWidth,
    height: height - extraHeight,
    radii,
  }));
  const key = `${sigma} ${keyOf(outer)} ${inner ? keyOf(inner) : ''}`;
  let small = kept.get(key);
  if (!small) {
    const drawn = scanAndBlur(inner ? { outer, inner } : outer, sigma, IDENTITY, smallArea);
    small = cropMask(drawn, smallArea);
    kept.set(key, small, small.coverage.length + key.length);
  }
  const placed = moveMask(small, whole.x, whole.y);
  if (!extraWidth && !extraHeight) return placed;
  return stretchMask(
    placed,
    extraWidth && left,
    extraHeight && top,
    extraWidth,
    extraHeight,
    intersection(area, whole),
  );
}

function keyOf({ x, y, width, height, radii }: RoundedRect): string {
  let key = `${x},${y},${width},${height}`;
  for (const radius of radii ?? []) key += `,${radius.x},${radius.y}`;
  return key;
}
