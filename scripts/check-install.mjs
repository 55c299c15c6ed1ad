// Installs and deploys the package as users do, in empty folders, and uses it there. Name steps to run only those.

import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { busyPage, makePdf } from '../test/support/pdf.js';
import { withEsbuild, withNext, withPnpm, withReadOnlyFolders, withRequire } from './install-check/deployments.mjs';
import { installNode22 } from './install-check/node-22.mjs';
import { newProject, npmInstall, run, runJobs, scratch, step, tool } from './install-check/shell.mjs';

const MOST_MEGABYTES = 100;
const PAGE = `<!doctype html><style>@font-face { font-family: f; src: url(font.woff2) }</style>
<button id="first">First</button> <button id="second" style="font-family: f">Second</button>`;
const PROGRAM = `import { createEngine, QuoinError, render, type Page } from 'quoin';
import { snapRect } from 'quoin/geometry';
import { findNext } from 'quoin/navigation';
import { ImageResponse } from 'quoin/og';
import { auditNavigation } from 'quoin/playwright';
import { bindRemote } from 'quoin/remote';

const page: Page = await (await createEngine({ systemFonts: false })).open({ file: 'page.html' });
const width: number = page.querySelector('#first')!.offsetWidth;
const png: Buffer = await render('<h1>Hello</h1>');
const response: Response = new ImageResponse({ type: 'div', props: { children: 'Hello' } });
const items = [0, 50].map((x) => ({ id: \`at\${x}\`, x, y: 0, width: 10, height: 10 }));
// @ts-expect-error The types are real, and not any.
const wrong: string = page.scrollX;
console.log(width > 0, png.length > 0, (await response.blob()).type, findNext(items, 'at0', 'right')?.id, page.warnings.length);
void [wrong, auditNavigation, bindRemote, snapRect, QuoinError];
`;

/** A repository of the files as they are now, committed or not. */
function snapshot() {
  const folder = path.join(scratch, 'repository');
  const files = run('.', ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, path.join(folder, file));
  run(folder, ['git', 'init', '--quiet']);
  run(folder, ['git', 'add', '.']);
  const author = ['-c', 'user.name=check', '-c', 'user.email=check@example.com'];
  run(folder, ['git', ...author, 'commit', '--quiet', '-m', 'Check']);
  return folder;
}

function install(name, ...source) {
  const folder = newProject(name);
  npmInstall(folder, ...source);
  writeFileSync(path.join(folder, 'page.html'), PAGE);
  writeFileSync(path.join(folder, 'plan.pdf'), makePdf(busyPage(300, 200)));
  return folder;
}

function checkSize(folder) {
  const megabytes = (parseInt(run(folder, ['du', '-sk', 'node_modules'])) * 1024) / 1e6;
  assert(megabytes <= MOST_MEGABYTES, `The install takes ${megabytes} MB`);
  console.log(`The install takes ${megabytes.toFixed(1)} MB on disk.`);
}

function useCommands(folder, env) {
  const quoin = (...args) => run(folder, ['npx', '--no', 'quoin', ...args], env);
  const out = mkdtempSync(path.join(folder, 'out-'));
  quoin('render', 'page.html', '-o', path.join(out, 'page.png'));
  assert.equal(readFileSync(path.join(out, 'page.png'), 'latin1').slice(1, 4), 'PNG');
  quoin('tile', 'plan.pdf', '-o', path.join(out, 'plan'));
  assert.match(readFileSync(path.join(out, 'plan.dzi'), 'utf8'), /<Size /);
  assert.match(quoin('nav', 'page.html', '--from', '#first', '--keys', 'right'), /second/);
}

function useLibrary(folder) {
  writeFileSync(path.join(folder, 'program.ts'), PROGRAM);
  const types = ['--types', 'node', '--typeRoots', path.resolve('node_modules/@types')];
  run(folder, [tool('tsc'), '--strict', '--module', 'nodenext', '--lib', 'es2022', ...types, 'program.ts']);

  assert.equal(run(folder, ['node', 'program.js'], { NO_COLOR: '1' }).trim(), 'true true image/png at50 0');
}

const isWanted = (name) => process.argv.length === 2 || process.argv.includes(name);

try {
  assert.doesNotMatch(readFileSync('package-lock.json', 'utf8'), /"resolved"/, 'The lockfile names a registry');
  const packing = await step('npm pack', () => run('.', ['npm', 'pack', '--silent', '--pack-destination', scratch]));
  const tarball = path.join(scratch, packing.trim().split('\n').at(-1));
  assert.doesNotMatch(run('.', ['tar', '-tzf', tarball]), /\/\./, 'The tarball holds a hidden file, such as a cache');
  const installed = await step('npm install', () => install('from-tarball', '--ignore-scripts', tarball));
  checkSize(installed);
  // Every other way to deploy must give the same bytes as this one.
  const subject = { tarball, installed, expected: runJobs(installed, 'main.js') };
  const steps = {
    manifest() {
      run('.', [tool('publint'), 'run', tarball, '--strict']);
      run('.', [tool('attw'), tarball, '--profile', 'esm-only']);
    },
    commands: () => useCommands(installed),
    types: () => useLibrary(installed),
    'node-22'() {
      const env = installNode22();
      useCommands(installed, env);
      withRequire(subject, env);
    },
    esbuild: () => withEsbuild(subject),
    pnpm: () => withPnpm(subject),
    next: () => withNext(subject),
    'read-only': () => withReadOnlyFolders(subject),
    git() {
      const cloned = install('from-git', `git+${pathToFileURL(snapshot())}`);
      assert.equal(runJobs(cloned, 'main.js'), subject.expected);
      assert(existsSync(path.join(cloned, 'node_modules/quoin/dist/types/render/index.d.ts')));
    },
  };
  for (const [name, work] of Object.entries(steps)) if (isWanted(name)) await step(name, work);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
