// What a page will take in memory, worked out before it has taken it. The rates are measured
// resident bytes, from parsing to the finished recording, rounded up.
import type { Message } from './pdfjs/port.js';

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

/** What pdf.js keeps of an image, and what it takes besides while it decodes it. */
export interface ImageCost {
  readonly kept: number;
  readonly decoding: number;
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
  /** From the young generation of V8's heap, which any parse fills, and fonts. */
  private keptBytes = 40e6;
  /** Images are decoded one at a time, so only the costliest counts. */
  private decodingBytes = 0;

  constructor(private readonly allowance: Allowance) {}

  pass(message: Message): Message {
    const { chunk } = message;
    this.allowance.tidy();
    if (!chunk?.argsArray) return message;
    for (const operands of chunk.argsArray) this.keptBytes += OPERATOR_BYTES + argumentBytes(operands);
    return this.fits ? message : { ...message, chunk: { ...chunk, fnArray: [], argsArray: [], length: 0 } };
  }

  /** Whether the image may be decoded. */
  admitImage({ kept, decoding }: ImageCost): boolean {
    this.allowance.tidy();
    this.keptBytes += kept;
    this.decodingBytes = Math.max(this.decodingBytes, decoding);
    return this.fits;
  }

  finish(): void {
    this.allowance.judge(this.keptBytes + this.decodingBytes);
  }

  private get fits(): boolean {
    return this.keptBytes + this.decodingBytes <= this.allowance.bytes;
  }
}
