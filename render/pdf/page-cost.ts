// What a page will take in memory, worked out before it has taken it. The rates are measured
// resident bytes, from parsing to the finished recording, rounded up.
import type { Message } from './pdfjs.js';

const OPERATOR_BYTES = 300;
const GLYPH_BYTES = 300;
const PATH_NUMBER_BYTES = 36;

/** Arguments hold glyphs as objects in an array, and a path as a `Float32Array` in one. */
function argumentBytes(operands: unknown): number {
  if (!Array.isArray(operands)) return 0;
  let bytes = 0;
  for (const operand of operands) {
    if (!Array.isArray(operand)) continue;
    for (const part of operand) {
      if (part instanceof Float32Array) bytes += part.length * PATH_NUMBER_BYTES;
      else if (typeof part === 'object') bytes += GLYPH_BYTES;
    }
  }
  return bytes;
}

/** Adds up a page as pdf.js parses it. Past the allowance it drops what comes, but goes on counting. */
export class PageMeter {
  /** The young generation of V8's heap, which any parse fills, and fonts. */
  static readonly LEAST_BYTES = 40e6;
  private bytes: number;

  constructor(
    private readonly allowance: number,
    decodingBytes: number,
    /** Told the total. It must throw if that is over the allowance, since the page is then incomplete. */
    private readonly judge: (bytes: number) => void,
  ) {
    this.bytes = PageMeter.LEAST_BYTES + decodingBytes;
  }

  pass(message: Message): Message {
    const { chunk, action, data } = message;
    if (chunk?.argsArray) {
      for (const operands of chunk.argsArray) this.bytes += OPERATOR_BYTES + argumentBytes(operands);
      if (this.bytes > this.allowance)
        return { ...message, chunk: { ...chunk, fnArray: [], argsArray: [], length: 0 } };
    } else if (action === 'obj' && Array.isArray(data) && data[2] === 'Image') {
      this.bytes += (data[3] as { dataLen?: number } | null)?.dataLen ?? 0;
      if (this.bytes > this.allowance) return { ...message, data: [...data.slice(0, 3), null] };
    }
    return message;
  }

  finish(): void {
    this.judge(this.bytes);
  }
}

/** Longer than the dictionary of an image. */
const DICTIONARY_BYTES = 2048;

function imageDecodingBytes(dictionary: string): number {
  const number = (key: string): number =>
    Number(new RegExp(`/${key}\\s+(\\d+)\\b(?!\\s+\\d+\\s+R)`).exec(dictionary)?.[1] ?? 0);
  const pixels = number('Width') * number('Height');
  if (number('BitsPerComponent') === 1 || /\/ImageMask\s+true/.test(dictionary)) return pixels / 2;
  if (dictionary.includes('/JPXDecode')) return pixels * 24;
  return pixels * (/\/S?Mask\b/.test(dictionary) ? 16 : 12);
}

/** Finds the costliest image of a file. The dictionary of a stream is never compressed or encrypted. */
export class ImageSurvey {
  /** What pdf.js takes while it decodes that image. */
  decodingBytes = 0;
  private tail = '';

  read(bytes: Buffer): void {
    const text = this.tail + bytes.toString('latin1');
    for (const { index } of text.matchAll(/\/Subtype\s*\/Image\b/g)) {
      const [start, end] = [text.lastIndexOf('obj', index), text.indexOf('stream', index)];
      if (end < 0) continue;
      this.decodingBytes = Math.max(this.decodingBytes, imageDecodingBytes(text.slice(Math.max(start, 0), end)));
    }
    this.tail = text.slice(-DICTIONARY_BYTES);
  }
}
