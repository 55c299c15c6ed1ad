import { truncateSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { makePdf, stream } from '../../support/pdf.js';
import { decode, scratchFolder } from '../../support/tiles.js';

const engine = await createEngine({ systemFonts: false });

async function draw(source, options) {
  const pdf = await engine.openPdf(typeof source === 'string' ? { file: `fixtures/pdf/${source}.pdf` } : source);
  try {
    return { ...(await decode(await (await pdf.page(1)).toBuffer('png', options))), warnings: pdf.warnings };
  } finally {
    await pdf.close();
  }
}

/** The share of the pixels that pass, in the rows between two fractions of the height. */
function shareOf({ width, height, at }, passes, [from, to] = [0, 1]) {
  const [top, bottom] = [Math.floor(from * height), Math.floor(to * height)];
  let count = 0;
  for (let y = top; y < bottom; y++) for (let x = 0; x < width; x++) count += Number(passes(...at(x, y)));
  return count / (width * (bottom - top));
}
const isInk = (red) => red < 128;
const isRed = (red, green, blue) => red > 200 && green < 120 && blue < 120;

test('a pattern may hold an image', async () => {
  const picture = await draw('image-in-pattern');
  expect(shareOf(picture, (red, green) => red < 60 && green > 120)).toBeGreaterThan(0.1);
  expect(shareOf(picture, (red, green) => red > 200 && green < 200)).toBeGreaterThan(0.1);
});

test('a pattern may hold text, a shading and another pattern', async () => {
  const tiling = (resources, content) =>
    stream(
      `/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 50 50]/XStep 50/YStep 50/Resources<<${resources}>>`,
      content,
    );
  const blue =
    '<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 50 0]/Function<</FunctionType 2/Domain[0 1]/N 1/C0[0 0 1]/C1[0 0 1]>>>>';
  const objects = [
    tiling('', '1 0 0 rg 0 0 50 50 re f'),
    tiling(
      `/Pattern<</In 3 0 R>>/Shading<</S${blue}>>/Font<</F<</Subtype/Type1/BaseFont/Helvetica-Bold>>>>`,
      '/Pattern cs /In scn 0 0 10 10 re f q 10 0 10 10 re W n /S sh Q 0 g BT /F 50 Tf 25 10 Td (I) Tj ET',
    ),
  ];
  const { at } = await draw({
    data: makePdf({ content: '/Pattern cs /P scn 0 0 100 100 re f', resources: '/Pattern<</P 4 0 R>>' }, { objects }),
  });
  expect([at(55, 45), at(65, 45), at(82, 25), at(55, 25)].map(String)).toEqual([
    '255,0,0,255',
    '0,0,255,255',
    '0,0,0,255',
    '255,255,255,255',
  ]);
});

test('what a masked group leaves out is paper', async () => {
  const picture = await draw('masked-group');
  expect(picture.at(3, 3)).toEqual([255, 255, 255, 255]);
  expect(shareOf(picture, (red, green) => red + green < 50)).toBe(0);
  expect(shareOf(picture, (red, green) => red < 50 && green > 120)).toBeGreaterThan(0.2);
});

test('Cyrillic, Greek and Polish in fonts that are not embedded come from the bundled ones', async () => {
  const picture = await draw('unembedded-fonts', { scale: 2 });
  for (const middle of [0.16, 0.38, 0.62, 0.85])
    expect(shareOf(picture, isInk, [middle - 0.04, middle + 0.04])).toBeGreaterThan(0.02);
  expect(picture.warnings).toEqual([]);
});

test('a font that nothing can stand in for is named', async () => {
  expect((await draw('unembedded-cjk')).warnings.map(({ message }) => message).join()).toContain('HYSMyeongJo-Medium');
});

test('annotations with no appearance stream are drawn', async () => {
  const picture = await draw('annotations', { scale: 2 });
  for (const rows of [
    [0.49, 0.55],
    [0.75, 0.85],
  ])
    expect(shareOf(picture, isRed, rows)).toBeGreaterThan(0.004);
});

test('a JPEG 2000 scan keeps its resolution', async () => {
  const picture = await draw('jpeg2000-stripes', {
    scale: 300 / 72,
    clip: { x: 1000, y: 1000, width: 200, height: 10 },
  });
  expect(shareOf(picture, (red) => red < 40)).toBeGreaterThan(0.45);
  expect(shareOf(picture, (red) => red > 215)).toBeGreaterThan(0.45);
});

test('a mask of one bit stays at one bit, however small its colours', async () => {
  const maxMemory = process.memoryUsage.rss() + 200e6;
  await engine.tile({ file: 'fixtures/pdf/huge-mask.pdf' }, () => {}, { maxMemory });
  expect(shareOf(await draw('huge-mask'), (red, _, blue) => blue > red + 30)).toBeGreaterThan(0.15);
});

test('an image whose size is indirect is weighed before it is decoded', async () => {
  const objects = [
    '20000',
    stream('/Subtype/Image/Width 3 0 R/Height 3 0 R/ColorSpace/DeviceRGB/BitsPerComponent 8', 'abc'),
  ];
  const data = makePdf({ content: '/I Do', resources: '/XObject<</I 4 0 R>>' }, { objects });
  await expect(engine.tile({ data }, () => {}, { maxMemory: process.memoryUsage.rss() + 300e6 })).rejects.toThrow(
    /maximum of \d{4}MB would do/,
  );
});

test('a large file is read as its pages need it', async () => {
  const file = `${scratchFolder()}/a.pdf`;
  const pages = [{ content: '1 0 0 rg 0 0 100 100 re f' }, { content: ' '.repeat(5e6) }];
  writeFileSync(file, makePdf(pages));
  const pdf = await engine.openPdf({ file });
  expect((await decode(await (await pdf.page(1)).toBuffer('png'))).at(5, 5)).toEqual([255, 0, 0, 255]);
  truncateSync(file, 1e6);
  await expect(pdf.page(2).then((page) => page.toBuffer('png'))).rejects.toThrow('became shorter');
  await pdf.close();
});
