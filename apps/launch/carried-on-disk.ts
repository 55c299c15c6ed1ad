// Takes the place of render/base/carried.ts in dist/program.js. No bundler moves that, so it can read from a carried
// file just the part that is asked for, where the library has to load the whole module.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Carried from '../../render/base/carried.js';

const FOLDER = path.join(path.dirname(fileURLToPath(import.meta.url)), 'carried');
/** Each file is a JSON string. */
const QUOTE = 1;

export const carriedFile: typeof Carried.carriedFile = (name, offset = 0, length = Infinity) => {
  if (name.includes('..')) throw new Error(`${name} is not among the carried files`);
  const descriptor = openSync(path.join(FOLDER, `${name}.json`), 'r');
  try {
    // Base64 spells each three bytes with four characters.
    const start = QUOTE + 4 * Math.floor(offset / 3);
    const end = Math.min(QUOTE + 4 * Math.ceil((offset + length) / 3), fstatSync(descriptor).size - QUOTE);
    const text = Buffer.allocUnsafe(Math.max(0, end - start));
    const count = readSync(descriptor, text, 0, text.length, start);
    return Buffer.from(text.toString('latin1', 0, count), 'base64').subarray(offset % 3, (offset % 3) + length);
  } finally {
    closeSync(descriptor);
  }
};

export const requireModule: typeof Carried.requireModule = require;
