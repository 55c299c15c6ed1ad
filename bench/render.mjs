// Quoin beside its peers, from HTML text to PNG bytes, with new text in every round.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createEngine } from '../dist/index.js';
import { startPeers } from './peers.mjs';
import { printTable, takeTurns } from './timing.mjs';
import { utilityPage } from './utility-page.mjs';
import { workloads } from './workloads.mjs';

const TURNS = { warmUp: 30, rounds: 41 };
const PEERS = { card: ['chromium', 'takumi', 'satori'], utilities: ['chromium'] };
const { PICTURES } = process.env;

const engine = await createEngine({ systemFonts: false });
const peers = await startPeers();
const rows = [];
for (const [workload, { width, height, html }] of Object.entries({ ...workloads, utilities: utilityPage })) {
  const pages = Array.from({ length: TURNS.warmUp + TURNS.rounds }, (_, round) => html(round));
  const contenders = { quoin: (round) => engine.render(pages[round], { width, height }) };
  for (const name of PEERS[workload] ?? ['chromium', 'takumi'])
    contenders[name] = (round) => peers[name](pages[round], { width, height });
  const results = await takeTurns(contenders, TURNS);
  const { quoin, chromium, takumi, satori } = results;
  rows.push({
    workload,
    Quoin: quoin.ms,
    Chromium: chromium.ms,
    Takumi: takumi?.ms,
    Satori: satori?.ms,
    '÷ Chromium': quoin.ms / chromium.ms,
    '÷ Takumi': takumi && quoin.ms / takumi.ms,
    'PNG size ÷ Takumi': takumi && quoin.value.length / takumi.value.length,
  });
  if (!PICTURES) continue;
  mkdirSync(PICTURES, { recursive: true });
  for (const [name, { value }] of Object.entries(results)) writeFileSync(`${PICTURES}/${workload}-${name}.png`, value);
}
await peers.close();
printTable('Warm medians, in ms', rows);
