// One zlib stream out of slices that were deflated apart, and so side by side on the thread pool.
import zlib from 'node:zlib';

const ADLER_MODULUS = 65_521;
const ZLIB_HEADER = Buffer.from([0x78, 0x01]);
const CHECKSUM_BYTES = 4;
/** What a sync flush ends with. After it come an empty last block and the checksum. */
const FLUSH_MARK = Buffer.from([0, 0, 0xff, 0xff]);
const EMPTY_LAST_BLOCK = Buffer.from([3, 0]);

export interface Slice {
  /** Whole deflate blocks, which end on a byte. */
  readonly blocks: Buffer;
  readonly adler: number;
  readonly length: number;
}

/** https://www.rfc-editor.org/rfc/rfc1950#section-2.2, for one run of bytes after another. */
function joinAdler(first: number, { adler: second, length }: Slice): number {
  const sum = (first & 0xffff) + ADLER_MODULUS - 1;
  const low = (sum + (second & 0xffff)) % ADLER_MODULUS;
  const high = ((first >>> 16) + (second >>> 16) + (length % ADLER_MODULUS) * sum) % ADLER_MODULUS;
  return high * 0x10000 + low;
}

export function deflateSlice(bytes: Uint8Array, level: number): Promise<Slice> {
  return new Promise((resolve, reject) => {
    const parts: Buffer[] = [];
    const stream = zlib.createDeflate({ level, flush: zlib.constants.Z_SYNC_FLUSH, chunkSize: 2 ** 16 });
    stream.on('data', (part: Buffer) => parts.push(part)).on('error', reject);
    stream.on('end', () => {
      const whole = Buffer.concat(parts);
      const end = whole.subarray(0, -CHECKSUM_BYTES).lastIndexOf(FLUSH_MARK) + FLUSH_MARK.length;
      const blocks = whole.subarray(ZLIB_HEADER.length, end);
      resolve({ blocks, adler: whole.readUInt32BE(whole.length - CHECKSUM_BYTES), length: bytes.length });
    });
    stream.write(bytes, () => stream.end());
  });
}

/** The parts of the stream, in order. */
export function joinSlices(slices: readonly Slice[]): Buffer[] {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32BE(slices.reduce(joinAdler, 1));
  return [ZLIB_HEADER, ...slices.map(({ blocks }) => blocks), EMPTY_LAST_BLOCK, checksum];
}
