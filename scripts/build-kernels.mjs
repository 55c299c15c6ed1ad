// Compiles render/kernels/assembly to WebAssembly. That takes seconds, so the result is kept until its source changes.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const SOURCE = 'render/kernels/assembly';
const CACHE = 'node_modules/.cache/kernels';
const OPTIONS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];
const MEMORY_OPTIONS = ['--importMemory', '--zeroFilledMemory', '--noExportMemory'];

function fingerprint() {
  const files = [
    ...readdirSync(SOURCE).map((file) => `${SOURCE}/${file}`),
    'render/kernels/memory-map.ts',
    'scripts/build-kernels.mjs',
    'node_modules/assemblyscript/package.json',
  ];
  return files.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex');
}

async function compile() {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main([`${SOURCE}/index.ts`, '-o', 'kernels.wasm', ...OPTIONS, ...MEMORY_OPTIONS], {
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return binary;
}

export async function buildKernels() {
  const kept = `${CACHE}/${fingerprint()}.wasm`;
  if (!existsSync(kept)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(kept, await compile());
  }
  return readFileSync(kept);
}
