import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { engine } from '../../support/page.js';
import { quoin } from '../../support/services.js';
import { scratchFolder } from '../../support/tiles.js';

const THREE_PAGES = '<style>p{break-after:page}</style><p>a<p>b<p>c';

function folderWithDocument() {
  const cwd = scratchFolder();
  writeFileSync(`${cwd}/in.html`, THREE_PAGES);
  return cwd;
}

test("print gives the library's bytes for the same options", async () => {
  const cwd = folderWithDocument();
  writeFileSync(`${cwd}/footer.html`, '<span class=pageNumber></span>');
  const flags = '--paper 80mmx100mm --landscape --margin 2em --footer @footer.html --pages 2- --no-system-fonts';
  expect(await quoin(`print in.html -o out.pdf ${flags}`.split(' '), { cwd })).toMatchObject({ status: 0 });
  const paper = { width: '80mm', height: '100mm' };
  const options = { paper, landscape: true, margin: '2em', footer: '<span class=pageNumber></span>', pages: '2-' };
  expect(readFileSync(`${cwd}/out.pdf`).equals(await engine.print(THREE_PAGES, options))).toBe(true);
});

test('a batch prints PDFs, and a job may ask for a picture of one page', async () => {
  const cwd = folderWithDocument();
  writeFileSync(`${cwd}/jobs.ndjson`, '{"file":"in.html"}\n{"file":"in.html","output":"b.png","page":2,"paper":"A8"}');
  await quoin('print jobs.ndjson -o out --processes 1'.split(' '), { cwd });
  expect(readdirSync(`${cwd}/out`)).toEqual(['b.png', 'in.pdf']);
  expect(readFileSync(`${cwd}/out/b.png`).readUInt32BE(16)).toBe(197);
});

test('an unknown paper is wrong usage', async () => {
  const result = await quoin('print in.html -o out.pdf --paper A44'.split(' '), { cwd: folderWithDocument() });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('"A44"') });
});

test('tile cuts the pages of a document on paper', async () => {
  const { stdout } = await quoin('tile in.html -o out --paper A8 --page 2-'.split(' '), { cwd: folderWithDocument() });
  expect(stdout.match(/out-\d.dzi: \d+ × \d+/g)).toEqual(['out-2.dzi: 197 × 280', 'out-3.dzi: 197 × 280']);
});
