import sharp from 'sharp';
import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { busyPage, makePdf } from '../../support/pdf.js';
import { collect, decode, largestDifference, paintImage } from '../../support/tiles.js';

const engine = await createEngine();
const plain = async (width, height, background = 'red') => ({
  data: await sharp({ create: { width, height, channels: 3, background } })
    .png()
    .toBuffer(),
});
const sizeOf = async (file) =>
  sharp(file)
    .metadata()
    .then(({ width, height }) => [width, height]);

test('DZI has every level down to one pixel, and tiles that overlap', async () => {
  const files = await collect(engine, await plain(600, 255));
  const sizes = await Promise.all(
    ['10/0_0', '10/1_0', '10/2_1', '9/1_0', '0/0_0'].map((name) => sizeOf(files.get(`a_files/${name}.jpg`))),
  );
  expect(sizes).toEqual([
    [255, 255],
    [256, 255],
    [93, 2],
    [47, 128],
    [1, 1],
  ]);
  expect([files.size, [...files.keys()].at(-1)]).toEqual([6 + 2 + 9 + 1, 'a.dzi']);
  expect(String(files.get('a.dzi'))).toMatch(
    /Format="jpg" Overlap="1" TileSize="254">\s*<Size Width="600" Height="255"/,
  );
});

test('IIIF names tiles by region and size, and has full/max', async () => {
  const files = await collect(engine, await plain(1025, 300), { layout: 'iiif', id: 'https://maps.example/a/' });
  const tiles = [
    '0,0,512,300/512,300',
    '512,0,512,300/512,300',
    '1024,0,1,300/1,300',
    '0,0,1024,300/512,150',
    '1024,0,1,300/1,150',
    'full/257,75',
    'full/max',
    ...['257,75', '129,38', '65,19'].map((size) => `0,0,1025,300/${size}`),
  ];
  expect([...files.keys()].sort()).toEqual([...tiles.map((tile) => `a/${tile}/0/default.jpg`), 'a/info.json'].sort());
  expect(await sizeOf(files.get('a/full/max/0/default.jpg'))).toEqual([512, 150]);
  expect(JSON.parse(files.get('a/info.json'))).toMatchObject({
    id: 'https://maps.example/a',
    profile: 'level0',
    maxWidth: 512,
    tiles: [{ width: 512, scaleFactors: [1, 2, 4] }],
  });
});

test('an IIIF image of one tile has it under each name', async () => {
  const files = await collect(engine, await plain(30, 20), { layout: 'iiif' });
  expect([...files.keys()]).toEqual([
    'a/0,0,30,20/30,20/0/default.jpg',
    'a/full/30,20/0/default.jpg',
    'a/full/max/0/default.jpg',
    'a/info.json',
  ]);
});

test('XYZ pads its tiles, and leaves out blank ones only when asked', async () => {
  const source = {
    data: await paintImage(300, 100, (x) => (x < 256 ? [255, 255, 255] : [0, 0, 255]))
      .png()
      .toBuffer(),
  };
  const files = await collect(engine, source, { layout: 'xyz', format: 'png' });
  expect([...files.keys()]).toEqual(['a/1/0/0.png', 'a/1/1/0.png', 'a/0/0/0.png', 'a/tiles.json']);
  const edge = await decode(files.get('a/1/1/0.png'));
  expect([edge.width, edge.height, edge.at(43, 99), edge.at(44, 99)]).toEqual([
    256,
    256,
    [0, 0, 255, 255],
    [0, 0, 0, 0],
  ]);
  expect((await collect(engine, source, { layout: 'xyz', skipBlank: true })).has('a/1/0/0.jpg')).toBe(false);
});

test('a smaller level is the mean of four pixels, and odd edges do not fade', async () => {
  const source = {
    data: await paintImage(5, 3, (x) => [x % 2 ? 200 : 100, 0, 0])
      .png()
      .toBuffer(),
  };
  const level = await decode((await collect(engine, source, { format: 'png' })).get('a_files/2/0_0.png'));
  expect([level.at(0, 0), level.at(1, 1), level.at(2, 1)]).toEqual([
    [150, 0, 0, 255],
    [150, 0, 0, 255],
    [100, 0, 0, 255],
  ]);
});

test.each([
  { layout: 'dzi' },
  { layout: 'dzi', tileSize: 301, overlap: 5, format: 'png' },
  { layout: 'xyz', tileSize: 1024, format: 'png' },
])('a tile on demand is the file of a whole run: %j', async (options) => {
  const source = { data: makePdf(busyPage(2300, 330)) };
  const files = await collect(engine, source, { dpi: 72, ...options });
  const pyramid = await engine.openPyramid(source, { dpi: 72, ...options });
  const different = [];
  for (const [path, data] of [...files].slice(0, -1).reverse()) {
    const [level, column, row] = path.match(/\d+/g).map(Number);
    if (!data.equals(await pyramid.tile(level, column, row))) different.push(path);
  }
  expect(different).toEqual([]);
  expect(pyramid.levels.reduce((count, { columns, rows }) => count + columns * rows, 0)).toBe(files.size - 1);
  await expect(pyramid.tile(0, 1, 0)).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await pyramid.close();
});

test('any region comes at any size, without seams between blocks', async () => {
  const image = paintImage(2200, 64, (x, y) => [x >> 4, (x * 7 + y * 3) & 255, 9]);
  const pyramid = await engine.openPyramid({ data: await image.png().toBuffer() });
  const clip = { x: 1000, y: 10, width: 1100, height: 40 };
  const expected = await decode(
    await image.clone().extract({ left: 1000, top: 10, width: 1100, height: 40 }).toBuffer(),
  );
  expect(largestDifference((await decode(await pyramid.toBuffer('png', { clip }))).data, expected.data)).toBe(0);
  const small = await decode(await pyramid.toBuffer('png', { width: 110 }));
  expect([small.width, small.height]).toEqual([110, 3]);
  expect(Math.abs(small.at(55, 1)[0] - 69)).toBeLessThanOrEqual(2);
  await pyramid.close();
});
