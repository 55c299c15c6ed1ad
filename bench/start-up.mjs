// A whole `quoin render` process beside a whole `chromium --headless --screenshot`, on the invoice. Linux only.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromiumPath } from '../test/support/chromium.js';
import { turns } from './choices.mjs';
import { printTable, takeTurns } from './timing.mjs';
import { QUOIN, scratchFolder, usageOf } from './whole-process.mjs';
import { workloads } from './workloads.mjs';

const CHROMIUM_FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const { width, height, html } = workloads.invoice;
const folder = scratchFolder();
writeFileSync(path.join(folder, 'invoice.html'), html(1));
const render = [...QUOIN, 'render', 'invoice.html', '-o', 'quoin.png', '--width', width, '--height', height];
const screenshot = [
  chromiumPath(),
  ...CHROMIUM_FLAGS,
  // Making a profile is much of a first start, so the rounds share the one that the warm-up leaves.
  `--user-data-dir=${path.join(folder, 'profile')}`,
  '--screenshot',
  `--window-size=${width},${height}`,
  'invoice.html',
];
const { quoin, chromium } = await takeTurns(
  { quoin: () => usageOf(folder, render), chromium: () => usageOf(folder, screenshot) },
  turns({ warmUp: 2, rounds: 11 }),
);
printTable('A whole process', [
  {
    'Quoin, ms': quoin.ms,
    'Chromium, ms': chromium.ms,
    '÷ Chromium': quoin.ms / chromium.ms,
    'Quoin peak, MB': quoin.value.peakMegabytes,
  },
]);
