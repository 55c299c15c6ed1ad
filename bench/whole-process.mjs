// What a whole process costs, by GNU time. Linux only.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureSystemPackages } from '../scripts/system-packages.mjs';

ensureSystemPackages(['time']);

export const QUOIN = [process.execPath, fileURLToPath(new URL('../dist/cli.cjs', import.meta.url))];

/** It is removed when this process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'quoin-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a command in the folder. What it prints shows only if it fails. */
export function usageOf(folder, line) {
  const words = ['-o', 'usage', '-f', '%e %U %S %M', ...line.map(String)];
  execFileSync('/usr/bin/time', words, { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  const [seconds, user, system, kibibytes] = readFileSync(path.join(folder, 'usage'), 'utf8').split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, peakMegabytes: (kibibytes * 1024) / 1e6 };
}
