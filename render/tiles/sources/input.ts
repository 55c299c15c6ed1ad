import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { open, readFile, stat } from 'node:fs/promises';
import { QuoinError } from '../../../src/base/errors.js';
import { checkArgument } from '../../base/check-argument.js';
import { fileError } from '../../base/file-error.js';
import { sniffFormat } from '../../images/sniff.js';
import type { ReadBytes } from '../../images/tiff.js';
import type { TileSource } from '../options.js';

export type InputKind = 'pdf' | 'tiff' | 'jpeg2000' | 'raster' | 'html';
export const PICTURE_FORMATS = 'PNG, JPEG, JPEG 2000, WebP, AVIF, GIF or TIFF';

const HEAD_BYTES = 4096;
const READ_BYTES = 2 ** 20;

/** A JP2 file or a bare codestream, as hexadecimal. */
const JPEG_2000_SIGNATURE = /^(0000000c6a5020200d0a870a|ff4fff51)/;

function kindOf(head: Buffer, name: string): InputKind {
  const format = sniffFormat(head) ?? '';
  if (format === 'tiff') return format;
  if (['png', 'jpeg', 'webp', 'avif', 'gif'].includes(format)) return 'raster';
  if (JPEG_2000_SIGNATURE.test(head.toString('hex', 0, 12))) return 'jpeg2000';
  // Without its zero bytes and byte order mark, the ASCII of UTF-16 reads as that of UTF-8.
  const text = head
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '');
  if (/^<[!?a-z]/i.test(text)) return 'html';
  if (text.includes('%PDF-')) return 'pdf';
  if (head.length === 0) throw new QuoinError('INVALID_INPUT', `${name} is empty`);
  if (/\.x?html?$/i.test(name) || (!head.includes(0) && /<\/?[a-z]+[ >]/i.test(text))) return 'html';
  throw new QuoinError('UNSUPPORTED_FORMAT', `${name} is not a PDF, HTML, SVG, ${PICTURE_FORMATS} file`);
}

/** Lends the file's bytes in one reused buffer, until `visit` returns false. */
async function scan(file: string, visit: (bytes: Buffer) => boolean): Promise<void> {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  const handle = await open(file);
  try {
    for (let more = true; more;) {
      const { bytesRead } = await handle.read(buffer);
      more = visit(buffer.subarray(0, bytesRead)) && bytesRead > 0;
    }
  } finally {
    await handle.close();
  }
}

/** The bytes to be tiled, wherever they are, and what kind they are. */
export class Input {
  private digest: Promise<string> | undefined;

  private constructor(
    readonly source: TileSource,
    /** A path, or the bytes. */
    readonly content: string | Buffer,
    readonly kind: InputKind,
    readonly name: string,
    readonly size = content.length,
  ) {}

  static async of(source: TileSource): Promise<Input> {
    const { file, data, html } = (source ?? {}) as { file?: unknown; data?: unknown; html?: unknown };
    if (typeof html === 'string') return new Input(source, Buffer.from(html), 'html', 'The page');
    if (data instanceof Uint8Array) return Input.ofBytes(data, 'The input');
    checkArgument(
      typeof file === 'string',
      'The source must be { file } with a path, { data } with bytes, or { html }',
    );
    const path = String(file);
    try {
      const stats = await stat(path);
      // A pipe can be read only once.
      if (!stats.isFile()) return Input.ofBytes(await readFile(path), path);
      let head: Buffer = Buffer.alloc(0);
      await scan(path, (bytes) => {
        head = bytes.subarray(0, HEAD_BYTES);
        return false;
      });
      return new Input(source, path, kindOf(head, path), path, stats.size);
    } catch (error) {
      throw fileError(error, 'read', path);
    }
  }

  private static ofBytes(data: Uint8Array, name: string): Input {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
    return new Input({ data }, bytes, kindOf(bytes.subarray(0, HEAD_BYTES), name), name);
  }

  readonly read: ReadBytes = (position, length) => {
    const { content } = this;
    if (typeof content !== 'string') return content.subarray(position, position + length);
    if (position >= this.size) return Buffer.alloc(0);
    const bytes = Buffer.alloc(Math.min(length, this.size - position));
    try {
      const descriptor = openSync(content, 'r');
      try {
        return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, position));
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      throw fileError(error, 'read', content);
    }
  };

  /** Lends all the bytes, a part at a time. */
  private async forEachPart(visit: (bytes: Buffer) => void): Promise<void> {
    const { content } = this;
    if (typeof content !== 'string') {
      for (let at = 0; at < content.length; at += READ_BYTES) visit(content.subarray(at, at + READ_BYTES));
      return;
    }
    await scan(content, (bytes) => {
      visit(bytes);
      return true;
    }).catch((error) => Promise.reject(fileError(error, 'read', content)));
  }

  sha256(): Promise<string> {
    const hash = createHash('sha256');
    return (this.digest ??= this.forEachPart((bytes) => hash.update(bytes)).then(() => hash.digest('hex')));
  }
}
