import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'lines follow a polygon and its margin',
  `<p style="float:left;width:100px;height:100px;shape-outside:polygon(0 0,60px 100%,0 100%);shape-margin:5px"></p><div style="width:130px;line-height:0;text-align:left"><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br></div>`,
  '0 0 100 100; 0 0 130 125; 20.83 0 20 25; 35.83 25 20 25; 50.83 50 20 25; 65 75 20 25; 0 100 20 25',
);

matchesChromium(
  'lines follow an inset on the right',
  `<p style="float:right;width:100px;height:100px;shape-outside:inset(30px 0 30px 40px)"></p><div style="width:130px;line-height:0;text-align:right"><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br></div>`,
  '300 0 100 100; 0 0 130 125; 110 0 20 25; 110 25 20 25; 110 50 20 25; 110 75 20 25; 110 100 20 25',
);

matchesChromium(
  'lines follow what is opaque in an image',
  `<p style="float:left;width:100px;height:100px;shape-outside:linear-gradient(#000 50%,#0000 50%)"></p><div style="width:130px;line-height:0;text-align:left"><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br><i style="height:25px;width:20px"></i><br></div>`,
  '0 0 100 100; 0 0 130 125; 100 0 20 25; 100 25 20 25; 0 50 20 25; 0 75 20 25; 0 100 20 25',
);

matchesChromium(
  'a line moves down a shape until it fits',
  `<p style="float:left;width:100px;height:100px;shape-outside:polygon(0 0,100% 0,0 100%)"></p><div style="width:100px;line-height:0"><i style="width:40px"></i></div>`,
  '0 0 100 100; 0 0 100 50; 60 40 40 10',
);
