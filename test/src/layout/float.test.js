import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'floats stand side by side, then go below',
  `<i style="float:left;width:150px"></i><i style="float:right;width:150px;height:30px"></i><i style="float:left;width:150px"></i><i style="float:left;width:300px"></i>`,
  '0 0 150 10; 250 0 150 30; 0 10 150 10; 0 30 300 10',
);

matchesChromium(
  'a float is no higher than an earlier one',
  `<i style="float:left;width:300px"></i><i style="float:left;width:200px"></i><i style="float:right"></i>`,
  '0 0 300 10; 0 10 200 10; 380 10 20 10',
);

matchesChromium(
  "a float's margins count, and never collapse",
  `<p style="margin-bottom:10px">a</p><i style="float:left;margin:5px 7px"></i><i style="float:left;margin:-3px"></i><i style="float:right;margin-right:-30px"></i>`,
  '0 0 400 20; 7 35 20 10; 31 27 20 10; 410 30 20 10',
);

matchesChromium(
  'lines are shortened beside a float, and blocks are not',
  `<i style="float:left;width:50px;height:30px"></i><i style="float:right;height:10px"></i><p style="width:120px"><b>aa bb cc dd ee ff gg</b></p>`,
  '0 0 50 30; 380 0 20 10; 0 0 120 60; 50 1 64.03 17 + 50 21 56.89 17 + 0 41 19.55 17',
);

matchesChromium(
  'a line that does not fit beside a float goes below it',
  `<div style="width:100px"><i style="float:left;width:80px;height:35px"></i><b>word</b></div>`,
  '0 0 100 55; 0 0 80 35; 0 36 38.22 17',
);

matchesChromium(
  'a tall line avoids a float that starts lower',
  `<div style="width:100px"><i style="float:left;width:10px;height:25px"></i><i style="float:left;clear:left;width:60px"></i><i style="height:40px"></i></div>`,
  '0 0 100 45; 0 0 10 25; 0 25 60 10; 60 0 20 40',
);

matchesChromium(
  'a float in a line stays on it if it fits',
  `<p style="width:100px"><b>aa</b><i style="float:left"></i><b>bb</b><i style="float:right;width:70px"></i><b>cc</b></p>`,
  '0 0 100 20; 20 1 17.8 17; 0 0 20 10; 37.8 1 19.55 17; 30 20 70 10; 57.34 1 17.8 17',
);

matchesChromium(
  'clear goes below the floats of its side',
  `<i style="float:left;height:20px"></i><i style="float:right;height:60px"></i><p style="clear:left">a</p>
  <p style="clear:both">b</p>`,
  '0 0 20 20; 380 0 20 60; 0 20 400 20; 0 60 400 20',
);

matchesChromium(
  'clearance takes the place of a smaller margin only',
  `<i style="float:left;height:30px"></i><p style="clear:left;margin-top:10px">a</p><i style="float:left"></i><p style="clear:left;margin-top:25px">b</p>`,
  '0 0 20 30; 0 30 400 20; 0 50 20 10; 0 75 400 20',
);

matchesChromium(
  'margins collapse on from an empty block with clearance',
  `<div style="border:1px solid"><i style="float:left;height:30px"></i><div style="clear:left;margin:5px 0 20px"></div>
  <p style="margin-top:12px">a</p></div>`,
  '0 0 400 67; 1 1 20 30; 1 31 398 0; 1 46 398 20',
);

matchesChromium(
  "a clearing child takes its parent's start with it",
  `<i style="float:left;height:30px"></i><div style="margin-top:5px"><p style="clear:left;margin-top:8px">a</p>
  </div>`,
  '0 5 20 30; 0 5 400 50; 0 35 400 20',
);

matchesChromium(
  'a line break clears',
  `<i style="float:left;height:45px"></i><b>a</b><br clear=left><b>b</b>`,
  '0 0 20 45; 20 1 8.91 17; 0 46 9.78 17',
);

matchesChromium(
  'a float moves down with the margins that collapse after it',
  `<div><i style="float:left"></i><p style="margin-top:30px"><b>a</b></p></div>`,
  '0 30 400 20; 0 30 20 10; 0 30 400 20; 20 31 8.91 17',
);

matchesChromium(
  'only a formatting context grows around its floats',
  `<div><i style="float:left;height:30px"></i></div>
  <div style="display:flow-root"><i style="float:right;height:50px;margin-bottom:4px"></i></div>`,
  '0 0 400 0; 0 0 20 30; 20 0 380 54; 380 0 20 50',
);

matchesChromium(
  'a formatting context stands beside a float',
  `<i style="float:left;width:100px;height:50px"></i><p style="overflow:hidden;margin:0 10px 0 120px">a</p>
  <p style="overflow:hidden;margin-left:30px">b</p><p style="overflow:hidden;width:350px">c</p>`,
  '0 0 100 50; 120 0 270 20; 100 20 300 20; 0 50 350 20',
);

matchesChromium(
  'a formatting context avoids the floats along its whole height',
  `<i style="float:left;width:50px"></i><i style="float:right;clear:left;width:100px"></i><p style="display:flow-root;height:40px;margin:auto;max-width:200px"></p>`,
  '0 0 50 10; 300 10 100 10; 75 0 200 40',
);

matchesChromium(
  'floats are physical in a right-to-left block, and logical values are not',
  `<div style="direction:rtl"><i style="float:left"></i><i style="float:inline-start;width:30px"></i><b>a</b><p style="clear:inline-end">b</p>
  </div>`,
  '0 0 400 40; 0 0 20 10; 370 0 30 10; 361.09 1 8.91 17; 0 20 400 20',
);

matchesChromium(
  'floats add to the intrinsic width until one clears',
  `<div style="float:left"><i style="float:left"></i><i style="float:right"></i><i style="float:left;clear:left;width:30px"></i><p style="overflow:hidden">abc</p>
  </div>`,
  '0 0 75.8 20; 0 0 20 10; 55.8 0 20 10; 0 10 30 10; 30 0 25.8 20',
);

matchesChromium(
  'a float reaches into the next block',
  `<div style="height:5px"><i style="float:left;height:40px"></i></div>
  <div style="margin-left:8px;padding-top:3px"><b>a</b></div>`,
  '0 0 400 5; 0 0 20 40; 8 5 392 23; 20 9 8.91 17',
);
