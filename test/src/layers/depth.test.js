import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'a perspective reaches the children, and through preserve-3d theirs',
  `<div style="perspective:300px;margin:50px"><div style="transform:rotateY(40deg);transform-style:preserve-3d;height:80px">
<p style="transform:translateZ(50px)">a</p></div><div style="transform:rotateY(40deg)"><p style="transform:translateZ(50px)">a</p></div></div>`,
  '50 50 300 100; 30.67 26.32 256.29 117.89; 49.77 9.24 273.41 65.62; 30.67 122.7 256.29 50.98; 30.67 122.7 256.29 50.98',
);

matchesChromium(
  'a box moves along its offset path',
  `<div style="position:relative;height:200px"><i style="position:absolute;offset:path('M0 0h100v100') 75%"></i>
<i style="position:absolute;offset:auto ray(90deg) 50px 0deg"></i><i style="position:absolute;offset:auto circle(50px) 50% 0deg"></i></div>`,
  '0 0 400 200; 95 40 10 20; 40 -5 20 10; -60 -5 20 10',
);

matchesChromium(
  'a scroller starts at its nearest snap position',
  `<div style="overflow:auto;height:50px;scroll-snap-type:y mandatory"><p style="height:70px"></p><p style="height:30px;scroll-snap-align:center"></p><p style="height:99px"></p></div>`,
  '0 0 400 50; 0 -60 400 70; 0 10 400 30; 0 40 400 99',
);
