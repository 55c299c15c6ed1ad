import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import decompress from 'woff2-encoder/decompress';
import { createEngine } from '../../render/index.ts';
import { FontStack } from '../../src/text/font-stack.ts';
import { cbdtFont } from '../support/color-fonts.js';
import { engine, fromPackages, open, rects } from '../support/page.js';
import { largestDifference } from '../support/pixels.js';

const notoFile = (script) =>
  `node_modules/@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal`;
const INTER = 'node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
const TWEMOJI = 'node_modules/twemoji-colr-font/twemoji.woff2';

const withFonts = (...fonts) => createEngine({ fonts, systemFonts: false });
const pixels = (user, html) => user.render(html, { width: 300, height: 80, format: 'raw' });
const openFixture = (name, change = (html) => html) =>
  engine.open(
    { html: change(readFileSync(`fixtures/recorded/${name}.html`, 'utf8')) },
    { root: 'fixtures/recorded', loader: fromPackages },
  );

/** Moves each font's tables behind one header. */
function collectionOf(...fonts) {
  const header = Buffer.alloc(12 + 4 * fonts.length);
  header.write('ttcf\0\x01');
  header.writeUInt32BE(fonts.length, 8);
  let start = header.length;
  const faces = fonts.map((font, index) => {
    const face = Buffer.concat([font, Buffer.alloc(-font.length & 3)]);
    header.writeUInt32BE(start, 12 + 4 * index);
    for (let at = 20; at < 12 + 16 * face.readUInt16BE(4); at += 16)
      face.writeUInt32BE(face.readUInt32BE(at) + start, at);
    start += face.length;
    return face;
  });
  return Buffer.concat([header, ...faces]);
}

test('a font gives the same pixels as TTF, WOFF and WOFF2, and within a collection', async () => {
  const html = '<p style="font:30px \'Noto Sans Arabic\'">السلام';
  const ttf = await decompress(readFileSync(`${notoFile('arabic')}.woff2`));
  const other = await decompress(readFileSync(`${notoFile('thai')}.woff2`));
  const expected = await pixels(await withFonts(ttf), html);
  const differenceWith = async (...fonts) => largestDifference(await pixels(await withFonts(...fonts), html), expected);
  expect(await differenceWith()).toBe(255);
  expect(await differenceWith(`${notoFile('arabic')}.woff2`)).toBe(0);
  expect(await differenceWith(collectionOf(other, ttf))).toBe(0);
  // The package's WOFF is another build of the font.
  expect(await differenceWith(`${notoFile('arabic')}.woff`)).toBeLessThan(16);
});

test.each(['text-scripts', 'text-cjk'])('in %s, a span that only colours moves no glyph', async (name) => {
  const marked = await openFixture(name, (html) => html.replace('crimson', 'black'));
  const plain = await openFixture(name, (html) =>
    html.replace('crimson', 'black').replace(/<span>(.*?)<\/span>/g, '$1'),
  );
  expect(rects(marked, 'p')).toEqual(rects(plain, 'p'));
  const [a, b] = [await marked.toBuffer('raw'), await plain.toBuffer('raw')];
  // A glyph may land a quarter of a pixel away.
  expect(a.filter((value, i) => Math.abs(value - b[i]) > 128).length).toBe(0);
});

test('fonts that are on their way raise no warning, and only those that the text needs are fetched', async () => {
  const asked = [];
  const loader = async (url) => (asked.push(url.split('/').pop()), fromPackages(url));
  const link = '<link rel=stylesheet href="node_modules/@fontsource/noto-sans-thai/400.css">';
  const page = await open(`${link}<p style="font-family:'Noto Sans Thai'">ไทย`, { root: '.', loader });
  expect(page.warnings).toEqual([]);
  expect(asked.sort()).toEqual([
    '400.css',
    'noto-sans-thai-latin-400-normal.woff2',
    'noto-sans-thai-thai-400-normal.woff2',
  ]);
});

test('a paragraph without spaces is shaped once, not once a line', async () => {
  const shape = vi.spyOn(FontStack.prototype, 'shape');
  const text = 'ab'.repeat(200);
  await (await open(`<p style="width:50px;overflow-wrap:anywhere">${text}`)).toBuffer('raw');
  expect(shape.mock.calls.filter(([word]) => word === text)).toHaveLength(1);
  shape.mockRestore();
});

test('a missing glyph is named once', async () => {
  const { warnings } = await open('漢 漢');
  expect(warnings).toMatchObject([{ code: 'MISSING_GLYPH', message: expect.stringContaining('U+6F22') }]);
});

test('the engine’s fonts serve what the named font lacks, a grapheme at a time', async () => {
  const user = await withFonts(TWEMOJI, `${notoFile('devanagari')}.woff2`);
  const page = await user.open({ html: '<body style="font:40px serif"><b>👩‍👩‍👧</b><b>👩</b><b>1️⃣</b><b>1</b> क्षि' });
  expect(rects(page, 'b').map(([, , width]) => width)).toEqual([40, 40, 40, 20]);
  expect(page.warnings).toEqual([]);
});

test('a variable font of the engine takes any weight', async () => {
  const page = await (
    await withFonts(INTER)
  ).open({
    html: [300, 350, 900].map((weight) => `<span style="font:${weight} 40px Inter">Weight</span>`).join(''),
  });
  const [light, between, black] = rects(page, 'span').map(([, , width]) => width);
  expect(light < between && between < black).toBe(true);
});

test('a bitmap font draws in its own colours', async () => {
  const red = await sharp({ create: { width: 32, height: 32, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  const html = '<style>@font-face{font-family:f;src:url(a:font)}</style><div style="font:40px/40px f">A</div>';
  const page = await open(html, { loader: () => cbdtFont(red, 32) });
  expect([...(await page.toBuffer('raw', { clip: { x: 15, y: 20, width: 1, height: 1 } }))]).toEqual([255, 0, 0, 255]);
});
