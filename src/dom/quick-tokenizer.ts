// parse5 reads a character at a time. This takes plain text and plain tags whole, and leaves all else to it.
import { html, Token, Tokenizer, TokenizerMode } from 'parse5';

const { CHARACTER, WHITESPACE_CHARACTER, START_TAG, END_TAG } = Token.TokenType;
const [QUOTE, APOSTROPHE, SLASH, LESS_THAN, EQUALS, GREATER_THAN] = [...`"'/<=>`].map((sign) => sign.charCodeAt(0));
/** What the tokenizer replaces, in text and in attributes alike. */
const REPLACED = /[&\r\0]|$/g;
const RAW_TEXT = /[^<\r\0]*/y;
/** Each new attribute is compared with those before it. */
const MOST_ATTRIBUTES = 24;
/** V8 copies shorter slices by itself. */
const SHORTEST_SHARED_SLICE = 13;

const isSpace = (unit: number): boolean => unit === 0x20 || unit === 0x0a || unit === 0x09 || unit === 0x0c;
const isLowerCase = (unit: number): boolean => unit >= 0x61 && unit <= 0x7a;
/** Lower case letters, digits and the hyphen. */
const isInName = (unit: number): boolean => isLowerCase(unit) || (unit >= 0x30 && unit <= 0x39) || unit === 0x2d;

function endOfName(text: string, start: number): number {
  let end = start;
  while (end < text.length && isInName(text.charCodeAt(end))) end++;
  return end;
}

function endOfSpace(text: string, start: number): number {
  let end = start;
  while (end < text.length && isSpace(text.charCodeAt(end))) end++;
  return end;
}

/** A slice would keep the whole document alive for as long as a cache holds it. */
const detached = (slice: string): string => (slice.length < SHORTEST_SHARED_SLICE ? slice : ` ${slice}`.slice(1));

/** Keeps a run of text in one token. White space differs from other text only before the run's first letter. */
export class RunTokenizer extends Tokenizer {
  protected override _ensureCharacterToken(type: Token.CharacterToken['type']): void {
    if (type !== WHITESPACE_CHARACTER || this.currentCharacterToken?.type !== CHARACTER)
      super._ensureCharacterToken(type);
  }
}

/** It counts no lines, and so records no positions. The text must be written in one piece. */
export class QuickTokenizer extends RunTokenizer {
  /** The offset of the next character that is replaced, in the whole text. */
  private nextReplaced = -1;

  protected override _stateData(unit: number): void {
    const { preprocessor } = this;
    const { html: text, pos: start } = preprocessor;
    let at = start;
    if (!this.currentCharacterToken && text.charCodeAt(at) === unit) {
      while (this.state === TokenizerMode.DATA && at < text.length) {
        const end = text.charCodeAt(at) === LESS_THAN ? this.takeTag(text, at) : this.takeText(text, at);
        if (end === at) break;
        at = end;
      }
    }
    if (at === start) super._stateData(unit);
    else preprocessor.pos = at - 1;
  }

  protected override _stateRawtext(unit: number): void {
    super._stateRawtext(unit);
    if (this.state === TokenizerMode.RAWTEXT) this.extendRawText(unit);
  }

  protected override _stateScriptData(unit: number): void {
    super._stateScriptData(unit);
    if (this.state === TokenizerMode.SCRIPT_DATA) this.extendRawText(unit);
  }

  private extendRawText(unit: number): void {
    const { preprocessor } = this;
    if (unit <= 0x20 || this.runEnd !== preprocessor.pos + 1) return;
    RAW_TEXT.lastIndex = this.runEnd;
    RAW_TEXT.test(preprocessor.html);
    this.runEnd = RAW_TEXT.lastIndex;
    preprocessor.pos = this.runEnd - 1;
  }

  private plainEndFrom(text: string, start: number): number {
    const dropped = this.preprocessor.droppedBufferSize;
    if (this.nextReplaced < dropped + start) {
      REPLACED.lastIndex = start;
      this.nextReplaced = dropped + REPLACED.exec(text)!.index;
    }
    return this.nextReplaced - dropped;
  }

  /** Each of these returns where it has read to, which is `start` if it has taken nothing. */
  private takeText(text: string, start: number): number {
    const letters = endOfSpace(text, start);
    if (letters > start) {
      this.handler.onWhitespaceCharacter({
        type: WHITESPACE_CHARACTER,
        chars: text.slice(start, letters),
        location: null,
      });
      return letters;
    }
    const plainEnd = this.plainEndFrom(text, start);
    const tag = plainEnd > start ? text.indexOf('<', start) : -1;
    const end = tag < 0 ? plainEnd : Math.min(tag, plainEnd);
    if (end > start) this.handler.onCharacter({ type: CHARACTER, chars: text.slice(start, end), location: null });
    return end;
  }

  private takeTag(text: string, start: number): number {
    const isEnd = text.charCodeAt(start + 1) === SLASH;
    const nameStart = start + (isEnd ? 2 : 1);
    if (!isLowerCase(text.charCodeAt(nameStart))) return start;
    const nameEnd = endOfName(text, nameStart);
    const attrs: Token.Attribute[] = [];
    let end = isSpace(text.charCodeAt(nameEnd)) ? this.readAttributes(text, nameEnd, attrs) : nameEnd;
    const selfClosing = text.charCodeAt(end) === SLASH;
    if (selfClosing) end++;
    if (text.charCodeAt(end) !== GREATER_THAN) return start;

    const tagName = text.slice(nameStart, nameEnd);
    const type = isEnd ? END_TAG : START_TAG;
    const tagID = html.getTagID(tagName);
    const token: Token.TagToken = { type, tagName, tagID, selfClosing, ackSelfClosing: false, attrs, location: null };
    if (isEnd) this.handler.onEndTag(token);
    else {
      this.lastStartTagName = tagName;
      this.handler.onStartTag(token);
    }
    return end + 1;
  }

  /** Only those with a value in quotes. It stops before any other. */
  private readAttributes(text: string, start: number, attributes: Token.Attribute[]): number {
    for (let at = endOfSpace(text, start); ;) {
      const nameEnd = endOfName(text, at);
      if (nameEnd === at || text.charCodeAt(nameEnd) !== EQUALS || attributes.length === MOST_ATTRIBUTES) return at;
      const quote = text.charCodeAt(nameEnd + 1);
      if (quote !== QUOTE && quote !== APOSTROPHE) return at;
      const valueEnd = text.indexOf(quote === QUOTE ? '"' : "'", nameEnd + 2);
      if (valueEnd < 0 || valueEnd > this.plainEndFrom(text, at)) return at;
      const name = text.slice(at, nameEnd);
      for (const earlier of attributes) if (earlier.name === name) return at;
      attributes.push({ name, value: detached(text.slice(nameEnd + 2, valueEnd)) });
      at = endOfSpace(text, valueEnd + 1);
    }
  }
}
