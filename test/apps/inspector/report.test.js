import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspectionReport } from '../../../apps/inspector/report.ts';
import { launchChromium } from '../../support/chromium.js';
import { engine } from '../../support/page.js';

test('pointing at a layer marks it in the picture and the source, and page text stays text', async () => {
  const report = await inspectionReport(await engine.open({ file: 'fixtures/layers.html' }), '<b>layers');
  const browser = await launchChromium();
  try {
    const tab = await browser.newPage();
    await tab.setContent(report);
    expect(await tab.textContent('pre')).toBe(readFileSync('fixtures/layers.html', 'utf8'));
    expect(await tab.textContent('h1')).toBe('<b>layers');
    expect(await tab.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 1]);
    await tab.hover('li:has(code:text-is("div.menu"))');
    expect(await tab.textContent('pre .marked')).toBe('<div class="menu">');
    expect(await tab.textContent('li.marked')).toContain('trapped in div.card');
    await tab.hover('pre b[data-key]:has-text("mixed")');
    expect((await tab.locator('li.marked').allTextContents()).join()).toContain('Not safe to promote');
    expect(await tab.locator('figure .marked').first().boundingBox()).toMatchObject({ width: 222, height: 112 });
    if (process.env.SCREENSHOT) await tab.screenshot({ path: process.env.SCREENSHOT });
  } finally {
    await browser.close();
  }
});
