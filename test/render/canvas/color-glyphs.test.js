import { setTimeout as wait } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { bitmapGlyph } from '../../../render/canvas/bitmap-glyphs.js';
import { Renderer } from '../../../render/canvas/index.js';
import { memoryBudgets } from '../../../src/base/memory-budgets.js';
import { BLACK, WHITE } from '../../../src/paint/display-list.js';
import { FontSource } from '../../../src/text/font-source.js';
import { cbdtFont, gradientFont, layeredFont, sbixFont } from '../../support/color-fonts.js';
import { decode } from '../../support/pixels.js';

const area = { x: 0, y: 0, width: 200, height: 120 };

const fontOf = (file) => ({ typeface: FontSource.allInBytes('test', file)[0].typeface([]), size: 100 });

/** `AI` at 100 px, on a baseline at y = 100. */
async function draw(file, format = 'png') {
  const font = fontOf(file);
  const run = {
    font,
    glyphs: [65, 73].map((code) => font.typeface.harfbuzz.glyph(code)),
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

test('a bitmap font that is no longer used gives its memory back', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const file = sbixFont(await sharp('fixtures/paint/controls.png').resize(8, 8).png().toBuffer(), 8);
  const useAndDrop = () => {
    const font = fontOf(file);
    expect(bitmapGlyph(font, font.typeface.harfbuzz.glyph(65))).toBeDefined();
  };
  const before = process.memoryUsage().external;
  for (let round = 0; round < 10; round++) {
    for (let i = 0; i < 20; i++) useAndDrop();
    collect();
    await wait(1);
  }
  expect(process.memoryUsage().external - before).toBeLessThan(100 * file.length);
});
