// Kernels reach only their own memory. What lives elsewhere is copied in, a piece at a time, and the target copied back.
import { bottomOf, type Rect, rightOf } from '../../../src/geometry/rect.js';
import type { Bitmap } from '../../images/bitmap.js';
import { isResident, workspace } from '../../kernels/index.js';
import { MASK_STAGE, SOURCE_STAGE, STAGE_PIXELS, TARGET_STAGE } from '../../kernels/memory-map.js';
import type { Mask } from './mask.js';

/** In pixels. Rows with no more than this between them are copied all at once, with what lies between. */
const WIDEST_COPIED_GAP = 256;
const WIDEST_PIECE = STAGE_PIXELS / 4;

/** Rows in the kernels' memory. */
export interface Rows {
  readonly address: number;
  /** In bytes. */
  readonly stride: number;
}

const NO_ROWS: Rows = { address: 0, stride: 0 };

export function offsetIn(rect: Rect | undefined, x: number, y: number): number {
  return rect ? (y - rect.y) * rect.width + x - rect.x : 0;
}

/** The rows of `piece`, which lies in the array that `whole` describes. If need be they are copied to `stage`. */
function stagedRows(array: Int32Array | Uint8Array, whole: Rect, piece: Rect, stage: number): Rows {
  const [size, first] = [array.BYTES_PER_ELEMENT, offsetIn(whole, piece.x, piece.y)];
  if (isResident(array)) return { address: array.byteOffset + size * first, stride: size * whole.width };
  const memory = size === 1 ? workspace().bytes : workspace().words;
  const { width, height } = piece;
  if (whole.width - width <= WIDEST_COPIED_GAP) {
    const length = (height - 1) * whole.width + width;
    memory.set(length === array.length ? array : array.subarray(first, first + length), stage / size);
    return { address: stage, stride: size * whole.width };
  }
  for (let row = 0, from = first; row < height; row++, from += whole.width)
    memory.set(array.subarray(from, from + width), stage / size + row * width);
  return { address: stage, stride: size * width };
}

function copyBack({ address, stride }: Rows, target: Bitmap, { x, y, width, height }: Rect): void {
  const { words } = workspace();
  const [rows, length] = stride === 4 * target.width ? [1, (height - 1) * target.width + width] : [height, width];
  for (let row = 0, from = address / 4; row < rows; row++, from += stride / 4)
    target.pixels.set(words.subarray(from, from + length), offsetIn(target, x, y + row));
}

export function maskRows(mask: Mask | undefined, piece: Rect): Rows {
  return mask ? stagedRows(mask.coverage, mask, piece, MASK_STAGE) : NO_ROWS;
}

export function sourceRows(source: Bitmap, piece: Rect): Rows {
  return stagedRows(source.pixels, source, piece, SOURCE_STAGE);
}

/** Has `draw` change `area` of the target, in pieces that fit a stage. */
export function drawInPieces(target: Bitmap, area: Rect, draw: (rows: Rows, piece: Rect) => void): void {
  const [right, bottom] = [rightOf(area), bottomOf(area)];
  for (let x = area.x; x < right; x += WIDEST_PIECE) {
    const width = Math.min(WIDEST_PIECE, right - x);
    const mostRows = Math.floor(STAGE_PIXELS / (width + WIDEST_COPIED_GAP));
    for (let y = area.y; y < bottom; y += mostRows) {
      const piece = { x, y, width, height: Math.min(mostRows, bottom - y) };
      const rows = stagedRows(target.pixels, target, piece, TARGET_STAGE);
      draw(rows, piece);
      if (rows.address === TARGET_STAGE) copyBack(rows, target, piece);
    }
  }
}
