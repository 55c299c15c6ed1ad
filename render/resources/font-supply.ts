import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { QuoinError } from '../../src/base/errors.js';
import type { Limits } from '../../src/base/limits.js';
import type { FontSupply } from '../../src/text/font-library.js';
import { FontSource } from '../../src/text/font-source.js';
import { bundledFaces } from './bundled-fonts.js';
import { readInput } from './read-input.js';
import { unpackFont } from './unpack-font.js';

/** A font file by its path or bytes. */
export type FontInput = string | URL | Uint8Array | ArrayBuffer;

const FONT_FILE = /\.(ttf|otf|ttc|otc)$/i;

/** Reads only the tables that matching needs, until text is set in the font. */
function lazyFaces(file: string): FontSource[] {
  // A machine may have thousands of fonts, so each stays open for the dozen reads that describe it.
  let held: number | undefined = openSync(file, 'r');
  const { size } = fstatSync(held);
  const read = (offset: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
    const descriptor = held ?? openSync(file, 'r');
    try {
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
    } finally {
      if (held === undefined) closeSync(descriptor);
    }
  };
  try {
    return FontSource.allIn(file, read, () => readFileSync(file));
  } finally {
    closeSync(held);
    held = undefined;
  }
}

function systemFolders(): string[] {
  const { WINDIR = 'C:\\Windows', LOCALAPPDATA = '' } = process.env;
  if (process.platform === 'win32')
    return [path.join(WINDIR, 'Fonts'), path.join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')];
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', path.join(homedir(), 'Library/Fonts')];
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    path.join(homedir(), '.fonts'),
    path.join(homedir(), '.local/share/fonts'),
  ];
}

/** A missing folder or a damaged font on the machine is no fault of the page's. */
function orNothing<Item>(find: () => Item[]): Item[] {
  try {
    return find();
  } catch {
    return [];
  }
}

let systemFaces: FontSource[] | undefined;

function system(): readonly FontSource[] {
  const filesIn = (folder: string): string[] =>
    orNothing(() => readdirSync(folder, { recursive: true, encoding: 'utf8' }))
      .sort()
      .map((file) => path.join(folder, file));
  return (systemFaces ??= systemFolders()
    .flatMap(filesIn)
    .filter((file) => FONT_FILE.test(file))
    .flatMap((file) => orNothing(() => lazyFaces(file))));
}

async function givenFaces(font: FontInput, index: number, limits: Limits): Promise<FontSource[]> {
  const isPath = typeof font === 'string' || font instanceof URL;
  if (!isPath && !(font instanceof Uint8Array || font instanceof ArrayBuffer)) {
    throw new QuoinError('INVALID_ARGUMENT', `fonts[${index}] must be a path or bytes`);
  }
  const name = isPath ? String(font) : `fonts[${index}]`;
  const bytes = isPath ? readInput(font, limits, 'resourceBytes') : new Uint8Array(font);
  return FontSource.allInBytes(name, await unpackFont(name, bytes, limits));
}

export async function loadFontSupply(
  fonts: readonly FontInput[],
  usesSystem: boolean,
  limits: Limits,
): Promise<FontSupply> {
  if (!Array.isArray(fonts)) throw new QuoinError('INVALID_ARGUMENT', 'fonts must be a list of paths or bytes');
  const given = await Promise.all(fonts.map((font, index) => givenFaces(font, index, limits)));
  return { given: given.flat(), bundled: bundledFaces, system: usesSystem ? system : () => [] };
}
