import { expect, test } from 'vitest';
import { memoryBudgets } from '../../../src/base/memory-budgets.js';
import { createEngine } from '../../../render/index.js';
import { largestDifference } from '../../support/pixels.js';

const rows = Array.from(
  { length: 300 },
  (_, i) => `<p style="background:hsl(${i * 9} 60% 80%);border-radius:6px">Row ${i}</p>`,
).join('');
const list = (extra = '', after = '') =>
  `<div id=list style="position:relative;height:180px;overflow:auto">${extra}${rows}</div>${after}`;

async function scrolled(html, offsets, options) {
  const engine = await createEngine({ systemFonts: false, ...options });
  const page = await engine.open({ html }, { width: 200, height: 200 });
  let pixels;
  for (const offset of offsets) {
    page.querySelector('#list').scrollTo(0, offset);
    pixels = await page.toBuffer('raw');
  }
  const { rasterizer } = (await engine.loadPages()).renderer;
  return { page, pixels, tiles: rasterizer.scrollTiles, use: rasterizer.scrollTiles.use };
}

test('scrolling a safe scroller reuses its pixels, and gives the picture of a full repaint', async () => {
  const { pixels, use } = await scrolled(list(), [10, 30, 50, 200]);
  expect(use).toEqual({ hits: 3, misses: 2 });
  expect(pixels).toEqual((await scrolled(list(), [200])).pixels);
  const unpromoted = await scrolled(list('<div style="position:sticky"></div>'), [200]);
  expect(largestDifference(pixels, unpromoted.pixels)).toBeLessThan(3);
});

test('a change within the scroller shows', async () => {
  const { page } = await scrolled(list(), [10]);
  page.querySelectorAll('p')[1].textContent = 'Changed';
  expect(await page.toBuffer('raw')).toEqual((await scrolled(list().replace('Row 1<', 'Changed<'), [10])).pixels);
});

test.each([
  ['is not safe', list('<b style="position:relative;z-index:2">x</b>', '<b style="position:relative;z-index:1">y</b>')],
  ['holds a sticky box', list('<b style="position:sticky;top:0">x</b>')],
  ['holds a fixed background', list('<div style="height:99px;background:linear-gradient(red,blue) fixed"></div>')],
])('a scroller that %s is painted afresh', async (_, html) => {
  expect((await scrolled(html, [10, 30])).use).toEqual({ hits: 0, misses: 0 });
});

test('kept pixels stay within the budget', async () => {
  const deviceMemory = 2 ** 26;
  const { tiles, use } = await scrolled(
    list(),
    Array.from({ length: 38 }, (_, i) => 1 + 256 * i),
    { deviceMemory },
  );
  expect(use.misses * 256 * 256 * 4).toBeGreaterThan(memoryBudgets(deviceMemory).scrollLayers);
  expect(tiles.bytes).toBeLessThanOrEqual(memoryBudgets(deviceMemory).scrollLayers);
});
