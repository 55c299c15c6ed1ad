import { isUtf8 } from 'node:buffer';

export interface DecodedText {
  readonly text: string;
  /** The encoding's standard name, in lower case. */
  readonly encoding: string;
  /** Why some characters may be wrong, for an `ENCODING` warning. */
  readonly problem?: string;
}

/** What Windows-1252 has at 0x80 to 0x9f. Some releases of Node decode it as Latin-1, which has controls there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** The standard looks at 1,024 bytes for a `<meta>`; Chromium reads on through the head. */
const PRESCAN_BYTES = 65_536;

const asLatin1 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

/** The `charset` parameter of a Content-Type. */
function charsetOf(contentType = ''): string | undefined {
  return /charset\s*=\s*["']?\s*([^\s;"']+)/i.exec(contentType)?.[1];
}

function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** From a byte order mark or, as markup starts with ASCII, from the zeros of UTF-16 that lacks one. */
function evidentEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0) ? 'utf-16be' : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding !== 'windows-1252') return new TextDecoder(encoding).decode(bytes);
  return asLatin1(bytes).replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

function decode(
  bytes: Uint8Array,
  contentType: string | undefined,
  labelWithin: () => string | undefined,
  fallback?: string,
): DecodedText {
  const outer = evidentEncoding(bytes) ?? encodingNamed(charsetOf(contentType) ?? '');
  const label = outer ?? labelWithin();
  // A label that could be read as ASCII cannot be in UTF-16.
  const declared = outer ?? encodingNamed(label ?? '')?.replace(/^utf-16.*/, 'utf-8');
  const legacyFallback = fallback?.startsWith('utf-') ? undefined : encodingNamed(fallback ?? '');
  const encoding = declared ?? (isUtf8(bytes) ? 'utf-8' : (legacyFallback ?? 'windows-1252'));
  const text = decodeAs(bytes, encoding);
  let problem: string | undefined;
  if (label && !declared) problem = `The encoding "${label}" is unknown, so the text was read as ${encoding}`;
  else if (encoding === 'utf-8' ? !isUtf8(bytes) : text.includes('\ufffd'))
    problem = `Some bytes are not valid ${encoding}, and were replaced`;
  else if (!declared && !legacyFallback && encoding !== 'utf-8')
    problem = 'The text is not UTF-8 and names no encoding, so it was read as windows-1252';
  return problem ? { text, encoding, problem } : { text, encoding };
}

/** https://html.spec.whatwg.org/multipage/parsing.html#prescan-a-byte-stream-to-determine-its-encoding */
function metaCharset(bytes: Uint8Array): string | undefined {
  const head = asLatin1(bytes.subarray(0, PRESCAN_BYTES));
  const tags = /<!--[^]*?(?:-->|$)|<(script|style|title)\b[^]*?(?:<\/\1|$)|<meta[\s/]([^>]*)/gi;
  for (const [, , attributes = ''] of head.matchAll(tags)) {
    const pairs = [...attributes.matchAll(/([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s]*)))?/g)];
    const values = new Map(pairs.reverse().map(([, name, ...value]) => [name.toLowerCase(), value.join('')]));
    const isPragma = values.get('http-equiv')?.toLowerCase() === 'content-type';
    const label =
      values.get('charset')?.replace(/\/$/, '') || (isPragma ? charsetOf(values.get('content')) : undefined);
    if (label) return label;
  }
  return /^<\?xml[^>]*?encoding\s*=\s*["']([^"'>]+)/.exec(head)?.[1];
}

/** By byte order mark, then Content-Type, then `<meta>`; else as UTF-8 if it is that, and as Windows-1252 if not. */
export function decodeHtml(bytes: Uint8Array, contentType?: string): DecodedText {
  return decode(bytes, contentType, () => metaCharset(bytes));
}

/** https://www.w3.org/TR/css-syntax-3/#input-byte-stream. `fallbackEncoding` is that of what refers to the sheet. */
export function decodeCss(bytes: Uint8Array, contentType?: string, fallbackEncoding?: string): DecodedText {
  return decode(
    bytes,
    contentType,
    () => /^@charset "([^"]*)";/.exec(asLatin1(bytes.subarray(0, 1024)))?.[1],
    fallbackEncoding,
  );
}

/** For text that cannot name its encoding, such as JSON. */
export function decodeText(bytes: Uint8Array): DecodedText {
  return decode(bytes, undefined, () => undefined);
}
