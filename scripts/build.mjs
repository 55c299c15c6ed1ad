// Bundles the package into dist/. Few files start much faster than hundreds of small modules.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const ENTRIES = {
  index: 'render/index.ts',
  geometry: 'src/geometry/index.ts',
  og: 'render/og.ts',
  cli: 'apps/cli/main.ts',
};

/** These go into the bundle: every page needs them at once, and the HTML parser relies on this parse5's internals. */
const BUNDLED = ['parse5', 'linebreak', 'bidi-js'];
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

function licenseOf(folder) {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${path.basename(folder)}\n\n${readFileSync(path.join(folder, file), 'utf8')}`;
}

/** Every `name.process.ts` is the entry of a child process, and lands at `dist/name.process.js`. */
const processEntries = ['render', 'apps']
  .filter((tree) => existsSync(tree))
  .flatMap((tree) => readdirSync(tree, { recursive: true }).map((file) => path.join(tree, file)))
  .filter((file) => file.endsWith('.process.ts'))
  .map((file) => [path.basename(file, '.ts'), file]);

for (const file of existsSync('dist') ? readdirSync('dist') : []) {
  if (file.endsWith('.js')) rmSync(path.join('dist', file));
}

const { metafile } = await build({
  metafile: true,
  entryPoints: { ...ENTRIES, ...Object.fromEntries(processEntries) },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 160,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
const bundledFolders = Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/[^/]+/.exec(file) ?? []);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', [...new Set(bundledFolders)].map(licenseOf).join('\n\n'));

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
