// Feeds the built package bad input. A hang, a crash, a NaN or an error other than a QuoinError is a fault.
// Usage: node scripts/fuzz.mjs css|pages|files|svg [--seconds 600] [--seed 1] [--show]
// A case is named by its seed: `--seed N --show` prints that one and runs it in this process.
import { fork } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { caseOf, FUZZERS, runCase } from '../test/support/fuzz/index.js';

/** Of processor time where the system tells it, so that a busy machine makes no faults. */
const SECONDS_PER_CASE = 5;
const MOST_MEGABYTES = 1500;
/** A case that waits for ever uses no processor time. */
const MOST_WALL_SECONDS = 90;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '600' },
    seed: { type: 'string', default: '1' },
    show: { type: 'boolean' },
  },
});
const [name] = positionals;

async function loadQuoin() {
  const { createEngine } = await import('../dist/index.js');
  return { createEngine, engine: await createEngine({ systemFonts: false, deviceMemory: 2 ** 30 }) };
}

async function runCasesFrom(first) {
  const quoin = await loadQuoin();
  const tell = (message) => new Promise((resolve) => process.send(message, resolve));
  for (let seed = first; ; seed++) {
    await tell({ seed });
    await runCase(name, caseOf(name, seed), quoin).catch((error) =>
      tell({ seed, fault: String(error?.stack ?? error) }),
    );
  }
}

function usageOf(pid) {
  try {
    // From the third field of proc_pid_stat(5) on. Times are in ticks of 10 ms, and memory in pages of 4 KiB.
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').map(Number);
    const [userTicks, systemTicks, residentPages] = [fields[11], fields[12], fields[21]];
    return { seconds: (userTicks + systemTicks) / 100, megabytes: residentPages / 256 };
  } catch {
    return { seconds: performance.now() / 1000, megabytes: 0 };
  }
}

/** Runs cases in a child until time is up or one takes it down. Gives the seed to go on from. */
function supervise(first, endsAt, report) {
  const child = fork(fileURLToPath(import.meta.url), [name, '--seed', first], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  let current = { seed: first };
  let verdict;
  child.on('message', ({ seed, fault }) => {
    if (fault) report(seed, fault);
    else current = { seed, since: Date.now() };
  });
  const watch = setInterval(() => {
    const { seconds, megabytes } = usageOf(child.pid);
    current.startedAt ??= seconds;
    if (seconds - current.startedAt > SECONDS_PER_CASE) verdict = `Over ${SECONDS_PER_CASE} s`;
    if (Date.now() - current.since > 1000 * MOST_WALL_SECONDS) verdict = 'No answer';
    if (megabytes > MOST_MEGABYTES) verdict = `Over ${MOST_MEGABYTES} MB`;
    if (verdict || Date.now() > endsAt) child.kill('SIGKILL');
  }, 100);
  return new Promise((resolve) => {
    child.on('exit', (code, signal) => {
      clearInterval(watch);
      if (verdict || !child.killed) report(current.seed, verdict ?? `Crashed with ${signal ?? code}`);
      resolve(current.seed + 1);
    });
  });
}

async function fuzz(first, seconds) {
  const endsAt = Date.now() + 1000 * seconds;
  let [seed, faults] = [first, 0];
  const report = (failed, fault) => {
    faults++;
    console.log(`${name} --seed ${failed}: ${fault.split('\n').slice(0, 3).join(' ').slice(0, 500)}`);
  };
  while (Date.now() < endsAt) seed = await supervise(seed, endsAt, report);
  console.log(`${name}: ${seed - first} cases in ${seconds} s, ${faults} faults`);
  process.exitCode = faults > 0 ? 1 : 0;
}

if (!Object.hasOwn(FUZZERS, name ?? '')) {
  console.error(`Name a fuzzer: ${Object.keys(FUZZERS).join(', ')}`);
  process.exitCode = 2;
} else if (flags.show) {
  const input = caseOf(name, Number(flags.seed));
  console.log(JSON.stringify(input, null, 1));
  await runCase(name, input, await loadQuoin());
} else if (process.send) await runCasesFrom(Number(flags.seed));
else await fuzz(Number(flags.seed), Number(flags.seconds));
