import { readFileSync } from 'node:fs';

import { afterAll, expect, test } from 'vitest';
import { audit } from '../../../src/navigation/index.ts';
import { launchChromium } from '../../support/chromium.js';

const browser = await launchChromium();
afterAll(() => browser.close());

async function openSample() {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const module = `data:text/javascript;base64,${readFileSync('dist/navigation.js', 'base64')}`;
  await page.setContent(
    readFileSync('fixtures/navigation/tv.html', 'utf8').replace('../../dist/navigation.js', module),
  );
  await page.waitForFunction(() => window.arrows && document.activeElement.id === 'home');
  return page;
}

async function press(page, keys) {
  const visited = [];
  for (const key of keys.split(' ')) {
    await page.keyboard.press(key === 'Enter' ? key : `Arrow${key}`);
    visited.push(await page.evaluate(() => document.activeElement.id));
  }
  return visited.join(' ');
}

test('real keys wrap, remember, block and scroll', async () => {
  const page = await openSample();
  expect(await press(page, 'Up Left Right Left Right')).toBe('settings settings tides settings tides');
  expect(await press(page, 'Down Right Right Right Right Right Right')).toBe('salt kiln north moths relay thaw thaw');
  expect(await page.evaluate(() => document.activeElement.getBoundingClientRect().right)).toBeLessThan(1280);
  expect(await press(page, 'Up Down')).toBe('tides thaw');
});

test('focus survives the removal of its element', async () => {
  expect(await press(await openSample(), 'Right Right Enter Left')).toBe('tides orchard signal tides');
});

test('a text field keeps the arrows until its caret is at the end', async () => {
  const page = await openSample();
  await page.evaluate(() => {
    document.querySelector('#search').outerHTML = '<input id=field value=a style="width:100px">';
    document.querySelector('#field').focus();
  });
  expect(await press(page, 'Right Right')).toBe('field tides');
});

test('the sample passes the audit with its groups, and unbinding frees the keys', async () => {
  const page = await openSample();
  expect(audit(await page.evaluate(() => window.arrows.screen())).passed).toBe(true);
  await page.evaluate(() => window.arrows.unbind());
  expect(await press(page, 'Down')).toBe('home');
});
