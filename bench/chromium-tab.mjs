// One warm tab, at its fastest ordinary settings.
import { launchChromium } from '../test/support/chromium.js';

const HALF_AN_INCH = { top: '0.5in', right: '0.5in', bottom: '0.5in', left: '0.5in' };

export async function openTab() {
  // Like Quoin by default, it runs no script and reaches no network.
  const browser = await launchChromium({ args: ['--host-resolver-rules=MAP * ~NOTFOUND'] });
  const tab = await browser.newPage({ javaScriptEnabled: false });
  const session = await tab.context().newCDPSession(tab);

  async function resize({ width, height }) {
    const now = tab.viewportSize();
    if (now.width !== width || now.height !== height) await tab.setViewportSize({ width, height });
  }

  /** Playwright's own screenshot has no `optimizeForSpeed`, without which deflating is most of the time. */
  async function capture() {
    const { data } = await session.send('Page.captureScreenshot', { optimizeForSpeed: true });
    return Buffer.from(data, 'base64');
  }

  return {
    resize,
    async render(html, size) {
      await resize(size);
      await tab.setContent(html);
      return capture();
    },
    async visit(url) {
      await tab.goto(url);
      return capture();
    },
    async print(html) {
      await tab.setContent(html);
      return tab.pdf({ format: 'Letter', margin: HALF_AN_INCH, printBackground: true, tagged: false });
    },
    close: () => browser.close(),
  };
}
