// Installs what is missing and builds what is stale. It writes to standard error alone: `npm start` may be piped.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const npm = (...args) =>
  spawnSync('npm', args, { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' }).status === 0;

function dependenciesAreCurrent() {
  const isCurrent = ([folder, { version, optional }]) => {
    const manifest = path.join(folder, 'package.json');
    return existsSync(manifest) ? readJson(manifest).version === version : optional;
  };
  const locked = Object.entries(readJson('package-lock.json').packages).filter(([folder]) => folder);
  return locked.every(isCurrent);
}

function buildIsCurrent() {
  const outputs = ['dist/cli.js', 'dist/types/render/index.d.ts'];
  if (!outputs.every((file) => existsSync(file))) return false;
  const builtAt = statSync(outputs[0]).mtimeMs;
  const sources = ['src', 'render', 'apps', 'scripts'].flatMap((tree) =>
    readdirSync(tree, { recursive: true }).map((file) => path.join(tree, file)),
  );
  return sources.every((file) => statSync(file).mtimeMs <= builtAt);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

const INSTALL = [
  'ci',
  '--ignore-scripts',
  '--include=dev',
  '--include=optional',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
];
if (!dependenciesAreCurrent() && !npm(...INSTALL)) fail('npm ci failed.');
if (!buildIsCurrent() && !npm('run', '--silent', 'build')) fail('The build failed.');
