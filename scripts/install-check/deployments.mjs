// The ways to deploy that docs/deploying.md promises. Each runs the sample app, and must give the `expected` hashes.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { FONT, newProject, npmInstall, run, runJobs, scratch, tool } from './shell.mjs';

const NEXT = ['next@16.5.3', 'react@19.3.1', 'react-dom@19.3.1'];
const PNPM = 'pnpm@10.34.10';
/** With what they depend on. */
const NATIVE_PACKAGES = /^(canvas(-.*)?|sharp|@img|detect-libc|semver)$/;
const NOBODY = 65534;

/** Another release of Node has another zlib, and so other bytes. */
export function withRequire({ installed }, env) {
  assert.equal(runJobs(installed, 'main.cjs', env), runJobs(installed, 'main.js', env));
}

export function withEsbuild({ installed, expected }) {
  const moved = path.join(scratch, 'bundle');
  const flags = ['--bundle', '--platform=node', '--external:canvas', '--external:sharp', '--log-level=error'];
  const bundles = { esm: 'app.mjs', cjs: 'app.cjs' };
  for (const [format, file] of Object.entries(bundles))
    run(installed, [tool('esbuild'), 'main.js', ...flags, `--format=${format}`, `--outfile=out/${file}`]);
  renameSync(path.join(installed, 'out'), moved);
  cpSync(FONT, path.join(moved, 'font.woff2'));
  assert.throws(() => runJobs(moved, bundles.esm), /QuoinError: The package canvas .* is missing: run "npm install/);
  for (const name of readdirSync(path.join(installed, 'node_modules')).filter((entry) => NATIVE_PACKAGES.test(entry)))
    cpSync(path.join(installed, 'node_modules', name), path.join(moved, 'node_modules', name), { recursive: true });
  for (const file of Object.values(bundles)) assert.equal(runJobs(moved, file), expected);
}

export function withPnpm({ tarball, expected }) {
  const folder = newProject('pnpm');
  const store = `--store-dir=${path.join(scratch, 'pnpm-store')}`;
  run(folder, ['npx', '--yes', '--prefer-offline', PNPM, 'add', '--ignore-scripts', store, tarball]);
  assert.equal(runJobs(folder, 'main.js'), expected);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function textAt(url, server) {
  for (let tries = 0; tries < 600 && server.exitCode === null; tries++, await pause(100)) {
    const response = await fetch(url).catch(() => undefined);
    if (response) return response.text();
  }
  throw new Error('The Next.js server did not start');
}

/** Only the standalone folder is left by the time that it runs. */
export async function withNext({ tarball, expected }) {
  const [folder, moved] = [newProject('next'), path.join(scratch, 'standalone')];
  npmInstall(folder, '--ignore-scripts', tarball, ...NEXT);
  run(folder, ['npx', '--no', 'next', 'build'], { NEXT_TELEMETRY_DISABLED: '1' });
  renameSync(path.join(folder, '.next/standalone'), moved);
  rmSync(folder, { recursive: true });
  cpSync(FONT, path.join(moved, 'font.woff2'));
  const env = { ...process.env, HOSTNAME: '127.0.0.1', PORT: await freePort() };
  const server = spawn('node', ['server.js'], { cwd: moved, env, stdio: ['ignore', 'ignore', 'inherit'] });
  try {
    assert.equal(await textAt(`http://127.0.0.1:${env.PORT}/jobs`, server), expected);
    assert.match(await textAt(`http://127.0.0.1:${env.PORT}/card`, server), /^.PNG/);
  } finally {
    server.kill();
  }
}

/** Permissions do not hold root, so root runs it as nobody. */
export function withReadOnlyFolders({ installed, expected }) {
  const home = path.join(scratch, 'home');
  mkdirSync(home);
  run('.', ['chmod', '-R', 'a-w,a+rX', installed, home]);
  try {
    const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    assert.equal(runJobs(installed, 'main.js', { HOME: home, TMPDIR: home }, user), expected);
  } finally {
    run('.', ['chmod', '-R', 'u+w', installed, home]);
  }
}
