import { expect, test } from 'vitest';
import { LruCache } from '../../../src/base/lru-cache.js';
import { anonymousStyle, supports, withOverrides } from '../../../src/style/index.js';
import { styled } from '../../support/style.js';

const widthOf = (css, options, inline = '') =>
  styled(`<style>${css}</style><div><p id=a class=b style="${inline}"></div>`, options).style('p').width;

test.each([
  ['specificity beats order', '#a{width:1px} p.b{width:2px}'],
  ['!important beats specificity', 'p{width:1px!important} #a{width:2px}'],
  ['an invalid value leaves the one before', 'p{width:1px;width:-2px;width:2}'],
  ['an invalid selector drops its whole list', 'p{width:1px} p,:nonsense{width:2px}'],
  ['unlayered rules beat layers', 'p{width:1px} @layer x{#a{width:2px}}'],
  ['layers rank as first declared', '@layer x,y; @layer y{p{width:1px}} @layer x{#a{width:2px}}'],
  ['!important reverses layers', '@layer x{p{width:1px!important}} p{width:2px!important}'],
  ['revert-layer goes to the layer below', '@layer x{p{width:1px}} p{width:2px} p{width:revert-layer}'],
  ['nested rules', 'div{color:red; > .b{width:1px} i &{width:2px}}'],
  ['declarations after a nested rule keep their place', 'p{@media all{width:2px} width:1px}'],
  ['range queries', '@media (400px < width <= 50em){p{width:1px}} @media (width > 800px),print{p{width:2px}}'],
  ['unknown features stay false under not', 'p{width:1px} @media not (nonsense){p{width:2px}}'],
  ['@supports', '@supports (display:grid) and (not (a:b)){p{width:1px}} @supports (width:red){p{width:2px}}'],
  ['logical properties share a slot with physical ones', 'p{width:2px;inline-size:1px}'],
  ['variables inherit', 'div{--a:0.5px} p{width:calc(var(--a)*2)}'],
  ['a cycle takes the fallback', 'p{--a:var(--b,2px);--b:var(--a);width:var(--a,1px)}'],
  ['a malformed var() is dropped early', 'p{width:1px;width:var(--a,;)}'],
  ['-- is no variable name', 'p{width:1px;width:var(--,2px)}'],
  ['a fallback may hold <!--', 'p{--a:1px;width:var(--a,<!--)}'],
  [
    'a registered property need not inherit',
    '@property --a{syntax:"<length>";inherits:false;initial-value:1px} div{--a:2px} p{width:var(--a)}',
  ],
  [
    'a registered length is computed where declared',
    '@property --a{syntax:"<length>";inherits:true;initial-value:0px} div{font-size:10px;--a:.1em} p{font-size:50px;width:var(--a)}',
  ],
  ['style queries', 'div{--on:yes} @container style(--on: yes){p{width:1px}} @container style(--on: no){p{width:2px}}'],
  ['a late @import is ignored', 'p{width:1px} @import "data:text/css,p{width:2px}";'],
])('%s', (_, css) => expect(widthOf(css)).toBe(1));

test.each([
  ['color', 'hwb(0,0%,0%)'],
  ['width', 'sqrt(4px)'],
  ['width', 'pow(2px,2px)'],
  ['opacity', 'sin(1px)'],
])('%s: %s is invalid', (name, value) => expect(supports(name, value)).toBe(false));

test('an import into a malformed layer is dropped', () =>
  expect(widthOf('@import "a.css" layer(1 2);', { files: { 'a.css': 'p{width:1px}' } })).toBe('auto'));

test('substituted tokens do not join their neighbours', () =>
  expect(widthOf('p{--n:5;width:var(--n)px}')).toBe('auto'));

test('inline styles lose only to !important', () => {
  expect(widthOf('#a{width:2px}', {}, 'width:1px')).toBe(1);
  expect(widthOf('p{width:2px!important}', {}, 'width:1px')).toBe(2);
});

test('imports resolve against their sheet, and may be circular', () => {
  const files = {
    'css/a.css': '@import "b.css"; p{width:1px}',
    'css/b.css': '@import "a.css"; p{width:2px;background:url(i.png)}',
  };
  const style = styled('<link rel=stylesheet href=css/a.css><p>', { files }).style('p');
  expect([style.width, style.backgroundImage[0].url]).toEqual([1, 'file:///site/css/i.png']);
});

test('lengths are in device pixels, and borders whole', () => {
  const style = styled('<html style=font-size:10px><p style="font-size:2rem;width:2em;height:10vw;border:1px solid">', {
    scale: 1.5,
  }).style('p');
  expect([style.fontSize, style.width, style.height, style.borderTopWidth]).toEqual([30, 60, 120, 1]);
});

