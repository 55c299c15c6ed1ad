// Bilinear sampling of a bitmap that is stretched over a tile, which may repeat.
import type { Matrix } from '../../../src/geometry/matrix.js';
import { inflateRect, type Rect } from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import type { Pattern } from '../../../src/paint/display-list.js';
import { type Bitmap, mixPixels } from '../../images/bitmap.js';
import { workspace } from '../../kernels/index.js';
import { SAMPLED_COLUMNS, SAMPLED_ROWS, WIDEST_SAMPLED_ROW } from '../../kernels/memory-map.js';
import type { Shader } from './composite.js';

/** The kernel reads columns four at a time. */
const SPARE_COLUMNS = 3;

/** Counts shaders, to tell whose rows and columns the kernels hold. */
let [lastShader, loadedShader] = [0, 0];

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

/** Valid within `area`. `crop` is in the bitmap's pixels, and nothing outside it bleeds in. */
export function samplingShader(
  bitmap: Bitmap,
  crop: Rect,
  { tile, step, pixelated = false }: Pick<Pattern, 'tile' | 'step' | 'pixelated'>,
  inverse: Matrix,
  area: Rect,
): Shader {
  const edge = roundOut(inflateRect(crop, -1e-6));
  const [left, right] = [Math.min(edge.x, bitmap.width - 1), Math.min(edge.x + edge.width, bitmap.width) - 1];
  const [top, bottom] = [Math.min(edge.y, bitmap.height - 1), Math.min(edge.y + edge.height, bitmap.height) - 1];
  const across = new Axis(tile.x, tile.width, step.x, crop.x, crop.width, left, right, pixelated);
  const down = new Axis(tile.y, tile.height, step.y, crop.y, crop.height, top, bottom, pixelated);
  return inverse.b === 0 && inverse.c === 0 && Math.max(bitmap.width, area.width + SPARE_COLUMNS) <= WIDEST_SAMPLED_ROW
    ? uprightShader(bitmap, across, down, inverse, area)
    : generalShader(bitmap, across, down, inverse);
}

function generalShader({ pixels, width }: Bitmap, across: Axis, down: Axis, { a, b, c, d, e, f }: Matrix): Shader {
  const inRow = (row: number): number =>
    mixPixels(pixels[row * width + across.near], pixels[row * width + across.far], across.weight);
  return {
    opaque: false,
    shade(x, y, count, out, at) {
      for (let i = 0; i < count; i++) {
        across.locate(a * (x + i + 0.5) + c * (y + 0.5) + e);
        down.locate(b * (x + i + 0.5) + d * (y + 0.5) + f);
        out[at + i] =
          across.weight < 0 || down.weight < 0 ? 0 : mixPixels(inRow(down.near), inRow(down.far), down.weight);
      }
    },
  };
}

/** Every row samples the same columns, so those are found once. */
function uprightShader(
  { pixels, width }: Bitmap,
  across: Axis,
  down: Axis,
  { a, d, e, f }: Matrix,
  area: Rect,
): Shader {
  const { kernels, words } = workspace();
  const id = ++lastShader;
  /** The bitmap's columns that are sampled, and which of its rows the kernels hold. */
  let [first, last, heldRows] = [width, 0, [-1, -1]];
  const loadColumns = (): void => {
    [loadedShader, heldRows] = [id, [-1, -1]];
    for (let i = 0, at = SAMPLED_COLUMNS / 4; i < area.width + SPARE_COLUMNS; i++, at++) {
      across.locate(a * (area.x + i + 0.5) + e);
      words[at] = 4 * across.near;
      words[at + WIDEST_SAMPLED_ROW] = 4 * across.far;
      words[at + 2 * WIDEST_SAMPLED_ROW] = across.weight;
      first = Math.min(first, across.near, across.far);
      last = Math.max(last, across.near, across.far);
    }
  };
  /** Gives the slot that holds the row. The row `kept` stays in its own. */
  const loadRow = (row: number, kept: number): number => {
    if (heldRows.includes(row)) return heldRows.indexOf(row);
    const slot = heldRows[0] === kept ? 1 : 0;
    heldRows[slot] = row;
    const part = pixels.subarray(row * width + first, row * width + last + 1);
    if (part.length > 0) words.set(part, SAMPLED_ROWS / 4 + slot * WIDEST_SAMPLED_ROW + first);
    return slot;
  };
  return {
    opaque: false,
    shade(x, y, count, out, at) {
      if (loadedShader !== id) loadColumns();
      down.locate(d * (y + 0.5) + f);
      const { near, far, weight } = down;
      if (weight < 0) out.fill(0, at, at + count);
      else kernels.sampleRow(4 * at, count, x - area.x, loadRow(near, far), weight && loadRow(far, near), weight);
    },
  };
}
