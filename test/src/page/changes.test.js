import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { engine, open, rects } from '../../support/page.js';
import { className, markup, paintDeclaration, SHEET, style, text } from '../../support/random-page.js';

async function expectAsIfFresh(page) {
  const fresh = await engine.open({ html: `<!doctype html>${page.documentElement.outerHTML}` }, page.viewport);
  const html = page.body.outerHTML;
  const scrollSizes = (of) => of.querySelectorAll('*').map((element) => [element.scrollWidth, element.scrollHeight]);
  expect(rects(page, '*'), html).toEqual(rects(fresh, '*'));
  expect(scrollSizes(page), html).toEqual(scrollSizes(fresh));
  expect((await page.toBuffer('raw')).equals(await fresh.toBuffer('raw')), html).toBe(true);
}

/** Draws the page, changes `#x`, checks the outcome, and tells how many layout algorithms ran for it. */
async function layoutsFor(body, change) {
  const page = await open(body);
  await page.toBuffer('raw');
  const before = page.view.layoutRuns;
  const element = page.getElementById('x');
  if (typeof change === 'string') element.style.cssText += `;${change}`;
  else change(element, page);
  await expectAsIfFresh(page);
  return page.view.layoutRuns - before;
}

const change = fc.oneof(
  style.map((css) => (element) => (element.style.cssText = css)),
  { weight: 5, arbitrary: paintDeclaration.map((css) => (element) => (element.style.cssText += `;${css}`)) },
  className.map((name) => (element) => (element.className = name)),
  text.map((words) => (element) => (element.textContent = words)),
  markup.map((html) => (element) => (element.innerHTML = html)),
  fc.constant((element) => element.remove()),
  fc.constant((element, page) => page.body.prepend(element)),
  fc.constant((element, page) => {
    element.style.cssText += ';overflow:auto;height:8px';
    element.scrollTop = 5;
    page.body.prepend(element);
  }),
  fc.integer({ min: 100, max: 400 }).map((width) => (_, page) => page.setViewport({ width })),
);

test('a changed page is laid out and drawn as a freshly opened one', async () => {
  const property = fc.asyncProperty(
    markup,
    fc.array(fc.tuple(fc.nat(), change), { maxLength: 5 }),
    async (body, changes) => {
      const page = await engine.open(
        { html: `<!doctype html>${SHEET}<body><main>${body}</main>` },
        { width: 300, height: 120 },
      );
      for (const [pick, apply] of changes) {
        // Out of a table, or with other children, the parts of one would be parsed into another tree.
        const elements = page.querySelectorAll('body :not(br, input, canvas, table, tbody, tr, td)');
        if (elements.length > 0) apply(elements[pick % elements.length], page);
        await page.toBuffer('raw');
      }
      await expectAsIfFresh(page);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 200),
    endOnFailure: true,
  });
});

test('a scroller that is inserted again starts unscrolled', async () => {
  const page = await open('<div id=x style="overflow:auto;height:10px"><p>a</p></div>');
  const scroller = page.getElementById('x');
  scroller.scrollTop = 5;
  page.body.prepend(scroller);
  expect(scroller.scrollTop).toBe(0);
});

test.each([
  [
    'a collapsed row after a resize',
    '<table><tr style="visibility:collapse"><td rowspan=2>some more words in a cell<td>a<tr><td>b</table>',
    (_, page) => page.setViewport({ width: 90 }),
  ],
  [
    'an anchor function',
    '<p style="anchor-name:--a">a</p><i id=x style="position:absolute;top:anchor(--a top)">b</i>',
    'top:anchor(--a bottom)',
  ],
  ['a trimmed text box', '<div id=x style="text-box:trim-both cap alphabetic"><p>a</p></div>', 'text-box:normal'],
  [
    'the part of a control',
    '<style>.a::-webkit-progress-bar{background:red}</style><progress id=x style="appearance:none"></progress>',
    (x) => (x.className = 'a'),
  ],
])('%s is as on a fresh page', async (_, body, change) => {
  await layoutsFor(body, change);
  expect.hasAssertions();
});

test('a child of a shadow host moves to the slot that it names', async () => {
  const page = await open(
    '<div><template shadowrootmode=open><slot></slot><div style="height:50px"></div><slot name=low></slot></template><div id=x>a</div></div>',
  );
  expect(rects(page, '#x')[0][1]).toBe(0);
  page.getElementById('x').setAttribute('slot', 'low');
  expect(rects(page, '#x')[0][1]).toBe(50);
  expect(page.elementFromPoint(5, 5)).toBe(page.querySelector('div'));
});

test('a change lays out only the boxes on the way to it', async () => {
  const page = await open(`<div>${'<section><p>a</p><p>b</p></section>'.repeat(100)}</div>`);
  const before = page.view.layoutRuns;
  page.querySelectorAll('p')[50].textContent = 'a<br>b';
  expect(page.querySelectorAll('p')[50].offsetHeight).toBe(18);
  expect(page.view.layoutRuns - before).toBe(6);
});

