import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linesOf } from '../../../apps/cli/lines.ts';
import { print } from '../../../render/index.ts';
import { quoin } from '../../support/services.js';
import { decode, filesIn, scratchFolder } from '../../support/tiles.js';

test('many files keep their folders, and match a single render', async () => {
  const cwd = scratchFolder();
  for (const name of ['a', 'b']) {
    mkdirSync(`${cwd}/site/${name}`, { recursive: true });
    writeFileSync(`${cwd}/site/${name}/index.html`, `<h1>${name}`);
  }
  const [batch] = await Promise.all([
    quoin('render site/a/index.html site/none.html site/b/index.html -o out --width 90'.split(' '), { cwd }),
    quoin('render site/b/index.html -o b.png --width 90'.split(' '), { cwd }),
  ]);
  expect(batch).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/site\/none.html: .*\n2 rendered, 1 failed/),
  });
  expect(Object.keys(filesIn(`${cwd}/out`)).sort()).toEqual(['a/index.png', 'b/index.png']);
  expect(readFileSync(`${cwd}/out/b/index.png`)).toEqual(readFileSync(`${cwd}/b.png`));
});

test('a bad line fails alone, with its number', async () => {
  const cwd = scratchFolder();
  const lines = [
    '{"html":"A","output":"a.jpg","height":20}',
    '',
    '{"html":',
    '{"html":"A","widht":5}',
    '{"html":"A","selector":"p"}',
    '{"html":"B","output":"a.jpg"}',
    '{"html":"A","width":70}',
  ];
  const { status, stderr } = await quoin('render - --ndjson --width 30 --processes 1'.split(' '), {
    cwd,
    input: lines.join('\r\n'),
  });
  expect(status).toBe(1);
  for (const message of [/line 3: .*not JSON/, /line 4: .*"widht"/, /line 5: No element/, /line 6: .*line 1 too/])
    expect(stderr).toMatch(message);
  expect(readdirSync(cwd)).toEqual(['7.png', 'a.jpg']);
  expect([await decode(`${cwd}/a.jpg`), await decode(`${cwd}/7.png`)]).toMatchObject([
    { width: 30, height: 20 },
    { width: 70 },
  ]);
});

test('a picture that would be named as its page fails, and the page is kept', async () => {
  const cwd = scratchFolder();
  writeFileSync(`${cwd}/logo.svg`, '<svg></svg>');
  expect(await quoin('render logo.svg -o ./ --format svg'.split(' '), { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('would replace its own page'),
  });
  expect(readFileSync(`${cwd}/logo.svg`, 'utf8')).toBe('<svg></svg>');
});

test('many pictures cannot go to one file', async () => {
  expect(await quoin('render a.html b.html -o out.png'.split(' '), { cwd: scratchFolder() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('folder'),
  });
});

test('a list may be saved as UTF-8 or UTF-16, and a line in neither is marked', async () => {
  async function read(bytes) {
    const lines = [];
    const chunks = Array.from({ length: Math.ceil(bytes.length / 3) }, (_, i) => bytes.subarray(3 * i, 3 * i + 3));
    for await (const { number, text, isDecoded } of linesOf(chunks)) lines.push([number, isDecoded && text]);
    return lines;
  }
  const text = '\ufeff"é"\r\n\r\n"日本"';
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()])
    expect(await read(bytes)).toEqual([
      [1, '"é"'],
      [3, '"日本"'],
    ]);
  expect(await read(Buffer.from('"é"\n"e"\n', 'latin1'))).toEqual([
    [1, false],
    [2, '"e"'],
  ]);
});

test('a single render loads no service, nor any other package', async () => {
  const cwd = scratchFolder();
  const check = `process.on('exit', () => {
    const loaded = Object.keys(require.cache).filter((file) => file.includes('node_modules'));
    if (loaded.length > 0) console.error(loaded);
  });`;
  writeFileSync(`${cwd}/check.cjs`, check);
  const env = { ...process.env, NODE_OPTIONS: '--require ./check.cjs' };
  expect(await quoin(['render', '-', '-o', 'a.png'], { cwd, env, input: 'A' })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test("a PDF's options are the same as flags, in a batch and in the library", async () => {
  const cwd = scratchFolder();
  const [html, data, xmp] = [
    '<html lang=en><h1>Hi</h1>',
    Buffer.from([0, 255]),
    '<rdf:Description pdf:Producer="Till"/>',
  ];
  const options = { title: 'T', outline: false, pdfa: '3b', pdfua: true, xmp };
  const attachment = { file: 'a.xml', relationship: 'Data', description: 'a;b' };
  const jobs = [
    { html, output: 'job.pdf', ...options, attachments: [attachment] },
    { html, pdfua: true },
  ];
  const files = { 'a.html': html, 'a.xml': data, 'a.xmp': xmp, 'jobs.json': JSON.stringify(jobs) };
  for (const [name, content] of Object.entries(files)) writeFileSync(`${cwd}/${name}`, content);
  const flags = '--title T --no-outline --pdfa 3b --pdfua --xmp a.xmp --attach a.xml;relationship=Data;description=a;b';
  const [, batch] = await Promise.all([
    quoin(`print a.html -o flags.pdf ${flags}`.split(' '), { cwd }),
    quoin(['print', 'jobs.json'], { cwd }),
  ]);
  expect(batch).toMatchObject({ status: 1, stderr: expect.stringMatching(/job 2: .*it has no title/) });
  const pdf = await print(html, {
    ...options,
    attachments: [{ ...attachment, name: 'a.xml', data, mimeType: 'text/xml' }],
  });
  for (const name of ['flags', 'job']) expect(readFileSync(`${cwd}/${name}.pdf`).equals(pdf)).toBe(true);
});
