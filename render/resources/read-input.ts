import { readFileSync, statSync } from 'node:fs';
import { checkLimit, type Limits } from '../../src/base/limits.js';
import { fileError } from '../base/file-error.js';

/** Reads a file that the program itself has named, and so is bound by no root. */
export function readInput(file: string | URL, limits: Limits, limit: keyof Limits): Uint8Array {
  try {
    checkLimit(limits, limit, statSync(file).size);
    return readFileSync(file);
  } catch (error) {
    throw fileError(error, 'read', String(file));
  }
}
