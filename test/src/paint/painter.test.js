import { describe, expect, test } from 'vitest';
import { engine, open } from '../../support/page.js';
import { BLUE, draw, LIME, RED, WHITE } from '../../support/painting.js';
import { decode, unexplainedPixels } from '../../support/pixels.js';

const SQUARE = 'width:100px;height:100px';

// Glyphs differ in weight between rasterizers, so the page of text is allowed more.
test.each([
  ['backgrounds', 150],
  ['borders', 150],
  ['controls', 150],
  ['text', 400],
])('%s look as in Chromium', async (name, allowed) => {
  const page = await engine.open({ file: `fixtures/paint/${name}.html` }, { width: 640, height: 600 });
  const [ours, recorded] = [await decode(await page.toBuffer('png')), await decode(`fixtures/paint/${name}.png`)];
  expect(unexplainedPixels(ours, recorded) + unexplainedPixels(recorded, ours)).toBeLessThan(allowed);
});

test("the body's background covers the canvas", async () => {
  expect((await draw('<style>body{background:lime;width:10px;height:10px}</style>')).at(199, 199)).toEqual(LIME);
});

test('boxes at fractions of a pixel neither blur nor gap', async () => {
  const { at } = await draw(
    '<div style="height:10.4px;background:red"></div><div style="height:10.4px;background:blue"></div>',
  );
  expect([9, 10, 20, 21].map((y) => at(0, y))).toEqual([RED, BLUE, BLUE, WHITE]);
});

test('opacity fades a group as one', async () => {
  const { at } = await draw(
    `<div style="opacity:.6;background:red"><div style="${SQUARE};background:blue"></div></div>`,
  );
  expect(at(50, 50)).toEqual([102, 102, 255, 255]);
});

test('an absolute box escapes the clip of a static ancestor, but not its opacity', async () => {
  const { at } = await draw(
    `<div style="overflow:hidden;height:10px;opacity:.6"><div style="position:absolute;${SQUARE};background:blue"></div></div>`,
  );
  expect(at(50, 50)).toEqual([102, 102, 255, 255]);
});

test('a frame shows its own page, clipped', async () => {
  const { at } = await draw(
    `<iframe style="${SQUARE};border:0" srcdoc="<div style='width:500px;height:50px;background:lime'>"></iframe>`,
  );
  expect([at(4, 20), at(50, 20), at(120, 20)]).toEqual([WHITE, LIME, WHITE]);
});

describe('an inner curve that is longer than its side', () => {
  const box = (style) => draw(`<div style="box-sizing:border-box;${SQUARE};border:solid blue;${style}"></div>`);

  test('keeps the centre of the outer one', async () => {
    const { at } = await box('border-width:10px;border-radius:150px 0 0');
    expect([28, 30, 35, 37].map((x) => at(x, x))).toEqual([WHITE, BLUE, BLUE, WHITE]);
  });

  test('is cut by the opposite side, for the background too', async () => {
    const { at } = await box('border-width:2px 2px 2px 70px;border-radius:0 50px 50px 0;background:lime padding-box');
    expect([at(65, 8), at(69, 50), at(70, 50), at(90, 10)]).toEqual([BLUE, BLUE, LIME, WHITE]);
  });

  test('is cut by the opposite curve', async () => {
    const { at } = await box('border-width:25px;border-radius:100px 0');
    expect([at(50, 50), at(25, 74), at(74, 25)]).toEqual([WHITE, BLUE, BLUE]);
  });
});

describe('tables', () => {
  const cell = '<td style="width:40px;height:40px;padding:0"></td>';

  test('the backgrounds of rows and columns show only in cells', async () => {
    const { at } = await draw(
      `<table style="border-spacing:10px"><col style="background:red"><tr>${cell}${cell}<tr style="background:blue">${cell}${cell}</table>`,
    );
    expect([at(30, 30), at(80, 30), at(30, 55), at(30, 80), at(55, 80)]).toEqual([RED, WHITE, WHITE, BLUE, WHITE]);
  });

  test('the wider of two collapsed borders is drawn', async () => {
    const { at } = await draw(
      `<style>td{border:2px solid red}td+td{border:10px solid blue}</style><table style="border-collapse:collapse"><tr>${cell}${cell}</table>`,
    );
    expect([at(1, 25), at(42, 25), at(51, 25)]).toEqual([RED, BLUE, BLUE]);
  });
});

