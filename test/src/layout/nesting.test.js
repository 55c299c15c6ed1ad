import { afterEach, expect, test, vi } from 'vitest';
import { LayoutContext } from '../../../src/layout/context.ts';
import { open, rects } from '../../support/page.js';

afterEach(() => vi.restoreAllMocks());

/** How many times an algorithm runs for boxes nested `depth` deep, which take `styles` in turn. */
async function runsFor(styles, depth) {
  const layoutIn = vi.spyOn(LayoutContext.prototype, 'layoutIn');
  let html = '<div>Some words to wrap <canvas width=20 height=20></canvas></div>';
  for (let level = 0; level < depth; level++)
    html = `<div style="padding:1px;${styles[level % styles.length]}">${html}<p style="margin:0">a</p></div>`;
  rects(await open(html), 'body');
  return layoutIn.mock.contexts.at(-1).runs;
}

const ROW = 'display:flex';
const COLUMN = 'display:flex;flex-direction:column';

test.each([
  ['rows', [ROW]],
  ['growing rows', [`${ROW};flex:1`]],
  ['columns', [COLUMN]],
  ['centred columns', [`${COLUMN};align-items:center`]],
  ['rows and columns', [ROW, COLUMN]],
  ['wrapping rows on a baseline', [`${ROW};flex-wrap:wrap;align-items:baseline`]],
  ['grids', ['display:grid']],
  ['grids of fractions', ['display:grid;grid-template:1fr / 1fr auto']],
  ['grids, rows and columns', ['display:grid', ROW, COLUMN]],
])('nested %s take a number of layouts linear in their depth', async (_, styles) => {
  const [shallow, deep] = [await runsFor(styles, 50), await runsFor(styles, 100)];
  expect(deep).toBeGreaterThan(100);
  expect(deep).toBeLessThan(shallow * 2.1);
  expect(deep).toBeLessThan(100 * 10);
});
