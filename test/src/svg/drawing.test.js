import { describe, expect, test } from 'vitest';
import { open } from '../../support/page.js';
import { BLUE, draw, LIME, RED, WHITE } from '../../support/painting.js';

const drawSvg = (content) => draw(`<svg width=100 height=100 style="display:block">${content}</svg>`);
const asImage = (markup, fragment = '') => `data:image/svg+xml,${encodeURIComponent(markup)}${fragment}`;
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"';

// Each paints red at (25, 25), and nothing at (75, 75).
test.each([
  ['a nested viewport', '<svg width=50 height=50 viewBox="0 0 1 1"><rect width=9 height=9 fill=red /></svg>'],
  [
    'a symbol',
    '<symbol id=s viewBox="0 0 1 1"><rect width=1 height=1 /></symbol><use href=#s width=50 height=50 fill=red />',
  ],
  [
    'a switch',
    '<switch><rect systemLanguage=xx width=99 height=99 /><rect width=50 height=50 fill=red /><circle r=200 /></switch>',
  ],
  ['geometry from CSS', '<circle style="cx:25%;cy:25px;r:1em;fill:var(--c);--c:red" />'],
  [
    'a transform about its own box',
    '<rect x=20 y=20 width=10 height=2 fill=red style="scale:1 9;transform-box:fill-box;transform-origin:center" />',
  ],
  ['dashes by pathLength', '<path d="M0 0L100 100" stroke=red stroke-width=9 pathLength=2 stroke-dasharray=1 />'],
  [
    'a stroke that does not scale',
    '<path d="M0 .25H1" transform="scale(100)" stroke=red stroke-width=9 vector-effect=non-scaling-stroke />',
  ],
  ['paint-order', '<rect x=20 y=20 width=9 height=9 fill=red stroke=blue stroke-width=30 paint-order=stroke />'],
  [
    'a marker',
    '<marker id=m overflow=visible orient=auto><rect x=20 y=-30 width=9 height=9 fill=context-stroke /></marker><path d="M0-9V0" stroke=red marker-end="url(#m)" />',
  ],
  [
    'a gradient',
    '<linearGradient id=a><stop offset=.5 stop-color=red /><stop stop-opacity=0 /></linearGradient><linearGradient id=g href=#a /><rect width=99 height=99 fill="url(#g)" />',
  ],
  [
    'a pattern',
    '<pattern id=p width=20 height=20 patternUnits=userSpaceOnUse><rect width=10 height=10 fill=red /></pattern><rect width=99 height=99 fill="url(#p)" />',
  ],
  ['a fallback colour', '<rect width=50 height=50 fill="url(#none) red" />'],
  [
    'a clip path of two shapes',
    '<clipPath id=c><circle r=9 /><circle cx=25 cy=25 r=9 /></clipPath><rect width=99 height=99 fill=red clip-path="url(#c)" />',
  ],
  [
    'a mask',
    '<mask id=m><rect width=99 height=99 /><rect width=50 height=50 fill=#fff /></mask><rect width=99 height=99 fill=red mask="url(#m)" />',
  ],
  [
    'a drop shadow',
    '<filter id=f x=-9 y=-9 width=20 height=20><feDropShadow dx=20 dy=20 stdDeviation=0 flood-color=red /></filter><rect width=9 height=9 filter="url(#f)" />',
  ],
  [
    'a tiled flood on an empty group',
    '<filter id=f filterUnits=userSpaceOnUse x=0 y=0 width=50 height=50><feFlood flood-color=red x=0 y=0 width=5 height=5 /><feTile/></filter><g filter="url(#f)" />',
  ],
  [
    'HTML in a foreignObject',
    '<foreignObject x=20 y=20 width=20 height=20><div style="height:99px;background:red"></div></foreignObject>',
  ],
  ['a use that holds itself', '<g id=a><rect width=50 height=50 fill=red /><use href=#a x=50 y=50 /></g>'],
  [
    'a mask that masks itself',
    '<mask id=m><rect width=50 height=50 fill=#fff mask="url(#m)" /></mask><rect width=99 height=99 fill=red mask="url(#m)" />',
  ],
])('draws %s', async (_, content) => {
  const { at } = await drawSvg(content);
  expect([at(25, 25), at(75, 75)]).toEqual([RED, WHITE]);
});

