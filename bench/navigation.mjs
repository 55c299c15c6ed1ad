#!/usr/bin/env node
// Times a move among many rects through the navigator's tree, and by scoring them all, in one run.
// usage: navigation.mjs [COUNT]
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

// Scoring them all is not public, and `findNext` would add the time of checking its input.
const { outputFiles } = await build({
  stdin: {
    contents: ['navigator', 'screen-model', 'search', 'bounds'].map((name) => `export * from './${name}.ts';`).join(''),
    resolveDir: fileURLToPath(new URL('../src/navigation', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  write: false,
});
const { FocusNavigator, ScreenModel, Search, facing } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
);

const count = Number(process.argv[2] ?? 100_000);
const columns = Math.ceil(Math.sqrt(count));
let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const items = Array.from({ length: count }, (_, index) => ({
  id: String(index),
  x: (index % columns) * 160 + random() * 30,
  y: Math.floor(index / columns) * 100 + random() * 30,
  width: 60 + random() * 80,
  height: 40 + random() * 40,
}));
const questions = Array.from({ length: 20_000 }, (_, index) => [
  String(Math.floor(random() * count)),
  ['up', 'down', 'left', 'right'][index % 4],
]);

function time(asked, answer) {
  const start = performance.now();
  const answers = asked.map(answer);
  return { answers, each: (performance.now() - start) / asked.length };
}

for (const strategy of ['chromium', 'aligned', 'css-nav-1']) {
  let navigator;
  const move = ([from, direction]) => {
    navigator ??= new FocusNavigator({ items, strategy });
    navigator.focus(from);
    return navigator.move(direction).to;
  };
  const first = time(questions.slice(0, 1), move);
  const tree = time(questions, move);
  const model = new ScreenModel({ items, strategy });
  const all = time(questions.slice(0, 200), ([from, direction]) => {
    const start = model.stopNamed(from);
    const search = new Search(model.strategy, facing(start.edges, direction), direction, start);
    return search.bestOfAll(model.root)?.item.id ?? from;
  });
  if (all.answers.some((answer, index) => answer !== tree.answers[index])) throw new Error('The answers differ');
  console.log(
    `${strategy}: a move ${(tree.each * 1000).toFixed(1)} µs, scoring all ${all.each.toFixed(1)} ms, ` +
      `${Math.round(all.each / tree.each)} times faster; building ${Math.round(first.each)} ms`,
  );
}
