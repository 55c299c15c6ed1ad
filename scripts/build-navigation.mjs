// Builds `quoin/navigation`, and `quoin/remote` and `quoin/react` on top of it. Televisions load them, so they are made
// small: internal properties get short names, and UglifyJS follows esbuild.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

import { INTERNAL_NAMES } from './navigation-names.mjs';

const FOLDER = 'src/navigation';
const CACHE = 'node_modules/.cache/quoin-navigation';
/** Without `x` and `y`, which points have. */
const LETTERS = 'tenirsoalhcufdpmgvbwkzqjTENIRSOALHCUFDPMGVYBWXKZQJ$_';
const SHORT_NAMES = [...LETTERS, ...[...LETTERS].map((letter) => `${letter}_`)];

/** A getter may read a rect, so none is taken to be pure. The rest are what gzips best. */
const COMPRESS = { pure_getters: false, inline: 1, passes: 2, varify: false, sequences: false, comparisons: false };
const NODE_TYPES = { 'Node.ELEMENT_NODE': '1', 'Node.DOCUMENT_NODE': '9', 'Node.DOCUMENT_FRAGMENT_NODE': '11' };

/** The internal names in each file. A class and the one that it extends make one object, and so count as one file. */
function namesByFile() {
  const files = readdirSync(FOLDER, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const codeOf = (file) => readFileSync(path.join(FOLDER, file), 'utf8').replace(/\/\*[^]*?\*\/|\/\/ .*/g, '');
  const navigators = files.filter((file) => file.endsWith('navigator.ts'));
  return [...files.map(codeOf), navigators.map(codeOf).join()].map((code) =>
    code.match(/\w+/g).filter((word) => INTERNAL_NAMES.includes(word)),
  );
}

/** All properties of an object are named in one file, so names that share no file can share a letter. */
function shortNames() {
  const files = namesByFile();
  const counts = new Map(INTERNAL_NAMES.map((name) => [name, 0]));
  for (const name of files.flat()) counts.set(name, counts.get(name) + 1);
  const short = {};
  for (const name of INTERNAL_NAMES.toSorted((a, b) => counts.get(b) - counts.get(a))) {
    const neighbours = files.filter((names) => names.includes(name)).flat();
    const taken = new Set(neighbours.map((other) => short[other]));
    short[name] = SHORT_NAMES.find((each) => !taken.has(each));
  }
  return short;
}

/** An import of another entry's `index.js` stays one, so that an app has one copy of each. */
const otherEntries = {
  name: 'other entries',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/(remote\/)?index\.js$/ }, ({ path: file }) => ({
      path: file.includes('remote') ? './remote.js' : './navigation.js',
      external: true,
    }));
  },
};

async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [path.join(FOLDER, entry)],
    bundle: true,
    format: 'esm',
    target: 'es2019',
    plugins: [otherEntries],
    logLevel: 'warning',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** It takes seconds, so its answers are kept. */
async function uglified(code) {
  const key = createHash('sha256')
    .update(JSON.stringify([code, COMPRESS]))
    .update(readFileSync('node_modules/uglify-js/package.json'));
  const file = path.join(CACHE, key.digest('hex'));
  if (!existsSync(file)) {
    const { default: uglify } = await import('uglify-js');
    const result = uglify.minify(code, { module: true, compress: COMPRESS });
    if (result.error) throw result.error;
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${file}.partial`, result.code);
    renameSync(`${file}.partial`, file);
  }
  return readFileSync(file, 'utf8');
}

async function smallBundle(entry, mangleCache) {
  const code = await bundle(entry, {
    minify: true,
    define: NODE_TYPES,
    mangleProps: RegExp(`^(${INTERNAL_NAMES.join('|')})$`),
    mangleCache,
  });
  return uglified(code);
}

export async function buildNavigation() {
  const names = shortNames();
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/navigation.js', await smallBundle('index.ts', names));
  writeFileSync('dist/remote.js', await smallBundle('remote/index.ts', names));
  writeFileSync(
    'dist/react.js',
    await bundle('react/index.ts', { external: ['react'], banner: { js: "'use client';" } }),
  );
}
