// Builds navigation as a plain script for Chromium 38. It is apart from build.mjs because Babel takes seconds.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transformAsync } from '@babel/core';
import { build, transform } from 'esbuild';

const olderCalls = {
  name: 'older calls',
  setup(bundler) {
    bundler.onResolve({ filter: /\/newer-calls\.js$/ }, () => ({
      path: path.resolve('src/navigation/browser/older-calls.ts'),
    }));
  },
};

const { outputFiles } = await build({
  entryPoints: ['src/navigation/plain-script.ts'],
  bundle: true,
  format: 'esm',
  plugins: [olderCalls],
  write: false,
});
const names = /export \{([^}]*)\};\s*$/.exec(outputFiles[0].text);
// The bundler's own exports are getters that it sets up with built-ins, before the missing ones are added.
const source = `${outputFiles[0].text.slice(0, names.index)}window.Quoin = {${names[1]}};`;
const { code } = await transformAsync(source, {
  configFile: false,
  presets: [['@babel/preset-env', { targets: 'ie 11', modules: false, exclude: ['transform-typeof-symbol'] }]],
});
const script = await transform(`(function () { 'use strict'; ${code} })();`, {
  target: 'es5',
  minify: true,
  lineLimit: 500,
});
mkdirSync('dist/script', { recursive: true });
writeFileSync('dist/script/quoin-navigation.js', script.code);
