import { describe, expect, test, vi } from 'vitest';
import { LayoutContext } from '../../../src/layout/context.ts';
import { engine, open, rects } from '../../support/page.js';
import { matchesChromium } from '../../support/recorded-case.js';

const RESET = '<style>table{border-spacing:0}td{padding:0}p{margin:0}</style>';
const block = (width, height = 10) => `<p style="width:${width}px;height:${height}px"></p>`;
const cellsOf = async (html) => rects(await open(RESET + html), 'td');
const widthsOf = async (html) => (await cellsOf(html)).map((rect) => rect[2]);
const heightsOf = async (html) => (await cellsOf(html)).map((rect) => rect[3]);

describe('columns', () => {
  test('spare width goes to automatic columns by their content', async () => {
    const html = `<table width=200><td>${block(10)}<td>${block(30)}<td width=40>`;
    expect(await widthsOf(html)).toEqual([40, 120, 40]);
  });

  test('a percentage widens the table until the other columns fit', async () => {
    expect(await widthsOf(`<table><td width=75%><td>${block(20)}`)).toEqual([60, 20]);
  });

  test('percentages in a nested table do not widen the cell around it', async () => {
    expect(await widthsOf(`<table><td><table><td width=75%><td>${block(20)}</table>`)).toEqual([20, 0, 20]);
  });

  test('a spanning cell widens its columns in proportion', async () => {
    const html = `<table><tr><td>${block(10)}<td>${block(30)}<tr><td colspan=2>${block(80)}`;
    expect(await widthsOf(html)).toEqual([20, 60, 80]);
  });

  test('fixed layout reads columns and the first row, and no content', async () => {
    const html = `<table style="table-layout:fixed;width:200px"><col width=20><tr><td><td width=25%><td>${block(300)}<tr><td width=90>`;
    expect(await widthsOf(html)).toEqual([20, 50, 130, 20]);
  });

  test('columns in which no cell starts take no spacing', async () => {
    const page = await open(`${RESET}<table style="border-spacing:5px"><td colspan=9>${block(10)}<td>${block(10)}`);
    expect(rects(page, 'table')).toEqual([[0, 0, 35, 20]]);
  });

  test('they run from the right in a right-to-left table', async () => {
    const page = await open(`${RESET}<table dir=rtl><col><col><td>${block(10)}<td>${block(30)}`);
    expect(rects(page, 'col')).toEqual([
      [30, 0, 10, 10],
      [0, 0, 30, 10],
    ]);
    expect(rects(page, 'td')).toEqual(rects(page, 'col'));
  });

  test('a collapsed column leaves the table, and its content cannot be hit', async () => {
    const page = await open(`${RESET}<table><col style="visibility:collapse"><td>${block(50, 20)}<td>${block(30)}`);
    expect(rects(page, 'table')).toEqual([[0, 0, 30, 20]]);
    expect(page.elementsFromPoint(40, 5).map((element) => element.localName)).not.toContain('p');
  });
});

describe('rows', () => {
  test('the header comes first and the footer last, between the captions', async () => {
    const row = `<tr><td>${block(10)}`;
    const page = await open(
      `${RESET}<table><caption style="caption-side:bottom">${block(40)}</caption><tfoot>${row}<tbody>${row}<thead>${row}`,
    );
    expect(rects(page, 'caption, td').map(([, y, width]) => [y, width])).toEqual([
      [30, 40],
      [20, 40],
      [10, 40],
      [0, 40],
    ]);
  });

  test.each([
    ['max-height:60px', 80, 80],
    ['max-height:60px', 200, 90],
    ['min-height:100px', 110, 130],
  ])('%s leaves out the caption of a table that is stretched to %i', async (limit, room, height) => {
    const page = await open(
      `<div style="display:grid;height:${room}px"><table style="${limit}"><caption style="height:30px"></caption><td>`,
    );
    expect(rects(page, 'table')[0][3]).toBe(height);
  });

  test('rowspan=0 reaches the end of its section', async () => {
    expect(await heightsOf(`<table><tr><td rowspan=0>${block(5, 80)}<td>${block(5)}<tr><td>${block(5, 30)}`)).toEqual([
      80, 20, 60,
    ]);
  });

  test('spare height goes to percentages, then to rows without a height', async () => {
    const html = `<table height=200><tr height=25%><td><tr height=20><td><tr><td>${block(5)}`;
    expect(await heightsOf(html)).toEqual([50, 20, 130]);
  });

  test('a percentage height resolves against a cell that the table has stretched', async () => {
    const page = await open(`${RESET}<table height=100><td><p style="height:50%">`);
    expect(rects(page, 'p')).toEqual([[0, 25, 0, 50]]);
  });

  test('a scroller with a percentage height does not make its row taller', async () => {
    expect(await heightsOf(`<table height=40><td><div style="height:100%;overflow:auto">${block(5, 90)}`)).toEqual([
      40,
    ]);
  });

  test('cells without lines align the ends of their content', async () => {
    const page = await open(`${RESET}<table><tr valign=baseline><td>${block(5, 30)}<td>${block(5)}`);
    expect(rects(page, 'p').map(([, y]) => y)).toEqual([0, 20]);
  });
});

