import { setTimeout as sleep } from 'node:timers/promises';

/** Between turns: a browser goes on working in its other processes after it has answered. */
const PAUSE_MS = 50;

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
export const median = (values) => quantile(values, 0.5);

export async function timed(work) {
  const start = performance.now();
  const value = await work();
  return { ms: performance.now() - start, value };
}

/** Each contender pays for the garbage and cold caches that the one before it leaves, so no order may be fixed. */
const shuffled = (items) =>
  items
    .map((item) => [Math.random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

/**
 * Runs the contenders in turn, round after round, so that a busy moment costs them all alike.
 * Each is given the round's number. Returns each one's median time after the warm-up, and its last answer.
 */
export async function takeTurns(contenders, { warmUp, rounds }) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, { times: [] }]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [name, run] of shuffled(Object.entries(contenders))) {
      await sleep(PAUSE_MS);
      const { ms, value } = await timed(() => run(round));
      if (round >= warmUp) results[name].times.push(ms);
      results[name].value = value;
    }
  }
  return Object.fromEntries(
    Object.entries(results).map(([name, { times, value }]) => [name, { ms: median(times), value }]),
  );
}

export function printTable(title, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value = '') =>
    typeof value === 'number' && !Number.isInteger(value) ? value.toFixed(value < 10 ? 2 : 1) : String(value);
  const lines = [columns, columns.map(() => '---'), ...rows.map((row) => columns.map((column) => cell(row[column])))];
  console.log(`\n${title}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`);
}
