// Builds dist/carried: each file as a JSON module of its base64, and an index that requires one when it is asked for.
// Modules are the only thing that every bundler takes along, and `require` is the only way to load one lazily and at once.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CARRIED_FILES } from './carried-files.mjs';

const OUTPUT = 'dist/carried';
const LICENSE = /^licen[cs]e/i;
/** What `requireModule` takes. Within `try`, a bundler does not mind one that is not installed. */
const MODULES = ['canvas', 'node:crypto', 'react'];

/** As pairs of a name and a path. */
function filesOf([name, source]) {
  if (!name.endsWith('/')) return [[name, source]];
  const { folder = source, without } = source;
  const files = readdirSync(folder).filter((file) => !without?.test(file));
  return files.map((file) => [name + file, path.posix.join(folder, file)]);
}

const moduleOf = (name) => path.join(OUTPUT, `${name}.json`);

function write(name, bytes) {
  mkdirSync(path.dirname(moduleOf(name)), { recursive: true });
  writeFileSync(moduleOf(name), `"${Buffer.from(bytes).toString('base64')}"`);
}

function removeAllBut(names) {
  const kept = new Set(names.map(moduleOf));
  for (const file of readdirSync(OUTPUT, { recursive: true }).map((entry) => path.join(OUTPUT, entry)))
    if (file.endsWith('.json') && !kept.has(file)) rmSync(file);
}

function indexOf(names) {
  const files = names.map((name) => `  '${name}': () => require('./${name}.json'),`);
  const modules = MODULES.map(
    (name) => `  '${name}'() { try { return require('${name}'); } catch (error) { throw error; } },`,
  );
  return ['exports.files = {', ...files, '};', 'exports.modules = {', ...modules, '};', ''].join('\n');
}

/** `built` holds, by name, the bytes of what the build itself has made. Gives the paths that were read, for their licences. */
export function buildCarried(built) {
  const entries = Object.entries(CARRIED_FILES).flatMap(filesOf);
  const files = entries.filter(([, source]) => !LICENSE.test(path.basename(source)));
  for (const [name, source] of files) {
    const builtAt = statSync(moduleOf(name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    // An installer may keep a file's old time of modification.
    if (statSync(source).ctimeMs >= builtAt) write(name, readFileSync(source));
  }
  for (const [name, bytes] of Object.entries(built)) write(name, bytes);
  const names = [...files.map(([name]) => name), ...Object.keys(built)];
  removeAllBut(names);
  writeFileSync(path.join(OUTPUT, 'index.cjs'), indexOf(names));
  return entries.map(([, source]) => source);
}
