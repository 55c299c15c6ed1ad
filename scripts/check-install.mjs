// Installs the package as users do, from its tarball and from a git URL, into empty folders, and uses it there.
import { spawnSync } from 'node:child_process';
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { busyPage, makePdf } from '../test/support/pdf.js';

const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
const PAGE = `<!doctype html><style>@font-face { font-family: f; src: url(font.woff2) }</style>
<button id="first">First</button> <button id="second" style="font-family: f">Second</button>`;
const PROGRAM = `import { createEngine, QuoinError, render, type Page } from 'quoin';
import { snapRect } from 'quoin/geometry';
import { findNext } from 'quoin/navigation';
import { ImageResponse } from 'quoin/og';
import { auditNavigation } from 'quoin/playwright';

const page: Page = await (await createEngine({ systemFonts: false })).open({ file: 'page.html' });
const width: number = page.querySelector('#first')!.offsetWidth;
const png: Buffer = await render('<h1>Hello</h1>');
const response: Response = new ImageResponse({ type: 'div', props: { children: 'Hello' } });
const items = [0, 50].map((x) => ({ id: \`at\${x}\`, x, y: 0, width: 10, height: 10 }));
// @ts-expect-error The types are real, and not any.
const wrong: string = page.scrollX;
console.log(width > 0, png.length > 0, (await response.blob()).type, findNext(items, 'at0', 'right')?.id, page.warnings.length);
void [wrong, auditNavigation, snapRect, QuoinError];
`;

const scratch = mkdtempSync(path.join(tmpdir(), 'quoin-install-'));
const tool = (name) => path.resolve('node_modules/.bin', name);

function run(cwd, [command, ...args], env = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

function step(name, work) {
  const start = performance.now();
  const result = work();
  console.log(`ok: ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  return result;
}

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

/** The environment in which node-canvas's installer takes this checkout's binary, and need not fetch or compile one. */
function offerCanvasBinary() {
  const { version, binary } = JSON.parse(readFileSync('node_modules/canvas/package.json', 'utf8'));
  const name = `canvas-v${version}-napi-v${binary.napi_versions.at(-1)}-${process.platform}-${process.arch}.tar.gz`;
  run('node_modules/canvas', ['tar', '--hard-dereference', '-czf', path.join(scratch, name), 'build/Release']);
  return { npm_config_canvas_local_prebuilds: scratch };
}

function install(name, source) {
  const folder = path.join(scratch, name);
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'package.json'), '{ "type": "module", "private": true }');
  run(folder, ['npm', 'install', ...QUIETLY, source], offerCanvasBinary());
  writeFileSync(path.join(folder, 'page.html'), PAGE);
  writeFileSync(path.join(folder, 'plan.pdf'), makePdf(busyPage(300, 200)));
  cpSync(
    'node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
    path.join(folder, 'font.woff2'),
  );
  return folder;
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
  runProgram(folder);
}

function runProgram(folder, env) {
  assert.equal(run(folder, ['node', 'program.js'], { ...env, NO_COLOR: '1' }).trim(), 'true true image/png at50 0');
}

/** The folder of Node 22's programs: conda-forge's build, or npm's repackaged one on a machine without micromamba. */
function fetchNode22(folder) {
  if (spawnSync('micromamba', ['--version']).status === 0) {
    run('.', ['micromamba', 'create', '-qy', '-p', folder, '--override-channels', '-c', 'conda-forge', 'nodejs=22']);
    return path.join(folder, 'bin');
  }
  run('.', ['npm', 'install', '--prefix', folder, ...QUIETLY, 'node@22']);
  return path.join(folder, 'node_modules/.bin');
}

/** The environment in which `node` is release 22. */
function installNode22() {
  const folder = path.join(scratch, 'node-22');
  const env = { PATH: fetchNode22(folder) + path.delimiter + process.env.PATH };
  assert.match(run(folder, ['node', '--version'], env), /^v22\./);
  return env;
}

try {
  assert.doesNotMatch(readFileSync('package-lock.json', 'utf8'), /"resolved"/, 'The lockfile names a registry');
  const tarball = step('npm pack', () =>
    path.join(scratch, run('.', ['npm', 'pack', '--silent', '--pack-destination', scratch]).trim().split('\n').at(-1)),
  );
  assert.doesNotMatch(run('.', ['tar', '-tzf', tarball]), /\/\./, 'The tarball holds a hidden file, such as a cache');
  step('publint', () => run('.', [tool('publint'), 'run', tarball, '--strict']));
  step('Are The Types Wrong', () => run('.', [tool('attw'), tarball, '--profile', 'esm-only']));
  const packed = step('install from the tarball', () => install('from-tarball', tarball));
  step('its commands', () => useCommands(packed));
  step('its typed import', () => useLibrary(packed));
  step('Node 22', () => {
    const env = installNode22();
    useCommands(packed, env);
    runProgram(packed, env);
  });
  const cloned = step('install from a git URL', () => install('from-git', `git+${pathToFileURL(snapshot())}`));
  step('its commands', () => useCommands(cloned));
  step('its typed import', () => useLibrary(cloned));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
