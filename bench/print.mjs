// Quoin beside its peers, from HTML text to PDF bytes.
import { createEngine } from '../dist/index.js';
import { chosen } from './choices.mjs';
import { openTab } from './chromium-tab.mjs';
import { contest } from './contest.mjs';
import { startTakumiPdf } from './peers.mjs';
import { printTable } from './timing.mjs';
import { documents } from './workloads.mjs';

const SHORT = { warmUp: 30, rounds: 31 };
const LONG = { warmUp: 3, rounds: 7 };

const engine = await createEngine({ systemFonts: false });
const tab = await openTab();
const renderers = {
  Quoin: (html) => engine.print(html, { paper: 'letter', margin: '0.5in' }),
  Chromium: tab.print,
  Takumi: await startTakumiPdf(),
};
const rows = [];
for (const [name, { html }] of chosen(documents))
  rows.push(await contest({ name, html, extension: 'pdf', usualTurns: name === 'receipt' ? SHORT : LONG }, renderers));
await tab.close();
printTable('To PDF: warm medians, in ms', rows);
