import { execFileSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { render } from '../../render/index.ts';
import { ensureSystemPackages } from '../../scripts/system-packages.mjs';
import { open } from '../support/page.js';
import { decode } from '../support/pixels.js';

const [RED, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];
const TALL =
  '<div style="height:500px;background:red"></div><p style="margin:0;width:60px;height:40px;background:blue">';

beforeAll(() => ensureSystemPackages(['poppler-utils']));

test.each(['png', 'jpeg', 'webp', 'svg'])('%s has the page’s size and colours', async (format) => {
  const image = await decode(await render('<body style="background:blue">', { width: 100, height: 60, format }));
  expect([image.width, image.height]).toEqual([100, 60]);
  image.at(50, 30).forEach((value, i) => expect(Math.abs(value - BLUE[i])).toBeLessThan(4));
});

test.each([
  ['the viewport', {}, [400, 300], RED],
  ['the full page', { fullPage: true }, [400, 540], WHITE],
  ['a clip', { clip: { x: 10, y: 490, width: 20, height: 30 } }, [20, 30], BLUE],
  ['one element', { selector: 'p' }, [60, 40], BLUE],
  ['a transparent page', { fullPage: true, background: 'transparent' }, [400, 540], [0, 0, 0, 0]],
])('%s is drawn', async (_, options, [width, height], lastPixel) => {
  const page = await open(TALL);
  const image = await decode(await page.toBuffer('png', options));
  expect([image.width, image.height, image.at(width - 1, height - 1)]).toEqual([width, height, lastPixel]);
  expect(page.imageSize(options)).toEqual({ width, height });
});

test.each(['<!doctype html>', ''])('without a height, the content gives it (%#)', async (doctype) => {
  expect((await decode(await render(`${doctype}<div style="height:34px"></div>`, { width: 20 }))).height).toBe(50);
});

test('raw pixels go into the caller’s buffer', async () => {
  const into = new Uint8ClampedArray(8);
  await render('<body style="background:red">', { width: 2, height: 1, format: 'raw', into });
  expect([...into]).toEqual([...RED, ...RED]);
});

test('400 stripes of 100 px give a right 200 × 40,000 PNG', async () => {
  const colors = Array.from({ length: 400 }, (_, i) => [i % 256, i >> 1, 7, 255]);
  const stripes = colors.map(([r, g, b]) => `<div style="height:100px;background:rgb(${r},${g},${b})"></div>`);
  const image = await decode(await render(`<body style="margin:0">${stripes.join('')}`, { width: 200 }));
  expect([image.width, image.height]).toEqual([200, 40_000]);
  expect(colors.map((_, i) => image.at(0, 100 * i))).toEqual(colors);
  expect(colors.map((_, i) => image.at(199, 100 * i + 99))).toEqual(colors);
});

test('poppler reads a PDF’s text and links, and draws it', async () => {
  const page = await open(`<a href="https://example.com/pay">Final invoice, café</a>${TALL}`);
  const input = await page.toBuffer('pdf');
  expect(String(execFileSync('pdftotext', ['-', '-'], { input })).trim()).toBe('Final invoice, café');
  expect(String(execFileSync('pdfinfo', ['-url', '-'], { input }))).toContain('https://example.com/pay');
  const image = await decode(execFileSync('pdftoppm', ['-png', '-r', '96', '-'], { input }));
  expect([image.width, image.height, image.at(200, 200)]).toEqual([400, 300, RED]);
});
