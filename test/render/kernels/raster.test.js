import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blur } from '../../../render/canvas/raster/blur.js';
import { drawBitmap, fillArea } from '../../../render/canvas/raster/composite.js';
import { applyColorMatrix } from '../../../render/canvas/raster/filters.js';
import { addressInAtlas, glyphMask } from '../../../render/canvas/raster/glyph-atlas.js';
import { gradientShader, offsetFunction } from '../../../render/canvas/raster/gradient-shader.js';
import { createMask } from '../../../render/canvas/raster/mask.js';
import { samplingShader } from '../../../render/canvas/raster/sampling-shader.js';
import { scanConvert } from '../../../render/canvas/raster/scan-convert.js';
import { residentBitmap } from '../../../render/canvas/raster/surface-pool.js';
import { Rasterizer } from '../../../render/canvas/raster/rasterizer.js';
import { createBitmap, unpremultiply } from '../../../render/images/bitmap.js';
import { borrow, withLoans, withRoom } from '../../../render/kernels/arena.js';
import { workspace } from '../../../render/kernels/index.js';
import { ARENA_BYTES, ATLAS_BYTES } from '../../../render/kernels/memory-map.js';
import { IDENTITY } from '../../../src/geometry/matrix.js';
import { memoryBudgets } from '../../../src/base/memory-budgets.js';
import { roundEvenly } from '../../../src/geometry/rounded-rect.js';
import { BLACK, fill, group } from '../../../src/paint/display-list.js';
import * as plain from '../../support/plain-pixels.js';
import { seededBytes } from '../../support/seeded-bytes.js';

const rect = (x, y, width, height) => ({ x, y, width, height });
const holds = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 1, numRuns });
const upTo = (max, min = 0) => fc.integer({ min, max });
const largestGap = (a, b) => a.reduce((most, level, i) => Math.max(most, Math.abs(level - b[i])), 0);
const bytesOf = (pixels) => new Uint8Array(pixels.slice().buffer);

/** A third each of clear, opaque and translucent. */
function somePixels(count, seed) {
  return new Int32Array(seededBytes(4 * count, seed).buffer).map((pixel) =>
    plain.scale(pixel | 0xff000000, [0, 255, pixel >>> 24][(pixel >>> 4) % 3]),
  );
}

describe.each([
  ["in the kernels' memory", residentBitmap],
  ['outside it', createBitmap],
])('compositing on a bitmap %s', (_, create) => {
  const WHOLE = rect(-3, 5, 300, 4);
  const areas = fc
    .tuple(upTo(9), upTo(1), fc.oneof(upTo(9, 1), upTo(290, 1)), upTo(3, 1))
    .map(([x, y, ...size]) => rect(x - 3, y + 5, ...size));
  const colors = upTo(1000).map((seed) => somePixels(1, seed)[0]);
  const [before, source] = [somePixels(1200, 1), createBitmap(WHOLE, somePixels(1200, 2))];
  const mask = createMask(
    WHOLE,
    Uint8Array.from(somePixels(1200, 3), (pixel) => pixel >>> 24),
  );

  function check(area, draw, expected) {
    const within = (i) => [(i % 300) - 3 - area.x, Math.floor(i / 300) + 5 - area.y];
    const isInside = ([x, y]) => x >= 0 && x < area.width && y >= 0 && y < area.height;
    withLoans(() => {
      const target = create(WHOLE);
      target.pixels.set(before);
      draw(target);
      expect(target.pixels.join()).toBe(
        before.map((pixel, i) => (isInside(within(i)) ? expected(pixel, i) : pixel)).join(),
      );
    });
  }

  test('a colour fills its area and no more', () =>
    holds(40, areas, colors, (area, color) =>
      check(
        area,
        (target) => fillArea(target, area, undefined, color),
        (pixel) => plain.sourceOver(pixel, color),
      ),
    ));

  test('a mask lets a colour through', () =>
    holds(40, areas, colors, (area, color) =>
      check(
        area,
        (target) => fillArea(target, area, mask, color),
        (pixel, i) => {
          const covered = mask.coverage[i];
          return color >>> 24 === 255
            ? plain.mix(pixel, color, covered + (covered >> 7))
            : plain.sourceOver(pixel, plain.scale(color, covered));
        },
      ),
    ));

  test('a bitmap is drawn through its opacity and a mask', () =>
    holds(40, areas, fc.constantFrom(255, 100), fc.constantFrom(mask, undefined), (area, alpha, through) =>
      check(
        area,
        (target) => drawBitmap(target, area, through, source, alpha / 255),
        (pixel, i) =>
          plain.sourceOver(pixel, plain.scale(plain.scale(source.pixels[i], alpha), through?.coverage[i] ?? 255)),
      ),
    ));
});

