import { expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';
import { lines, openOnPaper, pagesOf, printedText } from '../../support/paper.js';

const book = (css, body) =>
  openOnPaper(`<style>h1{break-before:page}${css}</style>${body}`, { paper: { width: 300, height: 160 }, margin: 30 });

test('a table of contents has leaders and the pages of its targets', async () => {
  const css = 'a{display:block}a::after{content:target-text(attr(href)) leader(".") target-counter(attr(href),page)}';
  const page = await book(css, `<a href="#a"></a><a href="#b"></a><h1 id=a>A</h1>${lines(5)}<h1 id=b>B</h1>`);
  const [contents] = await printedText(page);
  expect(contents.replaceAll(' ', '')).toMatch(/^A\.{40,}2B\.{40,}4$/);
});

test('a named string is that of the chapter that the page is in', async () => {
  const css = 'h1{string-set:chapter content()}@page{@top-left{content:"in " string(chapter)}}';
  const page = await book(css, `<h1>A</h1>${lines(5)}<h1>B</h1>`);
  expect(await printedText(page)).toEqual(['A 1 2 3 4 in A', '5 in A', 'B in B']);
});

test('a running element leaves the flow for the margin', async () => {
  const css = 'header{position:running(head)}@page{@top-left{content:element(head)}}';
  expect(await printedText(await book(css, `<header>H</header>${lines(6)}`))).toEqual(['1 2 3 4 5 H', '6 H']);
});

test('a footnote goes to the foot of the page of its call, and takes room there', async () => {
  const page = await book('i{float:footnote}', `<p>a<i>note</i></p>${lines(4)}`);
  expect(pagesOf(page, 'i, p')).toEqual(['1', '1', '1', '1', '1', '2']);
  expect(rects(page, 'i')).toEqual([[30, 110, 240, 20]]);
  expect((await printedText(page))[0]).toMatch(/(?=.*a ?1 ).*1\. ?note/);
});

test('a chapter that opens on the right leaves a blank page', async () => {
  const page = await book('h1{break-before:right}@page:blank{@top-left{content:"blank"}}', '<p>a</p><h1>B</h1>');
  expect(await printedText(page)).toEqual(['a', 'blank', 'B']);
});

test('page numbers restart', async () => {
  const css = 'h1{counter-reset:page 1}@page{@top-left{content:"p" counter(page)}}';
  const texts = await printedText(await book(css, `<h1>A</h1>${lines(5)}<h1>B</h1>`));
  expect(texts.map((text) => text.slice(-2))).toEqual(['p1', 'p2', 'p1']);
});

test('bleed and crop marks enlarge the sheet', async () => {
  expect((await book('@page{bleed:5px}', 'a')).imageSize()).toEqual({ width: 310, height: 170 });
  expect((await book('@page{bleed:5px;marks:crop}', 'a')).imageSize()).toEqual({ width: 358, height: 218 });
});

test.each([
  ['en', 'a typographical one', 'a typo- graphical one'],
  ['de-AT', 'die Übersichten', 'die Über- sichten'],
  ['', 'a typographic one', 'a typographic one'],
])('hyphens: auto parts words by the language "%s"', async (language, text, printed) => {
  const page = await openOnPaper(
    `<p lang="${language}" style="width:72px;hyphens:auto;hyphenate-character:'-'">${text}`,
  );
  expect((await printedText(page))[0].replace(/ -/g, '-')).toBe(printed);
});

test('on a screen, only a word that fits on no line is hyphenated', async () => {
  const page = await open(
    '<main lang=en style="width:72px;hyphens:auto;font:16px/20px Arial"><p>an example<p>internationalization',
  );
  expect(rects(page, 'p').map(([, , , height]) => height / 20)).toEqual([2, 3]);
});

test('a language without patterns gives a warning', async () => {
  const { warnings } = await openOnPaper('<p lang=tlh style="width:9px;hyphens:auto">nuqneH');
  expect(warnings).toMatchObject([{ message: expect.stringContaining('"tlh"') }]);
});
