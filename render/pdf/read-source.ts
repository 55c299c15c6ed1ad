import { openSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { QuoinError } from '../../src/base/errors.js';
import { fileError } from '../base/file-error.js';
import type { PdfSource } from './document.js';
import { RangeFile } from './pdfjs/file-stream.js';

/** A smaller file is read at once, and holds no descriptor. */
const LEAST_RANGE_FILE_BYTES = 4 * 2 ** 20;

async function openFile(file: string): Promise<Uint8Array | RangeFile> {
  const stats = await stat(file);
  if (stats.isFile() && stats.size >= LEAST_RANGE_FILE_BYTES)
    return new RangeFile(file, openSync(file, 'r'), stats.size);
  const bytes = await readFile(file);
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export async function readSource(source: PdfSource): Promise<Uint8Array | RangeFile> {
  if (source && 'file' in source && typeof source.file === 'string')
    return openFile(source.file).catch((error) => Promise.reject(fileError(error, 'read', source.file)));
  const data = source && 'data' in source ? source.data : undefined;
  // A copy, because pdf.js takes the buffer away from whoever gave it.
  if (data instanceof Uint8Array) return new Uint8Array(data);
  if (data instanceof ArrayBuffer) return new Uint8Array(data.slice(0));
  throw new QuoinError('INVALID_ARGUMENT', 'openPdf needs { file } with a path or { data } with bytes');
}
