import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'blocks stack from the right, or from the left',
  `<div style="writing-mode:vertical-rl;height:60px;width:100px"><p style="margin:5px">a</p>
  <p style="margin:8px;width:30px"></p></div><div style="writing-mode:vertical-lr;height:60px"><p>a</p>
  <p><b>b</b></p></div>`,
  '0 0 100 60; 75 5 20 50; 37 8 30 44; 0 60 40 60; 0 60 20 60; 20 60 20 60; 22 60 17 9.78',
);

matchesChromium(
  'sideways-lr runs from the bottom up',
  `<div style="writing-mode:sideways-lr;height:90px"><b>aa</b><i></i> <b>bbbbbbbb</b></div>
  <div style="writing-mode:sideways-rl;height:90px"><b>aa</b><i></i></div>`,
  '0 0 45 90; 6 72.2 17 17.8; 0 62.2 20 10; 26 11.81 17 78.19; 0 90 25 90; 2 90 17 17.8; 5 107.8 20 10',
);

matchesChromium(
  'right to left starts at the bottom',
  `<div style="writing-mode:vertical-rl;direction:rtl;height:90px"><p style="height:30px">a</p><b>b</b></div>`,
  '0 0 40 90; 20 60 20 30; 2 80.22 17 9.78',
);

matchesChromium(
  'floats go to the line-left and line-right sides',
  `<div style="writing-mode:vertical-rl;height:90px"><i style="float:left"></i><i style="float:right;width:30px"></i><b>a</b><p style="clear:both">b</p>
  </div>`,
  '0 0 50 90; 30 0 20 10; 20 80 30 10; 32 10 17 8.91; 0 0 20 90',
);

matchesChromium(
  'inline boxes share a central baseline',
  `<div style="writing-mode:vertical-lr;height:120px"><b style="font-size:30px;line-height:44px">a</b><i></i><b>b</b><i style="vertical-align:4px"></i><i style="vertical-align:top"></i></div>`,
  '0 0 44 120; 6 0 33 16.69; 12 16.69 20 10; 14 26.69 17 9.78; 16 36.47 20 10; 24 46.47 20 10',
);

matchesChromium(
  'upright letters advance by their height',
  `<div style="writing-mode:vertical-rl;text-orientation:upright"><b>ab</b></div>`,
  '0 0 20 34; 2 0 17 34',
);

matchesChromium(
  'combined text takes one em',
  `<div style="writing-mode:vertical-rl;height:90px"><b>a</b><span style="text-combine-upright:all">123</span><b>b</b></div>`,
  '0 0 20 90; 2 0 17 8.91; 2 8.91 17 16; 2 24.91 17 9.78',
);

matchesChromium(
  'an orthogonal child wraps at the viewport or at a definite size',
  `<p style="writing-mode:vertical-rl">aaaaaaaa bbbbbbbb cccccccc dddddddd eeeeeeee</p>
  <div style="height:50px"><p style="writing-mode:vertical-lr;margin:3px">aaa bbb ccc</p></div>
  <div style="max-height:60px"><p style="writing-mode:vertical-rl">aaa bbb ccc</p></div>`,
  '0 0 40 300; 0 303 400 50; 3 303 60 44; 0 353 400 60; 0 353 40 60',
);

matchesChromium(
  "a float is as wide as its orthogonal child's lines",
  `<div style="float:left;border:1px solid"><p style="writing-mode:vertical-rl;height:40px">aaa bbb ccc</p></div>`,
  '0 0 62 42; 1 1 60 40',
);

matchesChromium(
  "percentage padding is of the parent's inline size",
  `<div style="writing-mode:vertical-rl;height:100px;width:200px"><p style="padding:10%;width:25%"></p>
  <p style="writing-mode:horizontal-tb;margin:5%">a</p></div>`,
  '0 0 200 100; 130 0 70 100; 116.09 5 8.91 20',
);

matchesChromium(
  "the body's mode is the viewport's",
  `<style>body{writing-mode:vertical-rl}</style>
  <p>a</p><i style="position:absolute"></i><i style="position:fixed;inset:5px"></i>`,
  '380 0 20 300; 360 0 20 10; 375 5 20 10',
);

matchesChromium(
  'positioned boxes start at the block-start side',
  `<div style="writing-mode:vertical-rl;position:relative;width:100px;height:80px;padding:3px"><p>a</p><i style="position:absolute"></i><p style="position:absolute;left:5px;bottom:0">bb</p>
  <p style="position:relative;left:4px;right:9px">c</p></div>`,
  '0 0 106 86; 83 3 20 80; 63 3 20 10; 5 68.2 20 17.8; 54 3 20 80',
);

matchesChromium(
  'a flex row runs down',
  `<div style="writing-mode:vertical-rl;display:flex;height:100px;width:60px;gap:5px"><p style="flex:1">a</p><i style="align-self:end"></i><p style="writing-mode:horizontal-tb;align-self:center">b</p>
  </div>`,
  '0 0 60 100; 0 0 60 60; 0 65 20 10; 25.55 80 8.91 20',
);

matchesChromium(
  'grid columns run down',
  `<div style="writing-mode:vertical-lr;display:grid;grid:30px auto/1fr 2fr;height:90px">
  <p>a</p><i style="place-self:end"></i><p style="writing-mode:horizontal-tb">bb cc</p></div>`,
  '0 0 68.25 90; 0 0 30 30; 10 80 20 10; 30 0 38.25 30',
);

matchesChromium(
  'table rows stack from the right',
  `<table style="writing-mode:vertical-rl;border-spacing:3px 5px"><caption>c</caption><tr><td>a</td><td>bbb</td></tr>
  <tr><td colspan=2>d</td></tr></table>`,
  '0 0 79 48.61; 59 0 20 48.61; 5 3 49 42.61; 32 3 22 42.61; 32 3 22 10.91; 32 16.91 22 28.7; 5 3 22 42.61; 5 3 22 42.61',
);
