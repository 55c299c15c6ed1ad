// Bilinear sampling of a bitmap that is stretched over a tile, which may repeat.
import type { Matrix } from '../../../src/geometry/matrix.js';
import { inflateRect, type Rect } from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import type { Pattern } from '../../../src/paint/display-list.js';
import { type Bitmap, mixPixels } from '../../images/bitmap.js';
import type { Shader } from './composite.js';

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
  return inverse.b === 0 && inverse.c === 0
    ? uprightShader(bitmap, across, down, inverse, area)
    : slantedShader(bitmap, across, down, inverse);
}

function slantedShader({ pixels, width }: Bitmap, across: Axis, down: Axis, { a, b, c, d, e, f }: Matrix): Shader {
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
  const columns = new Int32Array(3 * area.width);
  for (let i = 0; i < area.width; i++) {
    across.locate(a * (area.x + i + 0.5) + e);
    columns[3 * i] = across.near;
    columns[3 * i + 1] = across.far;
    columns[3 * i + 2] = across.weight;
  }
  return {
    opaque: false,
    shade(x, y, count, out, at) {
      down.locate(d * (y + 0.5) + f);
      if (down.weight < 0) out.fill(0, at, at + count);
      else
        sampleRow(
          pixels,
          down.near * width,
          down.far * width,
          down.weight,
          columns,
          3 * (x - area.x),
          out,
          at,
          at + count,
        );
    },
  };
}

function sampleRow(
  pixels: Int32Array,
  upper: number,
  lower: number,
  downWeight: number,
  columns: Int32Array,
  column: number,
  out: Int32Array,
  at: number,
  end: number,
): void {
  for (; at < end; at++, column += 3) {
    const near = columns[column];
    const far = columns[column + 1];
    const weight = columns[column + 2];
    if (weight < 0) out[at] = 0;
    else if (weight === 0 && downWeight === 0) out[at] = pixels[upper + near];
    else
      out[at] = mixPixels(
        mixPixels(pixels[upper + near], pixels[upper + far], weight),
        mixPixels(pixels[lower + near], pixels[lower + far], weight),
        downWeight,
      );
  }
}
