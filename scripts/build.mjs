// Bundles the package into dist/. Few files start much faster than hundreds of small modules.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { buildPdfjs, PDFJS_FOLDER } from './pdfjs/build.mjs';

const ENTRIES = {
  index: 'render/index.ts',
  geometry: 'src/geometry/index.ts',
  og: 'render/og.ts',
  playwright: 'apps/reports/playwright.ts',
  cli: 'apps/cli/main.ts',
};
const SHARED_OPTIONS = { outdir: 'dist', bundle: true, format: 'esm', metafile: true, logLevel: 'warning' };

/** Every `name.process.ts` is the entry of a child process, and lands at `dist/name.process.js`. */
function processEntries() {
  const files = ['render', 'apps']
    .flatMap((tree) => readdirSync(tree, { recursive: true }).map((file) => path.join(tree, file)))
    .filter((file) => file.endsWith('.process.ts'));
  return Object.fromEntries(files.map((file) => [path.basename(file, '.ts'), file]));
}

/** Chunks are named by their content, so those of earlier builds would pile up. */
function removeOldScripts() {
  for (const file of existsSync('dist') ? readdirSync('dist') : []) {
    if (file.endsWith('.js')) rmSync(path.join('dist', file));
  }
}

/**
 * `dependencies` stay outside, and what else the source imports goes in: parse5, linebreak and bidi-js.
 * Every page needs them at once, and the HTML parser relies on the internals of this very parse5.
 */
function buildForNode() {
  return build({
    ...SHARED_OPTIONS,
    entryPoints: { ...ENTRIES, ...processEntries() },
    splitting: true,
    external: ['#pdfjs', ...Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies)],
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 160,
    platform: 'node',
    target: 'node20',
  });
}

/** Single files without chunks, so that a browser can load them as they are. */
function buildForBrowsers() {
  return build({
    ...SHARED_OPTIONS,
    entryPoints: [
      { in: 'src/navigation/index.ts', out: 'navigation' },
      { in: 'apps/server/playground/client/main.ts', out: 'playground' },
      { in: 'apps/server/playground/client/page.html', out: 'playground' },
    ],
    loader: { '.html': 'copy' },
    minify: true,
    lineLimit: 500,
    target: 'es2019',
  });
}

/** The hooks use the one copy of the adapter, and the app's own React. */
function buildForReact() {
  const useBuiltAdapter = (hooks) =>
    hooks.onResolve({ filter: /^\.\.\/index\.js$/ }, () => ({ path: './navigation.js', external: true }));
  return build({
    ...SHARED_OPTIONS,
    entryPoints: { react: 'src/navigation/react/index.ts' },
    external: ['react'],
    plugins: [{ name: 'adapter', setup: useBuiltAdapter }],
    banner: { js: "'use client';" },
    target: 'es2019',
  });
}

/** What the audit of a running app evaluates in it. */
function buildProbe() {
  const entryPoints = { 'app-probe': 'src/navigation/running-app/probe.ts' };
  return build({ ...SHARED_OPTIONS, entryPoints, format: 'iife', globalName: 'QuoinProbe', target: 'es2022' });
}

function licenseOf(folder) {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${folder} is bundled, and has no licence file to ship with it`);
  return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(path.join(folder, file), 'utf8')}`;
}

/** Of every package that any of the builds took in. */
function writeLicenses(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', [...folders, PDFJS_FOLDER].map(licenseOf).join('\n\n'));
}

removeOldScripts();
await buildPdfjs();
writeLicenses([await buildForNode(), await buildForBrowsers(), await buildForReact(), await buildProbe()]);
chmodSync('dist/cli.js', 0o755);
