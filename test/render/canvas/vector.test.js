import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { engine, open } from '../../support/page.js';
import { pictureOf } from '../../support/painting.js';
import { decode, unexplainedPixels } from '../../support/pixels.js';
import { installPoppler, poppler } from '../../support/read-pdf.js';

beforeAll(installPoppler);

test.each(['backgrounds', 'borders', 'text'])('%s look the same as PNG, SVG and PDF', async (name) => {
  const page = await engine.open({ file: `fixtures/paint/${name}.html` }, { width: 640, height: 600 });
  const png = await pictureOf(page);
  const svg = await decode(await page.toBuffer('svg'));
  const pdf = await decode(poppler('pdftoppm', await page.toBuffer('pdf'), '-png', '-r', '96', '-'));
  expect([svg.width, pdf.width, pdf.height]).toEqual([640, 640, 600]);
  expect(unexplainedPixels(png, svg)).toBeLessThan(200);
  expect(unexplainedPixels(png, pdf)).toBeLessThan(1000);
});

test('the text of a PDF can be selected, once, whatever is done to it', async () => {
  const page = await open(
    '<p>Office café</p><p style="text-shadow:1px 1px 2px red"><b>Shadowed</b></p><p style="filter:blur(1px)">Blurred (a\\b)</p>',
  );
  const text = poppler('pdftotext', await page.toBuffer('pdf'), '-', '-').toString();
  expect(text.trim().split(/\n+/)).toEqual(['Office café', 'Shadowed', 'Blurred (a\\b)']);
});

test('links work, but for those that would run code', async () => {
  const page = await open(
    '<a href="https://example.com/a?b=(c)&d=&quot;">out</a> <a href="#end">down</a> <a href="javascript:go()">run</a><p id=end>End',
  );
  const [pdf, svg] = [await page.toBuffer('pdf'), (await page.toBuffer('svg')).toString()];
  expect(
    poppler('pdfinfo', pdf, '-url', '-')
      .toString()
      .match(/\S+:\S+/g),
  ).toEqual(['https://example.com/a?b=(c)&d=%22']);
  expect(pdf.toString('latin1').match(/\/Dest\[/g)).toHaveLength(1);
  expect(svg.match(/<a href="[^"]*"/g)).toEqual(['<a href="https://example.com/a?b=(c)&#38;d=%22"']);
});

test('an SVG does not depend on the words that earlier pages had', async () => {
  const svgOf = async (text) => (await open(`<p style="font-size:17.5px">${text}`)).toBuffer('svg');
  await svgOf('two');
  const mixed = await svgOf('one two three');
  expect(String(mixed).match(/aria-label="[^"]*"/g)).toEqual(['aria-label="one two three"']);
});

test.each([
  ['a file', () => engine.open({ file: 'fixtures/paint/drawing.svg' })],
  ['an image', () => open('<img src=fixtures/paint/drawing.svg>', { root: '.', width: 320, height: 200 })],
])('SVG as %s stays vectors, with text that can be selected', async (_, openDrawing) => {
  const page = await openDrawing();
  const [png, svg, pdf] = [await pictureOf(page), await page.toBuffer('svg'), await page.toBuffer('pdf')];
  expect([png.width, png.height]).toEqual([320, 200]);
  expect(String(svg)).not.toContain('<image');
  expect(pdf.toString('latin1')).not.toMatch(/\/Subtype ?\/Image/);
  expect(String(poppler('pdftotext', pdf, '-', '-'))).toContain('Revenue rising');
  expect(unexplainedPixels(png, await decode(svg))).toBeLessThan(100);
  expect(unexplainedPixels(png, await decode(poppler('pdftoppm', pdf, '-png', '-r', '96', '-')))).toBeLessThan(600);
});

test('an SVG file takes the size that is asked for, in its own shape', async () => {
  const page = await engine.open({ file: 'fixtures/paint/drawing.svg' }, { width: 800 });
  expect(page.imageSize()).toEqual({ width: 800, height: 500 });
});

test.each([
  'border-left:4px solid',
  'border-left:4px solid;border-radius:12px',
  'border-left:4px dashed;border-radius:12px',
  'border-left:6px double;border-radius:12px',
  'box-shadow:-4px 0 black',
  'box-shadow:-4px 0 black;border-radius:12px',
  'box-shadow:inset 4px 0 black',
  'box-shadow:inset 4px 0 black;border-radius:12px',
])('%s leaves no hairline on the other sides', async (style) => {
  const page = await open(`<div style="margin:10px;width:80px;height:40px;${style}"></div>`, {
    width: 120,
    height: 70,
  });
  const svg = String(await page.toBuffer('svg')).replace('width="120" height="70"', 'width="156" height="91"');
  const pdf = poppler('pdftoppm', await page.toBuffer('pdf'), '-png', '-r', '125', '-');
  for (const picture of [pdf, Buffer.from(svg)]) {
    const darkest = async (left, width) =>
      Math.min(...(await sharp(picture).extract({ left, top: 0, width, height: 90 }).raw().toBuffer()));
    expect([await darkest(0, 40), await darkest(40, 110)]).toEqual([0, 255]);
  }
});
