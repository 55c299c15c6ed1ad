import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { makeTiff } from '../../support/tiff.js';
import { decode, largestDifference } from '../../support/tiles.js';

const engine = await createEngine();
const fixture = (name) => readFileSync(`fixtures/tiff/${name}.tif`);
const row = (samples, bands = 1, tags = {}) => ({ width: samples.length / bands, height: 1, bands, samples, tags });

async function pictureOf(data, options) {
  const pyramid = await engine.openPyramid({ data }, options);
  const png = await pyramid.toBuffer('png').finally(() => pyramid.close());
  return { ...(await decode(png)), warnings: pyramid.warnings, pageCount: pyramid.pageCount };
}

test('an unknown compression is named, and damage is an error', async () => {
  await expect(pictureOf(fixture('zstd'))).rejects.toMatchObject({
    code: 'UNSUPPORTED_FORMAT',
    message: expect.stringContaining('ZSTD'),
  });
  await expect(pictureOf(fixture('damaged'))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

test.each([
  ['infrared', fixture('rgb-infrared'), [200, 40, 40, 255]],
  ['alpha', makeTiff(row(Uint8Array.of(255, 0, 0, 60), 4, { 338: [2] })), [255, 0, 0, 60]],
  [
    'five of a spectrum',
    makeTiff(row(Uint8Array.of(90, 1, 2, 3, 4, 5), 6, { 262: [1], 338: [0, 0, 0, 0, 0] })),
    [90, 90, 90, 255],
  ],
  ['not declared', makeTiff(row(Uint8Array.of(255, 0, 0, 255), 4)), [255, 0, 0, 255]],
])('extra bands that are %s', async (_, data, color) => {
  expect((await pictureOf(data)).at(0, 0)).toEqual(color);
});

test.each([
  ['floats up to 1', Float32Array.of(0, 0.5, 1), 0],
  ['floats up to 255', Float32Array.of(0, 127, 255), 0],
  ['heights as floats', Float32Array.of(-20, 990, 2000), 1],
  ['signed heights', Int16Array.of(-20, 990, 2000), 1],
  ['counts', Uint32Array.of(0, 1e6, 2e6), 1],
])('%s run from black to white', async (_, samples, warningCount) => {
  const { at, warnings } = await pictureOf(makeTiff(row(samples)));
  expect(
    largestDifference(
      [0, 1, 2].map((x) => at(x, 0)[0]),
      [0, 127, 255],
    ),
  ).toBeLessThanOrEqual(1);
  expect(warnings).toHaveLength(warningCount);
});

test('pages are picked as in a PDF, and smaller copies are no pages', async () => {
  const { pyramids } = await engine.tile({ data: fixture('pages') }, () => {}, { page: 'all' });
  expect(pyramids.map(({ descriptor }) => descriptor)).toEqual(['tiles-1.dzi', 'tiles-2.dzi', 'tiles-3.dzi']);
  const data = makeTiff(
    row(Uint8Array.of(10, 10)),
    row(Uint8Array.of(20), 1, { 254: [1] }),
    row(Uint8Array.of(30, 30, 30)),
  );
  const second = await pictureOf(data, { page: 2 });
  expect([second.pageCount, second.width, second.at(0, 0)[0]]).toEqual([2, 3, 30]);
  const bigPyramid = await sharp(fixture('pages')).tiff({ pyramid: true, tile: true, bigtiff: true }).toBuffer();
  expect((await pictureOf(bigPyramid)).pageCount).toBe(1);
});

test('a TIFF in a page is read in the same way', async () => {
  const open = (data) =>
    engine.open({ html: `<body style="margin:0"><img src="data:image/tiff;base64,${data.toString('base64')}">` });
  expect((await decode(await (await open(fixture('rgb-infrared'))).toBuffer('png'))).at(5, 5)).toEqual([
    200, 40, 40, 255,
  ]);
  expect((await open(fixture('zstd'))).warnings[0].message).toContain('ZSTD');
});
