export interface Line {
  /** From 1, as an editor counts. */
  readonly number: number;
  readonly text: string;
  /** False where its bytes are not of the stream's encoding. */
  readonly isDecoded: boolean;
}

/** JSON starts in ASCII, so a zero byte tells of UTF-16 as well as a byte order mark does. */
function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined;
}

function transcoderFor(firstChunk: Buffer): (chunk: Buffer) => Buffer {
  const encoding = utf16Of(firstChunk);
  if (!encoding) return (chunk) => chunk;
  const decoder = new TextDecoder(encoding);
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** The text as UTF-8, a byte to a character, so that each line can be checked alone. */
async function* utf8Chunks(stream: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let toUtf8: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of stream) {
    toUtf8 ??= transcoderFor(chunk);
    yield toUtf8(chunk).toString('latin1');
  }
  yield '\n';
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function decodeLine(bytes: string, number: number): Line {
  try {
    return { number, text: strictUtf8.decode(Buffer.from(bytes, 'latin1')).trim(), isDecoded: true };
  } catch {
    return { number, text: bytes, isDecoded: false };
  }
}

/** The lines that are not blank, of UTF-8 or UTF-16, with any line ending. */
export async function* linesOf(stream: AsyncIterable<Buffer>): AsyncGenerator<Line> {
  let unended = '';
  let number = 0;
  // A chunk may end in the middle of a CRLF.
  let followsReturn = false;
  for await (const chunk of utf8Chunks(stream)) {
    const parts = (followsReturn ? chunk.replace(/^\n/, '') : chunk).split(/\r\n?|\n/);
    followsReturn = chunk.endsWith('\r');
    parts[0] = unended + parts[0];
    unended = parts.pop()!;
    yield* parts.map((part) => decodeLine(part, ++number)).filter(({ text }) => text !== '');
  }
}
