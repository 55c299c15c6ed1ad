#!/usr/bin/env node
// Times `quoin tile` and `vips dzsave` in one run, and takes the peak resident memory of each. Linux only.
// usage: tiling.mjs [CASE…]    cases: plan, plan-950, png
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureSystemPackages } from '../scripts/system-packages.mjs';
import { QUOIN, scratchFolder, usageOf } from './whole-process.mjs';

ensureSystemPackages(['libvips-tools']);
const folder = scratchFolder();
const run = (command, ...words) =>
  execFileSync(command, words, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });

function measure(...line) {
  const { seconds, cpuSeconds, peakMegabytes } = usageOf(folder, line);
  for (const name of ['out.dzi', 'out_files']) rmSync(path.join(folder, name), { recursive: true });
  return { seconds, 'CPU seconds': Number(cpuSeconds.toFixed(1)), 'peak MB': Math.round(peakMegabytes) };
}

const quoin = (...words) => measure(...QUOIN, 'tile', '-o', 'out', ...words);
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

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = names.find((name) => !Object.hasOwn(CASES, name));
if (unknown) throw new Error(`There is no case "${unknown}"; there are ${Object.keys(CASES).join(', ')}`);
run(process.execPath, fileURLToPath(new URL('plan.mjs', import.meta.url)), 'plan.pdf');
console.table(Object.assign({}, ...names.map((name) => CASES[name]())));
