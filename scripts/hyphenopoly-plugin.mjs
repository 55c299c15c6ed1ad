// Hyphenopoly names the folder of its patterns, which users' bundlers would go looking for. Ours are carried files.
import { readFileSync } from 'node:fs';
import { replaceOnce } from './replace-once.mjs';

const PATCHES = ['loaderSync', 'loader'].map((loader) => [
  `H.c.${loader}(file, new URL('./patterns/', import.meta.url))`,
  `H.c.${loader}(file)`,
]);

export const hyphenopolyPlugin = {
  name: 'hyphenate without paths',
  setup(bundler) {
    bundler.onLoad({ filter: /hyphenopoly\.module\.js$/ }, ({ path }) => ({
      contents: PATCHES.reduce(replaceOnce, readFileSync(path, 'utf8')),
    }));
  },
};
