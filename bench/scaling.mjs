// Ten times the content against once, in time and in the memory that an open page holds. Run with --expose-gc.
import { createEngine } from '../dist/index.js';
import { median, printTable, takeTurns } from './timing.mjs';
import { workloads } from './workloads.mjs';

const repeated = (count, make) => `<!doctype html>${Array.from({ length: count }, (_, i) => make(i)).join('')}`;
const stress = (html) => ({ width: 800, height: 600, html });
const CASES = {
  invoice: workloads.invoice,
  article: workloads.article,
  dashboard: workloads.dashboard,
  '1 MB paragraph': stress((n, size) => repeated(12_500 * size, (i) => `word${(n + i) % 997} `)),
  '10,000 floats': stress((n, size) =>
    repeated(
      1000 * size,
      (i) =>
        `<i style="float:${i % 3 ? 'left' : 'right'};width:${20 + (i % 7) * 9}px;height:${10 + (i % 5) * 7}px">${n}</i>a `,
    ),
  ),
  '10,000 scrollers': stress((n, size) =>
    repeated(1000 * size, (i) => `<div style="overflow:auto;height:30px"><p style="height:90px">${n + i}</p></div>`),
  ),
};

const engine = await createEngine({ systemFonts: false });

function liveHeap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** For each of `count` open pages. One small page alone would be lost in what the collector happens to free. */
async function heldBytes(html, size, count) {
  const before = liveHeap();
  const pages = [];
  while (pages.length < count) pages.push(await engine.open({ html }, size));
  for (const page of pages) await page.toBuffer('raw');
  const held = liveHeap() - before;
  for (const page of pages) page.close();
  return held / count;
}

async function medianHeldBytes(html, size, count) {
  const held = [];
  while (held.length < 3) held.push(await heldBytes(html, size, count));
  return median(held);
}

const rows = [];
for (const [name, { width, height, html }] of Object.entries(CASES)) {
  const at = (size) => {
    const pages = Array.from({ length: 7 }, (_, round) => html(round, size));
    return (round) => engine.render(pages[round], { width, height });
  };
  const { once, tenfold } = await takeTurns({ once: at(1), tenfold: at(10) }, { warmUp: 2, rounds: 5 });
  const small = await medianHeldBytes(html(0, 1), { width, height }, 10);
  const large = await medianHeldBytes(html(0, 10), { width, height }, 1);
  rows.push({
    workload: name,
    'a tenth, ms': once.ms,
    'whole, ms': tenfold.ms,
    'time ×': tenfold.ms / once.ms,
    'whole, MB': large / 1e6,
    'memory ×': large / small,
  });
}
printTable('Ten times the content', rows);
