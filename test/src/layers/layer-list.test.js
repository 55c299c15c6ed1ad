import { expect, test } from 'vitest';
import { open } from '../../support/page.js';

const box = (id, style, inner = '') => `<div id=${id} style="width:100px;height:50px;${style}">${inner}</div>`;
const named = (page, filter) => page.layers(filter).filter(({ element }) => element.id);

test('layers come in paint order, with their reasons', async () => {
  const page = await open(
    box('a', 'position:relative;z-index:2') +
      box('b', 'opacity:.5') +
      box('c', 'position:relative;z-index:-1') +
      box('d', ''),
  );
  expect(named(page).map(({ element, stackingReasons }) => [element.id, ...stackingReasons])).toEqual([
    ['c', 'z-index'],
    ['b', 'opacity'],
    ['a', 'z-index'],
  ]);
});

test('a layer over a composited one is composited too', async () => {
  const page = await open(
    box('a', 'will-change:transform') +
      box('b', 'position:relative;top:-10px') +
      box('c', 'position:relative;top:20px'),
  );
  expect(
    named(page, { composited: true }).map(({ element, compositingReasons, bytes }) => [
      element.id,
      ...compositingReasons,
      bytes,
    ]),
  ).toEqual([
    ['a', 'will-change', 20_000],
    ['b', 'overlap', 20_000],
  ]);
});

test('a z-index that does nothing, or is trapped, is pointed out', async () => {
  const page = await open(
    box('card', 'opacity:.9', box('menu', 'position:relative;top:20px;z-index:99')) +
      box('next', 'position:relative;z-index:1') +
      box('faded', 'opacity:.5;z-index:3') +
      box('plain', 'z-index:3'),
  );
  const problems = Object.fromEntries(named(page).map(({ element, zIndexProblem }) => [element.id, zIndexProblem]));
  expect([problems.menu.kind, problems.menu.ancestor.id, problems.menu.rival.id]).toEqual(['trapped', 'card', 'next']);
  expect([problems.next, problems.faded, problems.plain]).toEqual([null, { kind: 'ignored' }, { kind: 'ignored' }]);
});
