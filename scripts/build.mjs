// Bundles the package into dist/. Few files start much faster than hundreds of small modules.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { buildCarried } from './build-carried.mjs';
import { buildKernels } from './build-kernels.mjs';
import { buildNavigation } from './build-navigation.mjs';
import { buildProgram } from './build-program.mjs';
import { harfbuzzPlugin } from './harfbuzz-plugin.mjs';
import { hyphenopolyPlugin } from './hyphenopoly-plugin.mjs';
import { lazyTablesPlugin } from './lazy-tables-plugin.mjs';
import { buildPdfjs } from './pdfjs/build.mjs';

const ENTRIES = {
  index: 'render/index.ts',
  geometry: 'src/geometry/index.ts',
  og: 'render/og.ts',
  playwright: 'apps/reports/playwright.ts',
};
const SHARED_OPTIONS = { outdir: 'dist', bundle: true, format: 'esm', metafile: true, logLevel: 'warning' };

/** `dependencies` stay outside, and what else the source imports goes in. */
const NODE_OPTIONS = {
  ...SHARED_OPTIONS,
  plugins: [harfbuzzPlugin, hyphenopolyPlugin, lazyTablesPlugin],
  external: ['#carried', '#pdfjs', ...Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies)],
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 160,
  platform: 'node',
  target: 'node20',
};

/** Chunks are named by their content, so those of earlier builds would pile up. */
function removeOldScripts() {
  for (const file of existsSync('dist') ? readdirSync('dist') : []) {
    if (/\.c?js$/.test(file)) rmSync(path.join('dist', file));
  }
}

/** One file without chunks, so that a browser can load it as it is. */
function buildForBrowsers(entryPoints, options) {
  return build({ ...SHARED_OPTIONS, entryPoints, minify: true, lineLimit: 500, target: 'es2019', ...options });
}

/** Of every package that any of the paths is in, and those that are among the paths. */
function writeLicenses(paths) {
  const isLicense = (file) => /^licen[cs]e/i.test(path.basename(file));
  const folders = new Set(paths.flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const ofPackages = [...folders].flatMap((folder) => {
    const files = readdirSync(folder).filter(isLicense);
    if (files.length === 0) throw new Error(`${folder} is bundled, and has no licence file to ship with it`);
    return files.map((file) => `${folder}/${file}`);
  });
  const texts = [...ofPackages, ...paths.filter(isLicense)].map(
    (file) => `${file.split('node_modules/').at(-1)}\n\n${readFileSync(file, 'utf8')}`,
  );
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', texts.join('\n\n'));
}

removeOldScripts();
await Promise.all([buildPdfjs(), buildNavigation()]);
const builds = await Promise.all([
  buildForBrowsers(['apps/server/playground/client/main.ts'], { write: false }),
  buildForBrowsers(['src/navigation/running-app/probe.ts'], {
    write: false,
    format: 'iife',
    globalName: 'QuoinProbe',
    target: 'es2022',
  }),

  build({ ...NODE_OPTIONS, entryPoints: ENTRIES, splitting: true }),
  buildProgram(NODE_OPTIONS),
]);
const [playground, probe] = builds.map(({ outputFiles }) => outputFiles?.[0].contents);
const carried = buildCarried({
  'playground.js': playground,
  'app-probe.js': probe,
  'kernels.wasm': await buildKernels(),
});
writeLicenses([...builds.flatMap(({ metafile }) => Object.keys(metafile.inputs)), ...carried]);