describe('inline SVG', () => {
  test("takes the page's styles, and symbols from another <svg>", async () => {
    const { at } = await draw(`<style>.icon{color:lime;fill:currentColor}</style>
      <svg hidden style="display:none"><symbol id=s viewBox="0 0 1 1"><rect width=1 height=1 /></symbol></svg>
      <svg class=icon width=100 height=100><use href="#s" /></svg>`);
    expect(at(50, 50)).toEqual(LIME);
  });

  test('is sharp at any scale', async () => {
    const { at } = await draw('<svg width=20 height=20 viewBox="0 0 2 2"><rect width=1 height=2 fill=red /></svg>', {
      scale: 3,
    });
    expect([at(29, 30), at(30, 30)]).toEqual([RED, WHITE]);
  });

  test.each([
    ['physical units and modern colours', 'width="0.5in" height="0.5in" style="fill:oklch(0.628 0.2577 29.23)"'],
    ['a transform origin', 'x=48 y=48 width=48 height=48 fill=red transform="rotate(180)" transform-origin="48 48"'],
    ['past a wrong transform', 'width=48 height=48 fill=red transform="rotate(1,2)"'],
  ])('reads %s', async (_, attributes) => {
    const { at } = await draw(`<svg><rect ${attributes} /></svg>`);
    expect([at(47, 47), at(48, 48)]).toEqual([RED, WHITE]);
  });

  test('keeps text and attributes as text', async () => {
    const markup = '&quot;/>&lt;rect width=&quot;99&quot; height=&quot;99&quot;/>';
    const { at } = await draw(`<svg><g id="${markup}">${markup}</g></svg>`);
    expect(at(50, 50)).toEqual(WHITE);
  });
});

test.each([
  ['blurRadius', '<div style="height:9px;box-shadow:0 0 1e6px red"></div>', {}],
  ['blurRadius', '<div style="height:9px;background:red;filter:blur(1e6px)"></div>', {}],
  ['outputPixels', '<div style="height:3e7px"></div>', { fullPage: true }],
])('going past %s names the limit', async (limit, body, options) => {
  await expect((await open(body)).toBuffer('png', options)).rejects.toThrow(`limits.${limit}`);
});

test('a registered length that starts as 0 adds up in a shadow', async () => {
  const { at } = await draw(`<style>@property --gap{syntax:"<length>";inherits:false;initial-value:0}</style>
    <div style="${SQUARE};box-shadow:0 0 0 calc(4px + var(--gap)) red"></div>`);
  expect([at(103, 50), at(104, 50)]).toEqual([RED, WHITE]);
});

test("a range shows the page's own thumb", async () => {
  const { at } = await draw(`<style>input{appearance:none;display:block;margin:0;width:100px}
    ::-webkit-slider-thumb{appearance:none;width:20px;height:20px;background:red}</style><input type=range value=25>`);
  expect([19, 20, 39, 40].map((x) => at(x, 10))).toEqual([WHITE, RED, RED, WHITE]);
});

test('the first line has its own background', async () => {
  const { at } = await draw(
    '<style>div::first-line{background:lime;color:transparent}</style><div>first<br>&nbsp;</div>',
  );
  expect([at(5, 8), at(100, 8), at(2, 26)]).toEqual([LIME, WHITE, WHITE]);
});

test('clip holds fixed descendants', async () => {
  const { at } = await draw(
    `<div style="position:fixed;clip:rect(0,50px,50px,0)"><div style="position:fixed;${SQUARE};background:red"></div></div>`,
  );
  expect([at(40, 40), at(60, 60)]).toEqual([RED, WHITE]);
});

test('advances follow a font size in 64ths of a pixel', async () => {
  const page = await open(`<span style="font:14.4px monospace">${'m'.repeat(288)}</span>`);
  expect(page.querySelector('span').getBoundingClientRect().width).toBeCloseTo(2487.11, 1);
});

test.each([
  'transform:skewX(90deg);border:1px dashed',
  'transform:scale(1e4);filter:blur(100px)',
  'width:3e7px;border:1px dotted',
])('a box with %s is drawn in the end', async (style) => {
  const { at } = await draw(
    `<div style="${style}">Text</div><div style="position:fixed;inset:0;${SQUARE};background:lime"></div>`,
  );
  expect(at(50, 50)).toEqual(LIME);
});

test('the filter of an inline box takes in a float within it', async () => {
  const { at } = await draw(
    `<span style="filter:invert(1)"><i style="float:left;${SQUARE};background:yellow"></i></span>`,
  );
  expect(at(50, 50)).toEqual(BLUE);
});
