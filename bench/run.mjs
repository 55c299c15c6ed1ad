// Runs the named benchmarks, or all of them, each in a process of its own: npm run bench -- render scaling
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const BENCHMARKS = [
  'render',
  'stages',
  'start-up',
  'scaling',
  'changes',
  'navigation',
  'remote-control',
  'tiling',
  'soak',
  'load',
];
const WITH_PEERS = ['render', 'remote-control'];
const folder = fileURLToPath(new URL('.', import.meta.url));

function run(command, args, cwd) {
  const { status } = spawnSync(command, args, { cwd, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = names.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`"${unknown}" is not one of ${BENCHMARKS.join(', ')}`);
  process.exit(2);
}
if (names.some((name) => WITH_PEERS.includes(name)) && !existsSync(`${folder}node_modules`))
  run('npm', ['ci', '--no-audit', '--no-fund'], folder);
for (const name of names) run(process.execPath, ['--expose-gc', `${folder}${name}.mjs`]);
