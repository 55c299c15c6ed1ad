import { describe, expect, test, vi } from 'vitest';
import { LayoutContext } from '../../../src/layout/context.ts';
import { engine, open, rects } from '../../support/page.js';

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
