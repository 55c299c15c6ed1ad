import { expect, test } from 'vitest';
import { open } from '../../support/page.js';
import { decode } from '../../support/pixels.js';

const NAMES = { '255,0,0': 'red', '0,0,255': 'blue', '255,255,255': 'white' };
const SQUARE = 'position:absolute;left:50px;top:50px;width:100px;height:100px;margin:0';
const CROSSED = `<div style="transform-style:preserve-3d"><p id=red style="${SQUARE};background:red;transform:rotateY(30deg)"></p><p id=blue style="${SQUARE};background:blue;transform:rotateY(-30deg)"></p></div>`;

// Each case has the colours that Chromium draws at some points.
const CASES = [
  ['planes that cross are cut', CROSSED, { '70 100': 'red', '130 100': 'blue' }],
  [
    'a perspective makes a trapezium',
    `<p style="${SQUARE};background:red;transform:perspective(100px) rotateX(45deg)">`,
    { '55 78': 'white', '35 148': 'red' },
  ],
  [
    'a card hides its back',
    `<div style="${SQUARE};transform-style:preserve-3d;transform:rotateY(180deg)"><p style="margin:0;height:50px;background:red;backface-visibility:hidden"></p><p style="margin:0;height:50px;background:blue"></p></div>`,
    { '100 70': 'white', '100 120': 'blue' },
  ],
  [
    'corners take their shapes',
    `<p style="${SQUARE};background:red;border-radius:40px;corner-shape:squircle bevel scoop notch">`,
    { '59 59': 'red', '134 66': 'white', '126 126': 'white', '86 114': 'white', '100 100': 'red' },
  ],
  [
    'rules between tracks stop at an item that spans them',
    '<div style="display:grid;grid:20px 20px/20px 20px;gap:10px;width:50px;column-rule:4px solid red;row-rule:4px solid blue"><i style="grid-column:span 2"></i></div>',
    { '25 10': 'white', '25 40': 'red', '5 25': 'blue' },
  ],
  [
    'a list of rules repeats between flex items',
    '<div style="display:flex;gap:10px;height:20px;column-rule:4px solid red,4px solid blue"><i></i><i></i><i></i><i></i></div>',
    { '5 9': 'red', '15 9': 'blue', '25 9': 'red' },
  ],
  [
    'a positioned cell leaves collapsed borders in sight',
    '<table style="border-collapse:collapse"><tr style="position:relative"><td style="width:20px;height:20px;padding:0;border:10px solid blue;background:red"></table>',
    { '7 20': 'blue', '20 20': 'red' },
  ],
  [
    'a box whose anchor is hidden is not drawn',
    `<p style="anchor-name:--a;visibility:hidden">a</p><p style="${SQUARE};position-anchor:--a;position-area:bottom;background:red">`,
    { '100 150': 'white' },
  ],
  [
    'a progress bar is styled by its parts',
    '<style>progress{appearance:none;display:block;width:100px}::-webkit-progress-bar{background:blue}::-webkit-progress-value{background:red}</style><progress value=0.3></progress>',
    { '28 8': 'red', '32 8': 'blue' },
  ],
  [
    'a thumb lies at its value',
    '<style>input,::-webkit-slider-thumb{appearance:none;margin:0}::-webkit-slider-thumb{width:20px;height:20px;background:red}</style><input type=range value=25 style="display:block;width:120px">',
    { '23 9': 'white', '27 9': 'red', '47 9': 'white' },
  ],
  [
    'the first marker of a scroller is the current one',
    '<style>div{overflow:auto;height:50px;scroll-marker-group:before}p{margin:0;height:50px}div::scroll-marker-group{display:flex;height:20px}p::scroll-marker{content:"";width:20px;background:blue}p::scroll-marker:target-current{background:red}</style><div><p></p><p></p></div>',
    { '10 10': 'red', '30 10': 'blue' },
  ],
  [
    'object-view-box shows a part of a picture',
    `<img style="display:block;object-view-box:inset(0 0 0 50%)" src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'><path d='M0 0h20v20h-20' fill='red'/><path d='M20 0h20v20h-20' fill='blue'/></svg>">`,
    { '5 9': 'blue', '25 9': 'white' },
  ],
  [
    'shape() draws lines, curves and arcs',
    `<p style="${SQUARE};background:red;clip-path:shape(from 0 50%,arc to 100% 50% of 50% cw,vline by 20px,curve to left bottom with 50% 50%,close)">`,
    { '56 56': 'white', '100 55': 'red', '145 110': 'red', '100 135': 'white', '54 140': 'red' },
  ],
  [
    'a box is reflected',
    `<p style="${SQUARE};background:linear-gradient(red 50%,blue 0);-webkit-box-reflect:below 10px linear-gradient(#0000 25%,#000 0)">`,
    { '99 155': 'white', '99 165': 'blue', '99 220': 'red', '99 250': 'white' },
  ],
  [
    'a background fills only the border',
    `<p style="${SQUARE};border:9px solid #0000;background:red border-area">`,
    { '54 54': 'red', '70 70': 'white' },
  ],
  [
    'contrast-color() is white on blue',
    `<p style="${SQUARE};border:9px solid blue;background:contrast-color(blue)">`,
    { '70 70': 'white' },
  ],
  [
    'will-change makes a backdrop root',
    `<div style="${SQUARE};background:red"></div><div style="will-change:opacity"><p style="${SQUARE};backdrop-filter:invert(1)">`,
    { '70 70': 'red' },
  ],
  [
    'a menu cuts its label before the arrow',
    '<select style="display:block;width:60px;font-size:40px;color:red;background:blue;border:0;-webkit-text-stroke:40px"><option>WW</select>',
    { '40 9': 'red', '50 9': 'blue' },
  ],
  [
    'a field cuts its text at its padding',
    '<input value=WWW style="display:block;width:30px;padding:0 20px;font-size:40px;color:red;background:blue;border:0;-webkit-text-stroke:40px">',
    { '45 9': 'red', '55 9': 'blue' },
  ],
  [
    'an ellipsis at the left keeps the end of left-to-right text',
    '<p style="margin:0;width:100px;direction:rtl;white-space:pre;overflow:hidden;text-overflow:ellipsis;color:red;-webkit-text-stroke:9px;font:20px monospace">a               WW',
    { '50 12': 'white', '88 12': 'red' },
  ],
  [
    'an inline block after an ellipsis is not drawn',
    '<p style="margin:0;width:100px;overflow:hidden;white-space:pre;text-overflow:ellipsis">a<b style="display:inline-block;width:200px;background:red"><i style="display:block;height:20px;background:blue"></i></b>',
    { '80 5': 'white' },
  ],
];

test.each(CASES)('%s', async (_, body, colors) => {
  const picture = await decode(await (await open(body)).toBuffer('png'));
  const nameAt = (point) => NAMES[picture.at(...point.split(' ').map(Number)).slice(0, 3)];
  expect(Object.fromEntries(Object.keys(colors).map((point) => [point, nameAt(point)]))).toEqual(colors);
});

test('the nearest plane is the one that is hit', async () => {
  const page = await open(CROSSED);
  expect([70, 130].map((x) => page.elementFromPoint(x, 100).id)).toEqual(['red', 'blue']);
});

test.each(['svg', 'pdf'])('a plane in perspective is a picture in %s', async (format) => {
  const page = await open(`<p style="${SQUARE};background:red;transform:perspective(100px) rotateX(45deg)">`);
  expect((await page.toBuffer(format)).toString('latin1')).toMatch(/<image|\/Image/);
});
