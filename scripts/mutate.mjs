// Shows whether the tests bite: breaks places in src/layout at random, one at a time, in a copy of the project.
// Usage: node scripts/mutate.mjs [--count 40] [--seed 1] [--folder src/layout]
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { Random } from '../test/support/fuzz/random.js';

const OPPOSITES = [
  ['+', '-'],
  ['*', '/'],
  ['<', '>='],
  ['>', '<='],
  ['===', '!=='],
  ['&&', '||'],
  ['Math.max', 'Math.min'],
];
const REPLACEMENTS = new Map(OPPOSITES.flatMap((pair) => [pair, pair.toReversed()]));
/** Parts of `npm test`, the likeliest first. They import the source, so nothing has to be built. */
const TEST_ROUNDS = [['test/src/layout'], ['test/src/paged', 'test/src/page/', 'test/src/paint', 'test/src/layers']];
/** A mutant that never ends is caught too. */
const MOST_SECONDS = 240;

const { values: flags } = parseArgs({
  options: {
    count: { type: 'string', default: '40' },
    seed: { type: 'string', default: '1' },
    folder: { type: 'string', default: 'src/layout' },
  },
});

function mutantsIn(file) {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  const mutants = [];
  const visit = (node) => {
    const token = ts.isBinaryExpression(node) ? node.operatorToken : ts.isCallExpression(node) && node.expression;
    const replacement = token && REPLACEMENTS.get(token.getText());
    if (replacement) {
      const line = source.getLineAndCharacterOfPosition(token.getStart()).line + 1;
      const label = `${file}:${line}: ${token.getText()} as ${replacement}`;
      mutants.push({ file, label, start: token.getStart(), end: token.end, replacement });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return mutants;
}

function copyProject() {
  const copy = mkdtempSync(path.join(tmpdir(), 'quoin-mutants-'));
  for (const entry of readdirSync('.').filter((name) => name !== '.git' && name !== 'bench')) {
    if (entry === 'node_modules') symlinkSync(path.resolve(entry), path.join(copy, entry));
    else cpSync(entry, path.join(copy, entry), { recursive: true });
  }
  return copy;
}

function testsPass(cwd) {
  const vitest = path.resolve('node_modules/vitest/vitest.mjs');
  const options = { cwd, stdio: 'ignore', timeout: MOST_SECONDS * 1000 };
  return TEST_ROUNDS.every(
    (files) =>
      spawnSync(process.execPath, [vitest, 'run', '--bail=1', '--maxWorkers=1', ...files], options).status === 0,
  );
}

const files = readdirSync(flags.folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
const mutants = files.sort().flatMap((file) => mutantsIn(path.join(flags.folder, file)));
const random = new Random(Number(flags.seed));
const copy = copyProject();
try {
  if (!testsPass(copy)) throw new Error('The tests fail before anything is broken');
  let caught = 0;
  for (let tried = 0; tried < Number(flags.count); tried++) {
    const [{ file, label, start, end, replacement }] = mutants.splice(random.below(mutants.length), 1);
    const original = readFileSync(path.join(copy, file), 'utf8');
    writeFileSync(path.join(copy, file), original.slice(0, start) + replacement + original.slice(end));
    const isCaught = !testsPass(copy);
    writeFileSync(path.join(copy, file), original);
    console.log(`${isCaught ? 'caught  ' : 'SURVIVED'} ${label}`);
    if (isCaught) caught++;
  }
  console.log(`${caught} of ${flags.count} caught`);
} finally {
  rmSync(copy, { recursive: true });
}
