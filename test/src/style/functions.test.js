import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  'if() takes the first branch that holds',
  `<body style="--size:big;--n:3"><style>p{margin:0;height:5px}</style><p style="width:if(style(--size:small):1px;style(--size:big):2px;else:3px)"></p>
<p style="width:if(media(width < 100px):1px;supports(color:x):2px;else:calc(var(--n)*9px))"></p><p style="width:if(style(1 < --n <= 3) and media(width > 100px):7px;)"></p>
<p style="width:if(style(--n > 3):1px)"></p><p style="--w:if(not style(--none):8px);width:var(--w)"></p>`,
  '0 0 2 5; 0 5 27 5; 0 10 7 5; 0 15 400 5; 0 20 8 5',
);

matchesChromium(
  'units multiply and cancel, and progress() and calc-size() give sizes',
  `<style>p{margin:0;height:5px}</style><p style="width:calc(10px*2em/4px)"></p><p style="width:calc(50%*3px/6px)"></p><p style="width:calc(2px*2px)"></p>
<p style="width:calc(progress(100vw,200px,1000px)*100px)"></p><p style="width:calc-size(max-content,size)">abc</p><p style="width:calc-size(any,9px)"></p>`,
  '0 0 80 5; 0 5 100 5; 0 10 400 5; 0 15 25 5; 0 20 25.8 5; 0 25 9 5',
);

matchesChromium(
  'the old prefixed names of logical properties',
  `<p style="-webkit-logical-width:50px;-webkit-min-logical-height:9px;-webkit-padding-before:3px;-webkit-border-start:4px solid;-webkit-margin-start:5px"></p>`,
  '5 0 54 12',
);
