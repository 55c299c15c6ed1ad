import { expect, test } from 'vitest';
import { open } from '../../support/page.js';

const SQUARE = 'width:100px;height:100px';
const idsAt = (page, x, y) => [...page.elementsFromPoint(x, y)].map(({ id }) => id).filter(Boolean);

test.each([
  ['a rounded corner', 'border-radius:50%', [5, 5], [50, 5]],
  ['a transform', 'transform:translate(60px) rotate(45deg)', [65, 5], [175, 50]],
  ['a clip path', 'clip-path:polygon(0 0,100% 0,0 100%)', [80, 80], [20, 20]],
  ['a clip', 'position:absolute;clip:rect(0,50px,50px,0)', [60, 20], [20, 20]],
])('%s shapes what is hit', async (_, style, outside, inside) => {
  const page = await open(`<div id=a style="${SQUARE};${style}"></div>`);
  expect([idsAt(page, ...outside), idsAt(page, ...inside)]).toEqual([[], ['a']]);
});

test.each(['style="pointer-events:none"', 'style="visibility:hidden"', 'inert'])(
  '%s lets the pointer through',
  async (attribute) => {
    const page = await open(
      `<div id=a style="${SQUARE}"><div ${attribute}><div id=b style="${SQUARE}"></div></div></div>`,
    );
    expect(idsAt(page, 50, 50)).toEqual(['a']);
  },
);

test('a scroller moves and clips its contents, but not a fixed box', async () => {
  const page = await open(
    `<div id=list style="${SQUARE};overflow:auto"><div id=a style="${SQUARE}"></div><div id=b style="${SQUARE}"></div>
     <div id=fixed style="position:fixed;top:120px;${SQUARE}"></div></div>`,
  );
  page.querySelector('#list').scrollTo(0, 60);
  expect([30, 50, 110, 130].map((y) => idsAt(page, 50, y))).toEqual([['a', 'list'], ['b', 'list'], [], ['fixed']]);
});

test('boxes are listed from the top of the stack down', async () => {
  const box = (id, style) => `<div id=${id} style="${SQUARE};margin-bottom:-100px;${style}"></div>`;
  const page = await open(
    box('raised', 'position:relative;z-index:1') +
      box('faded', 'opacity:.5') +
      box('float', 'float:left') +
      box('block', '') +
      box('sunk', 'position:relative;z-index:-1'),
  );
  expect(idsAt(page, 50, 50)).toEqual(['raised', 'faded', 'float', 'block', 'sunk']);
});

test('an anonymous block that overflows its parent is not hit', async () => {
  const page = await open(
    `<div id=a style="height:10px"><div></div><span style="display:inline-block;width:9px;height:90px"></span></div>`,
  );
  expect(idsAt(page, 50, 50)).toEqual([]);
});
