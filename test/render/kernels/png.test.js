// zlib and libpng are the plain versions here: what they read back must be what went in.
import fc from 'fast-check';
import sharp from 'sharp';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Renderer } from '../../../render/canvas/index.js';
import { PngEncoder } from '../../../render/images/png.js';
import { memoryBudgets } from '../../../src/base/memory-budgets.js';
import { fill, WHITE } from '../../../src/paint/display-list.js';
import { seededBytes } from '../../support/seeded-bytes.js';

const noise = (count, seed) => new Int32Array(seededBytes(4 * count, seed).buffer);

/** Noise, runs, repeats from near and far, and whole rows again. */
function patchwork(width, height, colors, seed) {
  const count = width * height;
  const [pixels, dice, inks] = [new Int32Array(count), noise(count + 1, seed), noise(colors, seed + 1)];
  for (let at = 0; at < count;) {
    const roll = dice[at] >>> 1;
    const end = Math.min(count, at + 1 + ((roll >> 8) % [3, 20, 300, 3 * width][roll & 3]));
    const back = [0, 1, width, 1 + ((roll >> 12) % 40_000)][(roll >> 2) & 3];
    for (; at < end; at++) pixels[at] = back && back <= at ? pixels[at - back] : inks[(dice[at + 1] >>> 8) % colors];
  }
  return pixels;
}

function encode(pixels, width, colors, level, rowsPerSlice = Infinity) {
  const encoder = new PngEncoder({ width, height: pixels.length / width }, colors, level);
  for (let at = 0; at < pixels.length; at += rowsPerSlice * width)
    if (!encoder.addSlice((add) => add(pixels.subarray(at, at + rowsPerSlice * width)))) return undefined;
  return encoder.finish();
}

async function expectRoundTrip(given, width, colors, ...options) {
  const pixels = colors === 'opaque' ? given.map((pixel) => pixel | 0xff000000) : given;
  const file = encode(pixels, width, colors, ...options);
  const read = await sharp(file, { limitInputPixels: false }).ensureAlpha().raw().toBuffer();
  expect(read.equals(Buffer.from(pixels.buffer))).toBe(true);
}

const KINDS = ['palette', 'opaque', 'translucent'];

test.each(KINDS)('%s rows come back at every level, however they are sliced', async (kind) => {
  const upTo = (max) => fc.integer({ min: 1, max });
  const widths = fc.oneof(upTo(20), upTo(700));
  const roundTrip = fc.asyncProperty(
    widths,
    upTo(200),
    upTo(kind === 'palette' ? 256 : 5000),
    upTo(9),
    upTo(250),
    (width, height, colors, level, rows) =>
      expectRoundTrip(patchwork(width, height, colors, rows), width, kind, level, rows),
  );
  await fc.assert(roundTrip, { seed: 1, numRuns: 40 });
});

test.each(
  KINDS.flatMap((kind) => [
    [kind, 1, 70_000],
    [kind, 9000, 9],
    [kind, 32_768, 4],
    [kind, 70_001, 3],
  ]),
)('%s rows come back at %i × %i px', (kind, width, height) =>
  expectRoundTrip(patchwork(width, height, 200, 1), width, kind, 2),
);

test.each(['opaque', 'translucent'])('%s noise, which is filtered, comes back', (kind) =>
  expectRoundTrip(noise(301 * 300, 2), 301, kind, 2),
);

test('a texture that repeats is found again, though it is noise', async () => {
  const tile = noise(40 * 100, 5);
  const pixels = new Int32Array(800 * 100).map((_, i) => tile[40 * Math.floor(i / 800) + (i % 40)] | 0xff000000);
  await expectRoundTrip(pixels, 800, 'opaque', 2);
  expect(encode(pixels, 800, 'opaque', 2).length).toBeLessThan(20_000);
});

test('noise beside flat colour comes back', () =>
  expectRoundTrip(
    noise(301 * 100, 6).map((pixel, i) => (i % 301 < 170 ? pixel : -1)),
    301,
    'opaque',
    2,
  ));

test.each(KINDS)('one %s colour comes back', (kind) => expectRoundTrip(new Int32Array(500 * 400), 500, kind, 2));

test('counts that would give codes of over 15 bits are flattened', () => {
  const counts = [1, 1];
  while (counts.length < 19) counts.push(counts.at(-1) + counts.at(-2));
  const greys = counts.flatMap((count, level) => Array(count).fill(level));
  // One to a row, so that each is a literal.
  return expectRoundTrip(Int32Array.from(greys.flatMap((level) => [level + 1, 0])), 1, 'palette', 1);
});

test('a palette holds 256 colours and no more', () => {
  const fits = (count) =>
    encode(
      new Int32Array(count).map((_, i) => i),
      count,
      'palette',
      2,
    ) !== undefined;
  expect([256, 257, 272].map(fits)).toEqual([true, false, false]);
});

test('the default level packs shapes that repeat about as well as zlib does at its best', () => {
  const [shapes, picks] = [seededBytes(20 * 64, 3), seededBytes(100 * 20, 4)];
  const shades = new Uint8Array(800 * 320).map((_, i) => {
    const [x, y] = [i % 800, Math.floor(i / 800)];
    return y % 16 < 8 ? shapes[(picks[(y >> 4) * 100 + (x >> 3)] % 20) * 64 + (y % 8) * 8 + (x % 8)] >> 3 : 0;
  });
  const file = encode(
    Int32Array.from(shades, (shade) => shade | 0xff000000),
    800,
    'palette',
    2,
  );
  expect(file.length).toBeLessThan(1.15 * deflateSync(shades, { level: 9 }).length);
});

test('pictures that are encoded in turns are the same as those encoded alone', async () => {
  const renderer = new Renderer(memoryBudgets(2 ** 30));
  const drawings = [0, 1].map((g) => ({
    items: Array.from({ length: 50 }, (_, i) =>
      fill({ x: i, y: 100 * i, width: 300, height: 90 }, { r: 5 * i, g, b: 0, a: 1 }),
    ),
    area: { x: 0, y: 0, width: 1000, height: 5000 },
    background: WHITE,
    scale: 1,
  }));
  const together = await Promise.all(drawings.map((drawing) => renderer.encode(drawing, 'png')));
  for (const [i, drawing] of drawings.entries())
    expect(together[i].equals(await renderer.encode(drawing, 'png'))).toBe(true);
});
