import { type CounterStyleRule, parseCounterStyle } from '../counters/counter-style-rule.js';
import type { FontFaceRule } from '../environment.js';
import { urlOrString } from '../grammar/url.js';
import { DeclarationBlock, type Source } from '../properties/declarations.js';
import { parseSelectorList } from '../selectors/parse.js';
import { Scope } from '../selectors/scopes.js';
import type { Selector } from '../selectors/selector.js';
import { endOfName, unescape } from '../syntax/lexemes.js';
import { scanTo, skipSpaceAndComments } from '../syntax/scanner.js';
import { TokenStream, TrialContext } from '../syntax/token-stream.js';
import { isDelimiter, splitTokens, type Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { Descriptors } from './descriptors.js';
import { parseFontFace } from './font-face.js';
import { type KeyframesRule, parseKeyframes } from './keyframes.js';
import { type PageRule, parsePageRule } from './page-rule.js';
import { parseRegisteredProperty, type RegisteredProperty } from './registered-property.js';
import { supportsBareCondition, supportsCondition } from './supports.js';

/** An `@media`, `@container` or `@layer` block. Whether it applies depends on the page, so that is settled later. */
export interface Group {
  readonly parent: Group | null;
  readonly media?: readonly Token[];
  readonly container?: readonly Token[];
  /** The parts of a dotted name; none for an anonymous layer. */
  readonly layer?: readonly string[];
  readonly scope?: Scope;
}

export interface StyleRule {
  readonly selectors: readonly Selector[];
  readonly block: DeclarationBlock;
  readonly group: Group | null;
}

export type Statement = { readonly group: Group | null } & (
  | { readonly type: 'layer' }
  | { readonly type: 'import'; readonly url: string }
  | { readonly type: 'font-face'; readonly rule: FontFaceRule }
  | { readonly type: 'property'; readonly rule: RegisteredProperty }
  | { readonly type: 'keyframes'; readonly rule: KeyframesRule }
  | { readonly type: 'position-try'; readonly rule: { readonly name: string; readonly block: DeclarationBlock } }
  | { readonly type: 'page'; readonly rule: PageRule }
  | { readonly type: 'counter-style'; readonly rule: CounterStyleRule }
);

export interface ParsedSheet {
  readonly rules: readonly StyleRule[];
  readonly statements: readonly Statement[];
  readonly scopes: readonly Scope[];
}

interface Place {
  readonly group: Group | null;
  /** Of the enclosing style rule. */
  readonly selectors?: readonly Selector[];
  readonly scope?: Scope;
}

/** Old pages hid their sheets from older browsers in an HTML comment. */
function htmlCommentMarkAt(text: string, at: number): string | undefined {
  if (text.startsWith('<!--', at)) return '<!--';
  return text.startsWith('-->', at) ? '-->' : undefined;
}

function layerName(tokens: readonly Token[]): string[] | undefined {
  const isName = tokens.every((token, at) => (at % 2 ? isDelimiter(token, '.') : token.type === 'ident'));
  if (!isName || (tokens.length > 0 && tokens.length % 2 === 0)) return undefined;
  return tokens.filter((token) => token.type === 'ident').map((token) => token.text);
}

/** https://www.w3.org/TR/css-syntax-3/#parsing. Declarations are left as text until a rule matches. */
class SheetParser implements ParsedSheet {
  readonly rules: StyleRule[] = [];
  readonly statements: Statement[] = [];
  readonly scopes: Scope[] = [];
  private readonly namespaces = new Map<string, string>();
  private allowsImports = true;

  constructor(private readonly source: Source) {}

  parseRules(start: number, end: number, place: Place): void {
    const { text, limits } = this.source;
    const { group } = place;
    // Declarations directly within `@scope` are for its root.
    const selectors = place.selectors ?? (place.scope && this.selectorsIn(tokenize('&'), place));
    const isTopLevel = start === 0;
    let declarationsStart = -1;
    const endDeclarations = (at: number): void => {
      if (selectors && declarationsStart >= 0)
        this.rules.push({ selectors, group, block: new DeclarationBlock(this.source, declarationsStart, at) });
      declarationsStart = -1;
    };
    for (let at = skipSpaceAndComments(text, start, end); at < end; at = skipSpaceAndComments(text, at, end)) {
      const commentMark = isTopLevel && htmlCommentMarkAt(text, at);
      if (commentMark) {
        at += commentMark.length;
        continue;
      }
      const isAtRule = text[at] === '@' && endOfName(text, at + 1) > at + 1;
      let stops = selectors || isAtRule ? ';{' : '{';
      // Braces in a custom property are part of its value.
      if (selectors && text.startsWith('--', at)) stops = ';';
      const open = scanTo(text, at, end, stops, limits);
      const close = open < end && text[open] === '{' ? scanTo(text, open + 1, end, '}', limits, 1) : open;
      if (isAtRule || close > open) endDeclarations(at);
      else if (declarationsStart < 0) declarationsStart = at;
      if (isAtRule) this.parseAtRule(at, open, close, place);
      else if (close > open) this.parseStyleRule(at, open, close, place);
      at = close + 1;
    }
    endDeclarations(end);
  }

  private selectorsIn(tokens: readonly Token[], { selectors: parent, scope }: Place): Selector[] | undefined {
    return parseSelectorList(tokens, {
      limits: this.source.limits,
      namespaces: this.namespaces,
      parent,
      isScope: scope?.isRoot,
      isWithinScopeRule: scope !== undefined,
    });
  }

  private parseScope(prelude: readonly Token[], start: number, end: number, place: Place): void {
    const scope = new Scope(place.scope);
    const stream = new TokenStream(prelude, new TrialContext());
    const inner = { group: { parent: place.group, scope }, scope };
    const roots = stream.take('(');
    scope.roots = roots && this.selectorsIn(roots.children, place);
    const limits = stream.keyword('to') ? this.selectorsIn(stream.take('(')?.children ?? [], inner) : [];
    if ((roots && !scope.roots) || !limits || !stream.done) return;
    scope.limits = limits;
    this.scopes.push(scope);
    this.parseRules(start, end, inner);
  }

  private parseStyleRule(start: number, open: number, close: number, place: Place): void {
    const { text } = this.source;
    const { group } = place;
    const selectors = this.selectorsIn(tokenize(text.slice(start, open)), place);
    if (!selectors) return;
    this.allowsImports = false;
    const nextBrace = text.indexOf('{', open + 1);
    const mayNest = nextBrace >= 0 && nextBrace < close;
    if (mayNest) this.parseRules(open + 1, close, { ...place, selectors });
    else this.rules.push({ selectors, group, block: new DeclarationBlock(this.source, open + 1, close) });
  }

  private parseAtRule(start: number, open: number, close: number, place: Place): void {
    const { text } = this.source;
    const nameEnd = endOfName(text, start + 1);
    const name = unescape(text.slice(start + 1, nameEnd)).toLowerCase();
    const prelude = tokenize(text.slice(nameEnd, open));
    if (close === open) return this.parseStatement(name, prelude, place.group);
    const parent = place.group;
    const enter = (group: Group | null): void => this.parseRules(open + 1, close, { ...place, group });
    if (/^(?:media|supports|container|layer|font-face|page|keyframes|property)$/.test(name)) this.allowsImports = false;
    if (name === 'media') enter({ parent, media: prelude });
    else if (name === 'container') enter({ parent, container: prelude });
    else if (name === 'scope') this.parseScope(prelude, open + 1, close, place);
    else if (name === 'supports') {
      if (supportsCondition(prelude)) enter(parent);
    } else if (name === 'layer') {
      const group = { parent, layer: layerName(prelude) };
      if (!group.layer) return;
      this.statements.push({ type: 'layer', group });
      enter(group);
    } else if (!place.selectors) this.parseDefinition(name, prelude, open + 1, close, parent);
  }

  private parseDefinition(
    type: string,
    prelude: readonly Token[],
    start: number,
    end: number,
    group: Group | null,
  ): void {
    const name = prelude.length === 1 && prelude[0].type === 'ident' ? prelude[0].text : undefined;
    const body = (): Descriptors => new Descriptors(this.source, start, end);
    if (type === 'font-face' && prelude.length === 0) {
      const rule = parseFontFace(body());
      if (rule) this.statements.push({ type, rule, group });
    } else if (type === 'keyframes' || type === '-webkit-keyframes') {
      const title = name ?? (prelude.length === 1 && prelude[0].type === 'string' ? prelude[0].text : undefined);
      if (title)
        this.statements.push({ type: 'keyframes', rule: parseKeyframes(this.source, title, start, end), group });
    } else if (type === 'position-try' && name) {
      this.statements.push({ type, rule: { name, block: new DeclarationBlock(this.source, start, end) }, group });
    } else if (type === 'page') {
      const rule = parsePageRule(this.source, prelude, start, end);
      if (rule) this.statements.push({ type, rule, group });
    } else if (type === 'property' && name) {
      const rule = parseRegisteredProperty(name, body());
      if (rule) this.statements.push({ type, rule, group });
    } else if (type === 'counter-style' && name) {
      const rule = parseCounterStyle(name, body());
      if (rule) this.statements.push({ type, rule, group });
    }
  }

  private parseStatement(name: string, prelude: readonly Token[], parent: Group | null): void {
    const stream = new TokenStream(prelude, new TrialContext(1, name === 'import' ? this.source.baseUrl : ''));
    if (name === 'layer') {
      const layers = splitTokens(prelude, ',').map(layerName);
      if (layers.every((layer) => layer?.length))
        for (const layer of layers) this.statements.push({ type: 'layer', group: { parent, layer } });
    } else if (name === 'import' && this.allowsImports) this.parseImport(stream);
    else if (name === 'namespace' && this.allowsImports) {
      const [prefix, namespace] = [stream.take('ident')?.text ?? '', urlOrString(stream)];
      if (namespace !== undefined && stream.done) this.namespaces.set(prefix, namespace);
    }
  }

  private parseImport(stream: TokenStream): void {
    const target = urlOrString(stream);
    const takeNamed = (name: string): Token[] | undefined =>
      stream.peek()?.name === name ? stream.tokens[stream.index++].children : undefined;
    const [layerTokens, condition] = [takeNamed('layer'), takeNamed('supports')];
    const layer = layerTokens && layerName(layerTokens);
    if (!target || (layerTokens && !layer) || (condition && !supportsBareCondition(condition))) return;
    const group = { parent: null, media: stream.tokens.slice(stream.index), layer };
    this.statements.push({ type: 'import', url: target, group });
  }
}

export function parseSheet(source: Source): ParsedSheet {
  const parser = new SheetParser(source);
  parser.parseRules(0, source.text.length, { group: null });
  return parser;
}
