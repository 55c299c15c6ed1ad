import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import sharp from 'sharp';
import { onTestFinished } from 'vitest';

export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'quoin-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Every file below a folder, as base64 by its relative path. */
export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, readFileSync(path.join(folder, name), 'base64')]));
}

/** A sharp image whose RGB or RGBA at each pixel is `colorAt(x, y)`. */
export function paintImage(width, height, colorAt) {
  const channels = colorAt(0, 0).length;
  const data = Buffer.alloc(width * height * channels);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(colorAt(x, y), (y * width + x) * channels);
  return sharp(data, { raw: { width, height, channels } });
}

export async function decode(image) {
  const { data, info } = await sharp(image).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = (x, y) => [...data.subarray(4 * (y * info.width + x), 4 * (y * info.width + x + 1))];
  return { width: info.width, height: info.height, data, at };
}

export function largestDifference(a, b) {
  return a.length === b.length ? a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0) : Infinity;
}

/** The files that a run sends to a sink, in order. */
export async function collect(engine, source, options) {
  const files = new Map();
  await engine.tile(source, (file) => files.set(file.path, file.data), { name: 'a', ...options });
  return files;
}
