import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createLoader } from '../../../render/resources/loader.js';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';

const folder = mkdtempSync(path.join(tmpdir(), 'quoin-loader-'));
const root = path.join(folder, 'site');
const inRoot = (name) => new URL(name, pathToFileURL(`${root}/`)).href;
const textOf = ({ bytes }) => Buffer.from(bytes).toString();
const codeOf = (options, url) =>
  (async () => createLoader(options)(url))().then(
    () => 'loaded',
    (error) => error.code,
  );

let [listed, unlisted, unlistedRequests] = ['', '', 0];
const servers = [
  createServer(({ url }, response) => {
    const location = { '/near': '/text', '/far': `http://${unlisted}/`, '/file': inRoot('my é.css'), '/loop': '/loop' }[
      url
    ];
    if (location) response.writeHead(302, { location }).end();
    else if (url === '/text') response.end('hello');
    else if (url === '/endless') response.write('x'.repeat(100));
    else response.writeHead(404).end();
  }),
  createServer((_, response) => response.end(String(++unlistedRequests))),
];

beforeAll(async () => {
  for (const name of ['site', 'site-private']) mkdirSync(path.join(folder, name));
  writeFileSync(path.join(root, 'my é.css'), 'inside');
  writeFileSync(path.join(folder, 'site-private/a'), 'outside');
  symlinkSync(path.join(folder, 'site-private'), path.join(root, 'link'));
  await Promise.all(servers.map((server) => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))));
  [listed, unlisted] = servers.map((server) => `127.0.0.1:${server.address().port}`);
});

afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

test('files and data URLs load at once', () => {
  const urls = [inRoot('my é.css?v=1#a'), inRoot('my e\u0301.css'), 'data:,é%20100%', 'data:text/css;base64,aG k%3D'];
  expect(urls.map(createLoader({ root })).map(textOf)).toEqual(['inside', 'inside', 'é 100%', 'hi']);
});

test.each([
  ['../site-private/a', 'ACCESS_DENIED'],
  ['..%2fsite-private/a', 'ACCESS_DENIED'],
  ['link/a', 'ACCESS_DENIED'],
  ['link/absent', 'ACCESS_DENIED'],
  ['absent', 'NOT_FOUND'],
  ['.', 'INVALID_INPUT'],
])('%s gives %s', async (name, code) => expect(await codeOf({ root }, inRoot(name))).toBe(code));

test('nothing is open by default', async () => {
  expect([await codeOf({}, inRoot('my é.css')), await codeOf({}, `http://${unlisted}/`), unlistedRequests]).toEqual([
    'ACCESS_DENIED',
    'ACCESS_DENIED',
    0,
  ]);
});

test('a redirect within the listed hosts is followed', async () => {
  const loaded = await createLoader({ network: { hosts: [listed] } })(`http://${listed}/near`);
  expect([loaded.url, textOf(loaded)]).toEqual([`http://${listed}/text`, 'hello']);
});

test.each([
  ['far', 'ACCESS_DENIED'],
  ['file', 'ACCESS_DENIED'],
  ['loop', 'IO_ERROR'],
  ['absent', 'NOT_FOUND'],
])('/%s gives %s', async (name, code) => {
  expect([await codeOf({ root, network: { hosts: [listed] } }, `http://${listed}/${name}`), unlistedRequests]).toEqual([
    code,
    0,
  ]);
});

test('size, time and a signal each stop a download', async () => {
  const [url, network] = [`http://${listed}/endless`, { hosts: [listed] }];
  const controller = new AbortController();
  const aborted = codeOf({ network, signal: controller.signal }, url);
  controller.abort();
  expect(await aborted).toBe('ABORTED');
  expect(await codeOf({ network, limits: { ...DEFAULT_LIMITS, resourceBytes: 10 } }, url)).toBe('LIMIT_EXCEEDED');
  expect(await codeOf({ network: { ...network, timeout: 30 } }, url)).toBe('TIMEOUT');
});

test('a program’s loader is asked first, and may pass', async () => {
  const load = createLoader({ root, loader: async (url) => (url === 'app:logo' ? 'own' : undefined) });
  expect([textOf(await load('app:logo')), textOf(await load(inRoot('my é.css')))]).toEqual(['own', 'inside']);
});
