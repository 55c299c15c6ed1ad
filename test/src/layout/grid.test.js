import { expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';
import { matchesChromium } from '../../support/recorded-case.js';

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

matchesChromium(
  'fixed, flexible and content tracks share the width',
  `<div style="display:grid;grid-template-columns:50px 1fr auto 2fr 10%;gap:4px"><p></p><p></p><p>abc</p><p></p>
  <p></p></div>`,
  '0 0 400 20; 0 0 50 20; 54 0 89.39 20; 147.39 0 25.8 20; 177.19 0 178.81 20; 360 0 40 20',
);

matchesChromium(
  'a track grows from its minimum to its limit',
  `<div style="display:grid;width:150px;grid-template-columns:minmax(20px,60px) fit-content(40px) minmax(min-content,max-content)"><p></p>
  <p>aa bb cc</p><p>aa bb cc dd</p></div>`,
  '0 0 150 40; 0 0 56.09 40; 56.09 0 40 40; 96.09 0 53.91 40',
);

matchesChromium(
  'a spanning item shares what it lacks among its tracks',
  `<div style="display:inline-grid;grid-template-columns:auto 10px min-content;gap:3px"><p style="grid-column:1/4;width:120px"></p>
  <p>a</p><p></p><p>bbb</p></div>`,
  '0 15 120 23; 0 15 120 0; 0 18 43.09 20; 46.09 18 10 20; 59.09 18 60.91 20',
);

matchesChromium(
  'a spanning item in flexible tracks sets the size of a fraction',
  `<div style="display:inline-grid;grid-template-columns:1fr 3fr"><p style="grid-column:span 2;width:100px"></p>
  <p></p><p></p></div>`,
  '0 15 100 0; 0 15 100 0; 0 15 25 0; 25 15 75 0',
);

matchesChromium(
  'automatic repeats fill the room, and empty ones may collapse',
  `<div style="display:grid;grid-template-columns:20px repeat(auto-fill,minmax(80px,1fr));gap:10px"><p></p><p></p>
  </div><div style="display:grid;grid-template-columns:repeat(auto-fit,minmax(80px,1fr));gap:10px"><p></p><p></p>
  </div>`,
  '0 0 400 0; 0 0 20 0; 30 0 85 0; 0 0 400 0; 0 0 195 0; 205 0 195 0',
);

matchesChromium(
  'items are placed by names, spans and negative lines',
  `<div style="display:grid;grid:[a] 10px [a] 20px [b] 30px/[x-start] 30px 40px [x-end] 50px"><p style="grid-area:a 2/x"></p>
  <p style="grid-area:span 2/-2/b"></p><p style="grid-area:-5/5;width:9px;height:9px"></p></div>`,
  '0 0 400 69; 0 19 70 20; 70 9 50 30; 255.5 0 9 9',
);

matchesChromium(
  'auto-placement skips ahead, or when dense fills holes',
  `<div style="display:grid;grid:auto-flow 9px/repeat(3,20px)"><p></p><p style="grid-column:span 3"></p><p></p>
  <p style="grid-row:1"></p></div><div style="display:grid;grid:9px 9px/auto-flow dense 20px"><p></p>
  <p style="grid-row:span 2"></p><p></p></div>`,
  '0 0 400 27; 20 0 20 9; 0 9 60 9; 0 18 20 9; 0 0 20 9; 0 27 400 18; 0 27 20 9; 20 27 20 18; 0 36 20 9',
);

matchesChromium(
  'tracks and items are aligned',
  `<div style="display:grid;grid:20px 20px/50px 50px;height:90px;place-content:space-between center"><i style="place-self:center"></i><i style="margin-left:auto"></i><p style="justify-self:end">a</p>
  </div>`,
  '0 0 400 90; 165 5 20 10; 230 0 20 10; 191.09 70 8.91 20',
);

matchesChromium(
  'items in a row line up on their baselines',
  `<div style="display:grid;grid-auto-flow:column;align-items:baseline"><p style="padding-top:9px">a</p>
  <p style="font-size:30px">b</p><p style="align-self:last baseline">c<br>d</p></div>`,
  '0 0 400 40; 0 0 130.73 29; 130.73 4 138.52 20; 269.25 0 130.75 40',
);

matchesChromium(
  'percentage tracks and gaps resolve after the intrinsic size',
  `<div style="display:inline-grid;grid:50% auto/50% auto;gap:10%"><p>abc</p><p>de</p><p>f</p></div>`,
  '0 0 43.59 40; 0 0 21.8 20; 26.16 0 17.8 20; 0 24 21.8 20',
);

matchesChromium(
  'a minimum height stretches flexible and automatic rows',
  `<div style="display:grid;min-height:80px;grid-template-rows:1fr 2fr"><p></p><p></p></div>
  <div style="display:grid;min-height:50px;direction:rtl;grid-template-columns:30px 40px"><p></p></div>`,
  '0 0 400 80; 0 0 400 26.66; 0 26.66 400 53.34; 0 80 400 50; 370 80 30 50',
);
