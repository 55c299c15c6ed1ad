import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { busyPage, makePdf } from '../../support/pdf.js';
import { childrenOf, freePort, quoin, startRedis, startWorker, statusOf } from '../../support/services.js';
import { decode, filesIn, scratchFolder } from '../../support/tiles.js';

const SOON = { timeout: 40_000, interval: 10 };
let redis, connection, queue, worker, engine;
const newWorker = () => startWorker('--redis', redis.url, '--processes', '1', '--lease', '1000');
const submit = (words, cwd) => quoin([...words.split(' '), '--redis', redis.url], { cwd });

beforeAll(async () => {
  [redis, engine] = await Promise.all([startRedis(), createEngine()]);
  connection = new Redis(redis.url);
  queue = new Queue('quoin', { connection });
  worker = await newWorker();
});

afterAll(async () => {
  const stopped = await worker?.stop();
  await queue?.close();
  connection?.disconnect();
  await redis?.stop();
  expect(stopped.status).toBe(0);
});

test('with one of two workers killed midway, a pyramid is the same as a local one', async () => {
  const [cwd, local] = [scratchFolder(), scratchFolder()];
  writeFileSync(`${local}/in.pdf`, makePdf(busyPage(13_000, 600)));
  const victim = await newWorker();
  onTestFinished(() => victim.stop('SIGKILL'));
  const submitted = submit(`tile ${local}/in.pdf -o out --dpi 72`, cwd);
  await expect
    .poll(async () => (await queue.getActiveCount()) === 2 && existsSync(`${cwd}/out_files`), SOON)
    .toBe(true);
  const orphans = childrenOf(victim.pid);
  await victim.stop('SIGKILL');
  await engine.tile({ file: `${local}/in.pdf` }, `${local}/out`, { dpi: 72 });

  expect(await submitted).toMatchObject({ status: 0, stdout: expect.stringContaining('13000 × 600 px') });
  expect(readdirSync(cwd)).toEqual(['out.dzi', 'out_files']);
  expect(filesIn(`${cwd}/out_files`)).toEqual(filesIn(`${local}/out_files`));
  expect((await connection.xrange('bull:quoin:events', '-', '+')).flat(2)).toContain('stalled');
  expect(orphans.filter((pid) => statusOf(pid, 'VmRSS') > 0)).toEqual([]);
});

test('renders come back, and a bad one fails alone', async () => {
  const cwd = scratchFolder();
  writeFileSync(`${cwd}/a.html`, '<link rel=stylesheet href=a.css>');
  writeFileSync(`${cwd}/a.css`, 'html { background: red }');
  writeFileSync(`${cwd}/jobs.ndjson`, '{"file":"a.html"}\n{"html":"","selector":"p"}');
  expect(await submit('render jobs.ndjson', cwd)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('line 2: No element matches'),
  });
  expect((await decode(`${cwd}/a.png`)).at(0, 0)).toEqual([255, 0, 0, 255]);
});

test("a PDF's options and attachments travel in its job", async () => {
  const cwd = scratchFolder();
  writeFileSync(`${cwd}/a.html`, 'Hi');
  await submit('print a.html -o a.pdf --pdfa 3b --attach a.html', cwd);
  const attachments = [{ name: 'a.html', data: 'Hi', mimeType: 'text/html' }];
  expect(readFileSync(`${cwd}/a.pdf`)).toEqual(await engine.print('Hi', { pdfa: '3b', attachments }));
});

test('a worker prints', async () => {
  const cwd = scratchFolder();
  const html = 'a<p style="break-before:page">b';
  writeFileSync(`${cwd}/a.html`, html);
  await submit('print a.html -o a.pdf --paper A8 --pages 2', cwd);
  expect(readFileSync(`${cwd}/a.pdf`)).toEqual(await engine.print(html, { paper: 'A8', pages: '2' }));
});

test('a region that fails gives its cause to the submitter', async () => {
  const cwd = scratchFolder();
  writeFileSync(`${cwd}/in.pdf`, makePdf({}));
  expect(await submit('tile in.pdf -o out --max-memory 1MB', cwd)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--max-memory \d+MB would do/),
  });
});

test('stored jobs of version 1 run, twice over, and a later version is refused', async () => {
  const folder = scratchFolder();
  const jobs = JSON.parse(readFileSync('fixtures/jobs/v1.json', 'utf8').replaceAll('FOLDER', folder));
  async function run(data) {
    const { id } = await queue.add(data.kind, data);
    await expect.poll(() => queue.getJobState(id), SOON).toMatch(/completed|failed/);
    return queue.getJob(id);
  }
  writeFileSync(jobs.cut.file, makePdf({}));
  const pyramid = await engine.openPyramid({ file: jobs.cut.file }, jobs.cut.options);
  await pyramid.split(jobs.cut.output);
  await pyramid.close();
  for (const job of [jobs.cut, jobs.cut, jobs.finish, jobs.cut, jobs.finish])
    expect((await run(job)).returnvalue).toEqual({ warnings: [] });
  expect(readdirSync(folder)).toEqual(['in.pdf', 'out.dzi', 'out.viewer.html', 'out_files']);

  const picture = await decode(await connection.getBuffer(`quoin:quoin:picture:${(await run(jobs.render)).id}`));
  expect([picture.width, picture.at(0, 0)]).toEqual([40, [0, 0, 255, 255]]);
  expect((await run({ ...jobs.render, version: 2 })).failedReason).toMatch(/^UNSUPPORTED_FORMAT: .*version 2/);
});

test('a Redis that is not there is an error that keeps the password to itself', async () => {
  const { status, stderr } = await quoin(['worker', '--redis', `redis://:sesame@127.0.0.1:${await freePort()}`]);
  expect([status, /ECONNREFUSED/.test(stderr), /sesame/.test(stderr)]).toEqual([1, true, false]);
});
