// Builds dist/pdfjs: the parts of pdf.js that we use as one private module, and its data files.
import { cpSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { patched, PATCHES } from './patches.mjs';

export const PDFJS_FOLDER = path.dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));
const OUTPUT = 'dist/pdfjs/pdfjs.js';
const RUNTIME = './scripts/pdfjs/runtime.mjs';
/** Each folder has its own licences. */
const DATA = ['cmaps', 'standard_fonts', 'wasm'];
/** Scripts never run, ICC profiles need a browser's requests, and Node always has WebAssembly. */
const UNUSED_DATA = /quickjs|qcms|nowasm/i;

const patching = {
  name: 'patch pdf.js',
  setup(bundler) {
    bundler.onLoad({ filter: /pdf(\.worker)?\.mjs$/ }, ({ path: file }) => ({
      contents: patched(readFileSync(file, 'utf8'), PATCHES[path.basename(file)]),
    }));
  },
};

function isCurrent() {
  const builtAt = statSync(OUTPUT, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const inputs = ['package.json', ...readdirSync('scripts/pdfjs').map((file) => `scripts/pdfjs/${file}`)];
  return inputs.every((file) => statSync(file).mtimeMs < builtAt);
}

export async function buildPdfjs() {
  if (isCurrent()) return;
  rmSync(path.dirname(OUTPUT), { recursive: true, force: true });
  for (const folder of DATA) {
    const filter = (file) => !UNUSED_DATA.test(path.basename(file));
    cpSync(path.join(PDFJS_FOLDER, folder), path.join(path.dirname(OUTPUT), folder), { recursive: true, filter });
  }
  const halves = Object.keys(PATCHES).map((file) => `export * from 'pdfjs-dist/build/${file}';`);
  const contents = `${halves.join('')} export { host, lendClasses, readData } from '${RUNTIME}';`;
  await build({
    stdin: { contents, resolveDir: '.' },
    outfile: OUTPUT,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    inject: [RUNTIME],
    plugins: [patching],
    banner: { js: '// pdf.js, under the Apache License 2.0, changed for Quoin. See ../THIRD-PARTY-LICENSES.txt.' },
    minify: true,
    lineLimit: 160,
    logLevel: 'error',
  });
}