describe('no layout runs', () => {
  const CELLS = '<tr><td id=x style="border:2px solid">a<td style="border:1px solid">b';

  test.each([
    ['a colour', '<div><p id=x>a</p><p>b</p></div>', 'color:red'],
    ['an inherited colour', '<div id=x>a <b>b<br>c</b><ul><li>d</ul><ol><li>e</ol><input value=f></div>', 'color:red'],
    ['one of two inlines that shared a style', '<p><b id=x>a</b> <b>b</b>', 'background:gold'],
    ['a first line', '<style>p::first-line{font-size:2em}</style><p id=x>a <b>b</b><br>c', 'color:red'],
    ['a float', '<p>a <span><i id=x style="float:left">b</i></span> c<p>d', 'color:red'],
    ['a hoisted box', '<div><p><i id=x style="position:absolute;top:9px">b</i>a</div>', 'color:red'],
    ['a collapsed border', `<table style="border-collapse:collapse">${CELLS}</table>`, 'border-color:red'],
    ['a sticky grid item', '<div style="display:grid"><p id=x style="position:sticky;top:99px">a</div>', 'color:red'],
    ['opacity', '<p id=x>a', 'opacity:0.5'],
    ['hiding', '<p id=x>a', 'visibility:hidden'],
    ['a transform', '<div style="overflow:auto"><p id=x>a</div>', 'transform:scale(2)'],
    [
      'a box behind an ellipsis',
      '<p id=x style="width:30px;white-space:nowrap;overflow:hidden;text-overflow:ellipsis">a <button>b</button>',
      'color:red',
    ],
    ['an attribute that styles nothing', '<p id=x>a', (x) => x.setAttribute('data-row', '3')],
  ])('for %s', async (_, body, change) => {
    expect(await layoutsFor(body, change)).toBe(0);
  });

  test('for a colour on hover', async () => {
    const page = await open('<style>p:hover{color:red}</style><p style="margin:0">a</p>');
    const [before, picture] = [page.view.layoutRuns, await page.toBuffer('raw')];
    page.pointer.move(5, 5);
    expect((await page.toBuffer('raw')).equals(picture)).toBe(false);
    expect(page.view.layoutRuns).toBe(before);
  });

  test('for boxes that only inherit a colour, while another changes its size', async () => {
    const body = `<div id=x>${'<p>a</p>'.repeat(50)}</div>`;
    const change = (x) => ((x.style.color = 'red'), (x.children[0].style.height = '40px'));
    expect(await layoutsFor(body, change)).toBe(5);
  });

  test('within a box that a new viewport leaves as wide as it was', async () => {
    const body = `<div style="width:100px">${'<p>a</p>'.repeat(50)}</div>`;
    expect(await layoutsFor(body, (_, page) => page.setViewport({ width: 200 }))).toBe(3);
  });
});

describe('layout follows', () => {
  const PERCENT_TABLE = '<div><div><table><tr><td style="width:10%">a<td>b</table></div></div>';
  const SCROLLER = '<div style="height:50%;overflow:auto"><p style="height:200px"></div>';

  test.each([
    ['a transform around a fixed box', '<p>a<p id=x><i style="position:fixed;top:0">b</i>', 'transform:scale(1)'],
    ['a collapsed row', '<table><tr id=x><td>a<tr><td>b</table>', 'visibility:collapse'],
    ['the start of a list', '<ol id=x><li>a<li>b</ol>', (x) => x.setAttribute('start', '9')],
    ['an item that is hidden', '<ol><li id=x>a<li>b</ol>', (x) => x.setAttribute('hidden', '')],
    ['a span', '<table><tr><td id=x>a<td>b<tr><td>c<td>d</table>', (x) => x.setAttribute('colspan', '2')],
    [
      'one of two runs of text that shared a style',
      '<style>i{display:contents}</style><p id=x><i>a</i><i>b</i>',
      (x) => (x.children[0].style.color = 'red'),
    ],
    ['a container far above a table', `<div id=x style="float:left"><div>${PERCENT_TABLE}</div></div>`, 'display:grid'],
    ['the height of a table around a scroller', `<table id=x><tr><td>${SCROLLER}</table>`, 'height:50px'],
  ])('%s', async (_, body, change) => {
    expect(await layoutsFor(body, change)).toBeGreaterThan(0);
  });
});

test('a decoration reaches blocks that are otherwise unchanged', async () => {
  expect(
    await layoutsFor('<div id=x style="text-decoration:overline"><p>a</p></div>', 'text-decoration:underline'),
  ).toBe(0);
});

test('a new viewport chooses another picture', async () => {
  const picture = (width) =>
    `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='${width}' height='9'/>`.replaceAll(' ', '%20');
  const page = await open(
    `<picture><source media="(width<300px)" srcset="${picture(20)}"><img src="${picture(50)}"></picture>`,
  );
  expect(page.querySelector('img').offsetWidth).toBe(50);
  page.setViewport({ width: 200 });
  await page.toBuffer('raw');
  expect(page.querySelector('img').offsetWidth).toBe(20);
});

test('a box follows its anchor’s new transform', async () => {
  const page = await open(
    '<p style="anchor-name:--a;width:50px">a</p><i style="position:absolute;left:anchor(--a right)">b</i>',
  );
  for (const shift of [10, 20]) {
    page.querySelector('p').style.translate = `${shift}px`;
    expect(page.querySelector('i').getBoundingClientRect().x).toBe(50 + shift);
  }
});
