import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { CSS_WIDE_KEYWORDS } from '../grammar/combinators.js';
import { endOfName, startsIdentifier, unescape } from '../syntax/lexemes.js';
import { scanTo, skipSpaceAndComments } from '../syntax/scanner.js';
import { isWellFormed, parseTemplate, type Template } from '../syntax/template.js';
import { parseAll, TrialContext } from '../syntax/token-stream.js';
import type { Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { canonicalName } from './aliases.js';
import { PROPERTIES, type Property, propertyNamed } from './registry.js';
import { SHORTHANDS } from './shorthands/index.js';
import {
  deservesWarning,
  isIrrelevant,
  noEffectMessage,
  skippedValueMessage,
  unknownPropertyMessage,
} from './unsupported.js';

/** Where declarations were written. */
export interface Source {
  readonly text: string;
  readonly baseUrl: string;
  readonly quirks: boolean;
  readonly limits: Limits;
}

export const plainSource = (text: string): Source => ({
  text,
  baseUrl: 'about:blank',
  quirks: false,
  limits: DEFAULT_LIMITS,
});

export interface RawDeclaration {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
  readonly offset: number;
}

/** A value with `var()`, `env()` or `attr()` in it, which all the longhands of its declaration share. */
export interface PendingValue {
  readonly name: string;
  readonly template: Template;
  /** What it has expanded to, by its text after substitution. */
  readonly expansions: Map<string, readonly Longhand[] | undefined>;
}

/** One longhand's specified value: a CSS-wide keyword, a pending value, or tokens that are known to be valid. */
export class Longhand {
  /** The computed value, at `constantZoom`, if it depends on nothing else. With NaN there, it holds at any zoom. */
  constant: unknown = undefined;
  constantZoom = 1;

  constructor(
    readonly property: Property,
    readonly source: Source,
    readonly keyword: string | null,
    readonly tokens: readonly Token[] = [],
    readonly pending: PendingValue | null = null,
    readonly quirky = false,
  ) {}
}

export interface CustomDeclaration {
  readonly name: string;
  readonly value: Template;
  readonly keyword: string | null;
}

export interface Declarations {
  readonly longhands: Longhand[];
  readonly custom: CustomDeclaration[];
}

/** Something to warn of, at an offset into its source. */
export interface Problem {
  readonly message: string;
  readonly offset: number;
}

export interface ParsedBlock {
  readonly normal: Declarations;
  readonly important: Declarations;
  readonly problems: readonly Problem[];
}

const IMPORTANT = /!(?:\s|\/\*[^*]*\*\/)*important(?:\s|\/\*[^*]*\*\/)*$/i;
/** https://quirks.spec.whatwg.org/#the-unitless-length-quirk and the hashless colour one. */
const QUIRKY =
  /^(?:(?:margin|padding)(?:-(?:top|right|bottom|left))?|border-(?:(?:top|right|bottom|left)-)?(?:width|color)|(?:m(?:in|ax)-)?(?:width|height)|top|right|bottom|left|background-(?:position|color)|color|border-spacing|clip|font-size|(?:letter|word)-spacing|text-indent|vertical-align)$/;

/** https://www.w3.org/TR/css-syntax-3/#consume-list-of-declarations */
export function splitDeclarations({ text, limits }: Source, start = 0, end = text.length): RawDeclaration[] {
  const declarations: RawDeclaration[] = [];
  for (let at = skipSpaceAndComments(text, start, end); at < end;) {
    let stop = scanTo(text, at, end, text[at] === '@' ? ';{' : ';', limits);
    if (stop < end && text[stop] === '{') stop = scanTo(text, stop + 1, end, '}', limits);
    const nameEnd = startsIdentifier(text, at) ? endOfName(text, at) : at;
    const colon = skipSpaceAndComments(text, nameEnd, stop);
    if (nameEnd > at && text[colon] === ':') {
      const name = unescape(text.slice(at, nameEnd));
      const written = text.slice(colon + 1, stop);
      const value = written.includes('!') ? written.replace(IMPORTANT, '') : written;
      declarations.push({
        name: name.startsWith('--') ? name : name.toLowerCase(),
        value: value.trim(),
        important: value.length < written.length,
        offset: at,
      });
    }
    at = skipSpaceAndComments(text, stop + 1, end);
  }
  return declarations;
}

function longhandsOf(name: string): readonly Property[] | undefined {
  const property = PROPERTIES.get(name);
  return property ? [property] : SHORTHANDS.get(name)?.longhands.map(propertyNamed);
}

const allowsQuirks = (name: string, source: Source): boolean => source.quirks && QUIRKY.test(name);

function validate(property: Property, tokens: readonly Token[], source: Source, quirky: boolean): Longhand | undefined {
  const context = new TrialContext(1, source.baseUrl, quirky);
  const value = parseAll(tokens, property.grammar, context);
  if (value === undefined) return undefined;
  const longhand = new Longhand(property, source, null, tokens, null, quirky);
  if (!context.wasConsulted) longhand.constant = value;
  return longhand;
}

/** The longhands that a declaration without substitutions sets, or undefined if it is invalid. */
export function expand(name: string, value: string, source: Source): Longhand[] | undefined {
  const properties = longhandsOf(name);
  if (!properties) return undefined;
  const tokens = tokenize(value);
  if (tokens.length === 1 && tokens[0].type === 'ident' && CSS_WIDE_KEYWORDS.has(tokens[0].name)) {
    return properties.map((property) => new Longhand(property, source, tokens[0].name));
  }
  const quirky = allowsQuirks(name, source);
  const shorthand = SHORTHANDS.get(name);
  const parts = shorthand ? parseAll(tokens, shorthand.split, new TrialContext(1, source.baseUrl, quirky)) : [tokens];
  if (!parts) return undefined;
  const longhands: Longhand[] = [];
  for (const [index, property] of properties.entries()) {
    const part = parts[index];
    const longhand = part ? validate(property, part, source, quirky) : new Longhand(property, source, 'initial');
    if (!longhand) return undefined;
    longhands.push(longhand);
  }
  return longhands;
}

export function parseDeclaration(writtenName: string, value: string, source: Source): Longhand[] | undefined {
  const name = canonicalName(writtenName);
  const template = parseTemplate(value);
  if (!template) return undefined;
  if (template.every((part) => typeof part === 'string')) return expand(name, value, source);
  if (!isWellFormed(value)) return undefined;
  const pending = { name, template, expansions: new Map() };
  return longhandsOf(name)?.map((property) => new Longhand(property, source, null, [], pending));
}

const LONGEST_KEYWORD = 'revert-layer'.length;

function parseCustom(name: string, value: string): CustomDeclaration | undefined {
  const template = parseTemplate(value);
  if (!template || name === '--' || !isWellFormed(value)) return undefined;
  const word = value.length <= LONGEST_KEYWORD ? value.toLowerCase() : '';
  return { name, value: template, keyword: CSS_WIDE_KEYWORDS.has(word) ? word : null };
}

export function parseBlock(declarations: readonly RawDeclaration[], source: Source): ParsedBlock {
  const normal: Declarations = { longhands: [], custom: [] };
  const important: Declarations = { longhands: [], custom: [] };
  const problems = new Map<string, Problem>();
  for (const { name, value, offset, important: isImportant } of declarations) {
    const target = isImportant ? important : normal;
    if (name.startsWith('--')) {
      const custom = parseCustom(name, value);
      if (custom) target.custom.push(custom);
      continue;
    }
    const longhands = parseDeclaration(name, value, source);
    if (longhands) target.longhands.push(...longhands);
    const standardName = canonicalName(name);
    if (!longhands) {
      if (isIrrelevant(name) || !deservesWarning(name, value)) continue;
      const message = longhandsOf(standardName) ? skippedValueMessage(name, value) : unknownPropertyMessage(name);
      problems.set(name, { message, offset });
    } else {
      const message = noEffectMessage(standardName, value);
      if (message) problems.set(name, { message, offset });
      else problems.delete(name);
    }
  }
  return { normal, important, problems: [...problems.values()] };
}

/** A run of declarations, which is parsed when a rule first matches. */
export class DeclarationBlock {
  private cache: ParsedBlock | undefined;

  constructor(
    readonly source: Source,
    readonly start = 0,
    private readonly end = source.text.length,
  ) {}

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  get parsed(): ParsedBlock {
    return (this.cache ??= parseBlock(splitDeclarations(this.source, this.start, this.end), this.source));
  }
}
