// Quoin beside its peers, from HTML text to PNG bytes.
import { createEngine } from '../dist/index.js';
import { chosen } from './choices.mjs';
import { openTab } from './chromium-tab.mjs';
import { contest } from './contest.mjs';
import { startSatori, startTakumi } from './peers.mjs';
import { printTable } from './timing.mjs';
import { utilityPage } from './utility-page.mjs';
import { workloads } from './workloads.mjs';

const SMALL = { warmUp: 30, rounds: 31 };
const LARGE = { warmUp: 10, rounds: 21 };
const TURNS = { article: LARGE, dashboard: LARGE, chart: { warmUp: 5, rounds: 11 } };
const PEERS = { card: ['Chromium', 'Takumi', 'Satori'], utilities: ['Chromium'] };

const engine = await createEngine({ systemFonts: false });
const tab = await openTab();
const renderers = {
  Quoin: (html, size) => engine.render(html, size),
  Chromium: tab.render,
  Takumi: await startTakumi(),
  Satori: await startSatori(),
};
const rows = [];
for (const [name, { width, height, html }] of chosen({ ...workloads, utilities: utilityPage })) {
  const contenders = ['Quoin', ...(PEERS[name] ?? ['Chromium', 'Takumi'])].map((who) => [
    who,
    (page) => renderers[who](page, { width, height }),
  ]);
  const job = { name, html, extension: 'png', usualTurns: TURNS[name] ?? SMALL };
  rows.push(await contest(job, Object.fromEntries(contenders)));
}
await tab.close();
printTable('To PNG: warm medians, in ms', rows);
