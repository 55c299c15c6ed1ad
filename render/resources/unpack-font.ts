import { inflateSync } from 'node:zlib';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import { checkLimit, type Limits } from '../../src/base/limits.js';
import { tagAt } from '../../src/text/sfnt.js';

const WOFF_HEADER_BYTES = 44;

/** https://www.w3.org/TR/WOFF/#OverallStructure */
function unpackWoff(woff: Buffer, limits: Limits): Uint8Array {
  const count = woff.readUInt16BE(12);
  const directory = Buffer.alloc(12 + 16 * count);
  woff.copy(directory, 0, 4, 8);
  directory.writeUInt16BE(count, 4);
  const parts: Uint8Array[] = [directory];
  for (let [index, offset] = [0, directory.length]; index < count; index++) {
    const [tag, start, packedLength, length, checksum] = [0, 4, 8, 12, 16].map((at) =>
      woff.readUInt32BE(WOFF_HEADER_BYTES + 20 * index + at),
    );
    checkLimit(limits, 'resourceBytes', offset + length);
    const packed = woff.subarray(start, start + packedLength);
    const table = packedLength < length ? inflateSync(packed, { maxOutputLength: length }) : packed;
    if (table.length !== length) throw new RangeError('the file is cut short');
    [tag, checksum, offset, length].forEach((field, i) => directory.writeUInt32BE(field, 12 + 16 * index + 4 * i));
    parts.push(table, new Uint8Array(-length & 3));
    offset += length + (-length & 3);
  }
  return Buffer.concat(parts);
}

/** Gives the sfnt file within a WOFF or WOFF2 one, and any other file as it is. */
export function unpackFont(name: string, bytes: Uint8Array, limits: Limits): Uint8Array | Promise<Uint8Array> {
  const signature = tagAt(bytes, 0);
  if (signature !== 'wOFF' && signature !== 'wOF2') return bytes;
  const fail = (cause: unknown): never => {
    throw cause instanceof QuoinError
      ? cause
      : new QuoinError('INVALID_INPUT', `Cannot unpack the font ${name}: ${messageOf(cause)}`, { cause });
  };
  try {
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    checkLimit(limits, 'resourceBytes', file.readUInt32BE(16));
    if (signature === 'wOFF') return unpackWoff(file, limits);
    return import('woff2-encoder/decompress')
      .then(({ default: decompress }) => decompress(file))
      .then((sfnt) => Uint8Array.from(sfnt), fail);
  } catch (error) {
    return fail(error);
  }
}
