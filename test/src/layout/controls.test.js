import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'date and time fields are as wide as their font makes them',
  `<input type=date style="font:20px Arial"><br><input type=time value=09:30><br><input type=month><br><input type=week><br><input type=date max=2030-01-01>`,
  '0 0 169 29; 0 29 99 24; 0 53.84 154.33 21.33; 0 76.02 146.33 21.33; 0 98.19 108.33 21.33',
);

matchesChromium(
  'a styled track, and not its thumb, gives a slider its height',
  `<style>input,::-webkit-slider-thumb{appearance:none}::-webkit-slider-runnable-track{height:4px}::-webkit-slider-thumb{width:20px;height:20px;margin-top:-8px}</style><input type=range>`,
  '2 11 129 4',
);

matchesChromium(
  'a list box is as high as its tallest option makes it',
  `<select size=3 style="line-height:40px"><option>a<option style="padding:6px">b</select><select size=2><option label="Label">a</select>`,
  '0 0 21.42 86; 21.42 50 38.63 36',
);

matchesChromium(
  'a native checkbox takes no padding, and a restyled one holds its ::before',
  `<style>#b{appearance:none;display:inline-grid}#b::before{content:"";width:30px;height:9px}</style><input type=checkbox style="padding:9px"><input id=b type=checkbox>`,
  '4 3 13 13; 24 7 30 9',
);

matchesChromium(
  'a line height counts in a text field once it is above the font size',
  `<input style="font:18px/18px Arial"><br><input style="font:18px/19px Arial"><br><input type=submit style="line-height:40px">`,
  '0 0 266 27; 0 27 266 25; 0 52 57.48 21',
);

matchesChromium(
  'a legend follows its own text-align',
  `<fieldset><legend style="text-align:center">a</legend></fieldset><fieldset><legend align=right>a</legend></fieldset>`,
  '2 0 396 37.59; 193.55 0 12.91 20; 2 37.59 396 37.59; 371.09 37.59 12.91 20',
);

matchesChromium(
  'a thin scrollbar narrows a text area',
  `<textarea style="scrollbar-width:thin"></textarea>`,
  '0 0 176 36',
);

matchesChromium(
  'a scroller’s markers and buttons lie beside it',
  `<style>div{overflow:auto;scroll-marker-group:before}div::scroll-marker-group{height:30px}div::scroll-button(right){content:"";display:block;height:15px}</style><div>a</div><p>b</p>`,
  '0 30 400 20; 0 65 400 20',
);

matchesChromium(
  'a field with room to spare ignores its line height',
  `<input style="font:13px/18px serif;height:30px;width:9px"><i>a</i><input style="font:13px/18px serif;height:31px;width:9px">`,
  '0 0.5 17 36; 17 7.5 20 10; 37 0 17 37',
);

matchesChromium(
  'a small placeholder leaves the baseline alone',
  `<style>::placeholder{font-size:8px}</style><input placeholder=a style="font:30px serif;width:50px"><i>a</i>`,
  '0 0 58 40; 58 15 20 10',
);
