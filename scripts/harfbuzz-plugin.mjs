// harfbuzzjs looks for its WebAssembly beside its script and awaits it at the top level. Neither survives a user's
// bundler, so in our bundle it starts at once, from the carried file.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { replaceOnce } from './replace-once.mjs';

const START = `var wasmExports = instantiate(new WebAssembly.Module(carriedFile('harfbuzz.wasm')));`;

const PATCHES = {
  'index.mjs': [['init(await createHarfBuzz());', 'init(createHarfBuzz());']],
  'harfbuzz.js': [
    [
      'async function createHarfBuzz(',
      `import { carriedFile } from ${JSON.stringify(path.resolve('render/base/carried.ts'))}; function createHarfBuzz(`,
    ],
    [/var ENVIRONMENT_IS_WEB=.*?(?=var out=)/, 'var quit_ = (status, error) => { throw error; };'],
    [/var wasmBinaryFile;.*?(?=function getWasmImports)/, ''],
    ['async function createWasm(){', 'function instantiate(compiled) {'],
    [
      /function receiveInstantiationResult.*?return exports}/,
      'return receiveInstance(new WebAssembly.Instance(compiled, getWasmImports())); }',
    ],
    ['var wasmExports=await createWasm();', START],
  ],
};

export const harfbuzzPlugin = {
  name: 'start HarfBuzz at once',
  setup(bundler) {
    bundler.onLoad({ filter: /harfbuzzjs.dist.(index\.mjs|harfbuzz\.js)$/ }, ({ path: file }) => ({
      contents: PATCHES[path.basename(file)].reduce(replaceOnce, readFileSync(file, 'utf8')),
    }));
  },
};
