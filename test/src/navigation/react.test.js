import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { launchChromium } from '../../support/chromium.js';
import { bundle, play, VIEWPORT } from '../../support/tv-screens.js';

const app = await bundle('fixtures/navigation/react-app/app.jsx', { jsx: 'automatic' });
const browser = await launchChromium();
afterAll(() => browser.close());

test('the sample app is crossed, opens a dialog, and gets its focus back', async () => {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const complaints = [];
  page.on('console', (message) => /error|warning/.test(message.type()) && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  await page.setContent(readFileSync('fixtures/navigation/react-app/index.html', 'utf8').replace(/<script.*/, ''));
  await page.addScriptTag({ content: app });
  await page.waitForSelector('.active #Films.focused');
  expect(await play(page, 'R R R R R R R')).toBe('Tides Kiln North Moths Relay Thaw Thaw');
  expect(await play(page, ['Enter', '!0', 'L', 'R', 'Escape', '!0'])).toMatch(/^\S+ Play Play Close \S+ Thaw$/);
  expect(await page.locator('.focused, .active').allTextContents()).toEqual(['Thaw']);
  expect(await play(page, 'Escape U Enter !0 R')).toBe('Films Series Series Series Harbour');
  expect(complaints).toEqual([]);
});
