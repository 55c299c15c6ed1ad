import { expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';

test('thirds of a row leave no gap between them', async () => {
  const page = await open(`<div style="display:flex;width:100px">${'<i style="flex:1"></i>'.repeat(3)}</div>`);
  expect(page.querySelectorAll('i').map((cell) => [cell.offsetLeft, cell.offsetWidth])).toEqual([
    [0, 33],
    [33, 34],
    [67, 33],
  ]);
});

test('at scale 1.5 a 1px border is one device pixel', async () => {
  const page = await open('<div style="width:10px;height:10px;border:1px solid"></div>', { scale: 1.5 });
  expect(rects(page, 'div')[0][2]).toBeCloseTo(10 + 2 / 1.5, 5);
});

test('offsets are from the padding edge of the offset parent, and ignore transforms', async () => {
  const page = await open(
    '<div style="position:relative;margin:9px;border:3px solid;padding:4px"><p style="margin:5px;translate:50px">a</p></div>',
  );
  const p = page.querySelector('p');
  expect([p.offsetParent.localName, p.offsetLeft, p.offsetTop, p.getBoundingClientRect().left]).toEqual([
    'div',
    9,
    9,
    71,
  ]);
});

test('scrolling is held to the range, moves client rects and runs no layout', async () => {
  const page = await open(
    '<div style="overflow:auto;width:50px;height:40px;padding:5px;border:2px solid"><p style="margin:0;height:100px"></p></div>',
  );
  const [scroller, runs] = [page.querySelector('div'), page.view.layoutRuns];
  scroller.scrollTo(0, 500);
  expect([scroller.clientHeight, scroller.scrollHeight, scroller.scrollTop, scroller.clientTop]).toEqual([
    50, 110, 60, 2,
  ]);
  expect([rects(page, 'p')[0][1], page.view.layoutRuns]).toEqual([-53, runs]);
});

test('a wrapped link has a rect for each line', async () => {
  const page = await open('<p style="width:0;margin:0;line-height:20px"><a>a b c</a></p>');
  expect(
    page
      .querySelector('a')
      .getClientRects()
      .map(({ y }) => y),
  ).toEqual([1, 21, 41]);
});

test('an element that is hidden or taken out has no rect', async () => {
  const page = await open('<div><p>a</p></div><b>b</b>');
  const [p, b] = page.querySelectorAll('p, b');
  page.querySelector('div').style.display = 'none';
  b.remove();
  expect([p.getClientRects(), b.getClientRects(), b.offsetWidth]).toEqual([[], [], 0]);
});

test('the content of closed details is neither drawn nor hit', async () => {
  const page = await open(
    '<details><summary>a</summary><p style="margin:0;height:50px;background:red;position:relative">b</p></details>',
  );
  expect(page.elementFromPoint(100, 40).localName).toBe('html');
  expect([...(await page.toBuffer('raw', { clip: { x: 100, y: 40, width: 1, height: 1 } }))]).toEqual([
    255, 255, 255, 255,
  ]);
});

test.each([
  ['inline blocks', '<span style="display:inline-block">a'],
  ['lone cells', '<div style="display:table-cell">'],
  ['floats', '<div style="float:left">a'],
])('%s nest as deep as the limit allows', async (_, tag) => {
  const page = await open(`${tag.repeat(500)}<i style="display:block;width:7px"></i>`);
  expect(page.querySelector('i').offsetWidth).toBe(7);
});
