// Records the random pages of test/support. They guard what is right already, so a page has a record only where the
// built Quoin has Chromium's boxes, and a digest of Quoin's picture only where that looks like Chromium's.
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import sharp from 'sharp';
import { boxesBeside, CASE_VIEWPORT, caseDocument, describeBoxes } from '../test/support/case-page.js';
import { layoutPage } from '../test/support/layout-pages.js';
import { themedPage } from '../test/support/themed-pages.js';
import { describeScrollers, digestOf, recordsIn } from '../test/support/themed-record.js';

const LAYOUT_PAGES = 2400;
/** Chromium never ends on a few pages. */
const PATIENCE_MS = 2000;
/** Of a channel, for flat colour; an edge may also lie between its neighbours. */
const LEEWAY = 20;
const MOST_STRAY_PIXELS = 12;
const THEMED_TITLE =
  'Seeds of themed-pages.js, each chosen because it tells some breakage of src/layout that the others miss.';

/** The pixels of `a` that are outside the range of those around the same place in `b`. */
function countStrays(a, b) {
  const row = 4 * CASE_VIEWPORT.width;
  const around = [-row, 0, row].flatMap((down) => [down - 4, down, down + 4]);
  const isStray = (at) => {
    if (Math.abs(a[at] - b[at]) <= LEEWAY) return false;
    const near = around.map((step) => b[at + step] ?? b[at]);
    return a[at] < Math.min(...near) - 3 * LEEWAY || a[at] > Math.max(...near) + 3 * LEEWAY || new Set(near).size === 1;
  };
  let count = 0;
  for (let at = 0; at < a.length; at += 4) if (isStray(at) || isStray(at + 1) || isStray(at + 2)) count++;
  return count;
}

async function layoutRecordOf(seed, { tab }, engine) {
  const body = layoutPage(seed);
  const boxes = await tab.evaluate(`document.body.innerHTML = ${JSON.stringify(body)}; (${describeBoxes})()`);
  const page = await engine.open({ html: caseDocument(body) }, CASE_VIEWPORT);
  return boxesBeside(page, boxes).join('; ') === boxes ? `${seed}: ${boxes}\n` : '';
}

async function themedRecordOf(seed, { tab, session }, engine) {
  const html = themedPage(seed);
  await tab.setContent(html);
  const [boxes, scrollers] = await tab.evaluate(`[(${describeBoxes})(), (${describeScrollers})()]`);
  const page = await engine.open({ html }, CASE_VIEWPORT);
  if (boxesBeside(page, boxes).join('; ') !== boxes || describeScrollers(page) !== scrollers) return '';
  const { data } = await session.send('Page.captureScreenshot', { optimizeForSpeed: true });
  const theirs = await sharp(Buffer.from(data, 'base64')).ensureAlpha().raw().toBuffer();
  const ours = await page.toBuffer('raw');
  const looksAlike = countStrays(ours, theirs) + countStrays(theirs, ours) <= MOST_STRAY_PIXELS;
  return `${seed}: ${boxes} | ${scrollers} |${looksAlike ? ` ${digestOf(ours)}` : ''}\n`;
}

/** The lines that `recordOf` gives. A tab that fails or hangs is replaced, and its seed left out. */
async function recordSeeds(page, seeds, recordOf) {
  const { createEngine } = await import('../dist/index.js');
  const engine = await createEngine({ systemFonts: false });
  const newTab = async () => {
    const tab = await page.context().browser().newPage({ viewport: CASE_VIEWPORT });
    await tab.setContent(caseDocument(''));
    return { tab, session: await tab.context().newCDPSession(tab) };
  };
  let open = await newTab();
  const lines = [];
  for (const seed of seeds) {
    const recorded = recordOf(seed, open, engine).catch(({ message }) => console.error(`${seed}: ${message}`));
    const line = await Promise.race([recorded, setTimeout(PATIENCE_MS, undefined, { ref: false })]);
    if (line !== undefined) lines.push(line);
    else {
      await open.tab.close();
      open = await newTab();
    }
  }
  return lines.filter(Boolean);
}

export async function recordLayoutPages(page, file) {
  const seeds = Array.from({ length: LAYOUT_PAGES }, (_, index) => index + 1);
  const lines = await recordSeeds(page, seeds, layoutRecordOf);
  const title = `Chromium's boxes for the ${lines.length} of the first ${LAYOUT_PAGES} pages of layout-pages.js on which Quoin agrees.`;
  writeFileSync(file, `${title}\n${lines.join('')}`);
}

/** For the seeds that the file has. */
export async function recordThemedPages(page, file) {
  const seeds = recordsIn(readFileSync(file, 'utf8')).map(({ seed }) => seed);
  writeFileSync(file, `${THEMED_TITLE}\n${(await recordSeeds(page, seeds, themedRecordOf)).join('')}`);
}
