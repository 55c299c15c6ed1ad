import { expect, test } from 'vitest';
import { imageSourceOf } from '../../../src/style/index.js';
import { MEDIA, styled } from '../../support/style.js';

test.each([
  [
    '<table id=x width=50% align=center cellspacing=0 border>',
    { width: { percent: 50 }, marginLeft: 'auto', borderSpacing: { x: 0 }, borderTopWidth: 1 },
  ],
  [
    '<table cellpadding=4 border=3><td id=x align=right valign=top>',
    { paddingTop: 4, borderTopWidth: 1, textAlign: '-webkit-right', verticalAlign: 'top' },
  ],
  ['<body id=x bgcolor=chucknorris>', { backgroundColor: { r: 192, g: 0, b: 0 } }],
  ['<font id=x size=+2 face="A; width: 1px">', { fontSize: 24, width: 'auto' }],
  ['<img id=x width=40 height=20 align=left>', { width: 40, float: 'left', aspectRatio: { auto: true, ratio: 2 } }],
  ['<canvas id=x width=40 height=20>', { width: 'auto', aspectRatio: { auto: true, ratio: 2 } }],
  ['<style>@layer a{*{width:1px}}</style><img id=x width=40>', { width: 1 }],
  ['<svg id=x width=24 stroke-width=2 fill=none>', { width: 24, strokeWidth: 2, fill: { type: 'none' } }],
  ['<ul dir=rtl lang=He id=x>', { paddingRight: 40, paddingLeft: 0, language: 'he' }],
  ['<ul><li><ul id=x>', { listStyleType: 'circle', marginTop: 0 }],
  ['<button id=x>', { display: 'inline-block', paddingLeft: 6, hasAuthorBorder: false }],
  ['<button id=x style=border:0>', { hasAuthorBorder: true, hasAuthorBackground: false }],
  ['<input id=x type=checkbox style=overflow:hidden>', { overflowX: 'hidden', marginLeft: 4 }],
  ['<dialog id=x>', { display: 'none' }],
])('%s', (html, expected) => expect(styled(html).style('#x')).toMatchObject(expected));

test('quirks mode resets fonts in tables, and takes bare lengths and colours', () => {
  const page = '<body style=font-size:30px><table style="width:20;color:ff0000">';
  expect(styled(page, { quirks: true }).style('table')).toMatchObject({ fontSize: 16, width: 20, color: { r: 255 } });
  expect(styled(page).style('table')).toMatchObject({ fontSize: 30, width: 'auto', color: { r: 0 } });
});

test.each([
  ['<img src=a srcset="b 2x, c 3x">', 1, 'a', 1],
  ['<img src=a srcset="b,1 2x,c 3x">', 1.5, 'b,1', 2],
  ['<img srcset="a, b 2x">', 4, 'b', 2],
  ['<img src=a srcset="b 200w, c 800w" sizes="(max-width: 500px) 100px, 50vw">', 1, 'c', 2],
  [
    '<picture><source type=image/jxl srcset=b><source media=print srcset=c><source srcset=d><img src=a></picture>',
    1,
    'd',
    1,
  ],
])('%s at %d', (html, scale, name, density) => {
  expect(imageSourceOf(styled(html).element('img'), { ...MEDIA, scale })).toEqual({
    url: `file:///site/${name}`,
    density,
  });
});