test('a bitmap that is larger than the stages is drawn whole', () => {
  const area = rect(0, 0, 20_000, 9);
  const source = createBitmap(
    area,
    new Int32Array(180_000).map((_, i) => i | 0xff000000),
  );
  const target = createBitmap(area);
  drawBitmap(target, area, undefined, source);
  expect(Buffer.compare(bytesOf(target.pixels), bytesOf(source.pixels))).toBe(0);
});

test('the kernel unpremultiplies as the plain loop does', () =>
  withLoans(() => {
    const [{ pixels }, expected] = [residentBitmap(rect(0, 0, 1000, 1)), somePixels(1000, 4)];
    pixels.set(expected);
    workspace().kernels.unpremultiply(pixels.byteOffset, 997);
    unpremultiply(expected.subarray(0, 997));
    expect([...pixels]).toEqual([...expected]);
  }));

test('a colour matrix is within one level of the plain sums', () =>
  holds(20, upTo(1000), (seed) => {
    const values = Array.from(seededBytes(20, seed), (byte) => byte / 301 - 0.25);
    const bitmap = createBitmap(rect(0, 0, 33, 3), somePixels(99, seed));
    const expected = bitmap.pixels.map((pixel) => plain.throughColorMatrix(pixel, values));
    applyColorMatrix(bitmap, values);
    expect(largestGap(bytesOf(bitmap.pixels), bytesOf(expected))).toBeLessThanOrEqual(1);
  }));

describe.each([
  { kind: 'linear', from: { x: 9, y: 3 }, to: { x: 31, y: 8 } },
  { kind: 'linear', from: { x: 90, y: 0 }, to: { x: -9, y: 3 } },
  { kind: 'radial', from: { x: 20, y: 4 }, to: { x: 20, y: 4 }, fromRadius: 3, toRadius: 14 },
])('a $kind gradient', (geometry) => {
  test.each([
    ['pad', (offset) => Math.min(1, Math.max(0, offset))],
    ['repeat', (offset) => offset - Math.floor(offset)],
    ['reflect', (offset) => Math.abs(offset - 2 * Math.round(offset / 2))],
  ])('follows its offsets with %s', (extend, fold) => {
    const stops = [0, 1].map((offset) => ({ offset, color: { r: 255 * offset, g: 0, b: 0, a: 1 } }));
    const target = createBitmap(rect(0, 0, 51, 9));
    fillArea(target, target, undefined, gradientShader({ geometry, matrix: IDENTITY, stops, extend }, IDENTITY));
    const reds = target.pixels.map(
      (_, i) => 255 * fold(offsetFunction(geometry)((i % 51) + 0.5, Math.floor(i / 51) + 0.5)),
    );
    expect(
      largestGap(
        target.pixels.map((pixel) => pixel & 255),
        reds,
      ),
    ).toBeLessThanOrEqual(2);
  });
});

test('an upright bitmap is sampled as one that is all but upright', () =>
  holds(40, upTo(40, 1), upTo(40, 1), fc.constantFrom(0, 1, 1.5), fc.boolean(), (width, height, repeat, pixelated) => {
    const bitmap = createBitmap(rect(0, 0, 13, 11), somePixels(143, 5));
    const pattern = { tile: rect(2, 1, width, height), step: { x: repeat * width, y: repeat * height }, pixelated };
    const [upright, slanted] = [0, Number.MIN_VALUE].map((b) => {
      const target = createBitmap(rect(1, 0, 37, 25));
      fillArea(target, target, undefined, samplingShader(bitmap, bitmap, pattern, { ...IDENTITY, b }, target));
      return target.pixels.join();
    });
    expect(upright).toBe(slanted);
  }));

