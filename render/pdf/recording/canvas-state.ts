import { compose, IDENTITY, type Matrix, rotation, scaling, translation } from '../../../src/geometry/matrix.js';
import { PlainMatrix } from './dom-matrix.js';
import type { Clip, Paint } from './recording.js';

/** What `save` keeps. The names are those of the DOM, as pdf.js reads and writes them. */
class DrawingState {
  fillStyle: Paint = '#000000';
  strokeStyle: Paint = '#000000';
  globalAlpha = 1;
  globalCompositeOperation = 'source-over';
  filter = 'none';
  imageSmoothingEnabled = true;
  font = '10px sans-serif';
  lineWidth = 1;
  lineCap: CanvasLineCap = 'butt';
  lineJoin: CanvasLineJoin = 'miter';
  miterLimit = 10;
  lineDashOffset = 0;
  dashes: number[] = [];
  matrix = IDENTITY;
  clips: Clip | undefined = undefined;

  // Field by field, since this runs several times for every glyph.
  copy(from: DrawingState): this {
    this.fillStyle = from.fillStyle;
    this.strokeStyle = from.strokeStyle;
    this.globalAlpha = from.globalAlpha;
    this.globalCompositeOperation = from.globalCompositeOperation;
    this.filter = from.filter;
    this.imageSmoothingEnabled = from.imageSmoothingEnabled;
    this.font = from.font;
    this.lineWidth = from.lineWidth;
    this.lineCap = from.lineCap;
    this.lineJoin = from.lineJoin;
    this.miterLimit = from.miterLimit;
    this.lineDashOffset = from.lineDashOffset;
    this.dashes = from.dashes;
    this.matrix = from.matrix;
    this.clips = from.clips;
    return this;
  }
}

/** The part of a canvas's context that draws nothing: its state, and the stack of saved ones. */
export class CanvasState extends DrawingState {
  private readonly saved: DrawingState[] = [];

  save(): void {
    this.saved.push(new DrawingState().copy(this));
  }

  restore(): void {
    this.copy(this.saved.pop() ?? this);
  }

  getTransform(): PlainMatrix {
    return new PlainMatrix(this.matrix);
  }

  setTransform(a: number | Matrix, b = 0, c = 0, d = 1, e = 0, f = 0): void {
    this.matrix = IDENTITY;
    this.concatenate(typeof a === 'number' ? { a, b, c, d, e, f } : a);
  }

  resetTransform(): void {
    this.matrix = IDENTITY;
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.concatenate({ a, b, c, d, e, f });
  }

  translate(x: number, y: number): void {
    this.concatenate(translation(x, y));
  }

  scale(x: number, y: number): void {
    this.concatenate(scaling(x, y));
  }

  rotate(radians: number): void {
    this.concatenate(rotation((radians * 180) / Math.PI));
  }

  setLineDash(dashes: number[]): void {
    if (dashes.every((length) => length >= 0 && length < Infinity)) this.dashes = [...dashes];
  }

  getLineDash(): number[] {
    return this.dashes;
  }

  private concatenate(inner: Matrix): void {
    if (Number.isFinite(inner.a + inner.b + inner.c + inner.d + inner.e + inner.f)) {
      this.matrix = compose(this.matrix, inner);
    }
  }
}
