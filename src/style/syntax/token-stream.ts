import type { Size } from '../../geometry/rect.js';
import type { Color } from '../values.js';
import { isDelimiter, isWord, splitTokens, type Token, type TokenType } from './token.js';

/**
 * What a value may depend on. Grammars parse and compute in one step, and reach everything but `zoom` and
 * `baseUrl` through methods, so that a trial run shows whether a value is the same for every element.
 */
export interface ValueContext {
  /** Device pixels per CSS pixel. */
  readonly zoom: number;
  readonly baseUrl: string;
  /** Whether unitless lengths and colours without `#` are allowed. */
  readonly quirky: boolean;
  /** Device pixels in one of a relative unit. */
  relativeUnit(unit: string): number;
  isDark(): boolean;
  inherited(): InheritedValues;
  /** Of `anchor()` or `anchor-size()` with these arguments: null where the fallback counts, undefined if they are invalid. */
  anchor(kind: 'anchor' | 'anchor-size', tokens: readonly Token[]): number | null | undefined;
  /** From 1, and the number of siblings. */
  siblingPlace(): readonly [index: number, count: number];
}

export interface InheritedValues {
  readonly color: Color;
  readonly fontWeight: number;
  readonly direction: 'ltr' | 'rtl';
  readonly textAlign: string;
}

/** Returns undefined if the tokens do not fit, and may then have consumed some: see `attempt`. */
export type Grammar<Value> = (stream: TokenStream) => Value | undefined;

export class TokenStream {
  index = 0;

  constructor(
    readonly tokens: readonly Token[],
    readonly context: ValueContext,
  ) {}

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(): Token | undefined {
    return this.done ? undefined : this.tokens[this.index];
  }

  take(type: TokenType): Token | undefined {
    return this.peek()?.type === type ? this.tokens[this.index++] : undefined;
  }

  keyword(name: string): boolean {
    return this.advanceIf(isWord(this.peek(), name));
  }

  delimiter(char: string): boolean {
    return this.advanceIf(isDelimiter(this.peek(), char));
  }

  attempt<Value>(grammar: Grammar<Value>): Value | undefined {
    const start = this.index;
    const value = grammar(this);
    if (value === undefined) this.index = start;
    return value;
  }

  /** The tokens that a grammar accepts here. */
  span(grammar: Grammar<unknown>): Token[] | undefined {
    const start = this.index;
    return this.attempt(grammar) === undefined ? undefined : this.tokens.slice(start, this.index);
  }

  /** Applies a grammar to all of some other tokens, such as a function's arguments. */
  within<Value>(tokens: readonly Token[], grammar: Grammar<Value>): Value | undefined {
    return parseAll(tokens, grammar, this.context);
  }

  /** The rest, as a stream for each comma-separated part. */
  takeParts(): TokenStream[] {
    const rest = this.tokens.slice(this.index);
    this.index = this.tokens.length;
    return splitTokens(rest, ',').map((part) => new TokenStream(part, this.context));
  }

  private advanceIf(fits: boolean): boolean {
    if (fits) this.index++;
    return fits;
  }
}

export function parseAll<Value>(
  tokens: readonly Token[],
  grammar: Grammar<Value>,
  context: ValueContext,
): Value | undefined {
  const stream = new TokenStream(tokens, context);
  const value = grammar(stream);
  return stream.done ? value : undefined;
}

const DEFAULT_FONT_SIZE = 16;
const NO_VIEWPORT: Size = { width: 0, height: 0 };

/** For values that belong to no element: it gives the defaults, and notes that it was asked. */
export class TrialContext implements ValueContext {
  wasConsulted = false;

  constructor(
    readonly zoom = 1,
    readonly baseUrl = 'about:blank',
    readonly quirky = false,
  ) {}

  relativeUnit(unit: string): number {
    this.wasConsulted = true;
    const ofFont = /^r?(ex|ch)$/.test(unit) ? DEFAULT_FONT_SIZE / 2 : DEFAULT_FONT_SIZE;
    return (viewportUnit(unit, NO_VIEWPORT) ?? ofFont) * this.zoom;
  }

  anchor(): number {
    this.wasConsulted = true;
    return 0;
  }

  siblingPlace(): readonly [number, number] {
    this.wasConsulted = true;
    return [1, 1];
  }

  isDark(): boolean {
    this.wasConsulted = true;
    return false;
  }

  inherited(): InheritedValues {
    this.wasConsulted = true;
    return { color: { r: 0, g: 0, b: 0, a: 1 }, fontWeight: 400, direction: 'ltr', textAlign: 'start' };
  }
}

/** One viewport or container unit of a box of this size; undefined for other units. */
export function viewportUnit(unit: string, size: Size): number | undefined {
  const axis = /^(?:[sld]?v|cq)(.+)$/.exec(unit)?.[1];
  if (!axis) return undefined;
  if (axis === 'min' || axis === 'max') return Math[axis](size.width, size.height) / 100;
  return (axis === 'w' || axis === 'i' ? size.width : size.height) / 100;
}
