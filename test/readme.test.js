import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from './support/tiles.js';

const blocks = [...readFileSync('README.md', 'utf8').matchAll(/```(js|sh)\n(.*?)```/gs)].map(([, language, code]) => ({
  language,
  code,
}));

function projectFolder() {
  const folder = scratchFolder();
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(path.resolve('.'), path.join(folder, 'node_modules/quoin'));
  symlinkSync(path.resolve('fixtures'), path.join(folder, 'fixtures'));
  return folder;
}

test.each(blocks.filter(({ language }) => language === 'js'))('example %# prints what its comments say', ({ code }) => {
  const cwd = projectFolder();
  writeFileSync(path.join(cwd, 'example.mjs'), code);
  const { stdout, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(stdout.split('\n').filter(Boolean)).toEqual(
    [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, printed]) => printed),
  );
});

test.each(blocks.filter(({ language }) => language === 'sh'))('the commands of block %# succeed', ({ code }) => {
  const cwd = projectFolder();
  for (const line of code
    .trim()
    .split('\n')
    .filter((command) => !/^npm (test|install)/.test(command))) {
    const words = line.replace(/^(npm start --|npx quoin) /, '').split(' ');
    const { status, stderr } = spawnSync(process.execPath, [path.resolve('dist/cli.js'), ...words], {
      cwd,
      encoding: 'utf8',
    });
    expect(status, `${line}\n${stderr}`).toBe(0);
  }
});
