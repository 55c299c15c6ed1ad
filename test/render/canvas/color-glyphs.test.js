import { Blob, Face, Font } from 'harfbuzzjs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { Renderer } from '../../../render/canvas/index.js';
import { memoryBudgets } from '../../../src/base/memory-budgets.js';
import { BLACK, WHITE } from '../../../src/paint/display-list.js';
import { cbdtFont, gradientFont, layeredFont, sbixFont } from '../../support/color-fonts.js';
import { decode } from '../../support/pixels.js';

const area = { x: 0, y: 0, width: 200, height: 120 };

/** `AI` at 100 px, on a baseline at y = 100. */
async function draw(file, format = 'png') {
  const harfbuzz = new Font(new Face(new Blob(file)));
  const font = { typeface: { id: 0, unitsPerEm: 2048, harfbuzz, hasColorGlyphs: true }, size: 100 };
  const run = {
    font,
    glyphs: [65, 73].map((code) => harfbuzz.glyph(code)),
    x: [0, 120],
    y: [0, 0],
    characters: ['A', 'I'],
  };
  const items = [
    { kind: 'glyphs', bounds: area, run, origin: { x: 0, y: 100 }, color: BLACK, strokeWidth: 0, isEcho: false },
  ];
  return decode(
    await new Renderer(memoryBudgets(2 ** 30)).encode({ items, area, background: WHITE, scale: 1 }, format),
  );
}

test.each(['png', 'svg'])(
  'in %s, layers are drawn in their colours, and other glyphs in that of the text',
  async (format) => {
    const { at } = await draw(layeredFont(), format);
    expect([at(50, 70), at(14, 70), at(134, 70)]).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
      [0, 0, 0, 255],
    ]);
  },
);

test('a glyph can be a gradient', async () => {
  const { at } = await draw(gradientFont());
  expect(at(3, 70)[0]).toBeGreaterThan(235);
  expect(at(67, 70)[2]).toBeGreaterThan(235);
  expect(at(90, 70)).toEqual([255, 255, 255, 255]);
});

test.each([sbixFont, cbdtFont])('a bitmap glyph stands upright on the baseline, one em high', async (bitmapFont) => {
  const png = await sharp({ create: { width: 20, height: 10, channels: 3, background: 'red' } })
    .extend({ bottom: 10, background: 'blue' })
    .png()
    .toBuffer();
  const { at } = await draw(bitmapFont(png, 20));
  expect([at(90, 10), at(90, 90), at(90, 110)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
    [255, 255, 255, 255],
  ]);
});

test('a bitmap too large for a glyph gives way to the outline', async () => {
  const png = await sharp({ create: { width: 3000, height: 20, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  const { at } = await draw(sbixFont(png, 20));
  expect(at(90, 10)).toEqual([255, 255, 255, 255]);
});
