import { expect, test } from 'vitest';
import { print } from '../../../render/index.ts';
import { engine, open, rects } from '../../support/page.js';
import { BLUE, pictureOf, RED, WHITE } from '../../support/painting.js';
import { lines, openOnPaper, printedText } from '../../support/paper.js';

const sizeOf = (page, number) => Object.values(page.imageSize({ page: number }));
const WITH_MARGINS = { paper: { width: 300, height: 160 }, margin: 30 };

test.each([
  [{ paper: 'a4' }, [794, 1123]],
  [{ paper: 'Letter', landscape: true }, [1056, 816]],
  [{ paper: { width: '80mm', height: '2in' }, scale: 2 }, [605, 384]],
])('%j gives a page of %j pixels', async (options, size) => {
  expect(sizeOf(await openOnPaper('a', options), 1)).toEqual(size);
});

test.each([
  ['size:A6 landscape', [560, 397]],
  ['size:10em 200vh', [160, 200]],
  ['page-orientation:rotate-left', [100, 200]],
])('@page{%s} wins over the options', async (rule, size) => {
  expect(sizeOf(await openOnPaper(`<style>@page{${rule}}</style>a`), 1)).toEqual(size);
});

test('a turned page has its top at the side', async () => {
  const page = await openOnPaper('<style>@page{page-orientation:rotate-right}</style><p style="background:red">&nbsp;');
  const { at } = await pictureOf(page);
  expect([at(90, 190), at(10, 10)]).toEqual([RED, WHITE]);
});

test('named pages have their own sizes, and their content its own width', async () => {
  const page = await openOnPaper('<style>@page wide{size:300px 50px}</style><p>a<p style="page:wide">b<p>c');
  expect([1, 2, 3].map((number) => sizeOf(page, number)[0])).toEqual([200, 300, 200]);
  expect(rects(page, 'p').map(([, , width]) => width)).toEqual([200, 300, 200]);
});

test('the first, the left and the right pages have their own margins', async () => {
  const rules = '@page:left{margin-left:10px}@page:right{margin-left:20px}@page:first{margin-left:30px}';
  const page = await openOnPaper(`<style>${rules}p{break-after:page}</style>${lines(3)}`);
  expect(rects(page, 'p').map(([x]) => x)).toEqual([30, 10, 20]);
});

test("the page's background covers its margins, and the root's does not", async () => {
  const page = await openOnPaper('<style>@page{background:red}html{background:blue}</style>a', WITH_MARGINS);
  const { at } = await pictureOf(page);
  expect([at(5, 5), at(150, 100)]).toEqual([RED, BLUE]);
});

test('the boxes on an edge share it by their content, around the one in the middle', async () => {
  const box = (name, width, color) => `@${name}{content:"";padding-left:${width}px;background:${color}}`;
  const rules = box('top-left', 30, 'red') + box('top-center', 20, 'blue') + box('bottom-right-corner', 0, 'red');
  const { at } = await pictureOf(await openOnPaper(`<style>@page{${rules}}</style>a`, WITH_MARGINS));
  const colors = [29, 30, 119, 120, 179, 180].map((x) => at(x, 5));
  expect(colors).toEqual([WHITE, RED, RED, BLUE, BLUE, WHITE]);
  expect([at(269, 140), at(270, 140)]).toEqual([WHITE, RED]);
});

test('margin boxes count the pages', async () => {
  const rule = '@page{@bottom-center{content:counter(page) " of " counter(pages, upper-roman)}}';
  const page = await openOnPaper(`<style>${rule}</style>${lines(6)}`, WITH_MARGINS);
  expect(await printedText(page)).toEqual(['1 2 3 4 5 1 of II', '6 2 of II']);
});

test("templates are filled in, and the document's title stays text", async () => {
  const header = '<span class=title></span> <span class=date></span>';
  const footer = '<span class=pageNumber></span>/<span class=totalPages></span>';
  const page = await openOnPaper(`<title>&lt;i>T</title>${lines(6)}`, { ...WITH_MARGINS, header, footer });
  expect(await printedText(page, { pages: '2', date: '2026-03-31' })).toEqual(['6 <i>T 2026-03-31 2 / 2']);
});

test('a clip is of the page that is asked for', async () => {
  const page = await openOnPaper('<p>a<p style="break-before:page;background:red">b');
  const { at, width } = await pictureOf(page, { page: 2, clip: { x: 100, y: 10, width: 30, height: 30 } });
  expect([width, at(0, 9), at(0, 10)]).toEqual([30, RED, WHITE]);
});

test('a border on one side leaves nothing on the others', async () => {
  const page = await openOnPaper('<p style="margin:10.5px;border-bottom:2px solid red">&nbsp;');
  expect((await page.toBuffer('svg')).toString()).not.toContain('evenodd');
});

test('print() gives a PDF on A4, under print rules', async () => {
  const html = '<style>@media print{p{break-before:page}}</style>a<p>b';
  const pdf = await engine.openPdf({ data: await print(html) });
  expect(pdf.pageCount).toBe(2);
  await pdf.close();
});

test.each([
  [{ paper: 'A44' }, /"A44"/],
  [{ paper: 'A5', margin: '9cm' }, /"9cm" leaves no room/],
  [{ paper: 'A5', margin: 'wide' }, /"wide"/],
  [{ paper: { width: 0, height: 5 } }, /above 0/],
  [{ limits: { pages: 2 } }, /pages/],
])('%j is refused by name', async (options, message) => {
  await expect(openOnPaper(lines(11), options)).rejects.toThrow(message);
});

test('an @page margin that leaves no room is refused', async () => {
  await expect(openOnPaper('<style>@page{margin:60px}</style>a')).rejects.toThrow(/60px.*leaves no room/);
});

test('a page that is not there, or too large to draw, is refused', async () => {
  const page = await openOnPaper('a', { limits: { outputPixels: 100 } });
  await expect(page.toBuffer('png', { page: 2 })).rejects.toThrow(/2/);
  await expect(page.toBuffer('png')).rejects.toThrow(/outputPixels/);
});

test('a PDF without paper stays one page, and names the option', async () => {
  const page = await open('a<p style="break-before:page">b');
  expect(await printedText(page)).toEqual(['a b']);
  expect(page.warnings).toMatchObject([{ code: 'PRINT', message: expect.stringContaining('paper') }]);
});
