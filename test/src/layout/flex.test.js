import { expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';

const items = async (container, ...styles) =>
  rects(
    await open(
      `<div style="display:flex;${container}">${styles.map((style) => `<p style="margin:0;${style}"></p>`).join('')}</div>`,
    ),
    'p',
  );
const [X, Y, WIDTH, HEIGHT] = [0, 1, 2, 3].map((index) => (rect) => rect[index]);

test('thirds of a row leave no gap between them', async () => {
  const [, middle, last] = await items('width:100px', 'flex:1', 'flex:1', 'flex:1');
  expect(X(middle) + WIDTH(middle)).toBe(X(last));
  expect(X(last) + WIDTH(last)).toBe(100);
});

test('what a limit holds back goes to the other items', async () => {
  const boxes = await items('width:300px', 'flex:1;max-width:40px', 'flex:1', 'flex:3');
  expect(boxes.map(WIDTH)).toEqual([40, 65, 195]);
});

test('an item shrinks no further than its content, unless it scrolls', async () => {
  const content = '<div style="width:80px"></div>';
  const page = await open(
    `<div style="display:flex;width:100px"><main>${content}</main><main style="overflow:hidden">${content}</main></div>`,
  );
  expect(rects(page, 'main').map(WIDTH)).toEqual([80, 20]);
});

test('a canvas with hidden overflow shrinks and keeps its ratio', async () => {
  const page = await open(
    '<div style="display:flex;width:30px"><canvas width=60 height=30 style="overflow:hidden"></canvas></div>',
  );
  expect(rects(page, 'canvas')).toEqual([[0, 0, 30, 15]]);
});

test('reversed lines run from the right and stack upward', async () => {
  const size = 'width:40px;height:10px';
  const boxes = await items('width:100px;flex-flow:row-reverse wrap-reverse;gap:5px', size, size, size);
  expect(boxes.map(X)).toEqual([60, 15, 60]);
  expect(boxes.map(Y)).toEqual([15, 15, 0]);
});

test('auto margins take the free space, from the right in a right-to-left row', async () => {
  const boxes = await items('direction:rtl;justify-content:center', 'width:50px', 'width:50px;margin-right:auto');
  expect(boxes.map(X)).toEqual([350, 0]);
});

test('balanced lines are as even as can be, and the earlier ones fuller', async () => {
  const boxes = await items('width:100px;flex-wrap:balance', ...Array(7).fill('width:30px;height:10px'));
  expect(boxes.map(Y)).toEqual([0, 0, 0, 10, 10, 20, 20]);
});

test('items without text stand on their bottom edges', async () => {
  expect((await items('align-items:baseline', 'height:10px', 'height:30px')).map(Y)).toEqual([20, 0]);
});

test("a scroll container's baseline stays within it", async () => {
  const page = await open(`<div style="display:flex;align-items:baseline"><main style="height:50px"></main>
    <main style="display:flex;overflow:hidden;height:20px"><div style="height:40px"></div></main></div>`);
  expect(rects(page, 'main').map(Y)).toEqual([0, 30]);
});

test('content outgrows an aspect ratio in a column, up to what max-width allows', async () => {
  const item = (style) => `<main style="aspect-ratio:2;${style}"><div style="height:60px"></div></main>`;
  const page = await open(
    `<div style="display:flex;flex-direction:column">${item('width:40px')}${item('max-width:40px')}</div>`,
  );
  expect(rects(page, 'main').map(HEIGHT)).toEqual([60, 20]);
});

test.each([
  ['', 'height:100px', 130],
  ['', 'flex-basis:100px', 130],
  ['height:200px', 'height:50%', 130],
  ['height:50px', 'height:100px', 50],
])('in a column of "%s", the caption of a table with %s comes on top of that', async (column, table, height) => {
  const page = await open(`<div style="display:flex;flex-direction:column;${column}">
    <table style="${table}"><caption style="height:30px"></caption><td></table></div>`);
  expect(rects(page, 'table').map(HEIGHT)).toEqual([height]);
});

test('an absolute child is placed as if it were the only item', async () => {
  const boxes = await items(
    'height:100px;justify-content:center;align-items:end',
    'position:absolute;width:20px;height:10px',
  );
  expect(boxes).toEqual([[190, 90, 20, 10]]);
});

test('a -webkit-box flexes by its own properties', async () => {
  expect((await items('display:-webkit-box', 'width:100px;flex:1', '-webkit-box-flex:1')).map(WIDTH)).toEqual([
    100, 300,
  ]);
});

test('a text field with a percentage width shrinks below its own size', async () => {
  const field = '<input style="width:100%;box-sizing:border-box">';
  expect(rects(await open(`<div style="display:flex;width:100px">${field}${field}</div>`), 'input').map(WIDTH)).toEqual(
    [50, 50],
  );
});
