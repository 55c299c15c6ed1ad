// Records where Chromium puts each element, so that tests can run without a browser. A page gets a JSON file beside it,
// and in a test file each `matchesChromium` gets its last argument.
// Usage: npm run record -- fixtures/recorded/name.html fixtures/recorded/*-pages.txt test/src/layout/block.test.js …
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { CASE_VIEWPORT, caseDocument, describeBoxes } from '../test/support/case-page.js';
import { launchChromium } from '../test/support/chromium.js';
import { recordLayoutPages, recordThemedPages } from './record-random-pages.mjs';

const VIEWPORT = { width: 800, height: 600 };
const UNHINTED = '<match target="font"><edit name="hinting" mode="assign"><bool>false</bool></edit></match>';
const FAMILIES = {
  Tinos: ['serif', 'Times', 'Times New Roman'],
  Arimo: ['sans-serif', 'sans', 'system-ui', 'Arial', 'Helvetica'],
  Cousine: ['monospace', 'Courier', 'Courier New'],
};

/** Shows Chromium the bundled fonts alone, under the names that they have in Quoin. */
function fontConfig(cache) {
  const rules = Object.entries(FAMILIES).flatMap(([family, aliases]) => [
    ...['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'].map(
      (face) => `<dir>${path.resolve('node_modules/@expo-google-fonts', family.toLowerCase(), face)}</dir>`,
    ),
    ...aliases.map(
      (alias) => `<alias binding="same"><family>${alias}</family><prefer><family>${family}</family></prefer></alias>`,
    ),
  ]);
  return `<fontconfig><cachedir>${cache}</cachedir>${UNHINTED}${rules.join('')}</fontconfig>`;
}

async function readBoxes() {
  await document.fonts.ready;
  return [...document.querySelectorAll('*')].map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.ownerSVGElement ? null : [x, y, width, height];
  });
}

async function recordPage(page, file) {
  await page.setViewportSize(VIEWPORT);
  await page.goto(pathToFileURL(file).href);
  const record = { chromium: page.context().browser().version(), ...VIEWPORT, boxes: await page.evaluate(readBoxes) };
  writeFileSync(file.replace(/\.html$/, '.json'), `${JSON.stringify(record).replaceAll('],', '],\n')}\n`);
}

async function recordCases(page, file) {
  let source = readFileSync(file, 'utf8');
  const calls = ts
    .createSourceFile(file, source, ts.ScriptTarget.Latest)
    .statements.map(({ expression }) => expression)
    .filter((call) => call?.expression?.text === 'matchesChromium');
  await page.setViewportSize(CASE_VIEWPORT);
  for (const {
    arguments: [, body],
    end,
  } of calls.reverse()) {
    await page.setContent(caseDocument(body.text));
    source = `${source.slice(0, body.end)}, '${await page.evaluate(describeBoxes)}')${source.slice(end)}`;
  }
  writeFileSync(file, await format(source, { ...(await resolveConfig(file)), filepath: file }));
}

function recorderOf(file) {
  if (file.endsWith('themed-pages.txt')) return recordThemedPages;
  return { '.html': recordPage, '.js': recordCases, '.txt': recordLayoutPages }[path.extname(file)];
}

const folder = mkdtempSync(path.join(tmpdir(), 'quoin-record-'));
const config = path.join(folder, 'fonts.conf');
writeFileSync(config, fontConfig(folder));
const browser = await launchChromium({
  args: ['--enable-font-subpixel-positioning'],
  env: { ...process.env, FONTCONFIG_FILE: config },
});
try {
  const page = await browser.newPage();
  for (const file of process.argv.slice(2)) await recorderOf(file)(page, file);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
