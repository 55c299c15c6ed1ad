import Flatbush from 'flatbush';
import type { Matrix } from '../../../src/geometry/matrix.js';
import {
  bottomOf,
  EMPTY_RECT,
  type Rect,
  rectFromEdges,
  rightOf,
  type Size,
  union,
} from '../../../src/geometry/rect.js';
import type { SourceImage } from './packed-image.js';
import type { Path } from './path.js';

/** A canvas as it was at one moment: the first `count` items of its recording. */
export interface Snapshot extends Size {
  readonly recording: Recording;
  readonly count: number;
  /** Around all that had been drawn. */
  readonly inked: Rect;
}

export interface Gradient {
  /** The arguments of `createLinearGradient` (four) or `createRadialGradient` (six). */
  readonly geometry: readonly number[];
  readonly stops: [offset: number, color: string][];
}

export interface Pattern {
  readonly cell: Snapshot;
  readonly repeats: boolean;
  matrix: Matrix;
}

export type Paint = string | Gradient | Pattern;

export interface Pen {
  readonly width: number;
  readonly cap: CanvasLineCap;
  readonly join: CanvasLineJoin;
  readonly miterLimit: number;
  readonly dashes: number[];
  readonly dashOffset: number;
}

/** One link of a chain of clips, shared by all that is drawn within it. */
export interface Clip {
  readonly outer: Clip | undefined;
  readonly path: Path;
  readonly matrix: Matrix;
  readonly rule: CanvasFillRule;
  readonly bounds: Rect;
}

/** How an item is drawn. Neighbours share one. */
export interface Style {
  readonly paint: Paint;
  /** Absent for a fill. */
  readonly pen: Pen | undefined;
  readonly rule: CanvasFillRule;
  readonly alpha: number;
  readonly composite: string;
  readonly filter: string;
  readonly smooth: boolean;
  readonly clip: Clip | undefined;
}

/** The part `crop` of a picture, in that picture's own coordinates. */
export interface Picture {
  readonly source: SourceImage | Snapshot;
  readonly crop: Rect;
}

export type Shape = Path | Picture;

/** These change pixels outside the shape that is drawn, as far as the clip. */
export const UNBOUNDED_COMPOSITES = new Set(['copy', 'source-in', 'source-out', 'destination-in', 'destination-atop']);

/** A matrix, then four edges. */
const NUMBERS_PER_ITEM = 10;
/** Below this, looking at every item is quicker than an index. */
const LEAST_INDEXED = 64;

/** Drawn items with their bounds. Kept in columns, as a plan has hundreds of thousands. */
export class Recording {
  readonly shapes: Shape[] = [];
  readonly styles: Style[] = [];
  /** Whether any item can take away what is below it. */
  erases = false;
  private numbers = new Float64Array(NUMBERS_PER_ITEM);
  private inked = EMPTY_RECT;
  private index: Flatbush | undefined;

  add(shape: Shape, style: Style, { a, b, c, d, e, f }: Matrix, bounds: Rect): void {
    const at = this.shapes.length * NUMBERS_PER_ITEM;
    if (at === this.numbers.length) {
      const grown = new Float64Array(2 * at);
      grown.set(this.numbers);
      this.numbers = grown;
    }
    this.numbers.set([a, b, c, d, e, f, bounds.x, bounds.y, rightOf(bounds), bottomOf(bounds)], at);
    this.shapes.push(shape);
    this.styles.push(style);
    if (style.composite !== 'destination-in' && style.composite !== 'source-in') this.inked = union(this.inked, bounds);
    this.erases ||= style.composite === 'destination-out' || UNBOUNDED_COMPOSITES.has(style.composite);
    this.index = undefined;
  }

  snapshot({ width, height }: Size): Snapshot {
    return { recording: this, count: this.shapes.length, inked: this.inked, width, height };
  }

  matrixOf(item: number): Matrix {
    const { numbers } = this;
    const at = item * NUMBERS_PER_ITEM;
    return {
      a: numbers[at],
      b: numbers[at + 1],
      c: numbers[at + 2],
      d: numbers[at + 3],
      e: numbers[at + 4],
      f: numbers[at + 5],
    };
  }

  boundsOf(item: number): Rect {
    const at = item * NUMBERS_PER_ITEM + 6;
    return rectFromEdges(this.numbers[at], this.numbers[at + 1], this.numbers[at + 2], this.numbers[at + 3]);
  }

  /** Those of the first `count` items that may touch `area`, in drawing order. */
  itemsIn(area: Rect, count: number): Uint32Array {
    if (count < LEAST_INDEXED) return Uint32Array.from({ length: count }, (_, item) => item);
    this.index ??= this.buildIndex();
    const found = this.index.search(area.x, area.y, rightOf(area), bottomOf(area), (item) => item < count);
    return new Uint32Array(found).sort();
  }

  private buildIndex(): Flatbush {
    const { numbers } = this;
    const index = new Flatbush(this.shapes.length, undefined, Float32Array);
    for (let at = 6; at < this.shapes.length * NUMBERS_PER_ITEM; at += NUMBERS_PER_ITEM) {
      index.add(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
    }
    index.finish();
    return index;
  }
}