test('a border without a style has no width, but passes one on', () => {
  const { style } = styled('<div style=border-width:7px><p style="border:solid;border-width:inherit">');
  expect([style('div').borderTopWidth, style('p').borderTopWidth]).toEqual([0, 7]);
});

test('a lone monospace family shrinks only sizes that derive from the default', () => {
  const { style } = styled(
    '<code></code><h1><tt></tt></h1><p style=font-size:20px><kbd></kbd></p><samp style="font-family:monospace,serif">',
  );
  expect(['code', 'tt', 'kbd', 'samp'].map((tag) => style(tag).fontSize)).toEqual([13, 26, 20, 16]);
});

test('flex items are blockified through display: contents', () => {
  expect(styled('<div style=display:flex><b style=display:contents><i>').style('i')).toMatchObject({
    display: 'block',
    originalDisplayIsInline: true,
  });
});

test('only the user agent’s margins are quirky', () => {
  expect(styled('<p style=margin-top:1em>').style('p')).toMatchObject({
    hasQuirkyMarginTop: false,
    hasQuirkyMarginBottom: true,
  });
});

test('flex lines can be balanced', () => {
  expect(styled('<p style="flex-wrap:balance;flex-line-count:3">').style('p')).toMatchObject({
    flexWrap: 'wrap',
    flexWrapBalance: true,
    flexLineCount: 3,
  });
});

test('attr() is read from each element, as text or typed', () => {
  const { styles } = styled(
    '<style>p{width:attr(w px,9px)} p::before{content:attr(t)}</style><p id=a w=4 t=\'a" "b\'><p id=b w=x t=c>',
  );
  expect([styles('#a').style.width, styles('#b').style.width]).toEqual([4, 9]);
  expect(styles('#a').before.content).toEqual([{ type: 'text', text: 'a" "b' }]);
});

test('pseudo-elements exist only with content, and take only their own properties', () => {
  const { before, marker } = styled('<style>::before{color:red} ::marker{font-size:9px;width:5px}</style><li>').styles(
    'li',
  );
  expect([before, marker.fontSize, marker.width]).toEqual([undefined, 9, 'auto']);
});

test('a dark scheme applies only where the page offers one', () => {
  const page = '<p style="background:light-dark(red,blue)">';
  expect(styled(page, { colorScheme: 'dark' }).style('p').backgroundColor.r).toBe(255);
  const dark = styled(`<meta name=color-scheme content="light dark">${page}`, { colorScheme: 'dark' }).style('p');
  expect([dark.backgroundColor.b, dark.color.r]).toEqual([255, 255]);
});

test('container queries and units settle after layout', () => {
  let size;
  const page = '<style>div{container:c/inline-size} @container c (width>300px){p{width:10cqw}}</style><div><p>';
  const { resolver, style } = styled(page, { containerSize: () => size });
  expect([resolver.usesContainers, style('p').width]).toEqual([true, 'auto']);
  size = { width: 400, height: 0 };
  expect(resolver.update()).toHaveLength(1);
  expect([style('p').width, resolver.update()]).toEqual([40, []]);
});

test('equal elements share a style, and variants are cached', () => {
  const { style } = styled('<p id=a style=color:red;width:1px><p id=b style=color:red;width:1px>');
  const block = { display: 'flex' };
  expect(style('#a')).toBe(style('#b'));
  expect(withOverrides(style('#a'), block)).toBe(withOverrides(style('#b'), block));
  expect(anonymousStyle(style('#a'), block)).toMatchObject({
    display: 'flex',
    width: 'auto',
    color: { r: 255 },
    borderTopWidth: 0,
  });
});

test('a cached sheet serves pages of any scale and medium', () => {
  const sheetCache = new LruCache(1e6);
  const css = 'p{width:2px} @media print{p{width:3px}}';
  expect([{}, { scale: 2 }, { mediaType: 'print' }, {}].map((media) => widthOf(css, { sheetCache, ...media }))).toEqual(
    [2, 4, 3, 2],
  );
  expect([...sheetCache.keys()]).toHaveLength(1);
});

test('a URL from a variable resolves against the sheet that uses it, also where an equal one is cached', () => {
  const files = { 'a/s.css': 'p{background:var(--i)}', 'b/s.css': 'p{background:var(--i)}' };
  const sheetCache = new LruCache(1e6);
  const imageUnder = (folder) =>
    styled(`<link rel=stylesheet href=${folder}/s.css><p style="--i:url(i.png)">`, { files, sheetCache }).style('p')
      .backgroundImage[0].url;
  expect(['a', 'b'].map(imageUnder)).toEqual(['file:///site/a/i.png', 'file:///site/b/i.png']);
});

