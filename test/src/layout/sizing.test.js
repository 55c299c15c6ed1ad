import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'box-sizing says which box a size is of',
  `<p style="width:100px;height:30px;padding:5px;border:2px solid"></p>
  <p style="width:100px;height:3px;padding:5px;box-sizing:border-box"></p>`,
  '0 0 114 44; 0 44 100 10',
);

matchesChromium(
  'the minimum wins over the maximum',
  `<p style="width:50px;min-width:120px;max-width:80px;height:50px;max-height:10px;min-height:15px"></p>
  <p style="max-width:25%;max-height:5px">a</p>`,
  '0 0 120 15; 0 15 100 5',
);

matchesChromium(
  'content keywords size by the content',
  `<p style="width:min-content">aa bbb</p><p style="width:max-content">aa bbb</p>
  <div style="width:35px"><p style="width:fit-content">aa bbb</p><p style="min-width:max-content">aa bbb</p></div>
  <p style="max-width:min-content">aa bbb</p>`,
  '0 0 26.69 40; 0 40 48.94 20; 0 60 35 60; 0 60 35 40; 0 100 48.94 20; 0 120 26.69 40',
);

matchesChromium(
  'a percentage height needs a definite one',
  `<div style="height:80px;padding:5px"><p style="height:25%"></p>
  <div style="height:50%"><p style="height:50%"></p></div></div>
  <div style="min-height:60px"><p style="height:50%;max-height:10%">a</p></div>`,
  '0 0 400 90; 5 5 390 20; 5 25 390 40; 5 25 390 20; 0 90 400 60; 0 90 400 20',
);

matchesChromium(
  'stretch fills the room within the margins',
  `<div style="height:60px;border:1px solid"><p style="float:left;width:-webkit-fill-available;height:-webkit-fill-available;margin:5px"></p>
  </div>`,
  '0 0 400 62; 6 6 388 50',
);

matchesChromium(
  'calc mixes lengths and percentages',
  `<p style="width:calc(50% - 20px);margin-left:min(10%, 30px);height:clamp(5px, 10vw, 25px)"></p>`,
  '30 0 180 25',
);

matchesChromium(
  'a ratio gives the other size',
  `<p style="width:100px;aspect-ratio:4;padding:5px"></p>
  <p style="height:20px;aspect-ratio:3;padding:5px;box-sizing:border-box"></p>`,
  '0 0 110 35; 0 35 60 20',
);

matchesChromium(
  'content keeps a box with a ratio from being too small',
  `<p style="width:40px;aspect-ratio:4">a</p><p style="width:40px;aspect-ratio:4;overflow:hidden">a</p>
  <p style="height:5px;aspect-ratio:1">abc</p>`,
  '0 0 40 20; 0 20 40 10; 0 30 25.8 5',
);

matchesChromium(
  'limits carry over through a ratio',
  `<p style="aspect-ratio:2;max-height:30px"></p><p style="float:left;aspect-ratio:2;min-height:30px"></p>`,
  '0 0 60 30; 0 30 60 30',
);

matchesChromium(
  'a replaced box keeps its ratio',
  `<canvas width=40 height=20 style="width:80px"></canvas><canvas width=40 height=20 style="height:10px;padding:3px"></canvas><canvas width=40 height=20 style="aspect-ratio:1"></canvas>`,
  '0 0 80 40; 80 24 26 16; 106 0 40 40',
);

matchesChromium(
  'limits on a replaced box keep the ratio where they can',
  `<canvas width=80 height=40 style="max-width:40px"></canvas><canvas width=80 height=40 style="min-height:50px;max-width:90px"></canvas><canvas width=80 height=40 style="max-width:60px;max-height:10px"></canvas><canvas width=8 height=4 style="min-width:30px;min-height:30px"></canvas>`,
  '0 30 40 20; 40 0 90 50; 130 40 20 10; 150 20 60 30',
);

matchesChromium(
  'a replaced box without a size has the default one',
  `<iframe style="border:0"></iframe><svg viewBox="0 0 4 1" style="display:block"></svg>`,
  '0 0 300 150; 0 155 400 100',
);

matchesChromium(
  'a percentage width lets a replaced box shrink',
  `<div style="width:min-content"><canvas width=80 height=40 style="max-width:100%"></canvas></div>
  <div style="float:left"><canvas width=80 height=40 style="width:50%"></canvas></div>`,
  '0 0 0 20; 0 15 0 0; 0 20 80 25; 0 20 40 20',
);

matchesChromium(
  'margins and padding count towards the intrinsic width, and percentages do not',
  `<div style="float:left"><p style="margin:0 5px;padding:0 10%;border:1px solid">abc</p></div>
  <div style="float:left"><p style="margin-left:-5px;min-width:60px">a</p></div>`,
  '0 0 37.8 22; 5 0 27.8 22; 37.8 0 55 20; 32.8 0 60 20',
);

matchesChromium(
  'a definite height reaches the intrinsic width through a ratio',
  `<div style="float:left;height:30px"><canvas width=40 height=20 style="height:100%"></canvas></div>`,
  '0 0 60 30; 0 0 60 30',
);

matchesChromium(
  'size containment ignores the content',
  `<p style="float:left;contain:size;padding:2px">abc</p>
  <p style="float:left;contain:size;contain-intrinsic-size:30px 40px">abc</p>
  <p style="float:left;contain:inline-size">a b</p>`,
  '0 0 4 4; 4 0 30 40; 34 0 0 40',
);

matchesChromium(
  'zoom scales lengths',
  `<p style="zoom:1.5;width:100px;border:1px solid">a<i></i></p>`,
  '0 0 152 32; 14.36 9 30 15',
);
