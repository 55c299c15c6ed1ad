import { expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';
import { matchesChromium } from '../../support/recorded-case.js';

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

matchesChromium(
  'items wrap, and lines share the cross size',
  `<div style="display:flex;flex-wrap:wrap;width:100px;height:90px;gap:4px 6px"><p style="width:60px">a</p>
  <p style="width:30px"></p><p style="width:50px;align-self:end">b</p></div>`,
  '0 0 100 90; 0 0 60 43; 66 0 30 43; 0 70 50 20',
);

matchesChromium(
  'reversed axes start at the far sides',
  `<div style="display:flex;flex-flow:row-reverse wrap-reverse;width:50px;height:50px;align-content:start"><i></i><i></i><i></i></div>
  <div style="display:flex;flex-direction:column-reverse;height:40px;direction:rtl"><i></i><i style="order:-1"></i></div>`,
  '0 0 50 50; 30 10 20 10; 10 10 20 10; 30 0 20 10; 0 50 400 40; 380 70 20 10; 380 80 20 10',
);

matchesChromium(
  'free space is spread between or around the items',
  `<div style="display:flex;justify-content:space-between"><i></i><i></i><i></i></div>
  <div style="display:flex;justify-content:space-around"><i></i><i></i></div>
  <div style="display:flex;justify-content:space-evenly"><i></i><i style="margin-left:9px"></i></div>`,
  '0 0 400 10; 0 0 20 10; 190 0 20 10; 380 0 20 10; 0 10 400 10; 90 10 20 10; 290 10 20 10; 0 20 400 10; 117 20 20 10; 263 20 20 10',
);

matchesChromium(
  'overflow goes to both sides, unless alignment is safe',
  `<div style="display:flex;width:10px;margin:20px;justify-content:center"><i style="flex:none"></i></div>
  <div style="display:flex;width:10px;justify-content:safe center"><i style="flex:none"></i></div>`,
  '20 20 10 10; 15 20 20 10; 0 50 10 10; 0 50 20 10',
);

matchesChromium(
  'auto margins take the free space first',
  `<div style="display:flex;height:50px;justify-content:end"><i style="margin:auto"></i><i style="margin:auto 0 0 auto"></i></div>`,
  '0 0 400 50; 120 20 20 10; 380 40 20 10',
);

matchesChromium(
  'shrinking is in proportion to the base size',
  `<div style="display:flex;width:100px"><p style="flex:0 1 100px;padding:5px"></p><p style="flex:0 3 50px"></p>
  <p style="flex:0 1 40px;min-width:38px"></p></div>`,
  '0 0 100 10; 0 0 62 10; 62 0 0 10; 62 0 38 10',
);

matchesChromium(
  'factors that sum to less than one leave space over',
  `<div style="display:flex"><p style="flex:0.2"></p><p style="flex:0.3 0 20px"></p></div>`,
  '0 0 400 0; 0 0 76 0; 76 0 134 0',
);

matchesChromium(
  'items line up on their first or last baselines',
  `<div style="display:flex;align-items:baseline"><p style="padding-top:9px">a</p>
  <p style="font-size:30px;margin:2px">b</p><i></i><p style="align-self:last baseline">c<br>d<br>e</p></div>`,
  '0 0 400 60; 0 0 8.91 29; 10.91 4 16.69 20; 29.59 14 20 10; 49.59 0 8.91 60',
);

matchesChromium(
  'a column sizes its items by their content, and stretches them across',
  `<div style="display:flex;flex-direction:column;min-height:90px;width:60px"><p>aaaa bbbb</p>
  <p style="flex:1;max-width:30px"></p><p style="flex-basis:50%;align-self:center">c</p></div>`,
  '0 0 60 90; 0 0 60 40; 0 40 30 30; 26 70 8 20',
);

matchesChromium(
  'a column wraps at its height',
  `<div style="display:inline-flex;flex-flow:column wrap;height:45px;column-gap:5px"><p>a</p><p>bbb</p><p>cc</p>
  </div>`,
  '0 0 47.7 45; 0 0 26.7 20; 0 20 26.7 20; 31.7 0 16 20',
);

matchesChromium(
  'a stretched item is definite for its children',
  `<div style="display:flex;height:60px"><div style="margin:5px;width:20px"><p style="height:50%"></p></div>
  <p style="aspect-ratio:1/2"></p><canvas width=10 height=20></canvas></div>`,
  '0 0 400 60; 5 5 20 50; 5 5 20 25; 30 0 30 60; 60 0 30 60',
);

matchesChromium(
  'the intrinsic width is that of the items on one line',
  `<div style="display:inline-flex;gap:5px"><p style="margin:0 3px">aa bb</p><p style="flex:0 0 30px"></p></div>
  <div style="display:flex;flex-wrap:wrap;width:min-content"><p>aa bbb</p><i></i></div>`,
  '0 0 81.05 20; 3 0 40.05 20; 51.05 0 30 20; 0 20 26.69 50; 0 20 26.69 40; 0 60 20 10',
);

matchesChromium(
  'a legacy box packs and flexes its children',
  `<div style="display:-webkit-box;-webkit-box-pack:center;-webkit-box-align:end;height:30px"><p>a</p></div>
  <div style="display:-webkit-box"><p style="-webkit-box-flex:1">a</p><p>b</p></div>`,
  '0 0 400 30; 195.55 10 8.91 20; 0 30 400 20; 0 30 391.09 20; 391.09 30 8.91 20',
);
