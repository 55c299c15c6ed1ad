import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { open } from '../../../support/page.js';
import { installPoppler, poppler, sourceOf } from '../../../support/read-pdf.js';

beforeAll(installPoppler);

const urlOf = (bytes) => `data:image/jpeg;base64,${bytes.toString('base64')}`;
const fixture = (name) => readFileSync(`fixtures/documents/${name}.jpg`);
const imageCount = (pdf) => sourceOf(pdf).split('/Subtype/Image').length - 1;

/** The mean difference of a channel between the page's picture and Poppler's of its PDF. */
async function differenceOf(page, pdf) {
  const files = [await page.toBuffer('png'), poppler('pdftoppm', pdf, '-png', '-r', '96', '-')];
  const [own, drawn] = await Promise.all(files.map((file) => sharp(file).removeAlpha().raw().toBuffer()));
  return own.reduce((sum, value, i) => sum + Math.abs(value - drawn[i]), 0) / own.length;
}

async function expectAsItIs(jpeg) {
  const page = await open(`<img src="${urlOf(jpeg)}" style="display:block;width:96px;height:96px">`, {
    width: 96,
    height: 96,
  });
  const pdf = await page.toBuffer('pdf');
  expect(pdf.includes(jpeg)).toBe(true);
  expect(await differenceOf(page, pdf)).toBeLessThan(6);
  return pdf;
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])('a JPEG of EXIF orientation %i goes in as it is, upright', async (orientation) => {
  await expectAsItIs(await sharp(fixture('profiled')).withMetadata({ orientation }).jpeg().toBuffer());
});

test.each([
  ['profiled', /ICCBased/],
  ['grey', /DeviceGray/],
])('the JPEG %s goes in as it is, with its colours', async (name, space) => {
  expect(sourceOf(await expectAsItIs(fixture(name)))).toMatch(space);
});

test('a CMYK JPEG goes in as it is only with a profile', async () => {
  await expectAsItIs(await sharp(fixture('profiled')).withIccProfile('cmyk').jpeg().toBuffer());
  expect(sourceOf(await (await open(`<img src="${urlOf(fixture('inks'))}">`)).toBuffer('pdf'))).not.toMatch(/CMYK|DCT/);
});

test('a picture or a shadow on every page is stored once', async () => {
  const url = urlOf(fixture('grey'));
  const sheet = `<div style="break-after:page;height:99px;background:url(${url});box-shadow:0 0 4px"><img src="${url}"></div>`;
  const page = await open(sheet.repeat(5), { paper: 'A6', header: `<img src="${url}">` });
  // The shadow is a colour and its mask.
  expect([page.pageCount, imageCount(await page.toBuffer('pdf'))]).toEqual([5, 3]);
});

test.each([
  'background:linear-gradient(red,transparent);border-radius:20px;opacity:.6',
  'background:repeating-linear-gradient(30deg,red 0,blue 30px);clip-path:circle()',
  'background:radial-gradient(gold,green) 0 0/24px 24px',
  'background:conic-gradient(red 25%,gold 0,blue 70%,transparent)',
  'background:repeating-conic-gradient(red,blue 25%)',
  'background:teal;mix-blend-mode:multiply;mask-image:linear-gradient(black,transparent)',
])('%s stays vectors', async (style) => {
  const page = await open(`<div style="height:96px;${style}"></div>`, { width: 96, height: 96 });
  const pdf = await page.toBuffer('pdf');
  expect(imageCount(pdf)).toBe(0);
  expect(await differenceOf(page, pdf)).toBeLessThan(6);
});

test.each(['repeat', 'repeat-x', '3.3px 0/37.3px 21.7px'])('tiles of a picture (%s) have no seams', async (layout) => {
  const black = await sharp({ create: { width: 30, height: 40, channels: 3, background: 'black' } })
    .jpeg()
    .toBuffer();
  const page = await open(`<div style="height:40px;background:url(${urlOf(black)}) ${layout}"></div>`);
  const drawn = poppler('pdftoppm', await page.toBuffer('pdf'), ...'-png -r 110 -x 2 -y 2 -W 440 -H 38 -'.split(' '));
  expect((await sharp(drawn).stats()).channels[0].max).toBeLessThan(8);
});
