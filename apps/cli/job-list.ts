import { type Line, linesOf } from './lines.js';

/** The text of one job. Its number is that of its line, or its place in an array. */
export interface ListedJob extends Line {
  readonly unit: 'line' | 'job';
  /** Set where the list breaks off in place of a job. */
  readonly isCutShort?: boolean;
}

/** Splits a JSON array at its own commas, so that it is never held whole and one bad job spoils no other. */
class ArraySplitter {
  isClosed = false;
  private depth = 0;
  private count = 0;
  private text = '';
  private isDecoded = true;

  *read(line: Line): Generator<ListedJob> {
    let [from, inString] = [0, false];
    const keepUpTo = (end: number): void => {
      this.text += line.text.slice(from, end);
      this.isDecoded &&= line.isDecoded;
      from = end + 1;
    };
    for (let at = 0; at < line.text.length && !this.isClosed; at++) {
      const char = line.text[at];
      if (inString && char === '\\') at++;
      else if (char === '"') inString = !inString;
      else if (inString) continue;
      else if (char === '[' || char === '{') from = this.depth++ === 0 ? at + 1 : from;
      else if (this.depth > 1) this.depth -= Number(char === ']' || char === '}');
      else if (char === ',' || char === ']') {
        keepUpTo(at);
        this.isClosed = char === ']';
        yield* this.take();
      }
    }
    if (!this.isClosed) keepUpTo(line.text.length);
    else if (from < line.text.length) yield { ...line, text: line.text.slice(from), unit: 'line' };
  }

  *end(): Generator<ListedJob> {
    if (!this.isClosed) yield { unit: 'job', number: this.count + 1, text: '', isDecoded: true, isCutShort: true };
  }

  private *take(): Generator<ListedJob> {
    const { text, isDecoded } = this;
    [this.text, this.isDecoded] = ['', true];
    if (text.trim() !== '') yield { unit: 'job', number: ++this.count, text, isDecoded };
  }
}

/** Of a list that is one JSON array, or has a job on each line. */
export async function* jobsIn(stream: AsyncIterable<Buffer>): AsyncGenerator<ListedJob> {
  let array: ArraySplitter | undefined;
  let isFirst = true;
  for await (const line of linesOf(stream)) {
    if (isFirst && line.text.startsWith('[')) array = new ArraySplitter();
    isFirst = false;
    if (array && !array.isClosed) yield* array.read(line);
    else yield { ...line, unit: 'line' };
  }
  if (array) yield* array.end();
}
