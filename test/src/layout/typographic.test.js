import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'a dropped capital spans its lines',
  `<style>p::first-letter{initial-letter:2}</style><p>H<b>a</b><br><b>b</b><br><b>c</b></p>`,
  '0 0 400 60; 26 1 8.91 17; 26 21 9.78 17; 0 41 8.91 17',
);

matchesChromium(
  'a raised capital moves the first line down',
  `<style>p::first-letter{initial-letter:2 1}</style><p>H<b>a</b><br><b>b</b></p>`,
  '0 0 400 60; 26 21 8.91 17; 0 41 9.78 17',
);

matchesChromium(
  'text-box trims the first and last lines, through blocks',
  `<div style="text-box:trim-both text;line-height:40px"><p>a</p><p>b</p></div><p style="text-box:trim-end text alphabetic">c</p>`,
  '0 0 400 57; 0 0 400 29; 0 29 400 28; 0 57 400 15',
);

matchesChromium(
  'line-clamp cuts a nested block short',
  `<div style="display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden"><p>a<br>b<br>c</p></div>`,
  '0 0 400 40; 0 0 400 40',
);

matchesChromium(
  'kerning crosses inline edges, but not a removed space or another script',
  `<div style="font-size:40px"><p><b>HTML</b> </p><p><b>‘b’</b> c</p><p>я <b>A</b></p></div>`,
  '0 0 400 60; 0 0 400 20; 0 -12 111.08 44; 0 20 400 20; 0 8 46.67 44; 0 40 400 20; 32.78 28 28.89 44',
);

matchesChromium(
  'an empty inline is shifted by vertical-align',
  `<p><span style="vertical-align:middle"></span></p>`,
  '0 0 400 0; 0 0.77 0 0',
);

matchesChromium(
  'cloned edges take room on every line',
  `<p style="width:min-content"><b style="box-decoration-break:clone;padding:0 10px">a bbb c</b></p>`,
  '0 0 49.33 60; 0 1 28.91 17 + 0 21 49.33 17 + 0 41 28.91 17',
);

matchesChromium(
  'a static position runs with the text around it',
  `<p dir=rtl>aa<span style="position:absolute">b</span>cc</p>`,
  '0 0 400 20; 384 0 8.91 20',
);

matchesChromium(
  'stretch leaves out margins that collapse with the parent’s',
  `<div style="height:100px"><p style="height:stretch;margin:10px"></p></div>`,
  '0 10 400 100; 10 10 380 100',
);

matchesChromium(
  'a quotation has the marks of the text around it',
  `<style>q{display:inline-block}</style><p><q lang=fr>a</q><p lang=fr><q lang=en>a</q>`,
  '0 0 400 20; 0 0 19.56 20; 0 20 400 20; 0 20 26.72 20',
);
