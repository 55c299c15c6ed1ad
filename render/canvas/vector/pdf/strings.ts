// Any text as a PDF's strings and names, in which it stays text. ISO 32000-1, sections 7.3.4, 7.3.5 and 7.9.2.

/** In bytes. PDF/A allows no longer string. */
export const LONGEST_STRING = 32_767;
const LONGEST_TEXT = (LONGEST_STRING - 3) / 2;

export const utf16Hex = (text: string): string =>
  Buffer.from(text.replace(/\p{Surrogate}/gu, '\ufffd'), 'utf16le')
    .swap16()
    .toString('hex');

const isPlain = (text: string): boolean => /^[ -~]*$/.test(text);

export function textString(text: string): string {
  if (isPlain(text)) return `(${text.slice(0, LONGEST_STRING).replace(/[\\()]/g, '\\$&')})`;
  // An escape character would start a language code.
  return `<feff${utf16Hex(text.slice(0, LONGEST_TEXT).replaceAll('\x1b', '\ufffd'))}>`;
}

/** The bytes of a `textString`, by which a name tree is sorted. */
export function bytesOfText(text: string): Buffer {
  return isPlain(text) ? Buffer.from(text) : Buffer.from(`feff${utf16Hex(text)}`, 'hex');
}

export function name(text: string): string {
  const escaped = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '#$&');
  return `/${text.replace(/[^\w.+-]/gu, escaped)}`;
}

export function dateString(date: Date): string {
  return `(D:${date.toISOString().replace(/\.\d+|[-T:]/g, '')})`;
}

/** The entry of a dictionary, or nothing where there is no text. */
export function textEntry(key: string, text: string | undefined): string {
  return text ? `/${key}${textString(text)}` : '';
}
