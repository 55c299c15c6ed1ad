// A page and the adapter in Chromium follow one set of rules.
import { afterAll, expect, test } from 'vitest';
import { launchChromium } from '../../support/chromium.js';
import { engine } from '../../support/page.js';
import { builtLibrary, HEAD, placed, play, repeat, STILL_SCREENS, VIEWPORT } from '../../support/tv-screens.js';

const SCREENS = Number(process.env.SCREENS ?? 12);
const KEYS = { L: 'left', R: 'right', U: 'up', D: 'down' };

const library = await builtLibrary();
const browser = await launchChromium();
const tab = await browser.newPage({ viewport: VIEWPORT });
afterAll(() => browser.close());

async function playOnPage(html, from, steps, options) {
  const page = await engine.open({ html: HEAD + html }, VIEWPORT);
  page.getElementById(from)?.focus();
  return steps
    .split(' ')
    .map((step) => page.navigate(KEYS[step], options).to?.id || '-')
    .join(' ');
}

function randomScreen(seed) {
  const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const pick = (...choices) => choices[below(choices.length)];
  const rarely = (...choices) => (below(7) === 0 ? pick(...choices) : '');
  let count = 0;
  const tile = (size) =>
    `<button id=t${count++} ${rarely('disabled', 'inert', `data-focus-${pick('up', 'down', 'left', 'right')}=t${below(30)}`)}
      style="${size};${rarely('opacity:0', 'visibility:hidden', 'display:none', 'border:4px solid', 'translate:8px 12px')}"></button>`;
  const group = () =>
    pick(
      '',
      `data-focus-group ${rarely('data-focus-remember=false', `data-focus-default=t${count + 1}`)} ${pick('', '', 'data-focus-wrap=both', 'data-focus-block="left right"')}`,
    );
  const rail = () => {
    const size = `width:${pick(120, 200, 310)}px;height:${pick(60, 100, 150)}px`;
    const style = `overflow:${pick('auto', 'hidden')};${rarely('height:0', 'opacity:0', 'writing-mode:vertical-rl;height:200px;width:700px')}`;
    return `<div class=row ${group()} ${rarely('dir=rtl')} style="${style}">${repeat(2 + below(11), () => tile(size))}</div>`;
  };
  const panel = (style, attributes = '') =>
    `<div ${attributes} ${group()} style="position:fixed;background:#ccc;${style}">${repeat(1 + below(5), () => tile('width:150px;margin:10px'))}</div>`;
  const text = () => `<div id=t${count++} style="height:120px;overflow:auto"><div style="height:190px"></div></div>`;
  const html =
    `<main data-focus-group style="margin-left:180px">${repeat(2 + below(7), () => (below(8) ? rail() : text()))}</main>` +
    panel('left:0;top:0;height:400px;overflow:auto') +
    pick(
      '',
      '',
      '',
      panel('left:500px;top:90px'),
      panel('left:500px;top:90px', 'aria-modal=true'),
      panel('right:0;top:0;translate:100%'),
    ) +
    rarely(placed('far', 1500, 300), placed('lost', -400, 0));
  return { html, steps: Array.from({ length: 30 }, () => pick('L', 'R', 'R', 'U', 'D', 'D')).join(' ') };
}

test.each(STILL_SCREENS)('on a page: %s', async (_, html, from, steps, expected) => {
  expect(await playOnPage(html, from, steps, { rules: 'tv' })).toBe(expected);
});

test.each(Array.from({ length: SCREENS }, (_, index) => 7919 * (index + 1)))(
  'random keys agree on screen %d',
  async (seed) => {
    const { html, steps } = randomScreen(seed);
    await tab.setContent(HEAD + html);
    await tab.evaluate(`${library}; window.arrows?.unbind(); scrollTo(0, 0); window.arrows = Quoin.bindArrowKeys(); 0`);
    expect(await play(tab, steps), steps).toBe(await playOnPage(html, '', steps));
  },
);
