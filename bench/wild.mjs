// Whole pages as people ship them, from a file to PNG bytes. A warm engine and a warm tab see each page once.
// `--rounds N` takes N pages, spread over the suite.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createEngine } from '../dist/index.js';
import { rounds } from './choices.mjs';
import { openTab } from './chromium-tab.mjs';
import { printTable, quantile, takeTurns } from './timing.mjs';

const root = fileURLToPath(new URL('../../shared/conformance', import.meta.url));
const WARM_UP_PAGES = 20;

if (!existsSync(path.join(root, 'wild'))) {
  console.log('\nThe wild pages are left out: there is no ../shared/conformance/wild');
  process.exit();
}

const filesIn = (folder) => readdirSync(path.join(root, folder)).map((name) => path.join(root, folder, name));

function pagesOf(suite, most = Infinity) {
  const files = filesIn(suite).filter((file) => file.endsWith('.html'));
  const count = Math.min(most, files.length);
  return Array.from({ length: count }, (_, i) => files[Math.floor((i * files.length) / count)]);
}

const engine = await createEngine({ fonts: filesIn('fonts'), systemFonts: false });
const tab = await openTab();

async function drawWithQuoin(file, size) {
  const page = await engine.open({ file }, { ...size, root });
  const png = await page.toBuffer('png');
  page.close();
  return png;
}

async function timesOf(file) {
  const { width, height } = JSON.parse(readFileSync(file.replace(/html$/, 'json'), 'utf8'));
  await tab.resize({ width, height });
  const { quoin, chromium } = await takeTurns(
    { quoin: () => drawWithQuoin(file, { width, height }), chromium: () => tab.visit(pathToFileURL(file).href) },
    { warmUp: 0, rounds: 1 },
  );
  return { page: path.basename(file, '.html'), Quoin: quoin.ms, Chromium: chromium.ms, ratio: quoin.ms / chromium.ms };
}

/** Now and then Chromium refuses a screenshot just after a navigation. A second try would be no first sight. */
async function timesOfAll(files) {
  const pages = [];
  for (const file of files) {
    try {
      pages.push(await timesOf(file));
    } catch (error) {
      if (!error.message.includes('Page.captureScreenshot')) throw error;
      console.log(`Left out, as Chromium gave no picture: ${path.basename(file)}`);
    }
  }
  return pages;
}

await timesOfAll(pagesOf('sites', Math.min(WARM_UP_PAGES, rounds ?? Infinity)));
const pages = await timesOfAll(pagesOf('wild', rounds));
await tab.close();

const column = (name) => pages.map((page) => page[name]);
printTable(
  `${pages.length} wild pages, each seen once, in ms`,
  Object.entries({ median: 0.5, 'ninth decile': 0.9 }).map(([name, share]) => ({
    'of the pages': name,
    Quoin: quantile(column('Quoin'), share),
    Chromium: quantile(column('Chromium'), share),
    'of the ratios': quantile(column('ratio'), share),
  })),
);
printTable('The worst of them', pages.toSorted((a, b) => b.ratio - a.ratio).slice(0, 5));
