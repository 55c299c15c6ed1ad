import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'words wrap, and the space at a break goes',
  `<p style="width:60px"><b>aaa bbb ccc</b></p>`,
  '0 0 60 60; 0 1 26.7 17 + 0 21 29.33 17 + 0 41 26.7 17',
);

matchesChromium(
  'white space collapses across inline boxes',
  `<p><b>  a  </b> <b> b </b></p><p style="white-space:pre-line"><b>a \n b</b></p>`,
  '0 0 400 20; 0 1 13.34 17; 13.34 1 9.78 17; 0 20 400 40; 0 21 8.91 17 + 0 41 9.78 17',
);

matchesChromium(
  'preserved spaces hang, or with break-spaces wrap',
  `<p style="width:40px;white-space:pre-wrap;text-align:right"><b>aa      bb</b></p>
  <p style="width:40px;white-space:break-spaces"><b>aa      bb</b></p>`,
  '0 0 40 40; 22.2 1 44.47 17 + 20.45 21 19.55 17; 0 40 40 40; 0 41 35.58 17 + 0 61 28.44 17',
);

matchesChromium(
  'tabs go to the next stop',
  `<p style="white-space:pre;tab-size:4">a\t<b>b</b>\t<b>c</b></p>
  <p style="white-space:pre;tab-size:50px;text-indent:10px">\t<b>d</b></p>`,
  '0 0 400 20; 17.78 1 9.78 17; 35.56 1 8.91 17; 0 20 400 20; 50 21 9.78 17',
);

matchesChromium(
  'nowrap holds within its box only',
  `<p style="width:50px"><b style="white-space:nowrap">aaa bbb</b> <b>cc dd ee</b></p>`,
  '0 0 50 60; 0 1 60.47 17; 0 21 41.8 17 + 0 41 17.8 17',
);

matchesChromium(
  'a long word overflows unless it may break',
  `<p style="width:30px"><b>abcdefgh</b></p><p style="width:30px;overflow-wrap:break-word"><b>a bcdefgh</b></p>
  <p style="width:30px;word-break:break-all"><b>a bcdefgh</b></p>`,
  '0 0 30 20; 0 1 71.13 17; 0 20 30 80; 0 21 8.91 17 + 0 41 28.45 17 + 0 61 24 17 + 0 81 9.78 17; 0 100 30 60; 0 101 23.13 17 + 0 121 27.58 17 + 0 141 24.88 17',
);

matchesChromium(
  'only anywhere lowers the min-content size',
  `<p style="width:min-content;overflow-wrap:break-word">abc</p>
  <p style="width:min-content;overflow-wrap:anywhere">abc</p>`,
  '0 0 25.8 20; 0 20 8.91 60',
);

matchesChromium(
  'a soft hyphen shows where the line breaks at it',
  `<p style="width:50px"><b>aaaa&shy;bbbb&shy;c</b></p><p style="width:50px;hyphens:none"><b>aaaa&shy;bbbb</b></p>
  <p style="width:50px"><b>aaaa<wbr>bbbb</b></p>`,
  '0 0 50 40; 0 1 40.92 17 + 0 21 48 17; 0 40 50 20; 0 41 74.69 17; 0 60 50 40; 0 61 35.59 17 + 0 81 39.09 17',
);

matchesChromium(
  'lines align at either end or the centre',
  `<p style="text-align:center"><b>a</b></p><p style="text-align:end"><b>b</b></p>
  <p style="text-align:end;direction:rtl"><b>c</b></p><p style="width:5px;text-align:right"><b>wide</b></p>`,
  '0 0 400 20; 195.55 1 8.91 17; 0 20 400 20; 390.22 21 9.78 17; 0 40 400 20; 0 41 8.91 17; 0 60 5 20; 0 61 35.56 17',
);

matchesChromium(
  'justification spares the last line',
  `<p style="width:110px;text-align:justify"><b>a</b> <b>bb</b> <b>cc</b> <b>dddddd e</b></p>
  <p style="text-align-last:justify"><b>a</b> <i></i> <b>b</b></p>`,
  '0 0 110 40; 0 1 8.91 17; 40.78 1 19.55 17; 92.2 1 17.8 17; 0 21 71.98 17; 0 40 400 20; 0 41 8.91 17; 189.56 45 20 10; 390.22 41 9.78 17',
);

matchesChromium(
  'the first line is indented, or all the others',
  `<p style="width:70px;text-indent:20%"><b>aa bb cc dd</b></p>
  <p style="width:70px;text-indent:9px hanging"><b>aa bb cc dd</b></p>
  <p style="text-indent:9px each-line"><b>a<br>b</b></p>`,
  '0 0 70 40; 14 1 41.8 17 + 0 21 41.8 17; 0 40 70 40; 0 41 64.03 17 + 9 61 19.55 17; 0 80 400 40; 9 81 8.91 17 + 9 101 9.78 17',
);

matchesChromium(
  'an inline box has its edges on its first and last line',
  `<p style="width:80px"><b style="margin:9px 3px;border:2px solid;padding:4px 5px">aaa bbb ccc</b><i></i></p>`,
  '0 0 80 40; 3 -5 67.47 29 + 0 15 33.7 29; 36.7 25 20 10',
);

matchesChromium(
  'cloned edges are on every line',
  `<p style="width:80px"><b style="padding:0 5px;-webkit-box-decoration-break:clone">aaaa bbbb</b></p>`,
  '0 0 80 40; 0 1 45.59 17 + 0 21 49.09 17',
);

