// What a page will take in memory, worked out before it has taken it. The rates are measured
// resident bytes, from parsing to the finished recording, rounded up.
import type { Message } from './port.js';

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

export interface Allowance {
  readonly bytes: number;
  /** A chance to collect garbage. */
  tidy(): void;
  /** Told the page's total. It must throw if that is over `bytes`, since the page is then incomplete. */
  judge(total: number): void;
}

/** Adds up a page as pdf.js parses it. Past the allowance it drops what comes, but goes on counting. */
export class PageMeter {
  /** The young generation of V8's heap, which any parse fills, and fonts. */
  static readonly LEAST_BYTES = 40e6;
  private bytes: number;

  constructor(
    private readonly allowance: Allowance,
    decodingBytes: number,
  ) {
    this.bytes = PageMeter.LEAST_BYTES + decodingBytes;
  }

  pass(message: Message): Message {
    const { chunk, action, data } = message;
    this.allowance.tidy();
    if (chunk?.argsArray) {
      for (const operands of chunk.argsArray) this.bytes += OPERATOR_BYTES + argumentBytes(operands);
      if (this.bytes > this.allowance.bytes)
        return { ...message, chunk: { ...chunk, fnArray: [], argsArray: [], length: 0 } };
    } else if (action === 'obj' && Array.isArray(data) && data[2] === 'Image') {
      this.bytes += (data[3] as { dataLen?: number } | null)?.dataLen ?? 0;
      if (this.bytes > this.allowance.bytes) return { ...message, data: [...data.slice(0, 3), null] };
    }
    return message;
  }

  finish(): void {
    this.allowance.judge(this.bytes);
  }
}
