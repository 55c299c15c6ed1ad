// Folders and commands for the install check.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
export const FONT = path.resolve('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');

export const scratch = mkdtempSync(path.join(tmpdir(), 'quoin-install-'));
// One step runs as another user.
chmodSync(scratch, 0o755);

export const tool = (name) => path.resolve('node_modules/.bin', name);

export function run(cwd, [command, ...args], env = {}, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
    ...options,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

export async function step(name, work) {
  const start = performance.now();
  const result = await work();
  console.log(`ok: ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  return result;
}

/** A copy of the sample app, with nothing installed. */
export function newProject(name) {
  const folder = path.join(scratch, name);
  cpSync('fixtures/deploy', folder, { recursive: true });
  cpSync(FONT, path.join(folder, 'font.woff2'));
  writeFileSync(path.join(folder, 'package.json'), '{ "type": "module", "private": true }');
  return folder;
}

export const npmInstall = (folder, ...words) => run(folder, ['npm', 'install', ...QUIETLY, ...words]);

/** What the sample app prints: a hash for each of its jobs. */
export const runJobs = (folder, script, env, options) => run(folder, ['node', script], env, options).trim();
