import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'a block fills its container, within its margins, border and padding',
  `<div style="margin:5px 10px;border:2px solid;padding:3px 4px"><p style="height:10px"></p></div>`,
  '10 5 380 20; 16 10 368 10',
);

matchesChromium(
  'auto margins share what a width leaves',
  `<p style="width:100px;margin:auto">a</p><p style="width:100px;margin-left:auto">b</p>
  <p style="width:500px;margin:auto">c</p>`,
  '150 0 100 20; 300 20 100 20; 0 40 500 20',
);

matchesChromium(
  'an overconstrained block keeps to the start side',
  `<div style="direction:rtl"><p style="width:100px;margin:0 10px">a</p><p style="width:500px">b</p></div>`,
  '0 0 400 40; 290 0 100 20; -100 20 500 20',
);

matchesChromium(
  'the larger of two adjoining margins wins',
  `<p style="margin-bottom:20px">a</p><p style="margin-top:30px">b</p>`,
  '0 0 400 20; 0 50 400 20',
);

matchesChromium(
  'negative margins are added to positive ones',
  `<p style="margin-bottom:20px">a</p><p style="margin:-8px 0 -5px">b</p><p style="margin-top:-9px">c</p>`,
  '0 0 400 20; 0 32 400 20; 0 43 400 20',
);

matchesChromium(
  "margins collapse through a parent's start and end",
  `<div style="margin:10px 0"><p style="margin:25px 0">a</p></div><p>b</p>`,
  '0 25 400 20; 0 25 400 20; 0 70 400 20',
);

matchesChromium(
  "a border or padding keeps a child's margins inside",
  `<div style="border-top:1px solid;padding-bottom:1px"><p style="margin:25px 0">a</p></div>`,
  '0 0 400 72; 0 26 400 20',
);

matchesChromium(
  "a formatting context keeps a child's margins inside",
  `<div style="overflow:hidden;margin:5px 0"><p style="margin:25px 0">a</p></div>`,
  '0 5 400 70; 0 30 400 20',
);

matchesChromium(
  'margins collapse through an empty block',
  `<p style="margin-bottom:10px">a</p><div style="margin:20px 0 35px"><div style="margin:-4px"></div></div>
  <p style="margin-top:15px">b</p>`,
  '0 0 400 20; 0 36 400 0; -4 36 408 0; 0 51 400 20',
);

matchesChromium(
  "a height keeps the last child's margin from its parent's",
  `<div style="height:30px"><p style="margin-bottom:40px">a</p></div><p>b</p>`,
  '0 0 400 30; 0 0 400 20; 0 30 400 20',
);

matchesChromium(
  'a minimum height that takes effect does so too',
  `<div style="min-height:50px"><p style="margin-bottom:40px">a</p></div>
  <div style="min-height:5px"><p style="margin-bottom:10px">b</p></div><p>c</p>`,
  '0 0 400 50; 0 0 400 20; 0 50 400 20; 0 50 400 20; 0 80 400 20',
);

matchesChromium(
  'percentages of margin and padding are of the inline size',
  `<div style="width:200px;height:50px"><p style="margin:5% 10%;padding:10% 5%">a</p></div>`,
  '0 10 200 50; 20 10 160 60',
);

matchesChromium(
  'align-content moves the content of a block',
  `<div style="height:80px;align-content:center"><p>a</p></div>
  <div style="height:50px;align-content:end">b<i></i></div>
  <div style="height:5px;align-content:unsafe end"><p>c</p></div>`,
  '0 0 400 80; 0 30 400 20; 0 80 400 50; 8.91 115 20 10; 0 130 400 5; 0 115 400 20',
);

matchesChromium(
  'justify-self shrinks a block and moves it',
  `<p style="justify-self:center">abc</p><p style="justify-self:end;margin-right:7px">abc</p>
  <div style="justify-items:right"><p>a</p></div>`,
  '187.09 0 25.8 20; 367.2 20 25.8 20; 0 40 400 20; 391.09 40 8.91 20',
);

matchesChromium(
  'center and align place blocks as well as text',
  `<center><p style="width:100px">a</p></center><div align=right><p style="width:100px;margin-right:9px">b</p>
  </div>`,
  '0 0 400 20; 150 0 100 20; 0 20 400 20; 291 20 100 20',
);

matchesChromium(
  'a block inside an inline splits it',
  `<span>a<p style="margin:7px">b</p>c</span>`,
  '0 1 8.91 17 + 0 27 400 20 + 0 55 8 17; 7 27 386 20',
);

matchesChromium(
  'a list marker outside takes no room, and one inside does',
  `<ul style="margin:0"><li><b>a</b></li><li style="list-style-position:inside"><b>b</b></li></ul><ol style="margin:0;list-style-position:inside"><li value=10><b>c</b></li></ol>`,
  '0 0 400 40; 40 0 360 20; 40 1 8.91 17; 40 20 360 20; 62 21 9.78 17; 0 40 400 20; 40 40 360 20; 66.69 41 8.91 17',
);

matchesChromium(
  'a marker that is taller than the first line moves it down',
  `<style>li::marker{font-size:40px;line-height:50px}</style><ol style="margin:0"><li><p>a</p></li></ol>`,
  '0 0 400 44; 40 0 360 44; 40 24 360 20',
);

matchesChromium(
  'a line clamp ends the box at its last line',
  `<div style="display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;width:50px;overflow:hidden">aaa bbb ccc ddd</div>
  <p>e</p>`,
  '0 0 50 40; 0 40 400 20',
);

matchesChromium(
  "a legend sits on its fieldset's border",
  `<fieldset style="margin:0;border:6px solid;padding:4px;width:150px"><legend>a</legend><p>b</p></fieldset><fieldset style="border-top-width:40px"><legend style="margin-left:auto">c</legend></fieldset>`,
  '0 0 170 54; 10 0 12.91 20; 10 24 150 20; 2 54 396 57.59; 372 64 12 20',
);

matchesChromium(
  'a fieldset is as wide as its legend or its content',
  `<fieldset style="float:left"><legend style="margin:0 5px">long legend</legend><p>b</p></fieldset><fieldset style="float:left;height:60px"><legend>a</legend><p style="height:50%">long content</p></fieldset>`,
  '2 0 124.75 57.59; 21 0 86.75 20; 16 25.59 96.75 20; 130.75 0 115.19 79.59; 144.75 0 12.91 20; 144.75 25.59 87.19 21',
);

matchesChromium(
  'display: contents makes no box',
  `<div style="display:contents"><p>a</p><b>b</b></div><p style="display:none">c</p>`,
  'none; 0 0 400 20; 0 21 9.78 17; none',
);

matchesChromium(
  'a closed details shows its summary alone',
  `<details><summary>a</summary></details><details open><summary>c</summary><p>d</p></details>`,
  '0 0 400 20; 0 0 400 20; 0 20 400 40; 0 20 400 20; 0 40 400 20',
);
