import { chmodSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileError } from '../../render/base/file-error.js';
import { EXIT_FAILURE } from './exit-codes.js';

let stream: NodeJS.WriteStream | undefined;

/** Node takes some milliseconds to set it up, and most runs print nothing. */
export function standardOutput(): NodeJS.WriteStream {
  // A reader that has seen enough, such as `head`, is no failure.
  return (stream ??= process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') console.error(`quoin: Cannot write to standard output: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? 0 : EXIT_FAILURE);
  }));
}

function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Writes a whole file or leaves the old one as it was. `-` is standard output. */
export async function writeOutput(file: string, content: string | Uint8Array): Promise<void> {
  if (file === '-') return new Promise((resolve) => standardOutput().write(content, () => resolve()));
  const target = attempt(() => realpathSync.native(file)) ?? file;
  const partial = `${target}.${process.pid}.partial`;
  try {
    const old = attempt(() => statSync(target));
    // A device or pipe must be written to, not replaced.
    if (old && !old.isFile()) return writeFileSync(target, content);
    writeFileSync(partial, content, { mode: old?.mode });
    // The umask may have taken some permissions off. Not every file system has any.
    if (old) attempt(() => chmodSync(partial, old.mode));
    renameSync(partial, target);
  } catch (error) {
    attempt(() => rmSync(partial, { force: true }));
    throw fileError(error, 'write', file);
  }
}
