import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'content is balanced over the columns',
  `<div style="columns:3;gap:20px"><p>a<br>b<br>c<br>d<br>e<br>f<br>g</p><p>h</p></div>`,
  '0 0 400 60; 0 0 120 60 + 140 0 120 60 + 280 0 120 40; 280 40 120 20',
);

matchesChromium(
  'a column width sets the count',
  `<div style="column-width:90px;gap:10px;padding:5px"><p style="height:80px"></p></div>
  <div style="columns:2 50px;direction:rtl"><p style="height:40px"></p></div>`,
  '0 0 400 30; 5 5 90 20 + 105 5 90 20 + 205 5 90 20 + 305 5 90 20; 0 30 400 20; 208 30 192 20 + 0 30 192 20',
);

matchesChromium(
  'columns of a fixed height fill in turn, and overflow sideways',
  `<div style="columns:2;column-fill:auto;height:50px;width:200px;gap:10px"><p style="height:130px"></p></div>
  <div style="columns:2;max-height:20px"><p style="height:70px"></p></div>`,
  '0 0 200 50; 0 0 95 50 + 105 0 95 50 + 210 0 95 30; 0 50 400 20; 0 50 192 20 + 208 50 192 20 + 416 50 192 20 + 624 50 192 10',
);

matchesChromium(
  'orphans and widows hold lines together',
  `<div style="columns:3;column-fill:auto;height:70px;orphans:2;widows:3"><p style="height:35px"></p>
  <p><b>a<br>b<br>c<br>d<br>e</b></p></div>`,
  '0 0 400 70; 0 0 122.66 35; 138.67 0 122.66 70 + 277.33 0 122.66 60; 138.67 1 8.91 17 + 138.67 21 9.78 17 + 277.33 1 8.91 17 + 277.33 21 9.78 17 + 277.33 41 8.91 17',
);

matchesChromium(
  'a forced break starts a column, also from a first or last child',
  `<div style="columns:4"><p>a</p><div><p style="break-before:column;margin-top:5px">b</p>
  <p style="break-after:column">c</p></div><p>d</p></div>`,
  '0 0 400 25; 0 0 88 20; 104 5 88 20 + 208 0 88 20; 104 5 88 20; 208 0 88 20; 312 0 88 20',
);

matchesChromium(
  'a box that avoids a break moves whole',
  `<div style="columns:2;column-fill:auto;height:60px"><p style="height:30px"></p>
  <p style="break-inside:avoid;height:45px"></p></div>`,
  '0 0 400 60; 0 0 192 30; 208 0 192 45',
);

matchesChromium(
  'a heading stays with what follows it',
  `<div style="columns:2;column-fill:auto;height:60px"><p style="height:30px"></p>
  <p style="break-after:avoid">a</p><p>b</p></div>`,
  '0 0 400 60; 0 0 192 30; 208 0 192 20; 208 20 192 20',
);

matchesChromium(
  'a margin at an unforced break is dropped',
  `<div style="columns:2;column-fill:auto;height:50px"><p style="height:40px;margin-bottom:30px"></p>
  <p style="margin-top:20px">a</p></div>`,
  '0 0 400 50; 0 0 192 40; 208 0 192 20',
);

matchesChromium(
  'edges are sliced, or cloned',
  `<div style="columns:3;column-fill:auto;height:50px"><p style="border:4px solid;padding:3px;height:50px"></p>
  <div style="border:4px solid;box-decoration-break:clone"><p style="height:40px"></p></div></div>`,
  '0 0 400 50; 0 0 122.66 50 + 138.67 0 122.66 14; 138.67 14 122.66 36 + 277.33 0 122.66 20; 142.67 18 114.66 28 + 281.33 4 114.66 12',
);

matchesChromium(
  'what cannot break overflows its column',
  `<div style="columns:2;column-fill:auto;height:30px">
  <p>a</p><canvas width=9 height=50 style="display:block"></canvas><p style="contain:size;height:45px"></p></div>`,
  '0 0 400 30; 0 0 192 20; 208 0 9 50; 416 0 192 45',
);

matchesChromium(
  'a spanner parts the columns into rows',
  `<div style="columns:2"><div><p style="height:40px"></p>
  <p style="column-span:all;margin:6px">a</p>
  <p style="height:20px"></p></div></div>`,
  '0 0 400 62; 0 0 192 20 + 208 0 192 20 + 0 52 192 10 + 208 52 192 10; 0 0 192 20 + 208 0 192 20; 6 26 388 20; 0 52 192 10 + 208 52 192 10',
);

matchesChromium(
  'floats break, and go on beside the lines',
  `<div style="columns:3;column-fill:auto;height:40px;orphans:1;widows:1"><p style="float:left;width:30px;height:70px"></p><b>a<br>b<br>c</b><p style="clear:both">d</p>
  </div>`,
  '0 0 400 40; 0 0 30 40 + 138.67 0 30 30; 30 1 8.91 17 + 30 21 9.78 17 + 168.67 1 8.91 17; 277.33 0 122.66 20',
);

