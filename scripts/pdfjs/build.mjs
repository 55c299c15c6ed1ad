// Builds dist/pdfjs: the parts of pdf.js that we use  as one private module.
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { patched, PATCHES } from './patches.mjs';

const OUTPUT = 'dist/pdfjs/pdfjs.js';
const RUNTIME = './scripts/pdfjs/runtime.mjs';
const READ_DATA = './scripts/pdfjs/read-data.mjs';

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
  const halves = Object.keys(PATCHES).map((file) => `export * from 'pdfjs-dist/build/${file}';`);
  const contents = `${halves.join('')} export { host, lendClasses } from '${RUNTIME}'; export * from '${READ_DATA}';`;
  await build({
    stdin: { contents, resolveDir: '.' },
    outfile: OUTPUT,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    inject: [RUNTIME, READ_DATA],
    plugins: [patching],
    external: ['#carried'],
    banner: { js: '// pdf.js, under the Apache License 2.0, changed for Quoin. See ../THIRD-PARTY-LICENSES.txt.' },
    minify: true,
    lineLimit: 160,
    logLevel: 'error',
  });
}