test('@font-face keeps the sources that can be read', () => {
  const css =
    '@font-face{font-family:A;src:url(a.eot),url(a.svg) format("svg"),url(a.woff2);font-weight:100 900;unicode-range:U+4??,U+1e3}';
  expect(styled(`<style>${css}</style>`).resolver.fontFaces).toMatchObject([
    {
      family: 'A',
      sources: [{ url: 'file:///site/a.woff2' }],
      weight: [100, 900],
      unicodeRange: [
        [0x400, 0x4ff],
        [0x1e3, 0x1e3],
      ],
    },
  ]);
});

test('counter styles', () => {
  const { counterStyles } = styled('<style>@counter-style x{system:extends upper-roman;suffix:") "}</style>').resolver;
  const cases = [
    [1994, 'x'],
    [4000, 'x'],
    [28, 'lower-alpha'],
    [0, 'lower-alpha'],
    [-3, 'unknown'],
    [7, 'decimal-leading-zero'],
    [10010, 'simp-chinese-informal'],
    [1011, 'trad-chinese-formal'],
    [111, 'japanese-informal'],
    [-20, 'korean-hangul-formal'],
    [2000100000, 'trad-chinese-informal'],
    [100000001, 'korean-hanja-informal'],
  ];
  expect(cases.map(([value, type]) => counterStyles.markerText(value, type))).toEqual([
    'MCMXCIV) ',
    '4000) ',
    'ab. ',
    '0. ',
    '-3. ',
    '07. ',
    '一万零十、',
    '壹仟零壹拾壹、',
    '百十一、',
    '마이너스 이십, ',
    '二十億零十萬、',
    '億 一, ',
  ]);
});

test('supports() takes a declaration or a condition', () => {
  expect([supports('display', 'grid'), supports('gap: 1px'), supports('selector(:has(a))')]).toEqual([
    true,
    true,
    true,
  ]);
  expect([supports('display', 'nonsense'), supports('(writing-mode: diagonal)'), supports('color', 'red;x')]).toEqual([
    false,
    false,
    false,
  ]);
});

test('only rules that match warn, once, with their place', () => {
  const files = { 'a.css': '.unused{bar:1}\np{cursor:pointer;\nfont-palette:dark}' };
  const { warnings } = styled(
    '<link rel=stylesheet href=a.css>\r\n<style>\r\np{word-break:auto-phrase}</style><p class=x><p>\n<i style="foo:1">',
    { files },
  );
  expect(warnings.map(({ file, line, element }) => [file, line, element])).toEqual([
    ['file:///site/a.css', 3, 'p.x'],
    ['file:///site/page.html', 3, 'p.x'],
    ['file:///site/page.html', 4, 'i'],
  ]);
});

test.each([['columns:1 auto', 0]])('%s gives %i warnings', (declaration, count) => {
  expect(styled(`<p style="${declaration}">`).warnings).toHaveLength(count);
});

test.each(['writing-mode', '-webkit-writing-mode'])('a vertical %s turns logical properties', (name) => {
  const { style, warnings } = styled(`<p style="${name}:vertical-rl;margin-block-start:3px;inline-size:5px">`);
  expect(style('p')).toMatchObject({ marginRight: 3, height: 5 });
  expect(warnings).toEqual([]);
  expect(supports(name, 'vertical-rl')).toBe(true);
});

const chain = (count, link) => Array.from({ length: count }, (_, i) => link(i)).join('');

test.each([
  ['varExpansion', `p{--a0:xxxxxxxx;${chain(40, (i) => `--a${i + 1}:var(--a${i})var(--a${i});`)}}`],
  ['nestingDepth', `p{${chain(5000, (i) => `--a${i}:var(--a${i + 1});`)}width:var(--a0)}`],
  ['nestingDepth', 'p{'.repeat(5000)],
  ['nestingDepth', `p{width:${'calc('.repeat(5000)}}`],
  ['nestingDepth', `${':is('.repeat(5000)}{}`],
  ['cssBytes', ' '.repeat(300_000)],
])('a sheet past limits.%s is refused', (limit, css) => {
  expect(() => widthOf(css, { limits: { cssBytes: 200_000 } })).toThrow(`limits.${limit}`);
});

test('imports may go only so deep', () => {
  const files = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`${i}.css`, `@import "${i + 1}.css";`]));
  expect(() => widthOf('@import "0.css";', { files })).toThrow('limits.importDepth');
});