matchesChromium(
  'a line is as tall as its boxes reach',
  `<p><b style="font-size:40px;line-height:10px">a</b><b style="line-height:50px">b</b></p>
  <p style="line-height:normal"><b style="font-size:30px">c</b></p><p style="line-height:0"><b>d</b></p>`,
  '0 0 400 50; 0 -6 22.25 44; 22.25 16 9.78 17; 0 50 400 34; 0 50 16.69 33; 0 84 400 0; 0 75 9.78 17',
);

matchesChromium(
  'vertical-align moves a box against its parent',
  `<p><i style="vertical-align:middle"></i><i style="vertical-align:text-top"></i><i style="vertical-align:text-bottom"></i><b style="vertical-align:sub">a</b><b style="vertical-align:super">b</b><i style="vertical-align:7px"></i><i style="vertical-align:-50%"></i></p>`,
  '0 0 400 31.33; 0 12.09 20 10; 20 7.33 20 10; 40 14.33 20 10; 60 11.52 8.91 17; 68.91 1 9.78 17; 78.69 4.33 20 10; 98.69 21.33 20 10',
);

matchesChromium(
  'top and bottom align with the line',
  `<p><i style="vertical-align:top;height:50px"></i><i style="vertical-align:bottom"></i><b style="vertical-align:bottom;line-height:30px">a<i></i></b><b>b</b></p>`,
  '0 0 400 50; 0 0 20 50; 20 40 20 10; 40 26 28.91 17; 48.91 30 20 10; 68.91 1 9.78 17',
);

matchesChromium(
  'an inline-block sits on its last line, or on its margin edge',
  `<p><b style="display:inline-block;margin:3px">a<br>b</b><b style="display:inline-block;overflow:hidden;margin:2px">c</b><i style="margin-bottom:6px"></i><b>d</b></p>`,
  '0 0 400 46; 3 3 9.78 40; 17.78 16 8.91 20; 28.69 22 20 10; 48.69 24 9.78 17',
);

matchesChromium(
  'flex, grid and table inlines sit on their first line',
  `<p><b style="display:inline-flex;padding:2px">a<br>b</b><b style="display:inline-grid">a<br>b</b><b style="display:inline-table">a<br>b</b><b>c</b></p>`,
  '0 0 400 44; 0 0 13.78 44; 13.78 2 9.78 40; 23.56 2 9.78 40; 33.34 3 8.91 17',
);

matchesChromium(
  'a line with nothing but empty boxes has no height',
  `<p><b></b></p><p><b style="padding-left:1px"></b></p><p><br></p><p>a<br><br></p>`,
  '0 0 400 0; 0 0 0 0; 0 0 400 20; 0 1 1 17; 0 20 400 20; 0 40 400 40',
);

matchesChromium(
  'right-to-left runs are reordered',
  `<p>a <b>אב</b> <b style="padding-left:5px">גד</b> <b>12</b> b</p>
  <p style="direction:rtl"><b>a</b> <b style="margin-right:7px">אב c</b>!</p>`,
  '0 0 400 20; 62.03 1 21.16 17; 35.59 1 21.98 17; 13.34 1 17.8 17; 0 20 400 20; 391.09 21 8.91 17; 345.13 21 34.52 17',
);

matchesChromium(
  'overrides and isolates set the order',
  `<p><bdo dir=rtl style="background:red"><b>a</b><b>bb</b></bdo><bdi>אב</bdi> <b>1</b></p>
  <p style="unicode-bidi:plaintext"><b>אב</b><br><b>a</b></p>`,
  '0 0 400 20; 0 1 28.45 17; 19.55 1 8.91 17; 0 1 19.55 17; 28.45 1 19.63 17; 52.53 1 8.91 17; 0 20 400 40; 378.84 21 21.16 17; 0 41 8.91 17',
);

matchesChromium(
  'spacing widens letters and words',
  `<p><b style="letter-spacing:2px">abc</b><b style="word-spacing:5px">a b c</b><b style="text-transform:uppercase">abc</b></p>`,
  '0 0 400 20; 0 1 33.58 17; 33.58 1 46.47 17; 80.05 1 34.67 17',
);

matchesChromium(
  'the first line and letter have their own styles',
  `<style>p::first-line{font-size:24px}p::first-letter{font-size:40px;margin-right:3px}</style>
  <p style="width:100px">a<b>a bbb ccc ddd</b></p>`,
  '0 0 100 46; 25.25 2 64 27 + 0 27 60.47 17',
);

matchesChromium(
  'a floated first letter makes room',
  `<style>p::first-letter{float:left;font-size:40px;line-height:40px}</style>
  <p style="width:100px">"A<b>aa bbb ccc ddd eee fff</b></p>`,
  '0 0 100 60; 40.89 1 51.56 17 + 40.89 21 26.7 17 + 0 41 80.89 17',
);

matchesChromium(
  'balanced lines have like lengths',
  `<p style="width:200px;text-wrap:balance"><b>aaa bbb ccc ddd eee fff ggg hh</b></p>`,
  '0 0 200 40; 0 1 125.38 17 + 0 21 104.89 17',
);

matchesChromium(
  'a relative inline takes its content along',
  `<p><b style="position:relative;left:5px;top:-3px">a<i></i></b><i style="position:relative;right:10%;bottom:2px"></i></p>`,
  '0 0 400 20; 5 -2 28.91 17; 13.91 2 20 10; -11.09 3 20 10',
);

matchesChromium(
  'generated content and counters take room',
  `<style>p{counter-increment:n 9}p::before{content:counter(n,upper-roman) open-quote}</style><p><b>a</b></p>
  <p><b>b</b></p><p><q style="background:red">c<q style="background:red">d</q></q><b>e</b></p>`,
  '0 0 400 20; 20.45 1 8.91 17; 0 20 400 20; 38.25 21 9.78 17; 0 40 400 20; 44.17 41 30.86 17; 55.73 41 15.73 17; 75.03 41 8.91 17',
);
