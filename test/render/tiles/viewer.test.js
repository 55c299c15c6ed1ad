/* global viewer */
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { launchChromium } from '../../support/chromium.js';
import { decode, largestDifference, paintImage, scratchFolder } from '../../support/tiles.js';

const [WIDTH, HEIGHT] = [1301, 603];
// Smooth, so that scaling keeps it and a seam or a misplaced tile does not.
const image = paintImage(WIDTH, HEIGHT, (x, y) => [190 + 60 * Math.sin(x / 30), 190 + 60 * Math.cos(y / 30), 220]);
let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

/** Shows `width` pixels of the picture from `x`, `y` on, and waits for their tiles. */
async function show({ x, y, width }) {
  const { viewport, world } = viewer;
  viewport.fitBounds(viewport.imageToViewportRectangle(x, y, width, width / 2), true);
  const frame = () => new Promise(requestAnimationFrame);
  for (let settled = 0; settled < 5; await frame()) settled = world.getItemAt(0).getFullyLoaded() ? settled + 1 : 0;
}

test.each([
  ['dzi', 'a #1.viewer.html'],
  ['iiif', 'a #1/viewer.html'],
  ['xyz', 'a #1/viewer.html'],
])('OpenSeadragon zooms into %s with no missing tile and no seam', async (layout, file) => {
  const [folder, data] = [scratchFolder(), await image.png().toBuffer()];
  await (await createEngine()).tile({ data }, `${folder}/a #1`, { layout, format: 'png', viewer: true });
  const page = await browser.newPage({ viewport: { width: 600, height: 300 }, offline: true });
  const faults = [];
  page
    .on('requestfailed', (request) => faults.push(request.url()))
    .on('pageerror', (error) => faults.push(error.message));
  await page.goto(pathToFileURL(`${folder}/${file}`).href);
  await page.addStyleTag({ content: 'nav { display: none }' });
  await page.waitForFunction(() => viewer.world.getItemCount() === 1);
  for (const view of [
    { x: 50, y: 2, width: 1200 },
    { x: 700, y: 302, width: 600 },
    { x: 900, y: 430, width: 300 },
  ]) {
    await page.evaluate(show, view);
    const part = sharp(data).extract({ left: view.x, top: view.y, width: view.width, height: view.width / 2 });
    // OpenSeadragon leaves the last rows and columns of its viewport empty when it enlarges.
    const inner = async (png) =>
      decode(await sharp(png).extract({ left: 0, top: 0, width: 596, height: 296 }).toBuffer());
    const [seen, expected] = [await inner(await page.screenshot()), await inner(await part.resize(600).toBuffer())];
    expect(largestDifference(seen.data, expected.data), JSON.stringify(view)).toBeLessThanOrEqual(8);
  }
  expect(faults).toEqual([]);
  await page.close();
});
