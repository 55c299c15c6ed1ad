import { chmod, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { fileError } from '../../render/base/file-error.js';

/** Writes a whole file or leaves the old one as it was. `-` is standard output. */
export async function writeOutput(file: string, content: string | Uint8Array): Promise<void> {
  if (file === '-') return new Promise((resolve) => process.stdout.write(content, () => resolve()));
  const target = await realpath(file).catch(() => file);
  const partial = `${target}.${process.pid}.partial`;
  try {
    const old = await stat(target).catch(() => undefined);
    // A device or pipe must be written to, not replaced.
    if (old && !old.isFile()) return await writeFile(target, content);
    await writeFile(partial, content, { mode: old?.mode });
    // The umask may have taken some permissions off. Not every file system has any.
    if (old) await chmod(partial, old.mode).catch(() => {});
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw fileError(error, 'write', file);
  }
}