matchesChromium(
  'overflowing content goes on beside what follows',
  `<div style="columns:3;column-fill:auto;height:40px"><div style="height:20px"><p style="height:70px"></p></div>
  <p style="height:30px"></p></div>`,
  '0 0 400 40; 0 0 122.66 20 + 138.67 0 122.66 0; 0 0 122.66 40 + 138.67 0 122.66 30; 0 20 122.66 20 + 138.67 0 122.66 10',
);

matchesChromium(
  'positioned boxes break with their containing block',
  `<div style="columns:3;column-fill:auto;height:40px">
  <div style="position:relative;height:100px"><p style="position:absolute;top:30px;height:30px;width:9px"></p>
  <p style="position:absolute;bottom:0;right:0">a</p></div></div>`,
  '0 0 400 40; 0 0 122.66 40 + 138.67 0 122.66 40 + 277.33 0 122.66 20; 0 30 9 10 + 138.67 0 9 20; 391.08 0 8.91 20',
);

matchesChromium(
  'flex lines and their items break',
  `<div style="columns:3;column-fill:auto;height:50px">
  <div style="display:flex;flex-wrap:wrap;row-gap:8px"><p style="width:50%;height:70px"></p>
  <p style="width:50%"></p><p style="width:100%;height:40px;break-inside:avoid"></p></div></div>`,
  '0 0 400 50; 0 0 122.66 50 + 138.67 0 122.66 50 + 277.33 0 122.66 40; 0 0 61.33 50 + 138.67 0 61.33 20; 61.33 0 61.33 50 + 200 0 61.33 20; 277.33 0 122.66 40',
);

matchesChromium(
  'a flex column breaks between its items',
  `<div style="columns:3;column-fill:auto;height:50px">
  <div style="display:flex;flex-direction:column;gap:5px"><p style="height:35px"></p><p>a</p>
  <p style="height:60px"></p></div></div>`,
  '0 0 400 50; 0 0 122.66 50 + 138.67 0 122.66 50 + 277.33 0 122.66 35; 0 0 122.66 35; 138.67 0 122.66 20; 138.67 25 122.66 25 + 277.33 0 122.66 35',
);

matchesChromium(
  'grid rows grow where their lines move on',
  `<div style="columns:2;column-fill:auto;height:70px">
  <div style="display:grid;grid-template-columns:1fr 1fr;gap:4px"><p>a<br>b<br>c<br>d<br>e</p><p></p><p>f</p>
  </div></div>`,
  '0 0 400 70; 0 0 192 70 + 208 0 192 64; 0 0 94 70 + 208 0 94 40; 98 0 94 70 + 306 0 94 40; 208 44 94 20',
);

matchesChromium(
  'table rows and cells break',
  `<div style="columns:3;column-fill:auto;height:60px"><table style="border-spacing:2px"><tr><td style="height:30px"></td></tr>
  <tr><td><p style="height:60px"></p></td></tr><tr style="break-inside:avoid"><td style="height:40px"></td></tr>
  </table></div>`,
  '0 0 400 60; 0 0 6 60 + 138.67 0 6 60 + 277.33 0 6 44; 2 2 2 58 + 140.67 0 2 40 + 279.33 0 2 42; 2 2 2 32; 2 2 2 32; 2 36 2 24 + 140.67 0 2 38; 2 36 2 24 + 140.67 0 2 38; 3 37 0 23 + 141.67 0 0 37; 279.33 0 2 42; 279.33 0 2 42',
);

matchesChromium(
  "a table's header and footer repeat",
  `<style>table::before,table::after{content:"a";display:table-header-group;break-inside:avoid}
  table::after{display:table-footer-group}</style><div style="columns:3;column-fill:auto;height:100px">
  <table style="border-spacing:2px"><tr><td style="height:120px"></td></tr></table></div>`,
  '0 0 400 100; 0 0 12.91 100 + 138.67 0 12.91 100 + 277.33 0 12.91 58; 2 24 8.91 54 + 140.67 22 8.91 56 + 279.33 22 8.91 12; 2 24 8.91 54 + 140.67 22 8.91 56 + 279.33 22 8.91 12; 2 24 8.91 54 + 140.67 22 8.91 56 + 279.33 22 8.91 12',
);

matchesChromium(
  "a fieldset's content breaks below its legend",
  `<div style="columns:2;column-fill:auto;height:60px"><fieldset><legend>a</legend><p style="height:50px"></p></fieldset></div>`,
  '0 0 400 60; 2 0 188 60 + 210 0 188 27.59; 16 0 12.91 20; 16 25.59 160 34.41 + 224 0 160 15.59',
);

