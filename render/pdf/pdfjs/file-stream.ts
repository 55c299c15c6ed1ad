import { closeSync, readSync } from 'node:fs';
import { type Dict, Stream } from '#pdfjs';
import { QuoinError } from '../../../src/base/errors.js';
import { fileError } from '../../base/file-error.js';

/** What the parser reads a byte at a time comes in blocks of this size. */
const BLOCK_BYTES = 2 ** 16;
const NO_BYTES: Uint8Array = new Uint8Array(0);

const forgotten = new FinalizationRegistry<number>((descriptor) => closeSync(descriptor));

/** An open file, of which only the block that was read last is in memory. */
export class RangeFile {
  /** pdf.js takes any error for damage that it should work around, so the first one is kept for the caller. */
  failure: QuoinError | undefined;
  private block = NO_BYTES;
  private blockStart = 0;

  constructor(
    private readonly name: string,
    private readonly descriptor: number,
    readonly size: number,
  ) {
    forgotten.register(this, descriptor, this);
  }

  byteAt(position: number): number {
    if (position < this.blockStart || position >= this.blockStart + this.block.length) {
      const start = position - (position % BLOCK_BYTES);
      this.block = this.read(start, Math.min(this.size, start + BLOCK_BYTES));
      this.blockStart = start;
    }
    return this.block[position - this.blockStart];
  }

  read(start: number, end: number): Uint8Array {
    const { block, blockStart } = this;
    if (start >= blockStart && end <= blockStart + block.length)
      return block.slice(start - blockStart, end - blockStart);
    const bytes = new Uint8Array(Math.max(0, end - start));
    try {
      for (let done = 0; done < bytes.length;) {
        const count = readSync(this.descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30), start + done);
        if (count === 0) throw new QuoinError('IO_ERROR', `${this.name} became shorter while it was open`);
        done += count;
      }
    } catch (error) {
      throw (this.failure ??= error instanceof QuoinError ? error : fileError(error, 'read', this.name));
    }
    return bytes;
  }

  close(): void {
    if (forgotten.unregister(this)) closeSync(this.descriptor);
  }
}

/** pdf.js's own reading by ranges keeps every range, so that a book would end up in memory whole. */
export class FileStream extends Stream {
  constructor(
    private readonly file: RangeFile,
    start = 0,
    length?: number,
    dict?: Dict | null,
  ) {
    super(NO_BYTES, start, length, dict);
    this.end = Math.min(this.end || file.size, file.size);
  }

  override getByte(): number {
    return this.pos >= this.end || this.pos < 0 ? -1 : this.file.byteAt(this.pos++);
  }

  override getBytes(length?: number): Uint8Array {
    const start = this.pos;
    this.pos = length ? Math.min(start + length, this.end) : this.end;
    return this.getByteRange(start, this.pos);
  }

  override getByteRange(begin: number, end: number): Uint8Array {
    return this.file.read(Math.max(0, begin), Math.min(end, this.end));
  }

  override makeSubStream(start: number, length?: number, dict: Dict | null = null): Stream {
    return new FileStream(this.file, start, length, dict);
  }

  override clone(): Stream {
    return new FileStream(this.file, this.start, this.end - this.start, this.dict?.clone());
  }
}
