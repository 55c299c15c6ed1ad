// The card, with Quoin and Takumi held to one core, as in a small container. Linux only.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createEngine } from '../dist/index.js';
import { contest } from './contest.mjs';
import { startTakumi } from './peers.mjs';
import { printTable } from './timing.mjs';
import { workloads } from './workloads.mjs';

const [, core, others] = /Cpus_allowed_list:\s*(\d+)(.*)/.exec(readFileSync('/proc/self/status', 'utf8'));
if (others) {
  // From its start, since thread pools are sized by the cores that they find.
  execFileSync('taskset', ['-c', core, process.execPath, ...process.argv.slice(1)], { stdio: 'inherit' });
} else {
  const { html, ...size } = workloads.card;
  const engine = await createEngine({ systemFonts: false });
  const takumi = await startTakumi();
  const row = await contest(
    { name: 'card-on-one-core', html, extension: 'png', usualTurns: { warmUp: 30, rounds: 41 } },
    { Quoin: (page) => engine.render(page, size), Takumi: (page) => takumi(page, size) },
  );
  printTable('On one core: warm medians, in ms', [row]);
}
