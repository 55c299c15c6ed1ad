import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import { checkLimit, type Limits } from '../../src/base/limits.js';

function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** With symbolic links resolved as far as it exists. Systems differ in how they spell accents, so both ways are tried. */
function realPathOf(file: string): string {
  const missing: string[] = [];
  for (let known = file; ; known = path.dirname(known)) {
    for (const spelling of new Set([known, known.normalize('NFC'), known.normalize('NFD')])) {
      try {
        return path.join(realpathSync.native(spelling), ...missing.toReversed());
      } catch {
        // Try the next spelling, and then the folder above.
      }
    }
    if (known === path.dirname(known)) return file;
    missing.push(path.basename(known));
  }
}

/** The longest path that any system takes. */
const LONGEST_PATH = 4096;

function pathOf(url: URL): string {
  try {
    // A percent sign that starts no escape stands for itself.
    const file = fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25'));
    if (file.length <= LONGEST_PATH && !file.includes('\0')) return file;
  } catch {
    // It names another host, or has an escaped slash.
  }
  throw new QuoinError('ACCESS_DENIED', `${url.href.slice(0, 200)} was refused: it is not the path of a local file`);
}

/** Whether a file outside `root` exists does not show in the error. */
export function readUnderRoot(url: URL, root: string | undefined, limits: Limits): Uint8Array {
  const file = pathOf(url);
  if (root === undefined)
    throw new QuoinError('ACCESS_DENIED', `${file} was refused: no folder is open to this page; set the root option`);
  const real = realPathOf(file);
  if (!isInside(real, realPathOf(path.resolve(root))))
    throw new QuoinError('ACCESS_DENIED', `${file} was refused: it is outside the root, ${path.resolve(root)}`);
  try {
    const stats = statSync(real);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new QuoinError('INVALID_INPUT', `${file} is not a regular file`);
    checkLimit(limits, 'resourceBytes', stats.size);
    return readFileSync(real);
  } catch (error) {
    if (error instanceof QuoinError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw new QuoinError('NOT_FOUND', `${file} does not exist`);
    throw new QuoinError('IO_ERROR', `${file} could not be read: ${messageOf(error)}`, { cause: error });
  }
}
