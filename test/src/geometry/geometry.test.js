import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as g from '../../../src/geometry/index.js';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 500 });
const anyUnit = fc.integer({ min: g.MIN_UNIT, max: g.MAX_UNIT });
const position = fc.integer({ min: -1e6, max: 1e6 });
const size = fc.integer({ min: 0, max: 1e5 });
const scale = fc.constantFrom(1, 1.25, 1.5, 2, 3);
const row = (x, width) => ({ x, y: 0, width, height: 64 });

describe('LayoutUnit', () => {
  test('a float truncates toward zero, with explicit variants', () => {
    const convert = (px) => [g.fromPixels, g.fromPixelsFloor, g.fromPixelsCeil, g.fromPixelsRound].map((f) => f(px));
    expect(convert(1.01)).toEqual([64, 64, 65, 65]);
    expect(convert(-1.01)).toEqual([-64, -65, -64, -65]);
    expect(convert(NaN)).toEqual([0, 0, 0, 0]);
    expect(convert(Infinity)).toEqual(Array(4).fill(g.MAX_UNIT));
  });

  test('half a pixel rounds up on both sides of zero', () => {
    expect([32, -32, -33].map(g.roundToPixels)).toEqual([1, 0, -1]);
  });

  test('arithmetic saturates and never wraps', () => {
    const clamp = (value) => Math.min(Math.max(Math.trunc(value), g.MIN_UNIT), g.MAX_UNIT) + 0;
    holds(anyUnit, anyUnit, (a, b) => {
      expect([g.add(a, b), g.subtract(a, b), g.multiply(a, b)]).toEqual([a + b, a - b, a * b].map(clamp));
    });
    expect([g.divide(1, 0), g.divide(-1, 0), g.divide(0, 0)]).toEqual([g.MAX_UNIT, g.MIN_UNIT, 0]);
  });
});

describe('snapping', () => {
  test('neighbours that touch still touch, at any scale and sign', () => {
    holds(position, fc.integer({ min: 64, max: 1e5 }), size, scale, (x, first, second, factor) => {
      const [start, width] = [g.multiply(x, factor), g.multiply(first, factor)];
      const left = g.snapRect(row(start, width));
      expect(g.snapRect(row(start + width, second)).x).toBe(left.x + left.width);
    });
  });

  test('a snapped size is within one pixel', () => {
    holds(position, size, (x, width) => Math.abs(g.snapSize(width, x) - g.toPixels(width)) < 1);
  });

  test('moving by whole pixels changes no snapped size', () => {
    holds(position, size, position, (x, width, pixels) => g.snapSize(width, x) === g.snapSize(width, x + 64 * pixels));
  });

  test('only a size of 4/64 px or less vanishes', () => {
    expect([g.snapSize(4, 0), g.snapSize(5, 0)]).toEqual([0, 1]);
  });

  test('the enclosing rect holds the exact one with less than a pixel to spare', () => {
    holds(position, size, (x, width) => {
      const [outer, exact] = [g.enclosingRect(row(x, width)), g.toPixelRect(row(x, width))];
      return g.containsRect(outer, exact) && exact.x - outer.x < 1 && outer.width - exact.width < 2;
    });
  });
});

describe('matrices', () => {
  test('a quarter turn is exact', () => {
    const turned = g.transformRect(g.rotation(90), { x: 0, y: 0, width: 30, height: 10 });
    expect(turned).toEqual({ x: -10, y: 0, width: 10, height: 30 });
  });

  test('an inverse brings a point back', () => {
    holds(position, position, scale, (x, degrees, factor) => {
      const matrix = g.compose(g.translation(x, 3), g.compose(g.rotation(degrees), g.scaling(factor, 2)));
      const back = g.transformPoint(g.invert(matrix), g.transformPoint(matrix, { x: 5, y: 7 }));
      return Math.hypot(back.x - 5, back.y - 7) < 1e-6;
    });
    expect(g.invert(g.scaling(0))).toBeUndefined();
  });
});