describe('collapsed borders', () => {
  const table = (style) =>
    `${RESET}<table style="border-collapse:collapse;border:2px solid"><td style="border-right:6px solid">${block(10)}<td style="${style}">${block(10)}`;

  test('each side takes half of the widest', async () => {
    expect(rects(await open(table('border-left:4px double')), 'td')).toEqual([
      [1, 1, 14, 12],
      [15, 1, 14, 12],
    ]);
  });

  test('hidden beats any width', async () => {
    expect(rects(await open(table('border-left:hidden')), 'table')).toEqual([[0, 0, 24, 14]]);
  });
});

test('white space after a loose cell is dropped', async () => {
  const width = async (gap) => rects(await open(`<b><i style="display:table-cell">a</i>${gap}<i>b</i></b>`), 'b')[0][2];
  expect(await width(' ')).toBe(await width(''));
});

test('a table with too many slots is refused', async () => {
  const html = `<table style="border-collapse:collapse"><tr>${'<td colspan=99999>'.repeat(200)}${'<tr>'.repeat(100)}`;
  await expect(async () => rects(await open(html), 'table')).rejects.toThrow(/limits\.tableSlots/);
});

test.each([
  ['automatic', '<table><td>a<td>'],
  ['stretched', '<table style="width:100%;height:100%"><td>a<br>b<td height=100% valign=baseline>'],
])('100 nested %s tables take a linear number of layouts', async (_, level) => {
  const spy = vi.spyOn(LayoutContext.prototype, 'layoutIn');
  const page = await engine.open({ html: `<!doctype html><div style="height:5000px">${level.repeat(100)}x` });
  expect(rects(page, 'table')).toHaveLength(100);
  expect(spy.mock.contexts.at(-1).runs).toBeLessThan(100 * 12);
  spy.mockRestore();
});

matchesChromium(
  'columns share a width by their content',
  `<table style="width:300px"><tr><td>a</td><td>bbb bbb</td><td style="width:50px"></td></tr></table>`,
  '0 0 300 26; 2 2 296 22; 2 2 296 22; 2 2 36.98 22; 40.98 2 203.02 22; 246 2 52 22',
);

matchesChromium(
  'percentage columns widen the table',
  `<table><tr><td style="width:20%">aa</td><td>b</td><td style="width:30%"></td></tr></table>`,
  '0 0 106.98 26; 2 2 102.98 22; 2 2 102.98 22; 2 2 19.8 22; 23.8 2 49.5 22; 75.3 2 29.69 22',
);

matchesChromium(
  'a narrow table takes from what can wrap',
  `<table style="width:110px"><tr><td>aaa bbb</td><td>cc dd eeee</td></tr></table>`,
  '0 0 110 46; 2 2 106 42; 2 2 106 42; 2 2 44.59 42; 48.59 2 59.41 42',
);

matchesChromium(
  'a spanning cell shares its excess',
  `<table><tr><td colspan=2 style="width:150px"></td><td rowspan=2 style="height:90px"></td></tr>
  <tr><td>a</td><td>bbb</td></tr></table>`,
  '0 0 160 96; 2 2 156 92; 2 2 156 7.5; 2 2 152 7.5; 156 2 2 92; 2 11.5 156 82.5; 2 11.5 41.3 82.5; 45.3 11.5 108.7 82.5',
);

matchesChromium(
  'a fixed layout goes by the first row',
  `<table style="table-layout:fixed;width:200px"><col style="width:30px"><tr><td></td><td style="width:25%"></td><td></td><td></td></tr>
  <tr><td>long content</td></tr></table>`,
  '0 0 200 50; 2 2 30 46; 2 2 30 46; 2 2 196 46; 2 2 196 2; 2 2 30 2; 34 2 49.5 2; 85.5 2 55.25 2; 142.75 2 55.25 2; 2 6 196 42; 2 6 30 42',
);

