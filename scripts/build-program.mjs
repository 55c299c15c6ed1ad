// Builds what our own processes run: the command line and the pool's children. Node 20 can keep the bytecode of a
// script but not of a module, so these have one script, beside the library's modules, and a launcher each.
import { createHash } from 'node:crypto';
import { chmodSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const carriedOnDisk = {
  name: 'read carried files from the disk',
  setup(bundler) {
    bundler.onResolve({ filter: /\/carried\.[jt]s$/ }, () => ({
      path: path.resolve('apps/launch/carried-on-disk.ts'),
    }));
  },
};

/** `options` are those that the library is built with. */
export async function buildProgram(options) {
  const script = { ...options, format: 'cjs', supported: { 'dynamic-import': false } };
  const [program] = await Promise.all([
    build({
      ...script,
      entryPoints: ['apps/launch/program.ts'],
      plugins: [...options.plugins, carriedOnDisk],
      define: { 'import.meta.url': 'programUrl' },
      banner: { js: "(function (module, require, programUrl) { 'use strict';" },
      footer: { js: '})' },
      write: false,
    }),
    build({
      ...script,
      entryPoints: ['apps/launch/cli.ts', 'apps/launch/job-process.ts'],
      outExtension: { '.js': '.cjs' },
    }),
  ]);
  // It is read as Latin-1, the fastest way. The bundler escapes all but regular expressions and comments.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const source = program.outputFiles[0].text.replace(/[\u0080-\uffff]/g, escape);
  writeFileSync('dist/program.js', `${source}// ${createHash('sha256').update(source).digest('hex')}`);
  // Service files and scripts name this path.
  writeFileSync('dist/cli.js', "#!/usr/bin/env node\nimport './cli.cjs';\n");
  for (const file of ['dist/cli.js', 'dist/cli.cjs']) chmodSync(file, 0o755);
  return program;
}
