import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { decode, largestDifference, paintImage } from '../../support/tiles.js';

const engine = await createEngine();
/** Each holds this ramp, at 70 × 50 px. */
const fixture = (name) => readFileSync(`fixtures/jpeg2000/${name}`);
const ramp = (x, y) => [60 + 2 * x, 60 + 2 * y, 90];

async function pictureOf(data) {
  const pyramid = await engine.openPyramid({ data });
  return decode(await pyramid.toBuffer('png').finally(() => pyramid.close()));
}

test.each([
  ['tiled-with-offsets.jp2', ramp, 0],
  ['tile-parts.j2k', ramp, 0],
  ['16-bit.jp2', ramp, 1],
  ['subsampled.jp2', ramp, 6],
  ['display-p3.jp2', ramp, 3],
  ['gray.jp2', (x) => Array(3).fill(60 + 2 * x), 0],
  ['alpha.jp2', (x, y) => [...ramp(x, y), 128], 2],
])('%s is decoded to sRGB', async (name, colorAt, tolerance) => {
  const expected = await paintImage(70, 50, colorAt).ensureAlpha().raw().toBuffer();
  expect(largestDifference((await pictureOf(fixture(name))).data, expected)).toBeLessThanOrEqual(tolerance);
});

test.each(['tiled-with-offsets.jp2', 'tile-parts.j2k', 'gray.jp2'])(
  '%s is refused wherever it is cut',
  async (name) => {
    const whole = fixture(name);
    for (let length = 12; length < whole.length; length += 37)
      await expect(pictureOf(whole.subarray(0, length))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  },
);
