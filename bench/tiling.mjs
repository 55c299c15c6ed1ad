#!/usr/bin/env node
// Times `quoin tile` and `vips dzsave` in one run, and takes the peak resident memory of each. Linux only.
// usage: tiling.mjs [CASE…]    cases: plan, plan-950, png
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureSystemPackages } from '../scripts/system-packages.mjs';

ensureSystemPackages(['libvips-tools', 'time']);
const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
const folder = mkdtempSync(path.join(tmpdir(), 'quoin-bench-'));
const run = (command, ...words) =>
  execFileSync(command, words, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });

function measure(...line) {
  run('/usr/bin/time', '-o', 'usage', '-f', '%e %U %S %M', ...line);
  const [seconds, user, system, kibibytes] = readFileSync(path.join(folder, 'usage'), 'utf8').split(' ').map(Number);
  for (const name of ['out.dzi', 'out_files']) rmSync(path.join(folder, name), { recursive: true });
  return {
    seconds,
    'CPU seconds': Number((user + system).toFixed(1)),
    'peak MB': Math.round((kibibytes * 1024) / 1e6),
  };
}

const quoin = (...words) => measure(process.execPath, beside('../dist/cli.js'), 'tile', '-o', 'out', ...words);
const vips = (input) => measure('vips', 'dzsave', input, 'out');

const CASES = {
  plan: () => ({
    'plan at 300 dpi': quoin('plan.pdf', '--dpi', '300', '--max-memory', '400MB'),
    'plan at 300 dpi, vips': vips('plan.pdf[dpi=300]'),
  }),
  'plan-950': () => ({ 'plan at 950 dpi': quoin('plan.pdf', '--dpi', '950', '--max-memory', '400MB') }),
  png() {
    run('vips', 'crop', 'plan.pdf[dpi=100]', 'part.v', '0', '0', '4000', '2000');
    run('vips', 'flatten', 'part.v', 'flat.v');
    run('vips', 'replicate', 'flat.v', 'large.png[compression=1]', '5', '10');
    return { '20,000 px PNG': quoin('large.png', '--max-memory', '256MB'), '20,000 px PNG, vips': vips('large.png') };
  },
};

try {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
  const unknown = names.find((name) => !Object.hasOwn(CASES, name));
  if (unknown) throw new Error(`There is no case "${unknown}"; there are ${Object.keys(CASES).join(', ')}`);
  run(process.execPath, beside('plan.mjs'), 'plan.pdf');
  console.table(Object.assign({}, ...names.map((name) => CASES[name]())));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
