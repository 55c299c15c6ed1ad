import sharp from 'sharp';
import { expect, test } from 'vitest';
import { engine } from '../support/page.js';

const HALVES =
  '<body style="margin:0"><div style="height:100px;background:linear-gradient(90deg,red 50%,blue 50%)"></div>';
const pixelAt = (raw, width, x, y) => [...raw.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

test('a page is a source of tiles', async () => {
  const pyramid = await engine.openPyramid({ html: HALVES }, { width: 200, dpi: 192, format: 'png' });
  const clip = { x: 190, y: 0, width: 20, height: 200 };
  const strip = await sharp(await pyramid.toBuffer('png', { clip }))
    .ensureAlpha()
    .raw()
    .toBuffer();
  await pyramid.close();
  expect([pixelAt(strip, 20, 9, 199), pixelAt(strip, 20, 10, 199)]).toEqual([
    [255, 0, 0],
    [0, 0, 255],
  ]);
});

test("a PDF's page is an image in a page, sharp at four times its size", async () => {
  const pdf = await engine.render(
    '<body style="margin:0;background:blue"><div style="width:50px;height:50px;background:red"></div>',
    { width: 100, height: 50, format: 'pdf' },
  );
  const html = `<body style="margin:0"><img width=400 src="data:application/pdf;base64,${pdf.toString('base64')}#page=1">`;
  const raw = await engine.render(html, { width: 400, height: 200, format: 'raw' });
  expect([pixelAt(raw, 400, 198, 100), pixelAt(raw, 400, 201, 100)]).toEqual([
    [255, 0, 0],
    [0, 0, 255],
  ]);
});
