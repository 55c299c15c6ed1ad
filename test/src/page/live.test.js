import { setTimeout as nextTick } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { open } from '../../support/page.js';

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
