import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileError } from '../../base/file-error.js';

/** Names the file in whatever goes wrong in `work`. */
export function writing<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw fileError(error, 'write', file);
  }
}

export function makeFolder(folder: string): void {
  writing(folder, () => mkdirSync(folder, { recursive: true }));
}

export function remove(file: string): void {
  writing(file, () => rmSync(file, { recursive: true, force: true }));
}

/**
 * Writes files whole or not at all, by way of a draft in `draftFolder`, so that two processes may write the same one.
 * It is synchronous: a tile takes less time to write than to hand to another thread.
 */
export function wholeFileWriter(
  draftFolder: string,
): (file: string, data: Uint8Array | Uint8ClampedArray | string) => void {
  const draft = path.join(draftFolder, `draft-${randomUUID()}`);
  return (file, data) =>
    writing(file, () => {
      writeFileSync(draft, data);
      if (!existsSync(path.dirname(file))) makeFolder(path.dirname(file));
      renameSync(draft, file);
    });
}
