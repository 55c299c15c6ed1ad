import { readdirSync, writeFileSync } from 'node:fs';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { quoin, startQuoin, startRedis, startWorker } from '../../support/services.js';
import { scratchFolder } from '../../support/tiles.js';

const SOON = { timeout: 40_000, interval: 20 };

function stoppedAfterwards(service) {
  onTestFinished(() => service.stop('SIGKILL'));
  return service;
}
const newRedis = async (options) => stoppedAfterwards(await startRedis(options));
const newWorker = async ({ url }) =>
  stoppedAfterwards(await startWorker('--redis', url, '--processes', '1', '--lease', '1000'));

function clientOf({ url }) {
  const client = new Redis(url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

function startBatch({ url }, count, { flags = [], job = { html: 'Hi', width: 20 } } = {}) {
  const cwd = scratchFolder();
  writeFileSync(`${cwd}/jobs.ndjson`, `${JSON.stringify(job)}\n`.repeat(count));
  const batch = stoppedAfterwards(startQuoin(['render', 'jobs.ndjson', '--redis', url, ...flags], { cwd }));
  return { ...batch, pictures: () => readdirSync(cwd).filter((name) => name.endsWith('.png')) };
}

test.each(['SIGKILL', 'SIGSTOP'])(
  'after %s to Redis, a worker ends and a batch lists what is not done',
  async (signal) => {
    const redis = await newRedis();
    const worker = await newWorker(redis);
    const batch = startBatch(redis, 600, { flags: ['--redis-timeout', '1500'] });
    await expect.poll(() => batch.pictures().length, SOON).toBeGreaterThan(0);
    process.kill(redis.pid, signal);
    const [stopped, { status, stderr }] = await Promise.all([worker.stop(), batch.ended]);
    expect([stopped.status, status]).toEqual([0, 1]);
    const undone = [...stderr.matchAll(/line (\d+): Not done: Redis has not answered for 1.5 s/g)].map(
      ([, line]) => `${line}.png`,
    );
    expect(undone.length).toBeGreaterThan(0);
    expect([...undone, ...batch.pictures()].sort()).toEqual(
      Array.from({ length: 600 }, (_, at) => `${at + 1}.png`).sort(),
    );
  },
);

test('jobs that a restart of Redis loses are sent again', async () => {
  const redis = await newRedis();
  await newWorker(redis);
  const batch = startBatch(redis, 300);
  await expect.poll(() => batch.pictures().length, SOON).toBeGreaterThan(0);
  await redis.stop('SIGKILL');
  expect(batch.pictures().length).toBeLessThan(300);
  await newRedis({ port: redis.port });
  expect(await batch.ended).toMatchObject({ status: 0, stderr: '300 rendered\n' });
  expect(batch.pictures()).toHaveLength(300);
});

test('the submitter says when the last worker has gone, and goes on with the next', async () => {
  const redis = await newRedis();
  const worker = await newWorker(redis);
  const batch = startBatch(redis, 200);
  await expect.poll(() => batch.pictures().length, SOON).toBeGreaterThan(0);
  await worker.stop('SIGKILL');
  await expect.poll(() => batch.output.stderr, SOON).toContain('No worker is on the queue "quoin" any more');
  await newWorker(redis);
  expect([(await batch.ended).status, batch.pictures().length]).toEqual([0, 200]);
});

test('a failed job goes once its submitter knows, and after a day if it has none', async () => {
  const redis = await newRedis();
  const connection = clientOf(redis);
  const queue = new Queue('quoin', { connection });
  await newWorker(redis);
  expect((await startBatch(redis, 1, { job: { html: '', selector: 'p' } }).ended).status).toBe(1);
  expect(await queue.getFailedCount()).toBe(0);

  const [old, recent] = [await queue.add('render', {}), await queue.add('render', {})];
  await expect.poll(() => queue.getFailedCount(), SOON).toBe(2);
  const twoDaysAgo = Date.now() - 48 * 3600e3;
  await connection.hset(`bull:quoin:${old.id}`, 'finishedOn', twoDaysAgo);
  await connection.zadd('bull:quoin:failed', twoDaysAgo, old.id);
  await newWorker(redis);
  await expect.poll(async () => (await queue.getFailed()).map(({ id }) => id), SOON).toEqual([recent.id]);
});

test.each([
  ['before the job is sent', '1', { html: 'Hi' }],
  ['with the picture', '4mb', { html: '', width: 1500, height: 1500, format: 'raw' }],
])('a Redis that runs out of memory %s is named', async (_, maxmemory, job) => {
  const redis = await newRedis();
  await newWorker(redis);
  await clientOf(redis).config('SET', 'maxmemory', maxmemory);
  const { status, stderr } = await startBatch(redis, 1, { job, flags: ['--redis-timeout', '2000'] }).ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining('Redis is out of memory')]);
});

test('a bare % in a password is named, and an escaped one works', async () => {
  const { port } = await newRedis({ settings: ['--requirepass', 'ses%ame'] });
  const { status, stderr } = await quoin(['worker', '--redis', `redis://:ses%ame@127.0.0.1:${port}`]);
  expect([status, stderr.includes('%25'), stderr.includes('ses%ame')]).toEqual([2, true, false]);
  expect((await (await newWorker({ url: `redis://:ses%25ame@127.0.0.1:${port}` })).stop()).status).toBe(0);
});

test('QUOIN_REDIS serves a bare --redis, and is mentioned without it', async () => {
  const [redis, cwd] = [await newRedis(), scratchFolder()];
  writeFileSync(`${cwd}/a.html`, 'Hi');
  const [words, options] = [
    ['render', 'a.html', '-o', 'a.png'],
    { cwd, env: { ...process.env, QUOIN_REDIS: redis.url } },
  ];
  expect(await quoin(words, options)).toMatchObject({ status: 0, stderr: expect.stringContaining('add --redis') });
  const queued = stoppedAfterwards(startQuoin([...words, '--redis'], options));
  await expect.poll(() => queued.output.stderr, SOON).toContain('No worker is on the queue "quoin" yet');
  await newWorker(redis);
  expect((await queued.ended).status).toBe(0);
});
