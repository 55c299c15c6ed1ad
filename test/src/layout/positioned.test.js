import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'relative offsets move a box and nothing else',
  `<p style="position:relative;left:10px;right:50px;top:5px">a</p>
  <div style="height:50px;direction:rtl"><p style="position:relative;left:10px;right:20px;bottom:10%">b</p></div>`,
  '10 5 400 20; 0 20 400 50; -20 15 400 20',
);

matchesChromium(
  'insets are from the padding box of the containing block',
  `<div style="position:relative;margin:10px;border:3px solid;padding:5px;height:80px"><i style="position:absolute;right:10%;bottom:10%"></i><i style="position:absolute;left:2px;top:4px;margin:3px"></i></div>`,
  '10 10 380 96; 329.61 84 20 10; 18 20 20 10',
);

matchesChromium(
  'opposite insets stretch an automatic size',
  `<p style="position:absolute;inset:10px 20px 30px 40px;margin:5px"></p>
  <p style="position:absolute;inset:0;max-width:100px;min-height:400px"></p>`,
  '45 15 330 250; 0 0 100 400',
);

matchesChromium(
  'auto margins centre between insets',
  `<i style="position:absolute;inset:0;margin:auto"></i><i style="position:absolute;inset:0;margin:auto;width:500px;height:400px"></i><i style="position:absolute;inset:0;margin:5px 5px auto auto"></i>`,
  '190 145 20 10; 0 -50 500 400; 375 5 20 10',
);

matchesChromium(
  'an overconstrained box follows the direction of its containing block',
  `<div style="position:relative;direction:rtl;height:50px"><i style="position:absolute;inset:5px"></i></div>`,
  '0 0 400 50; 375 5 20 10',
);

matchesChromium(
  'without insets a box stays where it would have been',
  `<p style="margin-bottom:7px">a</p><p style="position:absolute;margin:4px">b</p>
  <p style="text-align:center">c<b style="position:absolute">d</b><span style="position:absolute;display:block">e</span></p>`,
  '0 0 400 20; 4 31 8.91 20; 0 27 400 20; 204 27 9.78 20; 0 47 8.91 20',
);

matchesChromium(
  'the static position is at the start in a right-to-left parent',
  `<div style="direction:rtl;margin:0 30px;padding:5px"><p style="position:absolute">abc</p>a<b style="position:absolute">d</b></div>`,
  '30 0 340 30; 339.2 5 25.8 20; 346.31 5 9.78 20',
);

matchesChromium(
  'an automatic width shrinks to the room that is left',
  `<p style="position:absolute;left:340px">aaa bbb ccc</p>
  <div style="margin-left:350px"><p style="position:absolute;top:100px">aaa bbb</p></div>`,
  '340 0 60 40; 350 0 50 0; 350 100 50 40',
);

matchesChromium(
  'percentages are of the containing block, not of the parent',
  `<div style="position:relative;width:200px;padding:10px"><div style="width:50px;height:60px">
  <p style="position:absolute;width:50%;height:50%;padding:5%"></p></div></div>`,
  '0 0 220 80; 10 10 50 60; 10 10 132 62',
);

matchesChromium(
  'an inline containing block spans its first and last fragment',
  `<p style="width:90px">aa <b style="position:relative;border:2px solid">bb cc dd eeeee<i style="position:absolute;inset:0;width:auto;height:auto"></i></b></p>`,
  '0 0 90 40; 22.25 -1 43.8 21 + 0 19 70.48 21; 24.25 1 44.23 37',
);

matchesChromium(
  'a fixed box is placed in the viewport, unless an ancestor is transformed',
  `<div style="position:relative;margin:20px"><i style="position:fixed;right:0;bottom:0"></i></div>
  <div style="transform:translate(5px);height:40px"><i style="position:fixed;right:0;bottom:0"></i></div>
  <div style="contain:paint;height:20px"><i style="position:fixed;bottom:0"></i></div>`,
  '20 20 360 0; 380 290 20 10; 5 20 400 40; 385 50 20 10; 0 60 400 20; 0 70 20 10',
);

matchesChromium(
  'self-alignment places a box between its insets',
  `<p style="position:absolute;inset:10px;place-self:center end">a</p>
  <p style="position:absolute;inset:10px;place-self:end start;margin:4px">b</p><i style="position:absolute;inset:100px 180px;width:90px;justify-self:center"></i>`,
  '381.09 140 8.91 20; 14 266 8.91 20; 155 100 90 10',
);

matchesChromium(
  'a replaced box keeps its own size between insets',
  `<canvas width=30 height=20 style="position:absolute;inset:10px"></canvas><p style="position:absolute;top:0;bottom:200px;aspect-ratio:2"></p>`,
  '10 10 30 20; 0 0 200 100',
);

matchesChromium(
  'the static position in a flex or grid container is by its alignment',
  `<div style="display:flex;height:50px;padding:4px;justify-content:center;align-items:end"><i style="position:absolute"></i></div>
  <div style="display:grid;height:50px;place-items:center end"><i style="position:absolute"></i></div>`,
  '0 0 400 58; 190 44 20 10; 0 58 400 50; 380 78 20 10',
);

matchesChromium(
  'a grid area is the containing block of what is placed in it',
  `<div style="display:grid;position:relative;grid:20px 30px/50px 70px;gap:5px;padding:3px"><p style="position:absolute;inset:0;grid-area:2/2/3/3"></p>
  <p style="position:absolute;inset:0;grid-area:1/2"></p></div>`,
  '0 0 400 61; 58 28 70 30; 58 3 342 58',
);

matchesChromium(
  "a sticky box keeps within its scroller's insets and its parent",
  `<div style="overflow:auto;height:50px;scrollbar-width:none"><div style="height:100px"><p style="position:sticky;top:15px">a</p>
  <p style="margin-top:50px;position:sticky;bottom:5px">b</p></div></div>`,
  '0 0 400 50; 0 0 400 100; 0 15 400 20; 0 50 400 20',
);

matchesChromium(
  'far offsets saturate',
  `<div style="position:relative;top:20000000px"><div style="position:relative;top:20000000px"><p style="position:relative;top:20000000px">a</p>
  </div></div>`,
  '0 20000000 400 20; 0 33554432 400 20; 0 33554432 400 20',
);
