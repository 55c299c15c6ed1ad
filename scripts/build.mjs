// Bundles the package into dist/. Few files start much faster than hundreds of small modules.
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const ENTRIES = {
  index: 'render/index.ts',
  geometry: 'src/geometry/index.ts',
  og: 'render/og.ts',
  cli: 'apps/cli/main.ts',
};

/** Every `name.process.ts` is the entry of a child process, and lands at `dist/name.process.js`. */
const processEntries = ['render', 'apps']
  .filter((tree) => existsSync(tree))
  .flatMap((tree) => readdirSync(tree, { recursive: true }).map((file) => path.join(tree, file)))
  .filter((file) => file.endsWith('.process.ts'))
  .map((file) => [path.basename(file, '.ts'), file]);

for (const file of existsSync('dist') ? readdirSync('dist') : []) {
  if (file.endsWith('.js')) rmSync(path.join('dist', file));
}

await build({
  entryPoints: { ...ENTRIES, ...Object.fromEntries(processEntries) },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);

// Single files without chunks, so that a browser can load them as they are.
await build({
  entryPoints: [
    { in: 'src/navigation/index.ts', out: 'navigation' },
    { in: 'apps/server/playground/client/main.ts', out: 'playground' },
    { in: 'apps/server/playground/client/page.html', out: 'playground' },
  ],
  loader: { '.html': 'copy' },
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  target: 'es2019',
  logLevel: 'warning',
});
