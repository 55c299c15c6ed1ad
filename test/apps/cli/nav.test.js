import { spawnSync } from 'node:child_process';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/tiles.js';

const nav = (words, input) =>
  spawnSync(process.execPath, ['dist/cli.js', 'nav', ...words.split(' ')], { input, encoding: 'utf8' });

test('an audit with faults exits 1 and marks them on the map', async () => {
  const map = path.join(scratchFolder(), 'map.png');
  const { status, stdout } = nav(`fixtures/navigation/faults.json --audit --no-system-fonts -o ${map}`);
  expect([status, stdout.split('\n')[0]]).toEqual([1, 'unreachable: backdrop']);
  const edgeOfBackdrop = await sharp(map)
    .extract({ left: 13, top: 100, width: 1, height: 1 })
    .removeAlpha()
    .raw()
    .toBuffer();
  expect(edgeOfBackdrop.toString('hex')).toBe('dc2626');
});

test('the sample screen passes, and keys are reported by selectors', () => {
  const { status, stdout } = nav(
    'fixtures/navigation/tv.html --width 1280 --no-system-fonts --audit --from #search --keys right,down --json',
  );
  const { moves, audit } = JSON.parse(stdout);
  expect([status, audit.passed, moves.map(({ to }) => to)]).toEqual([0, true, ['#tides', '#salt']]);
});

test('bad rects and bad keys are named', () => {
  expect(nav('- --rects', '\ufeff[{"id":"a","x":"1"}]')).toMatchObject({
    status: 1,
    stderr: 'quoin: Item "a": x must be a finite number, not "1"\n',
  });
  expect(nav('a.json --keys north').status).toBe(2);
});
