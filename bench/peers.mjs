// Each peer as a function from HTML text to PNG bytes.
import { readFileSync } from 'node:fs';
import { Resvg } from '@resvg/resvg-js';
import { Renderer } from '@takumi-rs/core';
import { fromHtml } from '@takumi-rs/helpers/html';
import satori from 'satori';
import { html as toSatoriTree } from 'satori-html';
import { launchChromium } from '../test/support/chromium.js';

/** Arimo has the advances of the Liberation Sans that the pages ask for. */
const FONTS = [
  [400, '400Regular'],
  [700, '700Bold'],
].map(([weight, face]) => ({
  name: 'Liberation Sans',
  weight,
  data: readFileSync(new URL(`../node_modules/@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`, import.meta.url)),
}));

export async function startPeers() {
  const browser = await launchChromium();
  const tab = await browser.newPage();
  const session = await tab.context().newCDPSession(tab);
  const takumi = new Renderer();
  for (const font of FONTS) await takumi.registerFont(font);
  return {
    async chromium(html, size) {
      if (JSON.stringify(tab.viewportSize()) !== JSON.stringify(size)) await tab.setViewportSize(size);
      await tab.setContent(html);
      return Buffer.from((await session.send('Page.captureScreenshot')).data, 'base64');
    },
    takumi(html, size) {
      const { node, css } = fromHtml(html);
      return takumi.render(node, { ...size, css });
    },
    async satori(html, size) {
      const svg = await satori(toSatoriTree(html), { ...size, fonts: FONTS });
      return new Resvg(svg, { font: { loadSystemFonts: false } }).render().asPng();
    },
    close: () => browser.close(),
  };
}
