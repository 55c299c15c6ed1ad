/** Longer than the dictionary of an image. */
const DICTIONARY_BYTES = 2048;

/** Resident bytes for each pixel, measured and rounded up: what pdf.js keeps, and what it takes besides while it decodes. */
function ratesOf(dictionary: string): { kept: number; decoding: number } {
  if (/\/BitsPerComponent\s+1\b|\/ImageMask\s+true/.test(dictionary)) return { kept: 1 / 8, decoding: 1 / 2 };
  const isMasked = /\/S?Mask\b/.test(dictionary);
  if (dictionary.includes('/JPXDecode')) return { kept: 4, decoding: 20 };
  return isMasked || dictionary.includes('CMYK') ? { kept: 4, decoding: 12 } : { kept: 3, decoding: 5 };
}

/** Finds the costliest image of a file before any is decoded. The dictionary of a stream is never compressed or encrypted. */
export class ImageSurvey {
  keptBytes = 0;
  decodingBytes = 0;
  private tail = '';

  read(bytes: Buffer): void {
    const text = this.tail + bytes.toString('latin1');
    for (const { index } of text.matchAll(/\/Subtype\s*\/Image\b/g)) {
      const [start, end] = [text.lastIndexOf('obj', index), text.indexOf('stream', index)];
      if (end >= 0) this.weigh(text.slice(Math.max(start, 0), end));
    }
    this.tail = text.slice(-DICTIONARY_BYTES);
  }

  private weigh(dictionary: string): void {
    const number = (key: string): number =>
      Number(new RegExp(`/${key}\\s+(\\d+)\\b(?!\\s+\\d+\\s+R)`).exec(dictionary)?.[1] ?? 0);
    const pixels = number('Width') * number('Height');
    const { kept, decoding } = ratesOf(dictionary);
    this.keptBytes = Math.max(this.keptBytes, pixels * kept);
    this.decodingBytes = Math.max(this.decodingBytes, pixels * decoding);
  }
}
