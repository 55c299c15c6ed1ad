import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { busyPage, makePdf } from '../../support/pdf.js';

const MIB = 2 ** 20;

async function open(engine, pages = { content: '0 0 50 50 re f' }) {
  const pdf = await engine.openPdf({ data: makePdf(pages) });
  return { pdf, page: await pdf.page(1) };
}

test.each([
  [256 * MIB, 16 * MIB],
  [1024 * MIB, 16 * MIB],
  [8192 * MIB, 128 * MIB],
  [2 ** 40, 512 * MIB],
])('a device of %d bytes caches %d', async (deviceMemory, limit) => {
  const { pdf } = await open(await createEngine({ deviceMemory }));
  expect(pdf.cacheStats()).toEqual({ bytes: 0, limit, hits: 0, misses: 0 });
});

test('an entry is rounded outward, and noise in the scale finds it again', async () => {
  const { pdf, page } = await open(await createEngine());
  await page.toBuffer('raw', { scale: 0.303 });
  await page.toBuffer('raw', { scale: 0.1 + 0.203 + 1e-15 });
  expect(pdf.cacheStats()).toMatchObject({ bytes: 31 * 31 * 4, hits: 1, misses: 1 });
});

test('the limit holds over all documents, an old scale goes first, and closing frees the rest', async () => {
  const engine = await createEngine({ imageCacheLimit: 100_000 });
  const [a, b] = [await open(engine), await open(engine)];
  await a.page.toBuffer('raw');
  await b.page.toBuffer('raw');
  await b.page.toBuffer('raw', { scale: 1.1 });
  await a.page.toBuffer('raw');
  expect(a.pdf.cacheStats()).toMatchObject({ bytes: 4 * (100 ** 2 + 110 ** 2), hits: 1 });
  await b.pdf.close();
  expect(a.pdf.cacheStats().bytes).toBe(4 * 100 ** 2);
});

test('cached, evicting and cache-off drawing give the same picture, and a clip is a part of it', async () => {
  const pictures = [];
  for (const imageCacheLimit of [64 * MIB, 5 * MIB, 0]) {
    const { pdf, page } = await open(await createEngine({ imageCacheLimit }), busyPage(700, 600));
    const row = await page.toBuffer('raw', { scale: 2, clip: { x: 1000, y: 1030, width: 50, height: 1 } });
    const whole = await page.toBuffer('raw', { scale: 2 });
    expect(row).toEqual(whole.subarray(4 * (1030 * 1400 + 1000)).subarray(0, 200));
    expect(pdf.cacheStats().bytes).toBeLessThanOrEqual(imageCacheLimit);
    pictures.push(whole);
  }
  expect(pictures.map((picture) => picture.equals(pictures[0]))).toEqual([true, true, true]);
});

test('an empty rect draws nothing, and a huge one is refused', async () => {
  const { pdf, page } = await open(await createEngine());
  expect(await page.toBuffer('raw', { clip: { x: 5.5, y: 5, width: 0, height: 9 } })).toHaveLength(0);
  await expect(page.toBuffer('raw', { scale: 100_000 })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  expect(pdf.cacheStats().bytes).toBe(0);
});
