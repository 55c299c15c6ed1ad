import { beforeAll, expect, test } from 'vitest';
import { open } from '../../../support/page.js';
import { installPoppler, poppler, sourceOf, structureOf } from '../../../support/read-pdf.js';

beforeAll(installPoppler);

const PAPER = { paper: { width: 200, height: 200 }, margin: 20, root: '.' };
const PICTURE = 'fixtures/documents/grey.jpg';
const tagged = async (html, options) =>
  (await open(html, { ...PAPER, ...options })).toBuffer('pdf', { tagged: true, ...options });

test.each([
  ['headings and paragraphs', '<h1>A</h1><p>b <b>c</b> d</p><div>e</div>', 'H1(A)P(b c d)P(e)'],
  [
    'the spaces at which lines wrap',
    '<p style="width:0">one two <b>three</b> four<br>five',
    'P(one two three four five)',
  ],
  ['a link', '<p>a <a href="https://example.com">b</a> <a href="javascript:c()">c</a>', 'P(a Link(b[Object]) Span(c))'],
  ['a list', '<ol><li>a<li>b</ol>', 'L([ListNumbering Decimal]LI(Lbl(1. )LBody(a))LI(Lbl(2. )LBody(b)))'],
  ['terms', '<dl><div><dt>a<dd>b</div></dl>', 'L(LI(Lbl(a)LBody(b)))'],
  [
    'header cells, and a row that is short',
    '<table><tr><th>a<th>b<tr><th>c<td>d<tr><td rowspan=9>e</table>',
    'Table(TBody(TR(TH([Scope Column]a)TH([Scope Column]b))TR(TH([Scope Row]c)TD(d))TR(TD(e)TD())))',
  ],
  ['a table for layout', '<table role=presentation><tr><td>a<td>b</table>', 'P(a)P(b)'],
  [
    'the order of the source, whatever is painted first',
    '<p style="position:relative">a</p><p>b<i style="float:left">c</i><i style="opacity:.5">d</i>e</p><div style="display:flex"><p style="order:1">f<p>g</div>',
    'P(a)P(bcde)P(f)P(g)',
  ],
  [
    'columns side by side over two pages',
    `<div style="display:flex">${['a', 'b'].map((text) => `<div><p style="height:170px">${text}1<p>${text}2</div>`).join('')}</div>`,
    'P(a1)P(a2)P(b1)P(b2)',
  ],
  ['no decoration', `<p aria-hidden=true>a</p><img alt="" src=${PICTURE}><p style="text-shadow:1px 1px">b`, 'P(b)'],
  ['a frame', '<iframe srcdoc="<h2>a</h2>" width=99 height=99></iframe>', 'H2(a)'],
])('tags have %s', async (_, html, structure) => {
  expect(structureOf(await tagged(html))).toBe(structure);
});

test('a figure has its alt, and a phrase its language', async () => {
  const source = sourceOf(await tagged(`<img src=${PICTURE} alt="A (small) chart"><p>a <i lang=fr-CA>b</i>`));
  expect(source).toMatch(/\/S\/Figure.*\/Alt\(A \\\(small\\\) chart\)/);
  expect(source).toMatch(/\/S\/Span.*\/Lang\(fr-CA\)/);
});

test('what repeats on each page is read once, and margin boxes never', async () => {
  const html =
    '<style>@page{@top-center{content:"Margin"}}td{height:90px}tr{break-inside:avoid}</style><p style="position:fixed;right:0">Fixed</p>' +
    '<table><thead><tr><td style="height:0">Head<tbody><tr><td>a<tr><td>b<tr><td>c</table>';
  const pdf = await tagged(html, { footer: 'Footer' });
  expect(String(poppler('pdftotext', pdf, '-', '-')).match(/Head|Fixed|Margin|Footer/g)).toHaveLength(12);
  expect(structureOf(pdf)).toBe('P(Fixed)Table(THead(TR(TD(Head)))TBody(TR(TD(a))TR(TD(b))TR(TD(c))))');
  expect(structureOf(await tagged(html, { pages: 2 }))).toBe('P(Fixed)Table(THead(TR(TD(Head)))TBody(TR(TD(b))))');
});

test('a picture that arrives while pages are written loses no tags', async () => {
  const pdf = await tagged('<p>a<p style="break-before:page;background:url(fixtures/documents/profiled.jpg)">b');
  expect(structureOf(pdf)).toBe('P(a)P(b)');
});

test('PDF/UA skips no level of heading', async () => {
  const html = '<html lang=en><h2>a</h2><h5>b</h5><h3>c</h3>';
  expect(structureOf(await tagged(html))).toBe('H2(a)H5(b)H3(c)');
  expect(structureOf(await tagged(html, { pdfua: true, title: 'T' }))).toBe('H1(a)H2(b)H2(c)');
});
