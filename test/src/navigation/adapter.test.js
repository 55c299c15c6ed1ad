import { afterAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../../support/chromium.js';
import {
  builtLibrary,
  CHANGING_SCREENS,
  HEAD,
  play,
  repeat,
  row,
  STILL_SCREENS,
  VIEWPORT,
} from '../../support/tv-screens.js';

const library = await builtLibrary();
const browser = await launchChromium();
const page = await browser.newPage({ viewport: VIEWPORT });
afterAll(() => browser.close());

/** With options, it binds the whole remote control. */
async function open(html, from, options) {
  await page.goto('about:blank');
  await page.setContent(HEAD + html);
  const bind = options ? `bindRemote(undefined, ${options})` : 'bindArrowKeys()';
  await page.evaluate(`${library}; ${from}.focus(); window.log = []; window.arrows = Quoin.${bind}; 0`);
}

const send = (fields) =>
  page.evaluate(
    (init) =>
      document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, cancelable: true, ...init })),
    fields,
  );

test.each([...STILL_SCREENS, ...CHANGING_SCREENS])('%s', async (_, html, from, steps, expected) => {
  await open(html, from);
  expect(await play(page, steps)).toBe(expected);
});

describe('keys', () => {
  test('Enter clicks once, and Back is told by each platform’s code', async () => {
    await open(
      '<button id=a onclick=log.push(id)></button><div id=b class=tile tabindex=0 onclick=log.push(id)></div>',
      'a',
      "{ onBack: () => log.push('back') }",
    );
    await play(page, 'Enter D Enter Escape');
    for (const keyCode of [10009, 461]) expect(await send({ keyCode })).toBe(false);
    expect(await page.evaluate('log.join()')).toBe('a,b,back,back,back');
  });

  test('Backspace stays with a text field', async () => {
    await open('<input id=a>', 'a', "{ onBack: () => log.push('back') }");
    await play(page, 'x y Backspace');
    expect(await page.evaluate('[a.value, log]')).toEqual(['x', []]);
  });

  test('the map can be changed, and other keys become events', async () => {
    await open(row('a', 3), 'a0', "{ keys: { right: ['d'] } }");
    await page.evaluate(() => addEventListener('quoin:red', ({ target }) => window.log.push(target.id)));
    expect(await play(page, 'R d')).toBe('a0 a1');
    await send({ keyCode: 403 });
    expect(await page.evaluate('log')).toEqual(['a1']);
  });

  test('a held key is throttled, and separate presses are not', async () => {
    await open(row('a', 5), 'a0', '{ throttle: 60000 }');
    for (let i = 0; i < 3; i++) await page.keyboard.down('ArrowRight');
    await page.keyboard.up('ArrowRight');
    expect(await play(page, 'R R')).toBe('a2 a3');
  });

  test('a pause frees the keys', async () => {
    await open(row('a', 3), 'a0');
    expect(await play(page, '!arrows.pause() R !arrows.resume() R')).toBe('a0 a0 a0 a1');
  });

  test('a callback or a listener cancels a move', async () => {
    await open(
      row('a', 3) + row('b', 3),
      'a0',
      "{ onBeforeMove: ({ to }) => to !== 'a2', onMove: (move) => log.push(move.outcome) }",
    );
    await page.evaluate(() =>
      addEventListener('quoin:beforemove', (event) => event.detail.key === 'down' && event.preventDefault()),
    );
    expect(await play(page, 'R R D')).toBe('a1 a1 a1');
    expect(await page.evaluate('log')).toEqual(['moved', 'cancelled', 'cancelled']);
  });
});

test('a mistyped attribute warns once, with its element', async () => {
  await open(row('a', 3) + row('b', 3), 'a0');
  await page.evaluate(
    "console.warn = (...all) => log.push([all[1], all[2] === b0.parentNode]); b0.parentNode.setAttribute('data-focus-wrap', 'x')",
  );
  expect(await play(page, 'R !b2.remove() D')).toBe('a1 a1 b1');
  expect(await page.evaluate('log')).toEqual([['data-focus-wrap="x" must be one of horizontal vertical both', true]]);
});

test('a state of version 1 loads, with the ids that were made for it', async () => {
  await open(`${row('a', 1)}<div class=row data-focus-group><button></button><button class=last></button></div>`, 'a0');
  const state = { format: 'quoin-focus', version: 1, focused: 'a0', memory: { 'div 2': 'button 3' } };
  await page.evaluate(
    (start) => window.arrows.navigator.replay({ format: 'quoin-keys', version: 1, start, keys: ['down'] }),
    state,
  );
  expect(await page.evaluate('document.activeElement.className')).toBe('last');
});

test('focusing by id fills the memory, even where the item has focus', async () => {
  await open(row('a', 2, 'id=g data-focus-group'), 'a1');
  const state = { format: 'quoin-focus', version: 1, focused: 'a1', memory: {} };
  await page.evaluate(`arrows.navigator.load(${JSON.stringify(state)}); arrows.navigator.focus('a1')`);
  expect(await page.evaluate('arrows.navigator.save().memory')).toEqual({ g: 'a1' });
});

test('the overlay shows scores, and takes no part', async () => {
  await open(row('a', 3), 'a0', '{ overlay: true }');
  await expect.poll(() => page.evaluate("document.querySelector('quoin-overlay')?.textContent")).toBe('→ 35→ 475');
  expect(await play(page, 'R R !arrows.showOverlay(false)')).toBe('a1 a2 a2');
  expect(await page.locator('quoin-overlay').count()).toBe(0);
});

test('among 1,000 tiles a key reads at most 100 rects, scrolling or not', async () => {
  const rails = repeat(40, (index) => row(`r${index}x`, 25, 'style=overflow:auto'));
  await open(`<style>:focus{scale:1.1}</style>${rails}`, 'r0x0');
  await page.evaluate(() => {
    for (const name of ['getClientRects', 'getBoundingClientRect']) {
      const read = Element.prototype[name];
      Element.prototype[name] = function () {
        window.log[window.log.length - 1]++;
        return read.call(this);
      };
    }
    addEventListener('keydown', () => window.log.push(0), true);
  });
  const visited = await play(page, `${'R '.repeat(9)}${'D '.repeat(9)}L U`);
  expect(visited.split(' ').slice(8, 11)).toEqual(['r0x9', 'r1x5', 'r2x5']);
  expect(Math.max(...(await page.evaluate('log')))).toBeLessThanOrEqual(100);
});
