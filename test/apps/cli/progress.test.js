import { expect, test } from 'vitest';
import { ProgressBar } from '../../../apps/cli/progress.ts';

function linesOf(terminal) {
  const [lines, times] = [[], [0, 10_000]];
  const bar = new ProgressBar({ ...terminal, write: (text) => lines.push(text.replace('\r\x1b[K', '')) }, () =>
    times.shift(),
  );
  bar.update(40, 100, 'Tiling');
  bar.update(45, 100, 'Tiling');
  bar.clear();
  return lines;
}

test('the time left follows the rate of this run, and the line fits the terminal', () => {
  expect(linesOf({ isTTY: true, columns: 47 }).slice(1)).toEqual([
    'Tiling ████░░░░░ 45% (45/100), 1 min 50 s left',
    '',
  ]);
});

test('nothing is written to a pipe', () => {
  expect(linesOf({})).toEqual([]);
});
