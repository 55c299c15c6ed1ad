import { opendirSync, readFileSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import path from 'node:path';
import { fileError } from '../../base/file-error.js';
import { pause } from '../aborting.js';
import { ZipWriter } from './zip.js';

/** Paths from `root`, each folder's own files after those of its folders: so descriptors follow their tiles. */
function* filesIn(root: string, folder: string): Generator<string> {
  const files = [];
  const listing = opendirSync(path.join(root, folder));
  try {
    for (let entry = listing.readSync(); entry; entry = listing.readSync()) {
      const name = path.posix.join(folder, entry.name);
      if (!entry.isDirectory()) files.push(name);
      else if (!name.endsWith('.unfinished')) yield* filesIn(root, name);
    }
  } finally {
    listing.closeSync();
  }
  yield* files;
}

/** Packs the pyramids in `root` by way of the file `draft`, so that `archive` is whole or absent. */
export async function packFolder(root: string, draft: string, archive: string, signal?: AbortSignal): Promise<void> {
  try {
    const handle = await open(draft, 'w');
    try {
      const zip = new ZipWriter((bytes) => handle.writeFile(bytes));
      for (const file of filesIn(root, '')) {
        await zip.add({ path: file, data: readFileSync(path.join(root, file)) });
        await pause(signal);
      }
      await zip.end();
    } finally {
      await handle.close();
    }
    await rename(draft, archive);
  } catch (error) {
    throw fileError(error, 'write', archive);
  }
}
