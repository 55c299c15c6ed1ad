// A whole `quoin render` process beside a whole `chromium --headless --screenshot`, on the invoice. Linux only.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureSystemPackages } from '../scripts/system-packages.mjs';
import { chromiumPath } from '../test/support/chromium.js';
import { printTable, takeTurns } from './timing.mjs';
import { workloads } from './workloads.mjs';

ensureSystemPackages(['time']);
const { width, height, html } = workloads.invoice;
const folder = mkdtempSync(path.join(tmpdir(), 'quoin-bench-'));
writeFileSync(path.join(folder, 'invoice.html'), html(1));

/** Returns the peak resident memory, in MB. */
function run(...line) {
  execFileSync('/usr/bin/time', ['-o', 'usage', '-f', '%M', ...line.map(String)], { cwd: folder, stdio: 'ignore' });
  return (Number(readFileSync(path.join(folder, 'usage'), 'utf8')) * 1024) / 1e6;
}

const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const quiet = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const { quoin, chromium } = await takeTurns(
  {
    quoin: () =>
      run(process.execPath, cli, 'render', 'invoice.html', '-o', 'quoin.png', '--width', width, '--height', height),
    chromium: () =>
      run(
        chromiumPath(),
        '--headless',
        ...quiet,
        ...asRoot,
        '--screenshot',
        `--window-size=${width},${height}`,
        'invoice.html',
      ),
  },
  { warmUp: 1, rounds: 5 },
);
rmSync(folder, { recursive: true, force: true });
printTable('A whole process', [
  {
    'Quoin, ms': quoin.ms,
    'Chromium, ms': chromium.ms,
    '÷ Chromium': quoin.ms / chromium.ms,
    'Quoin peak, MB': quoin.value,
  },
]);
