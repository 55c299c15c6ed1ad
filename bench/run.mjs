// Runs the named benchmarks or workloads, or all of them, each benchmark in a process of its own:
//   npm run bench -- peers
//   npm run bench -- card receipt scaling --rounds 3
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { names, rounds } from './choices.mjs';
import { documents, workloads } from './workloads.mjs';

/** What `peers` stands for. */
const BESIDE_PEERS = ['render', 'one-core', 'print', 'wild', 'start-up'];
const BENCHMARKS = [
  ...BESIDE_PEERS,
  'stages',
  'scaling',
  'print-scaling',
  'changes',
  'navigation',
  'remote-control',
  'tiling',
  'soak',
  'load',
];
const WORKLOADS = { render: [...Object.keys(workloads), 'utilities'], print: Object.keys(documents) };
const WITH_INSTALLED_PEERS = ['render', 'one-core', 'print', 'remote-control'];
const TAKING_ROUNDS = [...BESIDE_PEERS, 'print-scaling'];
const folder = fileURLToPath(new URL('.', import.meta.url));

function run(command, args, cwd) {
  const { status } = spawnSync(command, args, { cwd, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const known = ['peers', ...BENCHMARKS, ...Object.values(WORKLOADS).flat()];
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`"${unknown}" is not one of ${known.join(', ')}`);
  process.exit(2);
}
const wanted = names.length > 0 ? names.flatMap((name) => (name === 'peers' ? BESIDE_PEERS : name)) : BENCHMARKS;
for (const benchmark of BENCHMARKS) {
  const args = wanted.filter((name) => WORKLOADS[benchmark]?.includes(name));
  if (args.length === 0 && !wanted.includes(benchmark)) continue;
  if (WITH_INSTALLED_PEERS.includes(benchmark) && !existsSync(`${folder}node_modules/takumi-pdf`))
    run('npm', ['ci', '--no-audit', '--no-fund'], folder);
  if (rounds && TAKING_ROUNDS.includes(benchmark)) args.push('--rounds', rounds);
  run(process.execPath, ['--expose-gc', `${folder}${benchmark}.mjs`, ...args]);
}