test('a blur is within one level of the plain convolution', () => {
  const sigmas = fc.constantFrom(0.5, 1.9, 2, 2.7, 9);
  holds(40, upTo(23, 1), upTo(23, 1), fc.constantFrom(1, 4), sigmas, sigmas, (width, height, channels, ...sigma) => {
    const bytes = seededBytes(width * height * channels, 6);
    const expected = plain.blur(bytes, { width, height }, channels, ...sigma);
    blur(bytes, { width, height }, channels, ...sigma);
    expect(largestGap(bytes, expected)).toBeLessThanOrEqual(1);
  });
});

test.each([
  ['in several strips', 331, 250, 4, 2],
  ['too wide for exact sums', 3000, 1, 1, 300],
])('so is a blur %s', (_, width, height, channels, sigma) => {
  const bytes = seededBytes(width * height * channels, 7);
  const expected = plain.blur(bytes, { width, height }, channels, sigma, 0.3);
  blur(bytes, { width, height }, channels, sigma, 0.3);
  expect(largestGap(bytes, expected)).toBeLessThanOrEqual(1);
});

test('a polygon covers what its crossings say, however tangled', () =>
  holds(40, fc.constantFrom(3, 7, 60, 400), upTo(1000), fc.boolean(), (corners, seed, evenOdd) => {
    const [numbers, area] = [seededBytes(2 * corners, seed), rect(0, 0, 19, 7)];
    const points = Array.from({ length: corners }, (_, i) => [numbers[2 * i] / 9.1 - 4, numbers[2 * i + 1] / 23.3 - 2]);
    const path = points.map((point, i) => [i ? 'L' : 'M', ...point]);
    const { coverage } = scanConvert({ path, evenOdd }, IDENTITY, area);
    expect(largestGap(coverage, plain.coverage(points, area, evenOdd))).toBeLessThanOrEqual(1);
  }));

test('a glyph that has left the atlas is copied again', () => {
  const masks = [1, 2, 3].map((level) =>
    glyphMask(createMask(rect(0, 0, ATLAS_BYTES / 2, 1), new Uint8Array(ATLAS_BYTES / 2).fill(level))),
  );
  expect([...masks, ...masks].map((mask) => workspace().bytes[addressInAtlas(mask)])).toEqual([1, 2, 3, 1, 2, 3]);
});

test('layers come out the same when the arena has no room for them', () => {
  const shadow = fill(roundEvenly(rect(20, 20, 500, 200), 30), BLACK, 4);
  const items = [
    group({ opacity: 0.5, filters: [{ kind: 'blur', sigma: 3 }] }, [shadow, group({ opacity: 0.5 }, [shadow])]),
  ];
  const [roomy, full] = [0, ARENA_BYTES - 100].map((taken) =>
    withLoans(() => {
      borrow(taken);
      const target = createBitmap(rect(0, 0, 600, 250));
      new Rasterizer(memoryBudgets(2 ** 30)).draw(target, items);
      return target.pixels;
    }),
  );
  expect(roomy[100 * 600 + 300] >>> 24).toBe(128);
  expect(Buffer.compare(bytesOf(roomy), bytesOf(full))).toBe(0);
});

test('the arena gets back what was borrowed before a throw', () => {
  const fail = () => {
    borrow(ARENA_BYTES - 100);
    throw new Error('stopped');
  };
  expect(() => withLoans(fail)).toThrow('stopped');
  expect(withLoans(() => borrow(ARENA_BYTES - 100))).toBeDefined();
});

test('work that outgrows the arena gets a memory of its own', () =>
  withRoom(2 * ARENA_BYTES, ({ bytes }, address) => {
    expect(bytes.length - address).toBeGreaterThanOrEqual(2 * ARENA_BYTES);
    expect(bytes.buffer === workspace().buffer).toBe(false);
  }));
