import { readFileSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { beforeAll, expect, test } from 'vitest';
import { engine } from '../../../support/page.js';
import { installPoppler, poppler, sourceOf } from '../../../support/read-pdf.js';

beforeAll(installPoppler);

const HEAD = '<html lang=en><title>T</title>';
const FACTUR_X = readFileSync('fixtures/documents/factur-x.xmp', 'utf8');
const print = (html, options) => engine.print(html, { root: '.', ...options });
const xmpOf = (pdf) => String(poppler('pdfinfo', pdf, '-meta', '-'));
const describing = (xml) => `<rdf:Description xmlns:my="urn:my#">${xml}</rdf:Description>`;

function infoOf(pdf) {
  const lines = String(poppler('pdfinfo', pdf, '-isodates', '-')).matchAll(/^(\w+): +(.*)$/gm);
  return Object.fromEntries([...lines].map(([, name, value]) => [name, value]));
}

test('the description comes from the document, unless the options give it', async () => {
  const html =
    '<html lang=de-AT><title> A\n title </title><meta name=Author content=Ö><meta name=description content=S>';
  const pdf = await print(html);
  expect(infoOf(pdf)).toMatchObject({ Title: 'A title', Author: 'Ö', Subject: 'S' });
  expect(infoOf(pdf).CreationDate).toBeUndefined();
  expect(sourceOf(pdf)).toContain('/Lang(de-AT)');
  expect(infoOf(await print(html, { title: 'B', keywords: ['c', 'd'], date: '2026-03-31T10:00+02:00' }))).toMatchObject(
    {
      Title: 'B',
      Keywords: 'c, d',
      CreationDate: '2026-03-31T08:00:00Z',
    },
  );
});

test.each(['a) /JS (b\\', '</rdf:li>&<?xpacket end="w"?> 日本 😀'])('%s stays text', async (text) => {
  const written = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const pdf = await print(`<html lang=en><title>${written}</title>`, { pdfa: '3b' });
  expect(infoOf(pdf).Title).toBe(text);
  expect(parseXml(xmpOf(pdf)).text.trim().split('\n')[0]).toBe(text);
});

test('the outline nests the headings that are shown, each with its page', async () => {
  const html =
    '<style>h1::before{content:"1. "}</style><h1>A (a)</h1><h3>B<br>b</h3><h2 hidden>No</h2><h2 style="break-before:page">Cé</h2>';
  const outlineOf = async (options) =>
    String(poppler('pdftohtml', await print(html, options), '-xml', '-stdout', '-', 'unused'))
      .match(/<\/?outline>|<item.*/g)
      ?.join('');
  expect(await outlineOf()).toBe(
    '<outline><item page="1">1. A (a)</item><outline><item page="1">B b</item><item page="2">Cé</item></outline></outline>',
  );
  expect(await outlineOf({ pages: 2 })).toBe('<outline><item page="1">Cé</item></outline>');
  expect(await outlineOf({ clip: { x: 0, y: 0, width: 300, height: 80 }, page: 1 })).not.toContain('B b');
  expect(await outlineOf({ outline: false })).toBeUndefined();
});

test('a Factur-X invoice has its XML, its claims and the schemas that PDF/A asks for', async () => {
  const attachments = [{ name: 'factur-x.xml', data: '<a/>', mimeType: 'text/xml', relationship: 'Alternative' }];
  const pdf = await print(HEAD, { pdfa: '3b', pdfua: true, attachments, xmp: FACTUR_X });
  expect(sourceOf(pdf)).toMatch(
    /\/Subtype\/text#2fxml.*\nstream\n<a\/>\n.*\/UF\(factur-x.xml\)\/AFRelationship\/Alternative.*\/AF\[/s,
  );
  expect(sourceOf(pdf)).toMatch(/\/OutputIntents.*\/ID\[/s);
  const xmp = xmpOf(pdf);
  for (const part of ['<pdfaid:part>3<', '<pdfuaid:part>1<', '<fx:ConformanceLevel>MINIMUM<'])
    expect(xmp).toContain(part);
  expect(xmp.match(/(?<=<pdfaSchema:prefix>)\w+/g)).toEqual(['pdfuaid', 'fx']);
  // A whole packet, with schemas of its own, gives the same again.
  expect(xmpOf(await print(HEAD, { pdfa: '3b', pdfua: true, xmp }))).toBe(xmp);
});

test.each([
  ['<html lang=en>', { pdfua: true }, /cannot be PDF\/UA-1: it has no title/],
  ['<title>T</title>', { pdfua: true }, /it has no language/],
  [`${HEAD}<img id=logo src=fixtures/documents/grey.jpg>`, { pdfua: true }, /img#logo has no alt/],
  [`${HEAD}<svg class=chart><rect width=9 height=9 /></svg>`, { pdfua: true }, /svg.chart has no alt/],
  ['<p>a <b class=name>語</b>', { pdfa: '2b' }, /cannot be PDF\/A-2b: .* "語" \(U\+8A9E\) in b.name$/],
  ['a', { pdfa: '3b', footer: '語' }, /in a page margin$/],
  ['a', { pdfa: '3b', paper: { width: '201in', height: '5in' } }, /a page is 14472 × 360 pt/],
])('%s is refused as %j', async (html, options, message) => {
  await expect(print(html, options)).rejects.toMatchObject({
    code: 'INVALID_INPUT',
    message: expect.stringMatching(message),
  });
});

const file = { name: 'a.txt', data: 'a' };

test.each([
  [{ pdfa: '1b' }, /pdfa must be one of 2b, 3b/],
  [{ title: 3 }, /title must be a string/],
  [{ date: 'soon' }, /date must be a date/],
  [{ pdfa: '2b', attachments: [file] }, /ask for PDF\/A-3b/],
  [{ attachments: [file, file] }, /Two attachments are named a.txt/],
  [{ attachments: [{ ...file, name: '../a' }] }, /without a folder/],
  [{ attachments: [{ ...file, data: 1 }] }, /a string or bytes/],
  [{ attachments: [{ ...file, relationship: 'Data/JS' }] }, /must be one of Source/],
  [{ xmp: '<rdf:Description>' }, /not well-formed/],
  [{ xmp: 'words' }, /must hold rdf:Description/],
  [{ xmp: describing('<other:a>1</other:a>') }, /other:a, whose prefix/],
  [{ xmp: describing('<pdfaid:part>3</pdfaid:part>') }, /claims a standard/],
  [{ pdfa: '3b', xmp: describing('<my:a><rdf:Bag/></my:a>') }, /my:a, which is not plain text/],
  [{ pdfa: '3b', xmp: describing('<dc:creator>A</dc:creator>') }, /needs as an rdf:Seq/],
])('the options %j are refused', async (options, message) => {
  await expect(print('a', options)).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(message),
  });
});
