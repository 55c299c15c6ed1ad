import { compose, IDENTITY, invert, type Matrix, scaling, translation } from '../../../src/geometry/matrix.js';

const NOT_INVERTIBLE: Matrix = { a: NaN, b: NaN, c: NaN, d: NaN, e: NaN, f: NaN };

/** The part of `DOMMatrix` that pdf.js uses. It asks for several per path, so this one is light. */
export class PlainMatrix implements Matrix {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;

  constructor(values: ArrayLike<number> | Matrix = IDENTITY) {
    if ('a' in values) this.assign(values);
    else this.assign({ a: values[0], b: values[1], c: values[2], d: values[3], e: values[4], f: values[5] });
  }

  invertSelf(): this {
    return this.assign(invert(this) ?? NOT_INVERTIBLE);
  }

  multiplySelf(inner: Matrix): this {
    return this.assign(compose(this, inner));
  }

  preMultiplySelf(outer: Matrix): this {
    return this.assign(compose(outer, this));
  }

  translateSelf(x: number, y: number): this {
    return this.multiplySelf(translation(x, y));
  }

  scaleSelf(x: number, y: number): this {
    return this.multiplySelf(scaling(x, y));
  }

  translate(x: number, y: number): PlainMatrix {
    return new PlainMatrix(compose(this, translation(x, y)));
  }

  scale(x: number, y: number = x): PlainMatrix {
    return new PlainMatrix(compose(this, scaling(x, y)));
  }

  private assign({ a, b, c, d, e, f }: Matrix): this {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.f = f;
    return this;
  }
}
