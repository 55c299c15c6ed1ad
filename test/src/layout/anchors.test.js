import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'anchor functions give insets and sizes, also within calc()',
  `<style>#a{anchor-name:--a;margin:100px 150px;width:60px;height:30px}div{position:absolute;position-anchor:--a;width:40px;height:20px}</style><p id=a></p>
<div style="top:calc(anchor(bottom) + 5px);right:anchor(--a center);width:anchor-size(height)"></div>
<div style="left:anchor(--none left, 7px);top:anchor(25%)"></div>`,
  '150 100 60 30; 150 135 30 20; 7 107.5 40 20',
);

matchesChromium(
  'a position area aligns a box toward its anchor',
  `<style>#a{anchor-name:--a;margin:100px 150px;width:60px;height:30px}div{position:absolute;position-anchor:--a;width:40px;height:20px}</style><p id=a></p>
<div style="position-area:top"></div><div style="position-area:bottom span-right"></div><div style="position-area:inline-end"></div>
<div style="justify-self:anchor-center;top:0"></div>`,
  '150 100 60 30; 160 80 40 20; 150 130 40 20; 210 105 40 20; 160 0 40 20',
);

matchesChromium(
  'the first fallback that fits is taken',
  `<style>#a{anchor-name:--a;margin:100px 150px;width:60px;height:30px}div{position:absolute;position-anchor:--a;width:40px;height:20px}</style><p id=a></p>
<style>@position-try --low{position-area:none;top:anchor(bottom);left:3px}</style>
<div style="position-area:top;height:120px;margin-bottom:4px;position-try:flip-block"></div><div style="position-area:left;width:300px;position-try:flip-inline,--low"></div>`,
  '150 100 60 30; 160 134 40 120; 3 130 300 20',
);

matchesChromium(
  'anchor-scope keeps each name to its own card',
  `<style>section{anchor-scope:--a}p{anchor-name:--a}i{position:absolute;top:anchor(--a top);left:50px}</style>
<section><p>a</p><i></i></section><section><p>b</p><i></i></section>`,
  '0 0 400 20; 0 0 400 20; 50 0 20 10; 0 20 400 20; 0 20 400 20; 50 20 20 10',
);

matchesChromium(
  'an anchor is where its transforms put it',
  `<div style="translate:10px"><p style="anchor-name:--a;width:60px;scale:1.5">a</p></div><i style="position:absolute;left:anchor(--a right);top:anchor(--a top);height:anchor-size(--a height)">b</i>`,
  '10 0 400 20; -5 -5 90 30; 85 -5 20 30',
);
