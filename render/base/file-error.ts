import { type ErrorCode, messageOf, QuoinError } from '../../src/base/errors.js';

const CAUSES: Record<string, [ErrorCode, string]> = {
  ENOENT: ['NOT_FOUND', 'no such file or folder'],
  EACCES: ['ACCESS_DENIED', 'permission denied'],
  EPERM: ['ACCESS_DENIED', 'permission denied'],
  EISDIR: ['INVALID_INPUT', 'it is a folder'],
  ENOTDIR: ['IO_ERROR', 'a part of the path is not a folder'],
  EROFS: ['ACCESS_DENIED', 'the file system is read-only'],
  ENOSPC: ['IO_ERROR', 'the disk is full (no space left on device)'],
  EDQUOT: ['IO_ERROR', 'the disk quota is used up'],
};

/** Says in plain words why a file could not be read or written. */
export function fileError(cause: unknown, verb: 'read' | 'write', file: string): QuoinError {
  if (cause instanceof QuoinError) return cause;
  const [code, reason] = CAUSES[(cause as NodeJS.ErrnoException).code ?? ''] ?? ['IO_ERROR', messageOf(cause)];
  return new QuoinError(code, `Cannot ${verb} ${file}: ${reason}`, { cause });
}
