import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rects } from '../../support/page.js';
import { lines, openOnPaper, pagesOf, printedText } from '../../support/paper.js';

test('a document that fills its last page has no blank one after it', async () => {
  expect((await openOnPaper(`${lines(9)}<p style="margin-bottom:30px">10</p>`)).pageCount).toBe(2);
});

test('an element has a rect on each of its pages, which lie one below the other', async () => {
  const page = await openOnPaper('<p>a</p><div style="height:100px"></div>', {
    paper: { width: 220, height: 120 },
    margin: 10,
  });
  const div = page.querySelector('div');
  expect(div.pageNumbers).toEqual([1, 2]);
  expect(div.getClientRects().map(({ x, y, height }) => [x, y, height])).toEqual([
    [10, 30, 80],
    [10, 130, 20],
  ]);
});

test.each([
  ['page-break-before:always', '2'],
  ['break-before:page', '2'],
  ['break-before:left', '2'],
  ['break-before:right', '3'],
  ['break-before:recto', '3'],
  ['break-before:column', '1'],
  ['page:other', '2'],
])('%s puts a box on page %s', async (style, number) => {
  expect(pagesOf(await openOnPaper(`<p>a</p><h1 style="${style}">b</h1>`), 'h1')).toEqual([number]);
});

test('a header row and a footer row are on every page of their table', async () => {
  const rows = '<tr><td>a<tr><td>b<tr><td>c<tr><td>d';
  const table = `<table cellspacing=0 cellpadding=0><thead><tr><td>H<tfoot><tr><td>F<tbody>${rows}</table>`;
  expect(await printedText(await openOnPaper(table))).toEqual(['H a b c F', 'H d F']);
});

test('a repeated header starts at the top of its page, without spacing', async () => {
  const table = `<table cellspacing=3 cellpadding=0><thead><tr><td>H<tbody>${'<tr><td>a'.repeat(4)}</table>`;
  const [, repeated] = (await openOnPaper(table)).querySelector('thead').getClientRects();
  expect(repeated.y).toBe(100);
});

test('a cell that is taller than a page goes on', async () => {
  const page = await openOnPaper(`<table cellspacing=0 cellpadding=0><tr><td>${lines(7)}<td valign=top>x</table>`);
  expect(await printedText(page)).toEqual(['1 2 3 4 5 x', '6 7']);
});

test('a fixed box is on every page', async () => {
  const page = await openOnPaper(`${lines(6)}<p style="position:fixed;right:0;top:0">draft</p>`);
  expect(await printedText(page)).toEqual(['1 2 3 4 5 draft', '6 draft']);
});

test('a positioned box adds the pages that it needs', async () => {
  const page = await openOnPaper('<p style="position:absolute;top:250px">a</p>');
  expect([page.pageCount, pagesOf(page, 'p')]).toEqual([3, ['3']]);
});

test('what follows a picture that is taller than a page comes after its end', async () => {
  const page = await openOnPaper('<svg width=9 height=230 style="display:block"></svg><p>a</p>');
  expect(rects(page, 'p')).toEqual([[0, 230, 200, 20]]);
});

test('columns fill each page before the next', async () => {
  const page = await openOnPaper(`<div style="columns:2">${lines(12)}</div>`);
  expect(await printedText(page)).toEqual(['1 2 3 4 5 6 7 8 9 10', '11 12']);
});

test('a document that is wider than its paper is shrunk, by up to a half', async () => {
  const count = async (width) => (await openOnPaper(`<div style="width:${width}px;height:450px"></div>`)).pageCount;
  expect([await count(200), await count(250), await count(900)]).toEqual([5, 4, 3]);
});

test('a change breaks the pages anew', async () => {
  const page = await openOnPaper(lines(5));
  page.querySelector('p').style.height = '90px';
  expect(pagesOf(page, 'p')).toEqual(['1', '2', '2', '2', '2']);
});

const STYLES = [
  ...['margin:9px 0', 'padding:7px', 'border:3px solid', 'min-height:70px', 'font-size:9px', 'orphans:3;widows:3'],
  ...['break-inside:avoid', 'break-before:page', 'break-after:avoid', 'box-decoration-break:clone;padding:2px'],
  ...['display:flex;flex-direction:column', 'display:flex;flex-wrap:wrap', 'display:grid;gap:5px', 'display:table'],
  ...['display:list-item', 'display:flow-root', 'position:relative', 'columns:1'],
];
const tree = fc.letrec((tie) => ({
  nodes: fc
    .array(
      fc.oneof(
        { maxDepth: 3 },
        fc.nat(12).map((count) => `<p>${'WORD '.repeat(count)}</p>`),
        tie('box'),
      ),
      {
        minLength: 1,
        maxLength: 4,
      },
    )
    .map((nodes) => nodes.join('')),
  box: fc
    .tuple(fc.constantFrom('div', 'div', 'fieldset'), fc.subarray(STYLES, { maxLength: 2 }), tie('nodes'))

    .map(([tag, styles, inner]) => `<${tag} style="${styles.join(';')}">${inner}</${tag}>`),
})).nodes;

test('every word of a random document is on exactly one page, whole and in order', async () => {
  await fc.assert(
    fc.asyncProperty(tree, async (markup) => {
      let count = 0;
      const page = await openOnPaper(markup.replaceAll('WORD', () => `<u>w${count++}</u>`));
      const printed = (await printedText(page)).join(' ').match(/w\d+/g) ?? [];
      expect(printed.toSorted()).toEqual(Array.from({ length: count }, (_, index) => `w${index}`).sort());
      const numbers = pagesOf(page, 'u').map(Number);
      expect(numbers).toEqual(numbers.toSorted((a, b) => a - b));
      for (const [, y, , height] of rects(page, 'u'))
        expect(Math.floor(y / 100)).toBe(Math.ceil((y + height) / 100) - 1);
    }),
    { seed: 15, numRuns: 100 },
  );
});
