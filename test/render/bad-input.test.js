import { expect, test } from 'vitest';
import { createEngine } from '../../render/index.ts';
import { oversizedFont } from '../support/color-fonts.js';
import { caseOf, FUZZERS, runCase } from '../support/fuzz/index.js';
import { engine, open, rects } from '../support/page.js';

const QUICK_CASES = 60;

const pixelAt = async (page, x, y) => [...(await page.toBuffer('raw', { clip: { x, y, width: 1, height: 1 } }))];

test.each(Object.keys(FUZZERS))('the first cases of the %s fuzzer find no fault', async (name) => {
  for (let seed = 1; seed <= QUICK_CASES; seed++)
    await expect(runCase(name, caseOf(name, seed), { engine, createEngine }), `seed ${seed}`).resolves.toBeUndefined();
});

test.each(['table-row', 'inline'])('a legend with display: %s is a block', async (display) => {
  const legend = async (style) => rects(await open(`<fieldset><legend style="${style}">a</legend>b`), 'legend');
  expect(await legend(`display:${display}`)).toEqual(await legend(''));
});

test('a line that overflows does not flee its own float', async () => {
  const page = await open('word<i style="float:right;width:20px;height:20px"></i><b style="margin:300px"></b>');
  expect(rects(page, 'i')).toEqual([[380, 0, 20, 20]]);
});

test('a long list of filters is drawn', async () => {
  const page = await open(
    `<div style="height:1px;width:1px;background:blue;filter:${'blur(.01px) '.repeat(150_000)}">`,
  );
  expect(await pixelAt(page, 0, 0)).toEqual([0, 0, 255, 255]);
});

test('a drop shadow is cast from any distance', async () => {
  const page = await open(
    '<div style="position:absolute;top:-1e6px;width:20px;height:20px;background:red;filter:drop-shadow(0 1e6px blue)">',
  );
  expect(await pixelAt(page, 10, 10)).toEqual([0, 0, 255, 255]);
});

test('a wavy underline of any length is a small SVG', async () => {
  const page = await open('<u style="text-decoration-style:wavy;letter-spacing:1e7px">gap</u>');
  expect((await page.toBuffer('svg')).length).toBeLessThan(2 ** 20);
});

test('of a glyph far larger than its font, only what shows is drawn', async () => {
  const page = await open(
    '<style>@font-face{font-family:f;src:url(a:b)}</style><div style="font:250px/20px f;color:blue;margin-left:-99px">█',
    { loader: oversizedFont },
  );
  expect(await pixelAt(page, 10, 10)).toEqual([0, 0, 255, 255]);
});

test.each([
  '<svg style="transform:scale(1e38,45)"><circle r=13 stroke=red /></svg>',
  '<svg><g transform="scale(1e7)"><g transform="matrix(1e7 0 0 1 0 0)"><circle r=13 stroke=red /></g></g></svg>',
  '<svg width=99 height=99 viewBox="0 0 1e-20 1" preserveAspectRatio=none><circle r=13 stroke=red /></svg>',
  '<svg><circle r=13 stroke=red stroke-width=1e20 /></svg>',
])('a stroke of absurd size is finished: %s', async (html) => {
  expect(await engine.render(html, { width: 60, height: 40, format: 'raw' })).toHaveLength(60 * 40 * 4);
});

test('a thin stroke that is enlarged a millionfold is drawn', async () => {
  const page = await open('<svg><path transform="scale(1e6)" d="M0 1e-5H1e-4" stroke=blue stroke-width=1e-5 /></svg>');
  expect(await pixelAt(page, 10, 10)).toEqual([0, 0, 255, 255]);
});

const strokeOf = (shape, dashes) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="60" height="40" fill="none" stroke="blue" stroke-width="4" stroke-dasharray="${dashes}">${shape}</svg>`;
const inline = (svg) => engine.render(svg, { width: 60, height: 40, format: 'raw' });
const asImage = (svg) => inline(`<img src="data:image/svg+xml,${encodeURIComponent(svg)}">`);

test.each([
  ['<circle cx="30" cy="1000010" r="1e6"/>', '2'],
  ['<ellipse cy="20" rx="1e6" ry="9" style="opacity:.5"/>', '1 2'],
  ['<rect x="9" y="9" width="1e6" height="9"/>', '1%'],
  ['<line x1="-1e6" y1="9" x2="1e6" y2="9"/>', '.9'],
  ['<polygon points="0,9 2e6,9 0,20"/>', '1 1 1 2'],
  ['<polyline points="0,9 2e6,9 0,20"/>', '1'],
  ['<g><path d="M0 9h3e6v9"/></g>', '1'],
])('a stroke with over a million dashes is solid: %s', async (shape, dashes) => {
  for (const draw of [inline, asImage]) {
    const solid = await draw(strokeOf(shape, 'none'));
    expect(solid.equals(await draw(strokeOf('', 'none')))).toBe(false);
    expect(solid.equals(await draw(strokeOf(shape, dashes)))).toBe(true);
  }
});

test('a short stroke far from the origin keeps its dashes', async () => {
  const page = await open(strokeOf('<path transform="translate(-5e6)" d="M5e6 10H5000060"/>', '2'));
  expect(await pixelAt(page, 0, 10)).toEqual([0, 0, 255, 255]);
  expect(await pixelAt(page, 2, 10)).toEqual([255, 255, 255, 255]);
});
