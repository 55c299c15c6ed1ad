// https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT
// Tiles are compressed already, so entries are only stored. ZIP64 starts where the plain format ends.
// The libraries hold too much for each entry to stay under a memory cap: docs/architecture.md has the figures.
import { crc32 } from '../../base/crc32.js';
import type { TileFile } from '../options.js';

const [MOST_16, MOST_32] = [0xffff, 0xffffffff];
const [PLAIN_VERSION, ZIP64_VERSION] = [20, 45];
const UTF8_NAMES = 0x800;
/** 1 January 1980, so that equal pyramids give equal archives. */
const DATE = 0x21;

type Field = readonly [bytes: 2 | 4 | 8, value: number];

function record(fields: Field[], ...rest: Buffer[]): Buffer {
  const head = Buffer.alloc(fields.reduce((sum, [bytes]) => sum + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields) {
    head.writeUIntLE(value, at, Math.min(bytes, 6));
    at += bytes;
  }
  return Buffer.concat([head, ...rest]);
}

/** Streams an archive, and holds nothing but its directory. */
export class ZipWriter {
  /** As strings of bytes, which take a fraction of the memory of as many buffers. */
  private readonly directory: string[] = [];
  private offset = 0;

  constructor(private readonly write: (bytes: Buffer) => Promise<unknown>) {}

  // prettier-ignore
  async add({ path, data }: TileFile): Promise<void> {
    const name = Buffer.from(path);
    const isFar = this.offset >= MOST_32;
    const extra = record(isFar ? [[2, 1], [2, 8], [8, this.offset]] : []);
    const version = isFar ? ZIP64_VERSION : PLAIN_VERSION;
    const entry: Field[] = [
      [2, version], [2, UTF8_NAMES], [2, 0], [2, 0], [2, DATE],
      [4, crc32(data)], [4, data.length], [4, data.length], [2, name.length],
    ];
    const place: Field[] = [[2, extra.length], [2, 0], [2, 0], [2, 0], [4, 0], [4, Math.min(this.offset, MOST_32)]];
    this.directory.push(record([[4, 0x02014b50], [2, version], ...entry, ...place], name, extra).toString('latin1'));
    await this.append(record([[4, 0x04034b50], ...entry, [2, 0]], name, data));
  }

  // prettier-ignore
  async end(): Promise<void> {
    const [start, count] = [this.offset, this.directory.length];
    while (this.directory.length > 0) await this.append(Buffer.from(this.directory.splice(0, 4096).join(''), 'latin1'));
    const [end, size] = [this.offset, this.offset - start];
    if (count >= MOST_16 || end >= MOST_32) {
      await this.append(record([
        [4, 0x06064b50], [8, 44], [2, ZIP64_VERSION], [2, ZIP64_VERSION], [4, 0], [4, 0],
        [8, count], [8, count], [8, size], [8, start],
        [4, 0x07064b50], [4, 0], [8, end], [4, 1],
      ]));
    }
    const entries: Field = [2, Math.min(count, MOST_16)];
    await this.append(record([
      [4, 0x06054b50], [2, 0], [2, 0], entries, entries, [4, Math.min(size, MOST_32)], [4, Math.min(start, MOST_32)], [2, 0],
    ]));
  }

  private async append(bytes: Buffer): Promise<void> {
    this.offset += bytes.length;
    await this.write(bytes);
  }
}
