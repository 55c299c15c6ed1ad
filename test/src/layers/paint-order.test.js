// https://www.w3.org/TR/CSS22/zindex.html, as hit tests show it: the topmost comes first.
import { expect, test } from 'vitest';
import { open } from '../../support/page.js';

const SHEET = '<style>[id]{width:50px;height:50px;margin:0 -50px -50px 0}</style>';
const orderOf = async (body) =>
  (await open(SHEET + body))
    .elementsFromPoint(10, 10)
    .map(({ id }) => id)
    .join('');
const box = (id, style = '', inner = '') => `<div id=${id} style="${style}">${inner}</div>`;

test.each([
  ['a later block is over an earlier one', box('a') + box('b'), 'ba'],
  ['a float is over blocks', box('a', 'float:left') + box('b'), 'ab'],
  [
    'an inline-block is over floats',
    box('a', 'display:inline-block;vertical-align:top') + box('b', 'float:left'),
    'ab',
  ],
  ['a positioned box is over what is not', box('a', 'position:relative') + box('b', 'float:left'), 'ab'],
  ['a negative z-index is under blocks', box('a') + box('b', 'position:relative;z-index:-1'), 'ab'],
  ['z-index sorts', ['2', '-1', '1'].map((z, i) => box('abc'[i], `position:relative;z-index:${z}`)).join(''), 'acb'],
  ['z-index is nothing without a position', box('a', 'z-index:5') + box('b'), 'ba'],
  ['a flex item needs none', `<main style="display:flex">${box('a', 'z-index:5')}${box('b')}</main>`, 'ab'],
  ['order moves a flex item', `<main style="display:flex">${box('a', 'order:1')}${box('b')}</main>`, 'ab'],
  [
    'a positioned box keeps its place in the tree',
    box('a', '', box('b', 'position:absolute')) + box('c', 'position:relative'),
    'cba',
  ],
])('%s', async (_, body, order) => {
  expect(await orderOf(body)).toBe(order);
});

test.each([
  ['position:relative', 'bca'],
  ['overflow:hidden', 'bca'],
  ['position:relative;z-index:0', 'cba'],
  ['opacity:0.9', 'cba'],
  ['scale:1', 'cba'],
  ['isolation:isolate', 'cba'],
  ['filter:blur(0)', 'cba'],
  ['contain:paint', 'cba'],
  ['position:sticky', 'cba'],
])('a z-index inside %s gives the order %s', async (style, order) => {
  const inner = box('b', 'position:relative;z-index:9');
  expect(await orderOf(box('a', style, inner) + box('c', 'position:relative;z-index:1'))).toBe(order);
});

test('boxes on a right-to-left line stack in the order of the document', async () => {
  const item = (id) => box(id, 'display:inline-block;vertical-align:top;margin:0 0 0 -50px');
  expect(await orderOf(`<main style="direction:rtl;width:50px">${item('a')}${item('b')}</main>`)).toBe('ba');
});

test('each fragment in columns, and vertical text, is hit where it is', async () => {
  const columns = await open('<div style="columns:2;gap:0"><p id=a style="margin:0;height:100px"></p></div>');
  expect([columns.elementFromPoint(300, 40).id, columns.elementFromPoint(100, 60).id]).toEqual(['a', '']);
  const vertical = await open('<div style="writing-mode:vertical-rl;width:100px"><b id=a>word</b></div>');
  expect([vertical.elementFromPoint(90, 20).id, vertical.elementFromPoint(10, 5).id]).toEqual(['a', '']);
});
