import { setTimeout as nextTick } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { engine, open, rects } from '../../support/page.js';
import { className, markup, SHEET, style, text } from '../../support/random-page.js';

const change = fc.oneof(
  style.map((css) => (element) => (element.style.cssText = css)),
  className.map((name) => (element) => (element.className = name)),
  text.map((words) => (element) => (element.textContent = words)),
  markup.map((html) => (element) => (element.innerHTML = html)),
  fc.constant((element) => element.remove()),
  fc.constant((element, page) => page.body.prepend(element)),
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
        const elements = page.querySelectorAll('body :not(br, input, canvas)');
        if (elements.length > 0) apply(elements[pick % elements.length], page);
        rects(page, 'body');
      }
      const fresh = await engine.open({ html: `<!doctype html>${page.documentElement.outerHTML}` }, page.viewport);
      const html = page.body.outerHTML;
      expect(rects(page, '*'), html).toEqual(rects(fresh, '*'));
      expect((await page.toBuffer('raw')).equals(await fresh.toBuffer('raw')), html).toBe(true);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 120),
    endOnFailure: true,
  });
});

test('a change lays out only the boxes on the way to it', async () => {
  const page = await open(`<div>${'<section><p>a</p><p>b</p></section>'.repeat(100)}</div>`);
  const before = page.view.layoutRuns;
  page.querySelectorAll('p')[50].textContent = 'a<br>b';
  expect(page.querySelectorAll('p')[50].offsetHeight).toBe(18);
  expect(page.view.layoutRuns - before).toBe(6);
});

test('a style value cannot add a declaration', async () => {
  const { body } = await open('');
  body.style.paddingTop = '4px';
  body.style.color = 'red; display: none';
  body.style.setProperty('--gap', '"a;b"');
  expect(body.style.cssText).toBe('margin: 0; padding-top: 4px; --gap: "a;b";');
  expect(body.style.paddingTop).toBe('4px');
});

describe('custom elements', () => {
  test('are upgraded in tree order once their fragment is in place', async () => {
    const page = await open('<style>x-tag:defined{display:block}</style><x-tag id=a></x-tag><main></main>');
    const seen = [];
    page.customElements.define('x-tag', (element) =>
      seen.push(`${element.id} of ${page.querySelectorAll('x-tag').length}`),
    );
    page.querySelector('main').innerHTML = '<x-tag id=b><x-tag id=c></x-tag></x-tag><x-tag id=d></x-tag>';
    expect(seen).toEqual(['a of 1', 'b of 4', 'c of 4', 'd of 4']);
    expect(page.getElementById('d').offsetWidth).toBe(400);
  });

  test('that hold themselves run into the depth limit', async () => {
    const page = await open('<x-loop></x-loop>');
    const define = () => page.customElements.define('x-loop', (element) => (element.innerHTML = '<x-loop></x-loop>'));
    expect(define).toThrow(/limits\.nestingDepth/);
  });
});

describe('frames', () => {
  const BOXES =
    '<div style="width:20px;height:10px;background:red"></div><div style="width:30px;height:10px;background:red"></div>';

  test('the changes of a tick give one commit, then one redraw of what differs', async () => {
    const page = await open(BOXES);
    const calls = [];
    page.onFrame({ commit: () => calls.push('commit'), redraw: (damage) => calls.push(damage) });
    for (const color of ['green', 'blue']) page.querySelectorAll('div')[1].style.background = color;
    await nextTick(5);
    expect(calls).toEqual(['commit', { x: 0, y: 10, width: 30, height: 10 }]);
  });

  test('a change during a frame gets the next one', async () => {
    const page = await open(BOXES);
    const widths = [];
    await new Promise((resolve) => {
      page.onFrame(({ width }) =>
        widths.push(width) === 1 ? (page.querySelector('div').style.width = '90px') : resolve(),
      );
      page.querySelector('div').style.width = '50px';
    });
    expect(widths).toEqual([50, 90]);
  });
});

describe('the pointer', () => {
  const PAGE =
    '<style>p{margin:0;height:20px}p:hover{width:100px}p:active{width:50px}</style><div id=box><p id=a></p></div><p id=b></p>';
  const names = (reports) =>
    reports.map(({ type, target }) => `${type.replace('pointer', '')} ${target.id || target.localName}`);

  test('reports boundary events in DOM order, and sets :hover and :active', async () => {
    const page = await open(PAGE);
    expect(names(page.pointer.move(5, 5))).toEqual([
      'over a',
      'enter html',
      'enter body',
      'enter box',
      'enter a',
      'move a',
    ]);
    expect(names(page.pointer.move(5, 25))).toEqual(['out a', 'leave a', 'leave box', 'over b', 'enter b', 'move b']);
    expect(page.querySelectorAll('p').map((p) => p.offsetWidth)).toEqual([400, 100]);
    page.pointer.down();
    expect(page.getElementById('b').offsetWidth).toBe(50);
  });

  test('goes to the element that has captured it', async () => {
    const page = await open(PAGE);
    page.pointer.down(5, 5);
    page.getElementById('b').setPointerCapture();
    expect(names(page.pointer.move(6, 5))).toEqual([
      'out a',
      'leave a',
      'leave box',
      'over b',
      'enter b',
      'gotcapture b',
      'move b',
    ]);
    expect(names(page.pointer.up())).toEqual([
      'up b',
      'lostcapture b',
      'out b',
      'leave b',
      'over a',
      'enter box',
      'enter a',
    ]);
  });
});
