// quoin serve under load on loopback, beside the library on the same cores: node bench/load.mjs [seconds]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { childrenOf, startServer, statusOf } from '../test/support/services.js';
import { leanClient } from './lean-client.mjs';
import { median, printTable } from './timing.mjs';
import { workloads } from './workloads.mjs';

const CONNECTIONS = 32;
const WARM_UP_SECONDS = 5;
const MEMORY_PERIODS = 6;
const CORES = availableParallelism();
const OVERSIZED = JSON.stringify({ html: 'x'.repeat(2e6) });

function pageOf(n) {
  const { width, height, html } = n % 2 ? workloads.card : workloads.invoice;
  return { html: html(n), width, height };
}

/** Three in a hundred are bad. */
function requestOf(n) {
  if (n % 100 === 25) return { body: '{"html":', expected: 400 };
  if (n % 100 === 50) return { body: JSON.stringify({ html: '', width: 1e5, height: 1e5 }), expected: 413 };
  if (n % 100 === 75) return { body: OVERSIZED, expected: 413 };
  return { body: JSON.stringify(pageOf(n)), expected: 200 };
}

/** Calls `step` from several loops at once. Returns how many steps a second were true. */
async function rateOf(loops, seconds, step) {
  const start = performance.now();
  let [next, good] = [0, 0];
  const loop = async () => {
    while (performance.now() - start < 1000 * seconds) if (await step(next++)) good++;
  };
  await Promise.all(Array.from({ length: loops }, loop));
  return (1000 * good) / (performance.now() - start);
}

async function serveAsLibraryProcess() {
  const { render } = await import('../dist/index.js');
  const draw = (n) => {
    const { html, ...size } = pageOf(n);
    return render(html, size);
  };
  process.on('message', async (seconds) => process.send(await rateOf(1, seconds, draw)));
  process.send('ready');
}

async function startLibrary() {
  const children = Array.from({ length: CORES }, () => fork(process.argv[1], ['--library'], { execArgv: [] }));
  const answers = () => Promise.all(children.map(async (child) => (await once(child, 'message'))[0]));
  await answers();
  return {
    async rate(seconds) {
      for (const child of children) child.send(seconds);
      return (await answers()).reduce((a, b) => a + b);
    },
    stop: () => children.forEach((child) => child.kill()),
  };
}

function clientOf(url) {
  const idle = Array.from({ length: CONNECTIONS }, () => leanClient(`${url}/v1/render`));
  const post = async (body) => {
    const client = idle.pop();
    return client.post(body).finally(() => idle.push(client));
  };
  return async (seconds, tally = {}) =>
    rateOf(CONNECTIONS, seconds, async (n) => {
      const { body, expected } = requestOf(n);
      const status = await post(body);
      const kind = status === expected ? String(status) : `${status} for ${expected}`;
      tally[kind] = (tally[kind] ?? 0) + 1;
      return status === 200;
    });
}

/** Each second, the resident megabytes of the server and of its pool. */
async function watchMemory(pid, seconds) {
  const megabytes = (process) => statusOf(process, 'VmRSS') / 1000 || 0;
  const samples = [];
  while (samples.length < seconds) {
    await sleep(1000);
    samples.push({ server: megabytes(pid), pool: childrenOf(pid).reduce((sum, child) => sum + megabytes(child), 0) });
  }
  return samples;
}

function memoryRow(samples, part) {
  const row = { '': part };
  for (let period = 0; period < MEMORY_PERIODS; period++) {
    const [from, to] = [period, period + 1].map((edge) => Math.floor((edge * samples.length) / MEMORY_PERIODS));
    row[`${from}–${to} s`] = Math.round(median(samples.slice(from, to).map((sample) => sample[part])));
  }
  return row;
}

async function measure(seconds) {
  const [library, server] = await Promise.all([startLibrary(), startServer('--max-body', '1MB')]);
  try {
    const load = clientOf(server.url);
    await library.rate(WARM_UP_SECONDS);
    await load(WARM_UP_SECONDS);
    // Before and after, so that a machine that grows busier or quieter favours neither.
    const before = await library.rate(seconds / 4);
    const tally = {};
    const killing = sleep((1000 * seconds) / 4).then(() => process.kill(childrenOf(server.pid)[0], 'SIGKILL'));
    const [served, samples] = await Promise.all([load(seconds, tally), watchMemory(server.pid, seconds), killing]);
    const after = await library.rate(seconds / 4);

    const row = { 'Library before': before, 'Library after': after, Server: served };
    printTable(`Pictures a second on ${CORES} cores`, [{ ...row, 'Share, %': (200 * served) / (before + after) }]);
    printTable(`Answers over ${CONNECTIONS} connections, with one process killed`, [tally]);
    printTable('Median resident MB', [memoryRow(samples, 'server'), memoryRow(samples, 'pool')]);
    if (Object.keys(tally).some((kind) => kind.startsWith('no answer'))) process.exitCode = 1;
  } finally {
    library.stop();
    await server.stop();
  }
}

await (process.argv[2] === '--library' ? serveAsLibraryProcess() : measure(Number(process.argv[2] ?? 60)));
