import assert from 'node:assert/strict';
import { SHEET } from '../random-page.js';
import { fillPattern, randomDeclaration } from './styles.js';

const CONTAINERS = [
  ...'div div div span span b p ol li fieldset legend button details summary label center'.split(' '),
  'a href=x',
  'div tabindex=0',
  'ol start=#',
  'table cellspacing=#><tr><td colspan=# rowspan=#',
  'table width=#><col span=#><tr><td>a<td',
  'table><thead><tr><th>h<tfoot><tr><td>f<tbody><tr><td',
];
const LEAVES = [
  'br',
  'hr',
  'input size=#',
  'input type=checkbox',
  'input type=range value=#',
  'textarea rows=# cols=#>a b</textarea',
  'select size=#><option>a</select',
  'progress value=# max=#></progress',
  'img src=fixtures/paint/controls.png width=#',
  'img alt=gone',
  'canvas width=# height=#></canvas',
  'iframe srcdoc="<button>a</button>"></iframe',
  'svg viewBox="# # # #"><circle r="#" stroke="red"/></svg',
  'svg><g transform="scale(#,#)"><circle r="#" stroke="red" stroke-width="#"/></g></svg',
];
const TEXTS = [
  ' ',
  'word',
  'some jumpy words ',
  'a\n\tb',
  'שלום abc',
  'long\u00ADish',
  'مرحبا 1',
  '漢字。👩‍👩‍👧',
  'ไทย\u202Ee\u0301',
];
const PAGE_RULES = '<style>@page wide{size:300px 90px;@top-left{content:counter(page)}}</style>';
const KEYS = ['down', 'right', 'forward', 'up', 'left', 'backward'];

function randomTree(random, isExtreme, depth) {
  const node = () => {
    if (depth === 0 || random.oneIn(4)) return random.pick(TEXTS);
    const isLeaf = random.oneIn(5);
    const opening = fillPattern(random, random.pick(isLeaf ? LEAVES : CONTAINERS), isExtreme);
    const [tag] = /^\w+/.exec(opening);
    const style = random.several(6, () => randomDeclaration(random, isExtreme)).join(';');
    const start = `<${tag} class=${random.pick('abcxyz')} style='${style}'${opening.slice(tag.length)}>`;
    return isLeaf ? start : `${start}${randomTree(random, isExtreme, depth - 1)}</${tag}>`;
  };
  return node() + random.several(2, node).join('');
}

export function assertFiniteBoxes(page) {
  for (const element of page.querySelectorAll('*')) {
    const rects = [element.getBoundingClientRect(), ...element.getClientRects()];
    const sizes = [element.offsetWidth, element.offsetTop, element.clientHeight, element.scrollWidth];
    const numbers = [...rects.flatMap(({ x, y, width, height }) => [x, y, width, height]), ...sizes];
    assert(numbers.every(Number.isFinite), `A box is not finite: ${numbers} of ${element.outerHTML.slice(0, 300)}`);
  }
}

export async function assertDraws(page, format) {
  const file = await page.toBuffer(format, { tagged: true });
  if (format === 'svg') assert.doesNotMatch(file.toString().replace(/base64,[^"]*/g, ''), /NaN|Infinity/, 'NaN in SVG');
}

/** Random trees with random styles, on a screen or on paper, through layout, layers, hit tests, navigation, paint and a change. */
export const pages = {
  make(random) {
    const isExtreme = !random.oneIn(3);
    const root = random.oneIn(4)
      ? `<${random.pick(['html', 'body'])} style='${randomDeclaration(random, isExtreme)}'>`
      : '';
    return {
      html: `${random.oneIn(5) ? '' : '<!doctype html>'}${root}${SHEET}${PAGE_RULES}${randomTree(random, isExtreme, 1 + random.below(4))}`,
      scale: random.pick([1, 1, 1.5, 2]),
      format: random.pick(['raw', 'raw', 'svg', 'pdf']),
      change: randomDeclaration(random, isExtreme),
      paper: random.oneIn(3) ? { width: 240, height: 40 + random.below(200) } : undefined,
    };
  },

  async run({ html, scale, format, change, paper }, { engine }) {
    const onPaper = paper && { paper, margin: 5, limits: { pages: 200 } };
    const page = await engine.open({ html }, { width: 240, height: 160, scale, root: '.', ...onPaper });
    try {
      assertFiniteBoxes(page);
      page.layers();
      for (const at of [0, 20, 100]) page.elementsFromPoint(at, at);
      await assertDraws(page, format);
      for (const key of KEYS) page.navigate(key);
      for (const element of page.querySelectorAll('.a')) element.scrollTo(30, 30);
      for (const element of page.querySelectorAll('.b, .x')) element.style.cssText += `;${change}`;
      assertFiniteBoxes(page);
      page.setViewport({ width: 170 });
      assertFiniteBoxes(page);
      await assertDraws(page, 'raw');
    } finally {
      page.close();
    }
  },
};
