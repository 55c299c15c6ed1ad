// Valid declarations, with ordinary or extreme numbers. In a pattern, # is a number, ~ a length and ¢ a colour.
const ALIGNMENTS = 'center|end|stretch|baseline|last baseline|space-between|safe center';
const SIZES = '~|~|min-content|max-content|fit-content|stretch';
const TRACKS = '~ #fr|repeat(#,~)|repeat(auto-fill,~)|repeat(auto-fit,minmax(~,#fr))|fit-content(~) auto|subgrid';
const IMAGES =
  'linear-gradient(#deg,¢ ~,¢ ~)|repeating-linear-gradient(¢,¢ ~)|radial-gradient(~ ~ at ~ ~,¢,¢)|' +
  'repeating-radial-gradient(¢,¢ ~)|repeating-conic-gradient(from #deg,¢,¢ #deg)|url(fixtures/paint/controls.png)';
const FILTERS =
  'blur(~)|drop-shadow(~ ~ ~ ¢)|drop-shadow(~ ~ ~) drop-shadow(~ ~ ~) blur(~)|contrast(#) hue-rotate(#deg)';
const LINES = '~ solid ¢|~ dashed|~ dotted ¢|~ double|~ groove|~ inset ¢';

const PATTERNS = {
  display:
    'block|inline|inline-block|flex|inline-flex|grid|inline-grid|table|inline-table|table-row|table-cell|table-caption|' +
    'table-column|table-row-group|list-item|contents|none|flow-root|-webkit-box|flex|grid',
  position: 'relative|absolute|fixed|sticky',
  float: 'left|right|footnote',
  'break-before break-after': 'page|column|avoid|right',
  'break-inside': 'avoid',
  'orphans widows': '#',
  columns: '2|3|# ~',
  'column-span': 'all',
  'column-fill': 'auto',
  'column-rule': LINES,
  'box-decoration-break': 'clone',
  page: 'wide',
  clear: 'both|left',
  'width height min-width min-height max-width max-height flex-basis': SIZES,
  'margin inset': '~|~ ~ auto ~|auto',
  'padding gap border-spacing text-indent letter-spacing word-spacing outline-offset perspective': '~',
  'font-size text-underline-offset column-width contain-intrinsic-size overflow-clip-margin scroll-padding': '~',
  'line-height tab-size': '#|~',
  'zoom opacity z-index order flex-grow flex-shrink column-count -webkit-line-clamp font-weight font-size-adjust': '#',
  'border border-left outline': LINES,
  'border-radius': '~|~ ~ / ~',
  'border-image': IMAGES.replaceAll('|', ' # fill / ~ / ~ round|') + ' # / # space',
  'border-collapse': 'collapse',
  'table-layout': 'fixed',
  'box-sizing': 'border-box',
  'aspect-ratio': '#|# / #|auto #',
  overflow: 'hidden|auto|scroll|clip',
  'flex-flow': 'column|wrap|column wrap|row-reverse wrap-reverse',
  'align-items align-self align-content justify-content justify-self': ALIGNMENTS,
  'grid-template-columns grid-template-rows': TRACKS,
  'grid-row grid-column': '#|span #|# / #',
  'grid-auto-flow': 'column|dense',
  'vertical-align': 'top|middle|bottom|sub|~',
  'white-space': 'pre|nowrap|pre-wrap|break-spaces',
  'text-align': 'center|justify|end',
  'text-wrap': 'balance|pretty',
  'text-overflow': 'ellipsis',
  'text-transform': 'uppercase|capitalize',
  'font-variant': 'small-caps',
  'font-style': 'italic',
  'word-break': 'break-all|break-word',
  'unicode-bidi': 'plaintext|bidi-override',
  direction: 'rtl',
  'writing-mode': 'vertical-rl|vertical-lr',
  'text-decoration':
    'underline wavy ~|underline overline dotted ~|line-through double|underline dashed ¢|underline wavy',
  'text-emphasis': 'dot|"x"',
  '-webkit-text-stroke': '~ ¢',
  'text-shadow': '~ ~ ~ ¢',
  'box-shadow': '~ ~ ~ ~ ¢|inset ~ ~ ~ ~ ¢',
  'background-image mask-image list-style-image content': IMAGES,
  'background-size background-position mask-size object-position transform-origin translate': '~ ~',
  'background-repeat': 'round|space|no-repeat',
  'background-clip': 'text|content-box',
  'background-attachment': 'fixed|local',
  'background-color color': '¢',
  'filter backdrop-filter': FILTERS,
  'mix-blend-mode': 'multiply|hue',
  'clip-path': 'circle(~ at ~ ~)|inset(~ ~ round ~)|polygon(~ ~,~ ~,~ ~)|path("M# #A# # # 1 0 # #z")',
  clip: 'rect(~,~,~,~)',
  transform: 'rotate(#deg)|scale(#,#)|skew(#deg)|matrix(#,#,#,#,#,#)|perspective(~) rotateY(#deg)|translate3d(~,~,#px)',
  'transform-style': 'preserve-3d',
  'object-fit': 'cover|none',
  'counter-increment counter-reset': 'list-item #|n #',
  'list-style': 'inside upper-roman|lower-alpha|cjk-decimal|square',
  contain: 'strict|paint|layout',
  'container-type': 'size|inline-size',
  visibility: 'hidden|collapse',
  'will-change': 'transform',
  'stroke-width stroke-dasharray': '~',
};

const DECLARATIONS = Object.entries(PATTERNS).flatMap(([names, values]) =>
  names.split(' ').map((name) => [name, values.split('|')]),
);
const ORDINARY = '0 1 1 2 2 3 5 8 13 20 45 90 100 0.5 0.1 1.5 -1 -7'.split(' ');
const EXTREME = '1e-3 1e-7 1e-40 999 2000 32768 100000 1e7 33554432 2147483648 1e20 1e38 1e999 -1e4 -1e7 -1e38'.split(
  ' ',
);
const UNITS = 'px px px px px px % % em vw ch cqw'.split(' ');
const COLORS = 'red #00f8 transparent currentcolor oklch(70%_.2_140) gold'.split(' ');

export const randomNumber = (random, isExtreme) => random.pick(isExtreme && random.oneIn(3) ? EXTREME : ORDINARY);

export function fillPattern(random, pattern, isExtreme) {
  return pattern.replace(/[#~¢]/g, (mark) => {
    if (mark === '¢') return random.pick(COLORS).replaceAll('_', ' ');
    if (mark === '#') return randomNumber(random, isExtreme);
    if (isExtreme && random.oneIn(30)) return `calc(${random.pick(['NaN', 'infinity', '-infinity'])} * 1px)`;
    return randomNumber(random, isExtreme) + random.pick(UNITS);
  });
}

export function randomDeclaration(random, isExtreme) {
  // The first few decide which algorithm runs, so they come more often.
  const [name, values] = random.pick(random.oneIn(4) ? DECLARATIONS.slice(0, 2) : DECLARATIONS);
  return `${name}:${fillPattern(random, random.pick(values), isExtreme)}`;
}