test.each([
  ['linearRGB', 188],
  ['sRGB', 128],
])('a filter works in %s', async (space, level) => {
  const { at } = await drawSvg(`<filter id=f color-interpolation-filters=${space}><feComponentTransfer>
    <feFuncR type=linear intercept=.5 /></feComponentTransfer></filter><rect width=50 height=50 filter="url(#f)" />`);
  expect(at(25, 25)).toEqual([level, 0, 0, 255]);
});

test('dashes finer than a pixel lighten their stroke', async () => {
  const { at } = await drawSvg('<path d="M0 25H100" stroke=#000 stroke-width=20 stroke-dasharray=".001 .003" />');
  expect(at(50, 25)).toEqual([191, 191, 191, 255]);
});

test('a box takes a filter, a clip path and a mask from an <svg>', async () => {
  const { at } =
    await draw(`<div style="height:100px;background:red;filter:url(#f);clip-path:url(#c);mask:url(#m)"></div>
    <svg><filter id=f><feFlood flood-color=lime /></filter><clipPath id=c><rect width=50 height=99 /></clipPath>
    <mask id=m><rect width=99 height=50 fill=#fff /></mask></svg>`);
  expect([at(25, 25), at(75, 25), at(25, 75)]).toEqual([LIME, WHITE, WHITE]);
});

test('a backdrop takes a filter from an <svg>', async () => {
  const { at } = await draw(`<div style="width:20px;height:20px;background:red"></div>
    <div style="position:absolute;top:0;width:50px;height:50px;backdrop-filter:url(#f)"></div>
    <svg><filter id=f><feOffset dx=20 /></filter></svg>`);
  expect([at(30, 10), at(45, 10)]).toEqual([RED, WHITE]);
});

test('a change to an attribute is drawn', async () => {
  const page = await open('<svg><defs><rect id=r width=9 height=9 fill=red /></defs><use href=#r /></svg>');
  await page.toBuffer('raw');
  page.querySelector('rect').setAttribute('fill', 'blue');
  expect([...(await page.toBuffer('raw')).subarray(0, 4)]).toEqual(BLUE);
});

describe('other files', () => {
  const sprite = `${SVG}><linearGradient id="g"><stop stop-color="lime"/></linearGradient>
    <g id="icon"><rect width="9" height="9"/><rect x="9" width="9" height="9" fill="url(#g)"/></g></svg>`;
  const use = '<svg fill=red><use href="app:/sprite.svg#icon" /></svg>';

  test('a sprite inherits from its <use>, and keeps its own references', async () => {
    const { at } = await draw(use, { loader: async () => sprite });
    expect([at(4, 4), at(14, 4)]).toEqual([RED, LIME]);
  });

  test('a sprite that the page may not read is refused', async () => {
    expect((await open(use)).warnings).toMatchObject([{ code: 'RESOURCE_REFUSED' }]);
  });

  test('an image loads nothing but data URLs', async () => {
    const asked = [];
    const image = asImage(`${SVG} width="9" height="9"><image href="app:/secret.png" width="9" height="9"/></svg>`);
    const page = await open(`<img src="${image}">`, { loader: (url) => void asked.push(url) });
    await page.toBuffer('raw');
    expect([asked, page.warnings[0].code]).toEqual([[], 'RESOURCE_REFUSED']);
  });

  test('an image may use entities, prefixes and a view', async () => {
    const markup = `<!DOCTYPE svg [<!ENTITY c "blue"><!ENTITY r '<s:rect x="1" width="1" height="1" fill="&c;"/>'>]>
      <s:svg xmlns:s="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><s:view id="v" viewBox="1 0 1 1"/>&r;</s:svg>`;
    expect((await draw(`<img width=50 src="${asImage(markup, '#v')}">`)).at(45, 45)).toEqual(BLUE);
  });
});
