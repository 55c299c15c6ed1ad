// The one way to the files and modules that are loaded at run time. It uses no path, so it works within any bundle.
import { createRequire } from 'node:module';
import index from '#carried';

/** The bytes of a file that scripts/carried-files.mjs lists, or some of them. Each call decodes them anew. */
export function carriedFile(name: string, offset = 0, length = Infinity): Buffer<ArrayBuffer> {
  const load = index.files[name];
  if (!load) throw new Error(`${name} is not among the carried files`);
  // Base64 spells each three bytes with four characters.
  const [first, end] = [Math.floor(offset / 3), Math.ceil((offset + length) / 3)];
  return Buffer.from(load().slice(4 * first, 4 * end), 'base64').subarray(offset % 3, (offset % 3) + length);
}

/** For a module that is needed without waiting, but too slow to load, or too often absent, for a static import. */
export function requireModule(name: 'canvas' | 'node:crypto' | 'react'): unknown {
  try {
    return index.modules[name]();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code) throw error;
    // A bundle that is an ES module has no `require`. A plain call would be taken up by other bundlers.
    return Reflect.apply(createRequire, undefined, [import.meta.url])(name);
  }
}
