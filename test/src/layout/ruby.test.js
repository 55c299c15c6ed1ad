import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'an annotation is centred over its base, and makes room in the line',
  `<p><ruby>base<rt>a</rt></ruby><b>x</b></p>`,
  '0 0 400 27; 0 8 34.7 17; 0 0 34.7 9; 34.7 8 8.91 17',
);

matchesChromium(
  'a long annotation widens its column and overhangs its neighbours',
  `<p><b>x</b><ruby>a<rt>annotation</rt></ruby><b>y</b></p>`,
  '0 0 400 27; 0 8 8.91 17; 8.91 8 29.38 17; 4.91 0 37.38 9; 38.28 8 8.91 17',
);

matchesChromium(
  'annotations go under, or on both sides',
  `<p><ruby style="ruby-position:under">base<rt>a</rt></ruby></p>
  <p><ruby><ruby style="ruby-position:under">base<rt>a</rt></ruby><rt>b</rt></ruby></p>`,
  '0 0 400 27; 0 1 34.7 17; 0 18 34.7 9; 0 27 400 34; 0 35 34.7 17; 0 35 34.7 17; 0 52 34.7 9; 0 27 34.7 9',
);

matchesChromium(
  'ruby-align spreads the shorter of the two',
  `<p><ruby style="ruby-align:start"><b>a b</b><rt>long annotation</rt></ruby><ruby style="ruby-align:space-between"><b>a b</b><rt>long annotation</rt></ruby><ruby><b>a b</b><rt>long annotation</rt></ruby></p>`,
  '0 0 400 27; 0 8 54.72 17; 0 8 54.72 17; 0 0 54.72 9; 54.72 8 54.72 17; 54.72 8 54.72 17; 54.72 0 54.72 9; 109.44 8 54.7 17; 109.44 8 54.7 17; 109.44 0 54.72 9',
);

matchesChromium(
  'annotations use the leading and the margin before their line',
  `<p style="line-height:50px"><ruby>a<rt>b</rt></ruby></p>
  <p style="margin-top:20px"><ruby>a<rt>b</rt></ruby><br><ruby>a<rt>b</rt></ruby></p>`,
  '0 0 400 50; 0 16 8.91 17; 0 8 8.89 9; 0 70 400 45; 0 71 8.91 17; 0 63 8.89 9; 0 96 8.91 17; 0 88 8.89 9',
);

matchesChromium(
  'lines break between columns',
  `<p style="width:60px"><ruby><b>aaaa</b><rt>1</rt></ruby> <ruby><b>bbbb</b><rt>2</rt></ruby></p>`,
  '0 0 60 52; 0 8 35.59 17; 0 8 35.59 17; 0 0 35.58 9; 0 33 39.09 17; 0 33 39.09 17; 0 25 39.08 9',
);

matchesChromium(
  'annotations are on the right in vertical text',
  `<p style="writing-mode:vertical-rl"><ruby>base<rt>a</rt></ruby></p>
  <p style="writing-mode:vertical-lr"><ruby>base<rt>a</rt></ruby></p>`,
  '0 0 26.5 34.7; 2 0 17 34.7; 18 0 9 34.7; 0 34.7 26.5 34.7; 2 34.7 17 34.7; 18 34.7 9 34.7',
);

matchesChromium(
  'emphasis marks make room, unless a margin has it',
  `<p><b style="text-emphasis:dot">a</b></p><p style="margin-top:20px"><b style="text-emphasis:dot">a</b></p>
  <p style="text-emphasis:dot;text-emphasis-position:under right"><b>a</b></p>`,
  '0 0 400 26; 0 7 8.91 17; 0 46 400 20; 0 47 8.91 17; 0 66 400 26; 0 67 8.91 17',
);
