import { matchesChromium } from '../../support/recorded-case.js';

matchesChromium(
  '@scope stops at its limit, and the nearer root wins',
  `<style>@scope (.a) to (.stop){p{width:10px}}@scope (.b){p{width:20px}:scope{padding:1px}}</style>
<div class=b><div class=a><p>a</p><div class=stop><p>b</p></div></div></div><p>c</p>`,
  '0 0 400 42; 1 1 398 40; 1 1 10 20; 1 21 398 20; 1 21 20 20; 0 42 400 20',
);

matchesChromium(
  'an @scope without a root starts at the parent of its sheet',
  `<div><style>@scope{p{width:10px}}</style><p>a</p></div><p>b</p>`,
  '0 0 400 20; 0 0 10 20; 0 20 400 20',
);

matchesChromium(
  'slots take the host’s children in their own order',
  `<div><template shadowrootmode=open><slot name=x></slot><p>shadow</p><slot></slot><slot name=y>fallback</slot></template><p>a</p><p slot=x>b</p><p slot=none>c</p></div>`,
  '0 0 400 112; 0 72 400 20; 0 0 400 20; none',
);

matchesChromium(
  'the outer tree wins, but for important declarations',
  `<style>div{width:100px;padding:1px!important}p{width:30px}div::part(x){height:7px}</style>
<div><template shadowrootmode=open><style>:host{width:200px;padding:5px!important}::slotted(p){width:9px;margin:2px}span{display:block;height:50px}</style><span part=x></span><slot></slot></template><p>a</p></div>`,
  '0 0 110 37; 5 12 30 20',
);

matchesChromium(
  'sibling-index() counts from one',
  `<style>p{width:calc(sibling-index() * 10px + sibling-count() * 1px)}</style><div><p>a</p><p>b</p></div>`,
  '0 0 400 40; 0 0 12 20; 0 20 22 20',
);
