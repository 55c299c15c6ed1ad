const [PLUS, COMMA, MINUS, DOT, ZERO, NINE] = [...'+,-.09'].map((character) => character.charCodeAt(0));
const LETTER_E = 0x65;

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;
const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 13 || code === 12;

/** SVG's numbers are of single precision, so their sums and products stay finite. */
export const fitsFloat = (value: number): boolean => Number.isFinite(Math.fround(value));

/** Reads the numbers of SVG's attributes, which need nothing between them where they cannot run together. */
export class NumberScanner {
  private at = 0;

  constructor(private readonly text: string) {
    this.skipSpace();
  }

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  /** Takes a number and the separator after it. NaN, with nothing taken, where there is none. */
  number(): number {
    const { text } = this;
    let { at } = this;
    const sign = text.charCodeAt(at);
    if (sign === PLUS || sign === MINUS) at++;
    if (!isDigit(text.charCodeAt(text.charCodeAt(at) === DOT ? at + 1 : at))) return NaN;
    let value = 0;
    let divisor = 1;
    while (isDigit(text.charCodeAt(at))) value = value * 10 + text.charCodeAt(at++) - ZERO;
    if (text.charCodeAt(at) === DOT) {
      if (!isDigit(text.charCodeAt(++at))) return NaN;
      for (; isDigit(text.charCodeAt(at)); divisor *= 10) value = value * 10 + text.charCodeAt(at++) - ZERO;
    }
    const digitsEnd = at;
    if ((text.charCodeAt(at) | 32) === LETTER_E) {
      const next = text.charCodeAt(at + 1);
      for (let end = next === PLUS || next === MINUS ? at + 2 : at + 1; isDigit(text.charCodeAt(end));) at = ++end;
    }
    const isExact = at === digitsEnd && value <= Number.MAX_SAFE_INTEGER && divisor < 1e22;
    value = isExact ? (sign === MINUS ? -value : value) / divisor : Number(text.slice(this.at, at));
    if (!fitsFloat(value)) return NaN;
    this.at = at;
    this.skipSeparator();
    return value;
  }

  /** One digit, as in an arc. */
  flag(): number {
    const value = this.text.charCodeAt(this.at) - ZERO;
    if (value !== 0 && value !== 1) return NaN;
    this.at++;
    this.skipSeparator();
    return value;
  }

  /** Up to the first thing that is no number. */
  numbers(): number[] {
    const values: number[] = [];
    for (let value = this.number(); !Number.isNaN(value); value = this.number()) values.push(value);
    return values;
  }

  /** Takes the next character if it is one of these. */
  oneOf(characters: string): string | undefined {
    const character = this.text[this.at];
    return character && characters.includes(character) && this.take(character) ? character : undefined;
  }

  take(word: string): boolean {
    if (!this.text.startsWith(word, this.at)) return false;
    this.at += word.length;
    this.skipSpace();
    return true;
  }

  private skipSpace(): void {
    while (isSpace(this.text.charCodeAt(this.at))) this.at++;
  }

  private skipSeparator(): void {
    this.skipSpace();
    if (this.text.charCodeAt(this.at) !== COMMA) return;
    this.at++;
    this.skipSpace();
  }
}

/** Undefined if the text holds anything else. */
export function parseNumbers(text: string): number[] | undefined {
  const scanner = new NumberScanner(text);
  const values = scanner.numbers();
  return scanner.isDone ? values : undefined;
}