matchesChromium(
  'columns nest',
  `<div style="columns:2;column-fill:auto;height:40px;gap:20px"><p style="height:10px"></p>
  <div style="columns:2;gap:10px"><p style="height:100px"></p></div></div>`,
  '0 0 400 40; 0 0 190 10; 0 10 190 30 + 210 0 190 20; 0 10 90 30 + 100 10 90 30 + 210 0 90 20 + 310 0 90 20',
);

matchesChromium(
  'columns stack downwards in vertical text',
  `<div style="writing-mode:vertical-rl;columns:2;height:100px;gap:10px"><p style="width:60px"></p><p>a</p></div>`,
  '0 0 40 100; 0 0 40 45 + 20 55 20 45; 0 55 20 45',
);

matchesChromium(
  'the intrinsic width counts every column',
  `<div style="float:left;columns:3;gap:7px"><p>aa bb</p></div><div style="float:left;columns:2 40px"><p>a</p>
  </div>`,
  '0 0 134.14 20; 0 0 40.05 20; 134.14 0 96 20; 134.14 0 40 20',
);

matchesChromium(
  'the margins of spanners collapse with each other',
  `<div style="columns:2"><p style="column-span:all;margin:6px">a</p>
  <p style="column-span:all;margin:9px auto;width:50px">b</p><p style="height:20px"></p></div>`,
  '0 0 400 74; 6 6 388 20; 175 35 50 20; 0 64 192 10 + 208 64 192 10',
);

matchesChromium(
  'a row moves on whole where only the padding of its cell does not fit',
  `<div style="columns:2;column-fill:auto;height:111px"><table style="border-spacing:0"><tr><td style="height:26px"></td></tr>
  <tr><td style="padding:2px">a<br>b<br>c<br>d</td></tr></table></div>`,
  '0 0 400 111; 0 0 12.91 111 + 208 0 12.91 84; 0 0 12.91 28 + 208 0 12.91 84; 0 0 12.91 28; 0 0 12.91 28; 208 0 12.91 84; 208 0 12.91 84',
);

matchesChromium(
  'a cell that breaks is not centred',
  `<div style="columns:2;column-fill:auto;height:50px"><table><tr><td><p>a</p></td><td>a<br>b<br>c<br>d</td></tr>
  </table></div>`,
  '0 0 400 50; 0 0 27.81 50 + 208 0 27.81 43; 2 2 23.81 48 + 210 0 23.81 41; 2 2 23.81 48 + 210 0 23.81 41; 2 2 10.91 48 + 210 0 10.91 41; 3 3 8.91 20; 14.91 2 10.91 48 + 222.91 0 10.91 41',
);

matchesChromium(
  'a float whose margin does not fit moves on',
  `<div style="columns:2;column-fill:auto;height:50px"><p>a</p>
  <p style="float:left;width:9px;height:25px;margin-bottom:9px"></p></div>`,
  '0 0 400 50; 0 0 192 20; 208 0 9 25',
);

matchesChromium(
  'a row of a grid that avoids a break moves whole',
  `<div style="columns:2;column-fill:auto;height:60px">
  <div style="display:grid;gap:6px"><p style="height:30px"></p><p style="height:35px;break-inside:avoid"></p>
  <p style="break-before:column">a</p></div></div>`,
  '0 0 400 60; 0 0 192 60 + 208 0 192 60 + 416 0 192 20; 0 0 192 30; 208 0 192 35; 416 0 192 20',
);

matchesChromium(
  'a caption breaks apart from the rows',
  `<div style="columns:3;column-fill:auto;height:40px"><table style="border:2px solid"><caption style="height:50px"></caption><tr><td style="height:20px"></td></tr>
  <caption style="caption-side:bottom;height:30px"></caption></table></div>`,
  '0 0 400 40; 0 0 10 40 + 138.67 0 10 40 + 277.33 0 10 30; 0 0 10 40 + 138.67 0 10 10; 142.67 14 2 22; 142.67 14 2 22; 142.67 14 2 22; 277.33 0 10 30',
);

matchesChromium(
  'a gap vanishes at a break, also one at its very start',
  `<div style="columns:2;column-fill:auto;height:20px"><div style="display:grid;gap:9px"><p>a</p>
  <p style="height:6px"></p></div></div>`,
  '0 0 400 20; 0 0 192 20 + 208 0 192 6; 0 0 192 20; 208 0 192 6',
);

matchesChromium(
  'a first line with ruby stays in a column that is too short for it',
  `<div style="columns:2;column-fill:auto;height:10px"><p><ruby>a<rt>b</rt></ruby></p></div>`,
  '0 0 400 10; 0 0 192 27; 0 8 8.91 17; 0 0 8.89 9',
);
