// Installs what is missing and builds what is stale. It writes to standard error alone: `npm start` may be piped.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { ensureSystemPackages, hasApt } from './system-packages.mjs';

const CANVAS_DEBIAN_PACKAGES =
  'build-essential pkg-config libcairo2-dev libpango1.0-dev libgif-dev librsvg2-dev libjpeg-dev'.split(' ');

/** By a file that marks the system. */
const CANVAS_INSTALL_COMMANDS = {
  '/usr/bin/dnf':
    'sudo dnf install gcc-c++ make cairo-devel pango-devel giflib-devel librsvg2-devel libjpeg-turbo-devel',
  '/sbin/apk': 'sudo apk add build-base python3 cairo-dev pango-dev giflib-dev librsvg-dev jpeg-dev',
  '/usr/bin/pacman': 'sudo pacman -S --needed base-devel python cairo pango giflib librsvg libjpeg-turbo',
  '/usr/bin/zypper':
    'sudo zypper install gcc-c++ make cairo-devel pango-devel giflib-devel librsvg-devel libjpeg8-devel',
  '/usr/bin/sw_vers': 'brew install pkg-config cairo pango giflib librsvg jpeg',
};

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const npm = (...args) =>
  spawnSync('npm', args, { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' }).status === 0;

function dependenciesAreCurrent() {
  const isCurrent = ([folder, { version, optional }]) => {
    const manifest = path.join(folder, 'package.json');
    return existsSync(manifest) ? readJson(manifest).version === version : optional;
  };
  const locked = Object.entries(readJson('package-lock.json').packages).filter(([folder]) => folder);
  return existsSync('node_modules/canvas/build/Release/canvas.node') && locked.every(isCurrent);
}

/** Undefined if node-canvas can be compiled now, else what the user should do about it. */
function prepareForCanvas() {
  if (hasApt()) {
    try {
      return ensureSystemPackages(CANVAS_DEBIAN_PACKAGES);
    } catch (error) {
      return error.message;
    }
  }
  const marker = Object.keys(CANVAS_INSTALL_COMMANDS).find((file) => existsSync(file));
  return marker
    ? `node-canvas needs system libraries. Run: ${CANVAS_INSTALL_COMMANDS[marker]}`
    : 'node-canvas needs Cairo, Pango, giflib, librsvg and libjpeg: see https://github.com/Automattic/node-canvas#compiling';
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

if (!dependenciesAreCurrent()) {
  // Go on without the libraries: on many systems node-canvas downloads a prebuilt binary.
  const advice = prepareForCanvas();
  if (!npm('ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error')) fail(advice ?? 'npm ci failed.');
}
if (!buildIsCurrent() && !npm('run', '--silent', 'build')) fail('The build failed.');
