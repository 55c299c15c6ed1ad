import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { fileURLToPath } from 'node:url';
import { ensureSystemPackages } from '../../scripts/system-packages.mjs';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

function launch(command, args, { input, ...options } = {}) {
  const child = spawn(command, args, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  child.stdin.end(input);
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  const stop = (signal = 'SIGTERM') => (child.kill(signal), ended);
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      child.stdout.on('data', () => pattern.test(output.stdout) && resolve(pattern.exec(output.stdout)));
      ended.then(() => reject(new Error(`${command} ended: ${output.stdout}${output.stderr}`)));
    });
  return { pid: child.pid, output, ended, stop, printed };
}

/** Resolves with `{ status, stdout, stderr }`. */
export const quoin = (args, options) => launch(process.execPath, [CLI, ...args], options).ended;

/** As `quoin`, for a command that is watched while it runs. */
export const startQuoin = (args, options) => launch(process.execPath, [CLI, ...args], options);

export async function startServer(...args) {
  const server = launch(process.execPath, [CLI, 'serve', '--port', '0', ...args]);
  const [, url] = await server.printed(/Listening on (\S+)\n/);
  const send = (method, path, body, headers) =>
    fetch(url + path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
      redirect: 'manual',
    });
  return {
    ...server,
    url,
    send,
    get: (path, headers) => send('GET', path, undefined, headers),
    post: (path, body, headers) => send('POST', path, body, headers),
    async metric(name) {
      const text = await (await send('GET', '/metrics')).text();
      return Number(new RegExp(`^${name} (.*)$`, 'm').exec(text)[1]);
    },
  };
}

export async function startWorker(...args) {
  const worker = launch(process.execPath, [CLI, 'worker', ...args]);
  await worker.printed(/Taking jobs/);
  return worker;
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

export async function startRedis({ port, settings = [] } = {}) {
  const isOnPath = process.env.PATH.split(':').some((folder) => filesOf(folder).includes('redis-server'));
  if (!isOnPath) ensureSystemPackages(['redis-server']);
  port ??= await freePort();
  const redis = launch('redis-server', [
    '--port',
    port,
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    '--appendonly',
    'no',
    ...settings,
  ]);
  await redis.printed(/Ready to accept connections/);
  return { ...redis, port, url: `redis://127.0.0.1:${port}` };
}

function filesOf(folder) {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A field of a process's status on Linux, as a number; NaN once it has gone. */
export function statusOf(pid, field) {
  try {
    return Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
  } catch {
    return NaN;
  }
}

export function childrenOf(pid) {
  return filesOf('/proc')
    .map(Number)
    .filter((other) => other > 0 && statusOf(other, 'PPid') === pid);
}

/** An answer as `[status, code]`. */
export async function failureOf(pending) {
  const response = await pending;
  return [response.status, (await response.json()).code];
}

export const bytesOf = async (pending) => Buffer.from(await (await pending).arrayBuffer());
export const jsonOf = async (pending) => (await pending).json();
