import { readdirSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { pagesIn } from '../../../src/base/page-ranges.ts';
import { makePdf } from '../../support/pdf.js';
import { collect, decode, filesIn, largestDifference, paintImage, scratchFolder } from '../../support/tiles.js';

const engine = await createEngine();
const gradient = (width, height) => paintImage(width, height, (x, y) => [(x * 5) & 255, (y * 9) & 255, 70]);
const flat = (background, width = 8, height = 8) => sharp({ create: { width, height, channels: 3, background } });

async function pictureOf(source, options, clip) {
  const pyramid = await engine.openPyramid(source, options);
  return decode(await pyramid.toBuffer('png', { clip }).finally(() => pyramid.close()));
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])('EXIF orientation %d is turned upright', async (orientation) => {
  const data = await gradient(1100, 20).withMetadata({ orientation }).png().toBuffer();
  const expected = await decode(await sharp(data).autoOrient().toBuffer());
  const picture = await pictureOf({ data });
  expect([picture.width, largestDifference(picture.data, expected.data)]).toEqual([expected.width, 0]);
});

test.each([
  ['JPEG', (image) => image.jpeg({ quality: 100 })],
  ['WebP', (image) => image.webp({ lossless: true })],
  ['AVIF', (image) => image.avif({ lossless: true })],
  ['GIF', (image) => image.gif()],
  ['16-bit TIFF', (image) => image.toColourspace('rgb16').tiff({ compression: 'lzw' })],
  ['Display P3 PNG', (image) => image.withIccProfile('p3').png()],
])('%s is told by its bytes and comes out as sRGB', async (_name, encode) => {
  const picture = await pictureOf({ data: await encode(flat('rgb(190,90,70)')).toBuffer() });
  expect(largestDifference(picture.at(4, 4), [190, 90, 70, 255])).toBeLessThanOrEqual(6);
});

test('a CMYK JPEG comes out as sRGB', async () => {
  const data = await flat('rgb(190,90,70)').withIccProfile('cmyk').jpeg({ quality: 100 }).toBuffer();
  // The way through printing inks and back is not exact.
  expect(largestDifference((await pictureOf({ data })).at(4, 4), [190, 90, 70, 255])).toBeLessThanOrEqual(20);
});

test('a large grey image wider than 32,767 px goes through a temporary file', async () => {
  const mark = { input: await flat('#fff', 1, 1).png().toBuffer(), left: 39_998, top: 108 };
  const data = await flat('#000', 40_000, 110).composite([mark]).removeAlpha().toColourspace('b-w').png().toBuffer();
  const picture = await pictureOf({ data }, {}, { x: 39_997, y: 108, width: 3, height: 1 });
  expect([0, 1, 2].map((x) => picture.at(x, 0)[1])).toEqual([0, 255, 0]);
});

test('transparency stays in PNG tiles and is white in JPEG ones', async () => {
  const data = await paintImage(16, 16, () => [0, 0, 0, 0])
    .png()
    .toBuffer();
  const tileIn = async (format, name) => decode((await collect(engine, { data }, { format })).get(`a_files/4/${name}`));
  expect((await tileIn('png', '0_0.png')).at(3, 3)).toEqual([0, 0, 0, 0]);
  expect((await tileIn('jpeg', '0_0.jpg')).at(3, 3)).toEqual([255, 255, 255, 255]);
});

test.each(['png', 'jpeg', 'webp', 'tiff', 'gif', 'avif'])(
  'a truncated %s is named, and leaves nothing behind',
  async (format) => {
    const [folder, whole] = [
      scratchFolder(),
      await gradient(600, 600)
        .toFormat(format, format === 'avif' ? { effort: 0 } : {})
        .toBuffer(),
    ];
    await expect(engine.tile({ data: whole.subarray(0, whole.length >> 1) }, `${folder}/a`)).rejects.toThrow(
      'truncated',
    );
    expect(readdirSync(folder)).toEqual([]);
  },
);

test('damage that is found after the first tiles leaves nothing behind, and spares the old pyramid', async () => {
  const [folder, whole] = [scratchFolder(), await flat('red', 1100, 9000).png().toBuffer()];
  const data = whole.subarray(0, whole.length - 200);
  await expect(engine.tile({ data }, `${folder}/a`)).rejects.toThrow('truncated');
  expect(readdirSync(folder)).toEqual([]);
  await engine.tile({ data: makePdf({}) }, `${folder}/a`);
  const before = filesIn(folder);
  await expect(engine.tile({ data }, `${folder}/a`, { force: true })).rejects.toThrow('truncated');
  expect(filesIn(folder)).toEqual(before);
});

test('tiles that are cut while the image is decoded are those that are cut afterwards', async () => {
  const [folder, data] = [scratchFolder(), await gradient(3301, 1400).png({ compressionLevel: 1 }).toBuffer()];
  await engine.tile({ data }, `${folder}/a`);
  const afterwards = [...(await collect(engine, { data }))].map(([name, bytes]) => [name, bytes.toString('base64')]);
  expect(filesIn(folder)).toEqual(Object.fromEntries(afterwards));
  const corner = await pictureOf({ data }, {}, { x: 3300, y: 1399, width: 1, height: 1 });
  expect(corner.at(0, 0)).toEqual([(3300 * 5) & 255, (1399 * 9) & 255, 70, 255]);
});

test('a JPEG that has lost pixels is refused, and one with stray bytes is drawn with a warning', async () => {
  const whole = await gradient(300, 300).jpeg().toBuffer();
  const damaged = Buffer.from(whole).fill(Buffer.from([0xff, 0xd9]), 2000, 2002);
  await expect(collect(engine, { data: damaged })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  const scan = whole.indexOf(Buffer.from([0xff, 0xda]));
  const data = Buffer.concat([whole.subarray(0, scan), Buffer.alloc(2), whole.subarray(scan)]);
  expect((await engine.tile({ data }, () => {})).warnings).toEqual([
    { code: 'IMAGE', message: expect.stringContaining('extraneous') },
  ]);
});

test('other input is refused by name', async () => {
  await expect(collect(engine, { data: Buffer.from('PK\x03\x04\0\0') })).rejects.toMatchObject({
    code: 'UNSUPPORTED_FORMAT',
  });
  await expect(collect(engine, { data: Buffer.alloc(0) })).rejects.toThrow('is empty');
  await expect(collect(engine, { file: 'no-such.pdf' })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await expect(collect(engine, { data: makePdf({}) }, { tileSize: 0 })).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
  });
});

test('each page of a range is its own pyramid', async () => {
  const data = makePdf([{ width: 10 }, { width: 20 }, { width: 30 }]);
  const { pyramids } = await engine.tile({ data }, () => {}, { page: '2-', dpi: 144 });
  expect(pyramids.map(({ descriptor, width }) => [descriptor, width])).toEqual([
    ['tiles-2.dzi', 40],
    ['tiles-3.dzi', 60],
  ]);
});

test('page ranges', () => {
  expect(['all', '2', '3-4, 1', '3-'].map((ranges) => pagesIn(ranges, 4))).toEqual([
    [1, 2, 3, 4],
    [2],
    [1, 3, 4],
    [3, 4],
  ]);
  for (const wrong of ['0', '3-2', '5', '5-', 'x', '']) expect(() => pagesIn(wrong, 4)).toThrow(/page/);
});
