import { expect, test } from 'vitest';
import { decodePicture } from '../../../render/images/decode.ts';
import { ImageCache } from '../../../render/pdf/image-cache.ts';
import { DEFAULT_LIMITS } from '../../../src/base/limits.ts';
import { makePdf } from '../../support/pdf.js';

const [RED, WHITE, CLEAR] = [0xff0000ff | 0, -1, 0];
const bytes = makePdf([{}, { width: 6, height: 3, content: '1 0 0 rg 0 0 3 3 re f' }]);
const size = { width: 600, height: 300 };

test('the fragment names the page, which is sharp at the drawn scale and cached', async () => {
  const cache = new ImageCache(2 ** 24);
  const picture = await decodePicture('file:///plan.pdf#page=2', bytes, DEFAULT_LIMITS, undefined, { cache });
  const rowAt = (x) => [
    ...picture.draw(size, { a: 1, b: 0, c: 0, d: 1, e: 10, f: 20 }, { x, y: 50, width: 2, height: 1 }).pixels,
  ];
  expect([picture.width, picture.height, rowAt(309), rowAt(9)]).toEqual([8, 4, [RED, WHITE], [CLEAR, RED]]);
  expect(cache.stats()).toMatchObject({ hits: 1, misses: 1 });
});

test('a turned page is sharp too', async () => {
  const picture = await decodePicture('file:///plan.pdf#page=2', bytes, DEFAULT_LIMITS);
  const columnAt = (y) => [
    ...picture.draw(size, { a: 0, b: 1, c: -1, d: 0, e: 300, f: 0 }, { x: 50, y, width: 1, height: 2 }).pixels,
  ];
  expect([columnAt(299), columnAt(599)]).toEqual([
    [RED, WHITE],
    [WHITE, CLEAR],
  ]);
});

test('a page that is not there is an error', async () => {
  await expect(decodePicture('file:///plan.pdf#page=3', bytes, DEFAULT_LIMITS)).rejects.toThrow('no page 3');
});
