import { describe, expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';

const svg = (content) =>
  open(
    `<svg width=200 height=200 viewBox="0 0 100 100" style="display:block;margin-left:10px;font:10px monospace">${content}</svg>`,
  );
const rounded = (page, selector) => rects(page, selector).map((rect) => rect.map(Math.round));
const namesAt = (page, x, y) => page.elementsFromPoint(x, y).map(({ localName }) => localName);

test('elements answer with their bounding boxes, and what is not rendered with none', async () => {
  const page = await svg(
    '<g transform="translate(5)"><path d="M0 0Q10 20 20 0" stroke=red /></g><defs><circle r=9 /></defs>',
  );
  expect(rects(page, 'g, path, circle')).toEqual([
    [20, 0, 40, 20],
    [20, 0, 40, 20],
    [0, 0, 0, 0],
  ]);
});

test('HTML in a foreignObject is laid out in user units', async () => {
  const page = await svg(
    '<foreignObject x=10 y=10 width=50 height=50><p style="margin:5px;height:10px"></p></foreignObject>',
  );
  expect(rects(page, 'p')).toEqual([[40, 30, 80, 20]]);
  expect(namesAt(page, 50, 40).slice(0, 3)).toEqual(['p', 'foreignObject', 'svg']);
});

test('shapes are hit where they are painted, or as pointer-events says', async () => {
  const page = await svg(`<rect width=30 height=30 fill=none pointer-events=all />
    <circle cx=50 cy=50 r=20 fill=none stroke=red stroke-width=4 />`);
  expect(
    [
      [20, 20],
      [150, 100],
      [110, 100],
    ].map(([x, y]) => namesAt(page, x, y)[0]),
  ).toEqual(['rect', 'circle', 'svg']);
});

test('links take focus, by Tab and by the arrows', async () => {
  const page = await svg(
    '<a id=a href=x><rect width=9 height=9 /></a><a id=b xlink:href=y><text x=50 y=9>b</text></a>',
  );
  page.navigate('forward');
  expect(page.activeElement.id).toBe('a');
  page.navigate('right');
  expect(page.activeElement.id).toBe('b');
});

// A character is 12 device pixels wide, with 17 above its baseline and 6 below.
describe('text', () => {
  test.each([
    ['at its position', '<text x=10 y=20>  a\n b </text>', [30, 23, 36, 23]],
    ['by its anchor', '<text x=50 y=20 text-anchor=middle>ab</text>', [98, 23, 24, 23]],
    ['from right to left', '<text x=50 y=20 direction=rtl>ab</text>', [86, 23, 24, 23]],
    ['by lists', '<text x="0 20" y=20 dy="0 5">ab</text>', [10, 23, 52, 33]],
    ['from another baseline', '<text y=20 dominant-baseline=text-before-edge>a</text>', [10, 40, 12, 23]],
    ['with a shifted baseline', '<text y=20><tspan baseline-shift=5>a</tspan></text>', [10, 13, 12, 23]],
    ['to a length', '<text y=20 textLength=50>abc</text>', [10, 23, 100, 23]],
    [
      'along a path',
      '<path id=p d="M20 0V99" /><text><textPath href=#p startOffset=10>ab</textPath></text>',
      [44, 20, 23, 24],
    ],
    ['downwards', '<text x=20 y=10 writing-mode=tb>ab</text>', [39, 20, 23, 24]],
  ])('is set %s', async (_, content, rect) => {
    expect(rounded(await svg(content), 'text')).toEqual([rect]);
  });
});
