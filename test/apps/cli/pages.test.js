import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/tiles.js';

const quoin = (words, input) =>
  spawnSync(process.execPath, ['dist/cli.js', ...words.split(' ')], { input, encoding: 'utf8' });
const THIRDS = `<!doctype html><body style="margin:0;display:flex;width:100px">${'<i style="flex:1;height:5px"></i>'.repeat(3)}`;

test('layout prints a tree of snapped boxes', () => {
  expect(quoin('layout -', THIRDS).stdout.split('\n').slice(1, 4)).toEqual([
    '  body  100 × 5 at 0, 0',
    '    i  33 × 5 at 0, 0',
    '    i  34 × 5 at 33, 0',
  ]);
});

test('layout as JSON has exact and snapped rects of what matches', () => {
  const [box, ...others] = JSON.parse(quoin('layout - --json --only i:nth-child(2)', THIRDS).stdout);
  expect([box.exact.x, box.snapped.x, others]).toEqual([33.328125, 33, []]);
});

test('layers points out a trapped z-index', () => {
  expect(quoin('layers fixtures/layers.html').stdout).toContain('its z-index is trapped in div.card');
});

test('a missing image is a warning, and the page still draws', async () => {
  const output = path.join(scratchFolder(), 'out.jpg');
  const { status, stderr } = quoin(
    `render - -o ${output} --root fixtures --width 90 --height 40`,
    '<img src=gone.png>',
  );
  expect([status, stderr.trim().split('\n').length, stderr.includes('gone.png')]).toEqual([0, 1, true]);
  expect(await sharp(output).metadata()).toMatchObject({ format: 'jpeg', width: 90, height: 40 });
});

test.each([
  ['nowhere.html', 1, 'nowhere.html: no such file'],
  ['fixtures/welcome.html --wdth 5', 2, "unknown option '--wdth'"],
  ['fixtures/welcome.html --width 0', 2, 'above 0'],
  ['fixtures/welcome.html --selector .absent', 1, 'No element matches ".absent"'],
])('render %s gets one line and writes nothing', (words, code, cause) => {
  const folder = scratchFolder();
  const { status, stderr } = quoin(`render ${words} -o ${folder}/out.png`);
  expect(stderr).toContain(cause);
  expect([status, stderr.trim().split('\n').length, readdirSync(folder)]).toEqual([code, 1, []]);
});

test('--strict fails on a warning, and --time sets the moment of animations', () => {
  const page = '<style>@keyframes k{to{width:0}}</style><p style="width:80px;animation:k 1s linear">';
  expect(JSON.parse(quoin('layout - --json --only p --strict --time 250', page).stdout)[0].exact.width).toBe(60);
  expect(quoin('layout - --strict', '<canvas>')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('<canvas> is blank'),
  });
});
