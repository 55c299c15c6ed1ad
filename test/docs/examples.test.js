// Runs the examples of the README and the docs, against the built package.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { DOCS, examplesIn } from '../support/manual.js';
import { makePdf } from '../support/pdf.js';
import { scratchFolder } from '../support/tiles.js';

/** These need a browser, a React app or a service, and have tests of their own. Here they are only read. */
const NEEDS_MORE = /bindArrowKeys|bindRemote|useFocus|useArrowKeys|quoin\/playwright|--browser|--redis|quoin serve/;

const COPIES = {
  fixtures: 'fixtures',
  'invoice.html': 'fixtures/invoice.html',
  'intro.html': 'fixtures/layers.html',
  'site/about/index.html': 'fixtures/welcome.html',
  'invoices/17.html': 'fixtures/invoice.html',
  'chart.svg': 'fixtures/paint/drawing.svg',
  'scan.tif': 'fixtures/tiff/pages.tif',
  'map.jp2': 'fixtures/jpeg2000/gray.jp2',
  'Inter.woff2': 'node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
};
const SCREEN = '<button id=play class=list style="overflow:auto;display:block">a</button><button>b</button>';
const FILES = {
  'plan.pdf': makePdf({ width: 2000, height: 500 }),
  'atlas.pdf': makePdf([{}, {}]),
  'book.pdf': makePdf([{}, {}]),
  'map.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><circle r="20"/></svg>',
  'screen.html': SCREEN,
  'rects.json': JSON.stringify({
    items: ['play', 'next'].map((id, i) => ({ id, x: 20 * i, y: 0, width: 9, height: 9 })),
  }),
  'jobs.ndjson': examplesIn('docs/services.md', 'json')[0],
};

/** What an example may take as given. It can declare any of these again. */
const GIVEN = `
const { readFile, writeFile } = await import('node:fs/promises');
const { createEngine, render } = await import('quoin');
const h = (type, props, ...children) => ({ type, props: { ...props, children } });
const engine = await createEngine();
const page = await engine.open({ html: ${JSON.stringify(SCREEN)} });
const [element, slider] = page.querySelectorAll('button');
const [clip, password, force, viewer] = [{ x: 0, y: 0, width: 800, height: 100 }];
const pyramid = await engine.openPyramid({ file: 'atlas.pdf' });

const data = await readFile('Inter.woff2');`;

function projectFolder() {
  const folder = scratchFolder();
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(path.resolve('.'), path.join(folder, 'node_modules/quoin'));
  symlinkSync(path.resolve('node_modules/@fontsource'), path.join(folder, 'node_modules/@fontsource'));
  for (const [name, source] of Object.entries(COPIES)) cpSync(source, path.join(folder, name), { recursive: true });
  for (const [name, content] of Object.entries(FILES)) writeFileSync(path.join(folder, name), content);
  return folder;
}

const asBlock = (code) =>
  `{\n${code.replace(/^import (\{.*\}) from ('.*');/gm, 'const $1 = await import($2);').replace(/^export /gm, '')}}`;

test.each(DOCS.filter((doc) => examplesIn(doc, 'js', 'jsx').length > 0))(
  'the code in %s prints what its comments say',
  (doc) => {
    const cwd = projectFolder();
    const examples = examplesIn(doc, 'js', 'jsx');
    const runnable = examples.filter((code) => !NEEDS_MORE.test(code));
    const imports = examples.flatMap((code) => code.match(/^import .* from 'quoin.*';/gm) ?? []);
    const checks = imports.map((line) =>
      asBlock(
        `${line}\nif (${/\{(.*)\}/.exec(line)[1].replace(/.+/, '[$&]')}.includes(undefined)) throw ${JSON.stringify(line)};\n`,
      ),
    );
    const source = [GIVEN, ...checks, ...runnable.map(asBlock)].join('\n');
    writeFileSync(path.join(cwd, 'example.mjs'), transformSync(source, { loader: 'jsx', jsxFactory: 'h' }).code);
    const { stdout, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' });
    expect(stderr).toBe('');
    const promised = [...runnable.join('').matchAll(/console\.log.*\/\/ (.*)/g)].map(([, printed]) => printed);
    expect(stdout.split('\n').filter(Boolean)).toEqual(promised);
  },
);

test.each(DOCS.filter((doc) => /quoin|npm start/.test(examplesIn(doc, 'sh').join())))(
  'the commands in %s succeed',
  (doc) => {
    const cwd = projectFolder();
    const quoin = `quoin() { "${process.execPath}" "${path.resolve('dist/cli.js')}" "$@"; }; make_jobs() { cat jobs.ndjson; }`;
    const run = (script) => spawnSync('sh', ['-ec', `${quoin}\n${script}`], { cwd, encoding: 'utf8' });
    for (const example of examplesIn(doc, 'sh')) {
      const lines = example
        .replace(/^(npx quoin|npm start --)/gm, 'quoin')
        .replace('make-jobs', 'make_jobs')
        .split('\n');
      const commands = lines.filter((line) => /^cd |\bquoin /.test(line));
      const { status, stderr } = run(commands.filter((line) => !NEEDS_MORE.test(line)).join('\n'));
      expect(status, `${example}\n${stderr}`).toBe(0);
      for (const line of commands.filter((command) => NEEDS_MORE.test(command))) {
        const { stdout: help } = run(`${/quoin \w+/.exec(line)} --help`);
        for (const flag of line.match(/--[a-z-]+/g)) expect(help).toContain(flag);
      }
    }
  },
);