matchesChromium(
  'a height is shared among the rows',
  `<table style="height:150px"><thead><tr><td>a</td></tr></thead><tr style="height:30%"><td></td></tr>
  <tr><td>b<br>c</td></tr><tr><td>d</td></tr></table>`,
  '0 0 14.91 150; 2 2 10.91 22; 2 2 10.91 22; 2 2 10.91 22; 2 26 10.91 122; 2 26 10.91 36.59; 2 26 10.91 36.59; 2 64.59 10.91 53.42; 2 64.59 10.91 53.42; 2 120.02 10.91 27.98; 2 120.02 10.91 27.98',
);

matchesChromium(
  'cells align with their row',
  `<table><tr><td style="height:60px;vertical-align:top"><i></i></td><td><i></i></td><td style="vertical-align:bottom"><i></i></td><td style="vertical-align:baseline;padding-top:9px"><b>a</b></td><td style="vertical-align:baseline"><b>b</b></td></tr>
  </table>`,
  '0 0 100.69 66; 2 2 96.69 62; 2 2 96.69 62; 2 2 22 62; 3 8 20 10; 26 2 22 62; 27 28 20 10; 50 2 22 62; 51 48 20 10; 74 2 10.91 62; 75 12 8.91 17; 86.91 2 11.78 62; 87.91 12 9.78 17',
);

matchesChromium(
  'collapsed borders go half to each side',
  `<table style="border-collapse:collapse;border:6px solid"><tr style="border-bottom:9px solid"><td style="border:2px solid">a</td><td style="border-left:5px solid;border-right:hidden">b</td></tr>
  <tr><td colspan=2>c</td></tr></table>`,
  '0 0 35.81 65; 3 3 29.81 59; 3 3 29.81 29.5; 3 3 16.41 29.5; 19.41 3 13.41 29.5; 3 32.5 29.81 29.5; 3 32.5 29.81 29.5',
);

matchesChromium(
  'captions go outside the border, and set a least width',
  `<table style="border:3px solid;margin:auto"><caption style="margin:4px">longcaption</caption><caption style="caption-side:bottom">b</caption><tr><td>a</td></tr>
  </table>`,
  '155.08 0 89.84 80; 159.08 4 81.84 20; 155.08 60 89.84 20; 160.08 33 79.84 22; 160.08 33 79.84 22; 160.08 33 79.84 22',
);

matchesChromium(
  'headers come first and footers last',
  `<table style="direction:rtl"><tfoot><tr><td>a</td></tr></tfoot><tr><td>b</td><td>cc</td></tr>
  <thead><tr><td>d</td></tr></thead></table>`,
  '0 0 34.91 74; 2 50 30.91 22; 2 50 30.91 22; 22 50 10.91 22; 2 26 30.91 22; 2 26 30.91 22; 22 26 10.91 22; 2 26 18 22; 2 2 30.91 22; 2 2 30.91 22; 22 2 10.91 22',
);

matchesChromium(
  'a collapsed row or column gives up its room',
  `<table><col><col style="visibility:collapse"><tr><td>a</td><td>b</td><td>c</td></tr>
  <tr style="visibility:collapse"><td>d</td></tr><tr><td>e</td></tr></table>`,
  '0 0 26.91 50; 2 2 10.91 46; 2 2 10.91 46; 12.91 2 0 0; 2 2 22.91 46; 2 2 22.91 22; 2 2 10.91 22; 12.91 2 0 22; 14.91 2 10 22; 2 24 22.91 0; 2 24 10.91 0; 2 26 22.91 22; 2 26 10.91 22',
);

matchesChromium(
  'missing parts of a table are made up',
  `<p style="display:table-cell;padding:2px">a</p><p style="display:table-cell">b<br>c</p>
  <div style="display:table-row"><b>d</b></div>`,
  '0 0 12.91 42; 12.91 0 8.91 42; 0 42 21.81 20; 0 43 9.78 17',
);

matchesChromium(
  'a percentage height in a cell is of its row',
  `<table style="height:80px"><tr><td><p style="height:50%;width:9px"></p></td></tr></table>`,
  '0 0 15 80; 2 2 11 76; 2 2 11 76; 2 2 11 76; 3 21.5 9 37',
);
