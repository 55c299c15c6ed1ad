// Records where Chromium puts each element of a fixture, beside it as JSON, so that tests can run without a browser.
// Usage: npm run record -- fixtures/recorded/name.html …
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../test/support/chromium.js';

const VIEWPORT = { width: 800, height: 600 };
const UNHINTED = '<match target="font"><edit name="hinting" mode="assign"><bool>false</bool></edit></match>';
const FAMILIES = {
  Tinos: ['serif', 'Times', 'Times New Roman'],
  Arimo: ['sans-serif', 'sans', 'system-ui', 'Arial', 'Helvetica'],
  Cousine: ['monospace', 'Courier', 'Courier New'],
};

/** Shows Chromium the bundled fonts alone, under the names that they have in Quoin. */
function fontConfig(cache) {
  const rules = Object.entries(FAMILIES).flatMap(([family, aliases]) => [
    ...['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'].map(
      (face) => `<dir>${path.resolve('node_modules/@expo-google-fonts', family.toLowerCase(), face)}</dir>`,
    ),
    ...aliases.map(
      (alias) => `<alias binding="same"><family>${alias}</family><prefer><family>${family}</family></prefer></alias>`,
    ),
  ]);
  return `<fontconfig><cachedir>${cache}</cachedir>${UNHINTED}${rules.join('')}</fontconfig>`;
}

async function readBoxes() {
  await document.fonts.ready;
  return [...document.querySelectorAll('*')].map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.ownerSVGElement ? null : [x, y, width, height];
  });
}

const folder = mkdtempSync(path.join(tmpdir(), 'quoin-record-'));
const config = path.join(folder, 'fonts.conf');
writeFileSync(config, fontConfig(folder));
const browser = await launchChromium({
  args: ['--enable-font-subpixel-positioning'],
  env: { ...process.env, FONTCONFIG_FILE: config },
});
try {
  const page = await browser.newPage({ viewport: VIEWPORT });
  for (const file of process.argv.slice(2)) {
    await page.goto(pathToFileURL(file).href);
    const record = { chromium: browser.version(), ...VIEWPORT, boxes: await page.evaluate(readBoxes) };
    writeFileSync(file.replace(/\.html$/, '.json'), `${JSON.stringify(record).replaceAll('],', '],\n')}\n`);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
