// Builds dist/pdfjs: the parts of pdf.js that we use, as one private module. It is CommonJS, which dist/program.js
// can load, with a thin ES module before it for the library.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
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
  const options = {
    stdin: { contents, resolveDir: '.' },

    bundle: true,

    platform: 'node',
    target: 'node20',
    inject: [RUNTIME, READ_DATA],
    plugins: [patching],
    external: ['#carried'],
    minify: true,
    lineLimit: 160,
    logLevel: 'error',
  };
  await build({
    ...options,
    outfile: 'dist/pdfjs/pdfjs.cjs',
    format: 'cjs',
    // It would look there for its WebAssembly, which we hand to it.
    define: { 'import.meta.url': '""' },
    banner: {
      js: "// pdf.js, under the Apache License 2.0, changed for Quoin. See ../THIRD-PARTY-LICENSES.txt.\n'use strict';",
    },
  });
  const { metafile } = await build({ ...options, format: 'esm', write: false, metafile: true });
  const [{ exports: names }] = Object.values(metafile.outputs);
  // Node scans the whole of any CommonJS file that a module imports, so the one that is imported is small.
  writeFileSync('dist/pdfjs/index.cjs', "exports.pdfjs = require('./pdfjs.cjs');\n");
  writeFileSync(OUTPUT, `import index from './index.cjs';\nexport const { ${names.join(', ')} } = index.pdfjs;\n`);
}
