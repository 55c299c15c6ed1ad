import { expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';

const items = async (container, ...styles) =>
  rects(
    await open(
      `<div style="display:grid;${container}">${styles.map((style) => `<p style="margin:0;${style}"></p>`).join('')}</div>`,
    ),
    'p',
  );
const [X, Y, WIDTH] = [0, 1, 2].map((index) => (rect) => rect[index]);

test('fractions share what fixed tracks and gaps leave', async () => {
  const boxes = await items('grid-template-columns:80px 1fr 2fr;gap:10px', '', '', '');
  expect(boxes.map(WIDTH)).toEqual([80, 100, 200]);
});

test('auto-fit collapses the empty tracks that auto-fill keeps', async () => {
  const widthsIn = async (mode) =>
    (await items(`grid-template-columns:repeat(${mode},minmax(90px,1fr))`, '', '')).map(WIDTH);
  expect(await widthsIn('auto-fill')).toEqual([100, 100]);
  expect(await widthsIn('auto-fit')).toEqual([200, 200]);
});

test('items find areas, named lines and lines before the grid', async () => {
  const boxes = await items(
    `grid-template:'a b' 10px / 20px [edge] 30px;grid-auto-columns:5px`,
    'grid-area:b',
    'grid-area:1 / span 2 / 2 / edge',
  );
  expect(boxes).toEqual([
    [25, 0, 30, 10],
    [0, 0, 25, 10],
  ]);
});

test('dense packing fills the hole that sparse packing leaves', async () => {
  const rowsIn = async (flow) =>
    (await items(`grid:auto-flow ${flow} 10px / 1fr 1fr`, '', 'grid-column:span 2', '')).map(Y);
  expect(await rowsIn('')).toEqual([0, 10, 20]);
  expect(await rowsIn('dense')).toEqual([0, 10, 0]);
});

test('a spanning item grows the tracks that have no size of their own first', async () => {
  const boxes = await items(
    'grid-template-columns:auto auto;justify-content:start',
    'width:10px',
    'grid-column:span 2;width:100px',
  );
  expect(boxes.map(WIDTH)).toEqual([10, 100]);
});

test('columns start at the right in a right-to-left grid', async () => {
  expect((await items('direction:rtl;grid-template-columns:50px 30px', '', '')).map(X)).toEqual([350, 320]);
});

test('a row grows to hold items that share a baseline', async () => {
  const boxes = await items(
    'grid-template-columns:1fr 1fr;align-items:baseline',
    'height:10px;margin-bottom:20px',
    'height:30px',
    '',
  );
  expect(boxes.map(Y)).toEqual([20, 0, 50]);
});

test('a grid centres its item in the height that a flex column gives it', async () => {
  const page = await open(`<div style="display:flex;flex-direction:column;min-height:100px">
    <div style="display:grid;flex:1;place-items:center"><main style="width:20px;height:20px"></main></div></div>`);
  expect(rects(page, 'main')).toEqual([[190, 40, 20, 20]]);
});

test('an absolute child is contained by its area, or by the padding edge where it names no line', async () => {
  const boxes = await items(
    'position:relative;padding:5px;grid-template:10px 20px / 30px 40px',
    'position:absolute;inset:0;grid-area:2 / 2 / auto / 3',
  );
  expect(boxes).toEqual([[35, 15, 40, 25]]);
});

test('under size containment only the explicit tracks give a size', async () => {
  const page = await open(
    '<main style="display:grid;float:left;contain:size;grid-template:10px auto / 20px auto"><p style="grid-area:2/2">Words</p></main>',
  );
  expect(rects(page, 'main')).toEqual([[0, 0, 20, 10]]);
});

test.each([
  ['grid-template-columns:repeat(99999999,1px)', ''],
  ['', 'grid-row:span 99999999'],
])('a grid with too many tracks is refused: %s%s', async (container, item) => {
  await expect(items(container, item)).rejects.toThrow(/limits\.gridTracks/);
});

test("an item's max-height: min-content is the height that its aspect ratio gives", async () => {
  expect(await items('', 'aspect-ratio:4;max-height:min-content')).toEqual([[0, 0, 400, 100]]);
});
