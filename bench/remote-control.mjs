#!/usr/bin/env node
// Times a key on a screen of 1,000 tiles in Chromium with the CPU slowed six times: Quoin, Norigin and lrud-spatial.
// Each focuses the DOM's element and scrolls it into view, with each rail as a group, in turns within one run.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../test/support/chromium.js';
import { HEAD, repeat, row, VIEWPORT } from '../test/support/tv-screens.js';

const SLOWDOWN = 6;
const ROUNDS = 3;
const times = (count, key) => Array(count).fill(key);
const KEYS = [...times(10, 'Right'), ...times(10, 'Left'), ...times(10, 'Down'), ...times(10, 'Up')];
const REVEAL =
  "addEventListener('focusin', ({ target }) => target.scrollIntoView({ block: 'nearest', inline: 'nearest' }));";

const PEERS = {
  quoin: "import { bindArrowKeys } from '../dist/navigation.js'; r0x0.focus(); bindArrowKeys();",
  norigin: `import { init, ROOT_FOCUS_KEY, setFocus, SpatialNavigation } from '@noriginmedia/norigin-spatial-navigation-core';
    init({ shouldFocusDOMNode: true, domNodeFocusOptions: { preventScroll: true } });
    const handlers = { onFocus() {}, onBlur() {}, onUpdateFocus() {}, onUpdateHasFocusedChild() {}, onArrowPress: () => true, onArrowRelease() {} };
    for (const node of document.querySelectorAll('section, button'))
      SpatialNavigation.addFocusable({ ...handlers, node, focusKey: node.id, parentFocusKey: node.parentNode.id || ROOT_FOCUS_KEY, focusable: true, saveLastFocusedChild: true });
    ${REVEAL} setFocus('r0x0');`,
  'lrud-spatial': `import { getNextFocus } from '@bbc/tv-lrud-spatial';
    ${REVEAL} r0x0.focus();
    addEventListener('keydown', (event) => getNextFocus(document.activeElement, event.key)?.focus({ preventScroll: true }));`,
};

const rails = (attributes) =>
  repeat(40, (i) => row(`r${i}x`, 25, `id=rail${i} ${attributes} style=overflow:hidden`).replaceAll('div', 'section'));
const SCREENS = {
  '40 rails of 25': rails('data-focus-group'),
  'one grid': row('r0x', 1000, 'id=grid data-focus-group style=flex-wrap:wrap')
    .replaceAll('div', 'section')
    .replaceAll('<button', '<button style=width:80px'),
};

/** From the key to the end of the tasks in which focus has moved. */
async function pressAll(keys) {
  let reads = 0;
  const count = (owner, name, part) => {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    const counted = function () {
      reads++;
      return descriptor[part].call(this);
    };
    Object.defineProperty(owner, name, { ...descriptor, [part]: counted });
  };
  for (const name of ['getClientRects', 'getBoundingClientRect']) count(Element.prototype, name, 'value');
  count(HTMLElement.prototype, 'offsetWidth', 'get');
  const results = [];
  for (const name of keys) {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done, 30)));
    const init = {
      key: `Arrow${name}`,
      keyCode: 37 + ['Left', 'Up', 'Right', 'Down'].indexOf(name),
      bubbles: true,
      cancelable: true,
    };
    const [from, start] = [document.activeElement, performance.now()];
    reads = 0;
    const moved = new Promise((done, fail) => {
      addEventListener('focusin', done, { once: true });
      setTimeout(fail, 10_000, new Error(`${name} did not leave ${from.id}`));
    });
    from.dispatchEvent(new KeyboardEvent('keydown', init));
    await moved;
    results.push({ time: performance.now() - start, reads });
    document.activeElement.dispatchEvent(new KeyboardEvent('keyup', init));
  }
  return results;
}

async function measure(browser, html, contents) {
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  const { outputFiles } = await build({ stdin: { contents, resolveDir }, bundle: true, write: false });
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.setContent(HEAD + html);
  await page.addScriptTag({ content: outputFiles[0].text });
  await page.waitForSelector('#r0x0:focus');
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  return page.evaluate(pressAll, KEYS).finally(() => page.close());
}

const browser = await launchChromium();
for (const [screen, html] of Object.entries(SCREENS)) {
  const results = Object.fromEntries(Object.keys(PEERS).map((name) => [name, []]));
  for (let round = 0; round < Number(process.argv[2] ?? ROUNDS); round++)
    for (const [name, contents] of Object.entries(PEERS))
      results[name].push(...(await measure(browser, html, contents)));
  for (const [name, keys] of Object.entries(results)) {
    const sorted = keys.map(({ time }) => time).sort((a, b) => a - b);
    const at = (share) => sorted[Math.floor(share * sorted.length)].toFixed(1);
    console.log(
      `${screen}, ${name}: median ${at(0.5)} ms, 90th percentile ${at(0.9)} ms, at most ${Math.max(...keys.map(({ reads }) => reads))} rects`,
    );
  }
}
await browser.close();
