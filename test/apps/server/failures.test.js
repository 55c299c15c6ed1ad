import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { SessionStore } from '../../../apps/server/session-store.ts';
import { bytesOf, childrenOf, failureOf, quoin, startServer } from '../../support/services.js';

const SMALL = { html: 'Hello', width: 50 };
const SOON = { timeout: 20_000 };

async function serverWith(...args) {
  const server = await startServer('--processes', '1', ...args);
  onTestFinished(() => server.stop('SIGKILL'));
  return server;
}

/** Stops the pool's process, and gives it a job that it cannot finish until it is continued. */
async function stall(server) {
  const [pid] = childrenOf(server.pid);
  process.kill(pid, 'SIGSTOP');
  const answer = server.post('/v1/render', SMALL);
  await expect.poll(() => server.metric('quoin_jobs_running'), SOON).toBe(1);
  return { pid, answer };
}

test('a crash or a want of memory costs one request, and a full queue says when to come back', async () => {
  const server = await serverWith('--max-queue', '1', '--max-memory', '200MB');
  const { pid, answer } = await stall(server);
  const waiting = server.post('/v1/render', SMALL);
  await expect.poll(() => server.metric('quoin_jobs_waiting'), SOON).toBe(1);
  const refused = await server.post('/v1/render', SMALL);
  expect([...(await failureOf(refused)), refused.headers.get('retry-after')]).toEqual([503, 'BUSY', '1']);
  process.kill(pid, 'SIGKILL');
  expect([await failureOf(answer), (await waiting).status]).toEqual([[500, 'RENDER_FAILED'], 200]);

  const huge = { html: '<body bgcolor=red>', width: 12_000, height: 12_000, format: 'raw' };
  expect(await failureOf(server.post('/v1/render', huge))).toEqual([413, 'LIMIT_EXCEEDED']);
  expect((await server.post('/v1/render', SMALL)).status).toBe(200);
  expect(await server.metric('quoin_processes_replaced_total')).toBe(2);
});

test('a job that hangs is killed, and the next does not pay for the new process', async () => {
  const server = await serverWith('--timeout', '1000');
  const { pid, answer } = await stall(server);
  expect(await failureOf(answer)).toEqual([504, 'TIMEOUT']);
  expect(childrenOf(server.pid)).not.toContain(pid);
  expect((await server.post('/v1/render', SMALL)).status).toBe(200);
});

test('SIGTERM, even to the whole group, finishes jobs and answers, and waits for no silent client', async () => {
  const server = await serverWith();
  connect(new URL(server.url).port, '127.0.0.1').on('error', () => {});
  const unread = await server.post('/v1/render', { html: '', width: 2000, height: 2000, format: 'raw' });
  const { pid, answer } = await stall(server);
  process.kill(pid, 'SIGTERM');
  const ended = server.stop();
  await expect.poll(() => failureOf(server.get('/healthz')), SOON).toEqual([503, 'CLOSED']);
  process.kill(pid, 'SIGCONT');
  expect([(await answer).status, (await bytesOf(unread)).length, (await ended).status]).toEqual([200, 16e6, 0]);
});

test('replies that are not read fill the queue, hold back the jobs in it, and time out', async () => {
  const server = await serverWith('--max-unsent', '20MB', '--send-timeout', '3000');
  const large = { html: '', width: 3000, height: 2000, format: 'raw' };
  const answers = [1, 2, 3, 4].map(() => server.post('/v1/render', large));
  const unread = await Promise.race(answers);
  await expect.poll(async () => (await server.get('/metrics')).text(), SOON).toMatch(/running 0\n[^]*waiting 2\n/);
  const statusNow = () => Promise.race([server.post('/v1/render', SMALL).then(failureOf), sleep(200)]).catch(() => {});
  await expect.poll(statusNow, SOON).toEqual([503, 'BUSY']);
  await Promise.all(answers);
  await expect(bytesOf(unread)).rejects.toThrow();
  await Promise.allSettled(answers.map(bytesOf));
  expect((await server.post('/v1/render', SMALL)).status).toBe(200);
});

test('a request that never ends gets a 408 with the usual body', async () => {
  const server = await serverWith('--request-timeout', '200');
  const socket = connect(new URL(server.url).port, '127.0.0.1');
  socket.write(
    'POST /v1/render HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n{',
  );
  const [head, body] = (await text(socket)).split('\r\n\r\n');
  expect([head.split(' ')[1], JSON.parse(body)]).toEqual(['408', { code: 'TIMEOUT', message: expect.any(String) }]);
});

test('null for an option means its default', async () => {
  const answer = await (await serverWith()).post('/v1/render', { html: 'Hi', width: null, format: null, limits: null });
  expect([answer.headers.get('quoin-width'), answer.headers.get('content-type')]).toEqual(['800', 'image/png']);
});

test('a token is demanded off loopback, and checked where it is set; without a root no file is read', async () => {
  expect(await quoin(['serve', '--host', '0.0.0.0', '--port', '0'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('QUOIN_TOKEN'),
  });
  const server = await serverWith('--token', 'sesame');
  for (const authorization of ['', 'Bearer sesam', 'sesame'])
    expect(await failureOf(server.post('/v1/layout', SMALL, { authorization }))).toEqual([401, 'UNAUTHORIZED']);
  expect([(await server.get('/healthz')).status, (await server.get('/dzi/a.dzi')).status]).toEqual([200, 401]);
  const html = `<iframe src="${new URL('../../../fixtures/welcome.html', import.meta.url)}"></iframe>`;
  const { warnings } = await (await server.post('/v1/layout', { html }, { authorization: 'Bearer sesame' })).json();
  expect(warnings[0].message).toContain('refused');
});

test('sessions expire when unused, and are bounded in count and memory', async () => {
  let time = 0;
  const store = new SessionStore({ maxSessions: 2, sessionMemory: 100, sessionTimeout: 10 }, () => time);
  const [used, unused] = [store.add('used', 40), store.add('unused', 40)];
  expect(() => store.add({}, 1)).toThrow('2 sessions already');
  await expect(store.use(used, async () => ({ data: 'grown', bytes: 61 }))).rejects.toMatchObject({ code: 'BUSY' });
  time = 9;
  expect(await store.use(used, async (data) => ({ result: data }))).toBe('used');
  time = 10;
  expect(() => store.delete(unused)).toThrow('expired');
  expect([store.count, store.bytes]).toEqual([1, 40]);
  expect(() => store.add({}, 101)).toThrow('over the limit');
});
