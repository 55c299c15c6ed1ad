#!/usr/bin/env node
// Draws every page of some PDFs with Quoin and with Poppler, and lists those that differ. Build first.
// usage: compare-with-poppler.mjs FILE-OR-FOLDER… [--html] [--diff FOLDER]
// --html takes the HTML files instead, as Quoin prints them. --diff gets Poppler's page beside ours, as PNG.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import sharp from 'sharp';
import { createEngine } from '../dist/index.js';

/** Poppler snaps thin lines and images to whole pixels. A page that differs is tried again, finer, where that matters less. */
const [DPI, FINE_DPI] = [96, 384];
/** Pages are compared in blocks of this side, since the two anti-alias and snap edges differently. */
const BLOCK = 4;
/** How far a block's channel may lie outside what the other page has at and around it: this, plus a share of that range. */
const [FLAT_SLACK, SLACK_PER_CONTRAST] = [16, 0.5];
const MOST_WRONG_BLOCKS = 8;

function* popplerPages(file, dpi, ...flags) {
  const options = { maxBuffer: 2 ** 31, stdio: ['ignore', 'pipe', 'ignore'] };
  let rest = execFileSync('pdftoppm', ['-r', String(dpi), '-cropbox', ...flags, file], options);
  while (rest.length > 0) {
    const [header, ...size] = /^P6\s(\d+) (\d+)\s255\s/.exec(rest.toString('latin1', 0, 40));
    const [width, height] = size.map(Number);
    const end = header.length + 3 * width * height;
    yield { width, height, channels: 3, data: rest.subarray(header.length, end) };
    rest = rest.subarray(end);
  }
}

async function ourPage(page, dpi) {
  const scale = dpi / 72;
  const data = await page.toBuffer('raw', { scale });
  const width = Math.ceil(page.width * scale - 1e-4);
  return { width, height: data.length / 4 / width, channels: 4, data };
}

/** One plane of block means for each channel. */
function blocksOf({ width, channels, data }, columns, rows, block) {
  return [0, 1, 2].map((channel) => {
    const plane = new Float32Array(columns * rows);
    for (let y = 0; y < rows * block; y++) {
      const row = Math.floor(y / block) * columns;
      for (let x = 0; x < columns * block; x++)
        plane[row + Math.floor(x / block)] += data[(y * width + x) * channels + channel] / block ** 2;
    }
    return plane;
  });
}

function isExplainedBy(plane, columns, at, value) {
  if (Math.abs(plane[at] - value) <= FLAT_SLACK) return true;
  const around = [-columns, 0, columns].flatMap((row) => [-1, 0, 1].map((step) => plane[at + row + step] ?? plane[at]));
  const [least, most] = [Math.min(...around), Math.max(...around)];
  const slack = FLAT_SLACK + SLACK_PER_CONTRAST * (most - least);
  return value >= least - slack && value <= most + slack;
}

function faultOf(theirs, ours, block = BLOCK) {
  if (Math.abs(theirs.width - ours.width) > 1 || Math.abs(theirs.height - ours.height) > 1) return 'its size differs';
  const [columns, rows] = ['width', 'height'].map((side) =>
    Math.floor((Math.min(theirs[side], ours[side]) - 1) / block),
  );
  const [a, b] = [theirs, ours].map((page) => blocksOf(page, columns, rows, block));
  const agrees = (at) =>
    a.every((plane, c) => isExplainedBy(plane, columns, at, b[c][at]) && isExplainedBy(b[c], columns, at, plane[at]));
  let wrong = 0;
  for (let at = 0; at < columns * rows; at++) if (!agrees(at)) wrong++;
  return wrong > MOST_WRONG_BLOCKS ? `${wrong} blocks differ` : undefined;
}

async function saveSideBySide(pages, file) {
  const pngs = await Promise.all(pages.map(({ data, ...raw }) => sharp(data, { raw }).png().toBuffer()));
  mkdirSync(path.dirname(file), { recursive: true });
  await sharp(pngs, { join: { across: 2, shim: 8 } }).toFile(file);
}

async function fineFaultOf(file, page, number) {
  const [theirs] = popplerPages(file, FINE_DPI, '-f', String(number), '-l', String(number));
  return faultOf(theirs, await ourPage(page, FINE_DPI), (BLOCK * FINE_DPI) / DPI);
}

async function faultsOf(engine, file, diffFolder) {
  const pdf = await engine.openPdf({ file });
  const faults = [];
  try {
    let number = 0;
    for (const theirs of popplerPages(file, DPI)) {
      const ours = await ourPage(await pdf.page(++number), DPI);
      const fault = faultOf(theirs, ours) && (await fineFaultOf(file, await pdf.page(number), number));
      if (fault) faults.push(`page ${number}: ${fault}`);
      if (fault && diffFolder)
        await saveSideBySide([theirs, ours], path.join(diffFolder, `${path.basename(file, '.pdf')}-${number}.png`));
    }
    return number === pdf.pageCount ? faults : [...faults, `${pdf.pageCount} pages, not ${number}`];
  } finally {
    await pdf.close();
  }
}

async function faultsOfPrinted(engine, file, diffFolder) {
  const folder = mkdtempSync(path.join(tmpdir(), 'quoin-'));
  const printed = path.join(folder, `${path.basename(file, '.html')}.pdf`);
  const page = await engine.open({ file }, { paper: 'Letter', root: path.resolve(file, '../..') });
  try {
    writeFileSync(printed, await page.toBuffer('pdf'));
    return await faultsOf(engine, printed, diffFolder);
  } finally {
    page.close();
    rmSync(folder, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { diff: { type: 'string' }, html: { type: 'boolean' } },
});
const files = positionals.flatMap((given) =>
  statSync(given).isDirectory()
    ? readdirSync(given, { recursive: true })
        .filter((name) => name.endsWith(values.html ? '.html' : '.pdf'))
        .map((name) => path.join(given, name))
    : given,
);
const engine = await createEngine({ imageCacheLimit: 0 });
let failed = 0;
for (const file of files) {
  const faults = await (values.html ? faultsOfPrinted : faultsOf)(engine, file, values.diff).catch((error) => [
    error.message,
  ]);
  if (faults.length > 0) console.log(`${file}: ${faults.join('; ')}`);
  failed += Math.min(1, faults.length);
}
console.log(`${files.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || files.length === 0 ? 1 : 0;
