import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Renderer } from '../../../render/canvas/index.js';
import { PngEncoder } from '../../../render/images/png.js';
import { memoryBudgets } from '../../../src/base/memory-budgets.js';
import { roundEvenly } from '../../../src/geometry/rounded-rect.js';
import { BLACK, fill, group, WHITE } from '../../../src/paint/display-list.js';
import { decode, largestDifference } from '../../support/pixels.js';

const renderer = new Renderer(memoryBudgets(2 ** 30));
const CLEAR = { r: 0, g: 0, b: 0, a: 0 };
const RED = { r: 255, g: 0, b: 0, a: 1 };
const rect = (x, y, width, height) => ({ x, y, width, height });
const drawing = (items, area = rect(0, 0, 40, 20), background = WHITE) => ({ items, area, background, scale: 1 });
const square = [fill(rect(0, 0, 20, 20), { ...RED, a: 0.6 })];

test('a PNG gives back every byte, however its rows were sliced', async () => {
  const rows = fc.array(fc.int32Array({ minLength: 14, maxLength: 14 }), { minLength: 1, maxLength: 5 });
  const roundTrip = fc.asyncProperty(
    rows,
    fc.boolean(),
    fc.integer({ min: 1, max: 9 }),
    async (slices, opaque, level) => {
      const encoder = new PngEncoder({ width: 7, height: 2 * slices.length }, opaque ? 'opaque' : 'palette', level);
      const pixels = slices.map((slice) => slice.map((pixel) => (opaque ? pixel | 0xff000000 : pixel)));
      for (const slice of pixels) encoder.addSlice((add) => add(slice));
      expect((await decode(encoder.finish())).data).toEqual(
        Buffer.concat(pixels.map(({ buffer }) => Buffer.from(buffer))),
      );
    },
  );
  await fc.assert(roundTrip, { seed: 1, numRuns: 40 });
});

test.each(['png', 'webp', 'svg'])('%s keeps a transparent background', async (format) => {
  const { at } = await decode(await renderer.encode(drawing(square, undefined, CLEAR), format, { quality: 100 }));
  expect(largestDifference(at(5, 10), [255, 0, 0, 153])).toBeLessThan(4);
  expect(at(35, 10)[3]).toBe(0);
});

test('JPEG puts a transparent background on white', async () => {
  const { at } = await decode(await renderer.encode(drawing(square, undefined, CLEAR), 'jpeg'));
  expect(largestDifference([...at(5, 10), ...at(37, 10)], [255, 102, 102, 255, 255, 255, 255, 255])).toBeLessThan(4);
});

test("raw pixels go into the caller's buffer, and nowhere else in it", async () => {
  const memory = new Uint8Array(1 + 40 * 20 * 4 + 1).fill(7);
  const raw = await renderer.encode(drawing(square), 'raw', { into: memory.subarray(1) });
  expect([...memory.subarray(0, 5), memory.at(-1)]).toEqual([7, 255, 102, 102, 255, 7]);
  expect(raw.buffer).toBe(memory.buffer);
});

test('400 stripes of 100 px give a right PNG', async () => {
  const stripes = Array.from({ length: 400 }, (_, i) =>
    fill(rect(0, 100 * i, 200, 100), { r: i >> 1, g: 255 * (i & 1), b: 0, a: 1 }),
  );
  const { height, at } = await decode(await renderer.encode(drawing(stripes, rect(0, 0, 200, 40_000)), 'png'));
  expect(height).toBe(40_000);
  for (let i = 0; i < 400; i++)
    expect([at(0, 100 * i), at(199, 100 * i + 99)]).toEqual(Array(2).fill([i >> 1, 255 * (i & 1), 0, 255]));
});

test('bands leave no seam in blurs', async () => {
  const filters = [{ kind: 'blur', sigma: 3 }];
  const shapes = Array.from({ length: 30 }, (_, i) => roundEvenly(rect(20, 21 * i, 40 + i, 12), 5));
  const items = [
    ...shapes.map((shape) => fill(shape, BLACK, 2)),
    group(
      { filters },
      shapes.map((shape) => fill({ ...shape, x: 50 }, RED)),
    ),
    { kind: 'backdrop', bounds: rect(60, 0, 30, 600), filters, opacity: 1 },
  ];
  const [whole, banded] = await Promise.all(
    [150, 3000].map(async (width) => decode(await renderer.encode(drawing(items, rect(0, 0, width, 600)), 'png'))),
  );
  const column = ({ at }, x) => Array.from({ length: 600 }, (_, y) => at(x, y)).flat();
  for (const x of [22, 55, 70, 110]) expect(largestDifference(column(whole, x), column(banded, x))).toBeLessThan(2);
});

test('a higher compression gives a smaller file', async () => {
  const shadow = drawing([fill(roundEvenly(rect(50, 50, 200, 200), 80), BLACK, 15)], rect(0, 0, 300, 300));
  const [quick, small] = await Promise.all(
    [1, 9].map((compression) => renderer.encode(shadow, 'png', { compression })),
  );
  expect(small.length).toBeLessThan(quick.length);
});

test.each([
  ['gif', {}, 'must be one of png'],
  ['jpeg', { quality: 0.8 }, 'quality must be a whole number from 1 to 100'],
  ['png', { compression: 10 }, 'compression must be a whole number from 1 to 9'],
  ['raw', { into: new Uint8Array(8) }, 'into holds 8 bytes, and 40 × 20 px need 3200'],
  ['png', { into: new Uint8Array(8) }, 'into takes raw pixels'],
])('%s with wrong options says what is wrong', async (format, options, message) => {
  await expect(renderer.encode(drawing([]), format, options)).rejects.toThrow(message);
});

test('a size that the format cannot hold is refused before drawing', async () => {
  await expect(renderer.encode(drawing([], rect(0, 0, 10, 20_000)), 'webp')).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
  });
});

test.each(['group', 'backdrop'])('a wide blur of a %s follows the Gaussian', async (kind) => {
  const [filters, half] = [[{ kind: 'blur', sigma: 50 }], fill(rect(-1000, -1000, 1256, 2000), BLACK)];
  const area = rect(0, 0, 512, 8);
  const items = kind === 'group' ? [group({ filters }, [half])] : [half, { kind, bounds: area, filters, opacity: 1 }];
  const { at } = await decode(await renderer.encode(drawing(items, area), 'png'));
  expect(
    largestDifference(
      [156, 206, 256, 306, 356].map((x) => at(x, 4)[0]),
      [6, 41, 128, 215, 249],
    ),
  ).toBeLessThan(4);
});
