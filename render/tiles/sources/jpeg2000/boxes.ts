// The JP2 file format: ITU-T T.800, annex I.
import type { Size } from '../../../../src/geometry/rect.js';
import type { ReadBytes } from '../../../images/tiff.js';

interface Box {
  readonly type: string;
  /** Of its content. */
  readonly start: number;
  readonly end: number;
}

/** What a file says about its codestream. A bare codestream says nothing. */
export interface Container {
  readonly codestream: Pick<Box, 'start' | 'end'>;
  readonly hasAlpha: boolean;
  readonly profile?: Buffer;
  /** The number of an enumerated colour space. */
  readonly colorSpace?: number;
  /** The bytes to put before the codestream of a picture of this size, for it to have this file's palette and colours. */
  prefixFor(size: Size): Buffer;
}

const [ENUMERATED, OPACITY] = [1, 1];

function* boxesIn(read: ReadBytes, from: number, to: number): Generator<Box> {
  for (let at = from; at + 8 <= to;) {
    const head = read(at, 16);
    const stated = head.readUInt32BE(0);
    const [headBytes, length] = stated === 1 ? [16, Number(head.readBigUInt64BE(8))] : [8, stated || to - at];
    if (length < headBytes) throw new Error('a box has no length');
    yield { type: head.toString('latin1', 4, 8), start: at + headBytes, end: Math.min(at + length, to) };
    at += length;
  }
}

function boxOf(type: string, content: Buffer, length = 8 + content.length): Buffer {
  const head = Buffer.from(`\0\0\0\0${type}`, 'latin1');
  head.writeUInt32BE(length);
  return Buffer.concat([head, content]);
}

function namesAlpha(definitions: Buffer | undefined): boolean {
  const count = definitions?.readUInt16BE(0) ?? 0;
  return count > 0 && definitions!.readUInt16BE(2 + 6 * (count - 1) + 2) === OPACITY;
}

export function readContainer(read: ReadBytes, size: number): Container {
  if (read(0, 1)[0] === 0xff)
    return { codestream: { start: 0, end: size }, hasAlpha: false, prefixFor: () => Buffer.alloc(0) };
  const contentOf = ({ start, end }: Box): Buffer => Buffer.from(read(start, end - start));
  const header = new Map<string, Buffer>();
  for (const box of boxesIn(read, 0, size)) {
    if (box.type === 'jp2h') {
      for (const part of boxesIn(read, box.start, box.end))
        if (!header.has(part.type)) header.set(part.type, contentOf(part));
    }
    if (box.type !== 'jp2c') continue;
    const [dimensions, color] = [header.get('ihdr'), header.get('colr')];
    if (!dimensions) throw new Error('it has no header');
    return {
      codestream: box,
      hasAlpha: namesAlpha(header.get('cdef')),
      ...(color && (color[0] === ENUMERATED ? { colorSpace: color.readUInt32BE(3) } : { profile: color.subarray(3) })),
      prefixFor({ width, height }) {
        dimensions.writeUInt32BE(height, 0);
        dimensions.writeUInt32BE(width, 4);
        return Buffer.concat([
          read(0, 12),
          boxOf('ftyp', Buffer.from('jp2 \0\0\0\0jp2 ', 'latin1')),
          boxOf('jp2h', Buffer.concat(Array.from(header, ([type, content]) => boxOf(type, content)))),
          // A length of 0 is to the end of the file.
          boxOf('jp2c', Buffer.alloc(0), 0),
        ]);
      },
    };
  }
  throw new Error('it holds no picture');
}
