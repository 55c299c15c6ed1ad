import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'the items of subgrids size the rows that they share',
  `<style>div{display:grid}section{display:grid;grid-row:span 2;grid-template-rows:subgrid;padding:4px}</style>
<div style="grid-template-columns:1fr 1fr;gap:6px"><section><p>a<br>b</p><p>c</p></section><section><p>d</p><p style="height:50px"></p></section></div>`,
  '0 0 400 104; 0 0 197 104; 4 4 189 40; 4 50 189 50; 203 0 197 104; 207 4 189 40; 207 50 189 50',
);

matchesChromium(
  'a subgrid with a gap of its own takes half the difference from each track',
  `<div style="display:grid;grid-template-columns:auto auto 1fr;gap:10px">
<div style="display:grid;grid-column:span 3;grid-template-columns:subgrid;gap:30px;margin:0 5px"><i></i><i></i><p>a</p></div></div>`,
  '0 0 400 20; 5 0 390 20; 5 0 20 10; 55 0 20 10; 105 0 290 20',
);

matchesChromium(
  'a subgrid has its parent’s line names and its own, and no implicit tracks',
  `<div style="display:grid;grid-template-columns:50px [a] 60px 70px 80px">
<div style="display:grid;grid-column:1/4;grid-template-columns:subgrid [] [] [b]"><p style="grid-column:a/b">a</p><p style="grid-column:9">b</p></div></div>`,
  '0 0 400 20; 0 0 180 20; 50 0 60 20; 110 0 70 20',
);

matchesChromium(
  'a subgrid may run against its parent, or across it',
  `<div style="display:grid;grid-template:30px 40px/50px 100px">
<div style="display:grid;grid-area:1/1/3/3;grid-template:subgrid/subgrid;writing-mode:vertical-rl"><p></p><p></p><p></p></div></div>`,
  '0 0 400 70; 0 0 150 70; 50 0 100 30; 50 30 100 40; 0 0 50 30',
);

matchesChromium(
  'baselines are shared through a subgrid',
  `<div style="display:grid;grid-template-columns:1fr 1fr;align-items:baseline"><p style="font-size:40px;line-height:1">a</p>
<div style="display:grid;grid-template-rows:subgrid;align-items:baseline;padding-top:3px"><p>b</p></div></div>`,
  '0 0 400 40; 0 0 200 40; 200 0 200 40; 200 19 200 20',
);

matchesChromium(
  'an item past the last row is drawn back only after the others are placed',
  `<div style="display:grid"><div style="display:grid;grid:subgrid/auto auto"><i style="grid-row:2">a</i><i>b</i></div></div>`,
  '0 0 400 10; 0 0 400 10; 0 0 20 10; 0 0 20 10',
);

matchesChromium(
  'the empty track at its edge still takes what a spanning item needs',
  `<div style="display:grid;grid:auto/min-content min-content"><div style="display:grid;grid:auto/subgrid;grid-column:span 2"><i style="grid-column:span 2;width:90px"></i><i>b</i></div></div>`,
  '0 0 400 20; 0 0 90 20; 0 0 90 10; 0 10 20 10',
);
