// Draws 5,000 varied pages with images and emoji, and fails if resident memory keeps growing after the first 500.
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { createEngine } from '../dist/index.js';

const RENDERS = Number(process.argv[2] ?? 5000);
const WINDOW = 500;
const MOST_GROWTH = 0.1;
const FORMATS = ['png', 'png', 'jpeg', 'webp', 'raw', 'png', 'svg', 'pdf'];
const IMAGE_FORMATS = ['png', 'jpeg', 'webp'];
const INTER = readFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');

const engine = await createEngine({ fonts: ['node_modules/twemoji-colr-font/twemoji.woff2'], systemFonts: false });

/** No two pages share an image, a sheet or a word, so every cache has to evict. */
async function drawPage(n) {
  const background = { r: n % 256, g: (n >> 8) * 12, b: 200 };
  const photo = await sharp({ create: { width: 240 + (n % 50), height: 200, channels: 3, background } })
    .toFormat(IMAGE_FORMATS[n % IMAGE_FORMATS.length])
    .toBuffer();
  const words = Array.from({ length: 24 }, (_, i) => ((n * 24 + i) * 7919).toString(36)).join(' ');
  const html = `<!doctype html><style>
    @font-face { font-family: Inter; src: url(soak:font); font-weight: 100 900 }
    body { display: flex; gap: 16px; font: ${100 + (n % 800)} ${14 + (n % 23)}px Inter; background: linear-gradient(${n}deg, #fde, #def) }
    img { border-radius: ${n % 40}px; box-shadow: 0 4px ${n % 20}px #0006; align-self: start }
    </style><img src="soak:photo"><p>${String.fromCodePoint(0x1f600 + (n % 70), 0x1f400 + (n % 60))} 👩‍🚀 ${words}</p>
    <svg width="40" height="40"><circle cx="20" cy="20" r="${5 + (n % 1500) / 100}" fill="teal"/></svg>`;
  await engine.render(html, {
    width: 600 + (n % 7) * 10,
    height: 315,
    format: FORMATS[n % FORMATS.length],
    loader: (url) => (url === 'soak:font' ? INTER : photo),
    onWarning({ message }) {
      throw new Error(message);
    },
  });
}

/** Of each window, since memory swings with the collector. */
const peaks = [];
for (let done = 0; done < RENDERS;) {
  let peak = 0;
  for (const end = done + WINDOW; done < end; done++) {
    await drawPage(done);
    peak = Math.max(peak, process.memoryUsage.rss());
  }
  peaks.push(peak);
  console.log(`${String(done).padStart(5)} renders: ${Math.round(peak / 2 ** 20)} MiB resident at most`);
}
const growth = peaks.at(-1) / peaks[1] - 1;
console.log(`Growth from the second ${WINDOW} to the last: ${(100 * growth).toFixed(1)}%`);
process.exitCode = growth > MOST_GROWTH ? 1 : 0;
