// Draws and prints 5,000 varied pages with images, SVG and emoji, and fails if resident memory keeps growing.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import sharp from 'sharp';
import { createEngine } from '../dist/index.js';

const RENDERS = Number(process.argv[2] ?? 5000);
const WINDOW = 500;
const MOST_GROWTH = 0.05;
const FORMATS = ['png', 'png', 'jpeg', 'webp', 'raw', 'png', 'svg', 'pdf', 'print'];
const IMAGE_FORMATS = ['png', 'jpeg', 'webp'];
const INTER = readFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');

const engine = await createEngine({ fonts: ['node_modules/twemoji-colr-font/twemoji.woff2'], systemFonts: false });

const drawingOf = (n) => `<svg xmlns="http://www.w3.org/2000/svg" width="120" height="80">
  <linearGradient id="g"><stop stop-color="hsl(${n} 70% 50%)"/><stop offset="1" stop-color="#fff"/></linearGradient>
  <clipPath id="c"><circle cx="60" cy="40" r="${25 + (n % 1500) / 100}"/></clipPath>
  <filter id="f"><feGaussianBlur stdDeviation="${1 + (n % 30) / 10}"/></filter>
  <rect width="120" height="80" fill="url(#g)" clip-path="url(#c)"/>
  <path d="M5 70Q${n % 120} ${n % 77} 115 70" fill="none" stroke="teal" stroke-dasharray="4 2" filter="url(#f)"/>
  <text x="10" y="20">${n}</text></svg>`;

/** About three pages more, with a repeated header and page numbers. */
function ledgerOf(n) {
  const rows = Array.from({ length: 60 }, (_, i) => `<tr><td>${n}-${i}<td>${(n * 60 + i).toString(36)}`).join('');
  return `<style>@page { size: A5; @bottom-center { content: counter(page) } } body { display: block }</style>
    <h1>Statement ${n}</h1><table><thead><tr><th>Item<th>Code</thead>${rows}</table>`;
}

/** No two pages share an image, a sheet or a word, so every cache has to evict. */
async function drawPage(n) {
  const background = { r: n % 256, g: (n >> 8) * 12, b: 200 };
  const photo = await sharp({ create: { width: 240 + (n % 50), height: 200, channels: 3, background } })
    .toFormat(IMAGE_FORMATS[Math.floor(n / FORMATS.length) % IMAGE_FORMATS.length])
    .toBuffer();
  const words = Array.from({ length: 24 }, (_, i) => ((n * 24 + i) * 7919).toString(36)).join(' ');
  const html = `<!doctype html><style>
    @font-face { font-family: Inter; src: url(soak:font); font-weight: 100 900 }
    body { display: flex; gap: 16px; font: ${100 + (n % 800)} ${14 + (n % 23)}px Inter; background: linear-gradient(${n}deg, #fde, #def) }
    img { border-radius: ${n % 40}px; box-shadow: 0 4px ${n % 20}px #0006; align-self: start }
    </style><img src="soak:photo"><p>${String.fromCodePoint(0x1f600 + (n % 70), 0x1f400 + (n % 60))} 👩‍🚀 ${words}</p>
    <img src="soak:drawing">${drawingOf(n + 1)}`;
  const files = { 'soak:font': INTER, 'soak:photo': photo, 'soak:drawing': Buffer.from(drawingOf(n)) };
  const options = {
    loader: (url) => files[url],
    onWarning({ message }) {
      throw new Error(message);
    },
  };
  const format = FORMATS[n % FORMATS.length];
  if (format === 'print') await engine.print(html + ledgerOf(n), { ...options, tagged: n % 2 === 0 });
  else await engine.render(html, { ...options, width: 600 + (n % 7) * 10, height: 315, format });
}

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/**
 * V8 lets garbage grow to four times what lives, so a window's peak differs by a fifth with where the collections
 * fall. What stays after one does not, and it still counts all that native code holds or has fragmented.
 */
async function settledBytes() {
  // Finalizers run between the two, and free native memory.
  for (let i = 0; i < 2; i++) {
    collectGarbage();
    await sleep(100);
  }
  return process.memoryUsage.rss();
}

const inMib = (bytes) => Math.round(bytes / 2 ** 20);
const settled = [];
for (let done = 0; done < RENDERS;) {
  let peak = 0;
  for (const end = done + WINDOW; done < end; done++) {
    await drawPage(done);
    peak = Math.max(peak, process.memoryUsage.rss());
  }
  settled.push(await settledBytes());
  console.log(
    `${String(done).padStart(5)} renders: ${inMib(peak)} MiB resident at most, ${inMib(settled.at(-1))} after a collection`,
  );
}
const growth = settled.at(-1) / settled[1] - 1;
console.log(`Growth from the second ${WINDOW} to the last, after a collection: ${(100 * growth).toFixed(1)}%`);
process.exitCode = growth > MOST_GROWTH ? 1 : 0;
