import { beforeAll, expect, test } from 'vitest';
import { createEngine } from '../../../../render/index.ts';
import { ensureSystemPackages } from '../../../../scripts/system-packages.mjs';
import { engine, open } from '../../../support/page.js';
import { pictureOf } from '../../../support/painting.js';
import { decode, unexplainedPixels } from '../../../support/pixels.js';
import { openDocument, poppler, sourceOf } from '../../../support/read-pdf.js';

const CFF_FONT = '/usr/share/fonts/opentype/urw-base35/NimbusSans-Regular.otf';

let page, pdf;
beforeAll(async () => {
  ensureSystemPackages(['poppler-utils', 'fonts-urw-base35']);
  page = await openDocument('scripts', await createEngine({ fonts: [CFF_FONT], systemFonts: false }));
  pdf = await page.toBuffer('pdf');
});

test('fonts are embedded as subsets under their own names', () => {
  const rows = String(poppler('pdffonts', pdf, '-'))
    .trim()
    .split('\n')
    .slice(2);
  for (const row of rows) expect(row).toMatch(/^[A-Z]{6}\+\S+ +CID .* yes yes yes/);
  expect(
    rows.map((row) =>
      row
        .slice(7)
        .split(/ +Identity/)[0]
        .replace(/ +/g, ' '),
    ),
  ).toEqual(
    expect.arrayContaining([
      'Tinos-Regular CID TrueType',
      'NimbusSans-Regular CID Type 0C',
      'Inter_850wght CID TrueType',
    ]),
  );
});

test('copied text is what was written, in every script', () => {
  const lines = String(poppler('pdftotext', pdf, '-', '-'))
    .replace(/[\u202a-\u202c]/g, '')
    .trim()
    .split(/[\n\f]+/);
  const written = page.querySelectorAll('h1, p').map(({ textContent }) => textContent.trim());
  expect(lines.slice(0, -2)).toEqual(written.slice(0, -1));
  expect(lines.slice(-2)).toEqual(['これは「たて」の文です。', 'つぎの行です。']);
});

test('a space from another font does not part right-to-left words', () => {
  expect(String(poppler('pdffonts', pdf, '-')).match(/NotoSansArabic/g)).toHaveLength(1);
});

test.each([1, 2])('page %i has the glyphs of its picture, in Poppler and in pdf.js', async (number) => {
  const own = await pictureOf(page, { page: number });
  const range = ['-f', `${number}`, '-l', `${number}`];
  expect(
    unexplainedPixels(own, await decode(poppler('pdftoppm', pdf, '-png', '-r', '96', ...range, '-'))),
  ).toBeLessThan(60);
  const document = await engine.openPdf({ data: pdf });
  const drawn = await (await document.page(number)).toBuffer('png', { scale: 96 / 72 });
  await document.close();
  expect(unexplainedPixels(own, await decode(drawn))).toBeLessThan(60);
});

test('what only steers layout is not copied', async () => {
  const file = await (await open('soft&shy;ware, a&#xfeff;b&lrm;c d')).toBuffer('pdf');
  expect(String(poppler('pdftotext', file, '-', '-')).trim()).toBe('software, abc d');
});

test('a long line does not drift, and no string outgrows what PDF/A allows', async () => {
  const wide = await open(`<p style="white-space:nowrap;font-size:1px">${'AVA (x) '.repeat(3000)}<b>end</b>`, {
    width: 14000,
  });
  const file = await wide.toBuffer('pdf');
  const [, end] = /xMax="([\d.]+)"[^>]*>\(x\)<\/word>\s*<word[^>]*>end/.exec(
    poppler('pdftotext', file, '-bbox', '-', '-'),
  );
  expect(end / 0.75).toBeCloseTo(wide.querySelector('b').getBoundingClientRect().x - 0.25, 1);
  expect(
    Math.max(
      ...sourceOf(file)
        .match(/\[\(.*?\)\]TJ/gs)
        .map(({ length }) => length),
    ),
  ).toBeLessThan(32_767);
});

test('the same input gives the same bytes, whatever the engine has printed before', async () => {
  const html = '<html lang=en><title>T</title><h1>Same <i>bytes</i></h1>';
  const options = { pdfa: '3b', pdfua: true };
  await engine.print('<h1>bytes, in another order');
  const fresh = await createEngine({ systemFonts: false });
  expect((await engine.print(html, options)).equals(await fresh.print(html, options))).toBe(true);
});
