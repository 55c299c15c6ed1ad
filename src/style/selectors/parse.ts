import { checkLimit, type Limits } from '../../base/limits.js';
import type { DomElement } from '../../dom/node.js';
import { flatParentOf } from '../../dom/shadow-trees.js';
import { isDelimiter, isWord, splitTokens, type Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { parseAttributeSelector } from './attribute.js';
import { matchesAny, matchesCompound, memoize, relativeTest } from './match.js';
import { nthTest } from './nth.js';
import { directionTest, languageTest, NEVER_MATCHING, PSEUDO_CLASSES } from './pseudo-classes.js';
import {
  type Combinator,
  type Compound,
  type Crossing,
  type ElementTest,
  highestSpecificity,
  type NestedSelectors,
  Reach,
  type Selector,
  SPECIFICITY,
  subjectOf,
} from './selector.js';

export interface SelectorScope {
  readonly limits: Limits;
  /** By prefix; the default namespace has the empty one. */
  readonly namespaces?: ReadonlyMap<string, string>;
  /** What `&` stands for. */
  readonly parent?: readonly Selector[];
  /** What `:scope` stands for, if not the root. */
  readonly isScope?: ElementTest;
  /** Selectors are relative to the root of an `@scope` rule. */
  readonly isWithinScopeRule?: boolean;
  readonly insideHas?: boolean;
}

const LEGACY_PSEUDO_ELEMENT = /^(?:before|after|first-line|first-letter)$/;
const PSEUDO_ELEMENT =
  /^(?:before|after|first-line|first-letter|marker|placeholder|backdrop|file-selector-button|details-content|footnote-(?:call|marker)|selection|cue|highlight|target-text|search-text|spelling-error|grammar-error|view-transition.*|scroll-(?:marker.*|button)|column|picker(?:-icon)?|checkmark|-webkit-.+)$/;
const PSEUDO_ELEMENT_ALIASES = new Map([
  ['-webkit-input-placeholder', 'placeholder'],
  ['-webkit-file-upload-button', 'file-selector-button'],
]);
const never: ElementTest = () => false;
const isName = (token?: Token): boolean => token?.type === 'ident' || isDelimiter(token, '*');

function combinatorOf(token: Token | undefined): Combinator | undefined {
  const char = token?.type === 'delim' ? token.name : undefined;
  return char === '>' || char === '+' || char === '~' ? char : undefined;
}

/** A relative selector, as in `:has()`, may start with a combinator. */
type SelectorKind = 'complex' | 'relative';

const emptyCompound = (combinator: Combinator | null): Compound => ({
  tag: null,
  lowerTag: null,
  namespace: null,
  id: null,
  classes: [],
  tests: [],
  reads: [],
  nested: [],
  combinator,
  matchesHost: undefined,
});

/** https://www.w3.org/TR/selectors-4/#grammar */
class SelectorParser {
  private at = 0;
  private specificity = 0;
  private pseudoElement: string | null = null;
  private crossing: Crossing | undefined;
  private compound = emptyCompound(null);

  constructor(
    private readonly tokens: readonly Token[],
    private readonly scope: SelectorScope,
  ) {}

  parse(kind: SelectorKind): Selector | undefined {
    const compounds: Compound[] = [];
    do {
      const combinator = this.takeCombinator();
      if (this.pseudoElement || this.crossing || (combinator && compounds.length === 0 && kind !== 'relative'))
        return undefined;
      this.compound = emptyCompound(combinator ?? (compounds.length > 0 ? ' ' : null));
      checkLimit(this.scope.limits, 'nestingDepth', compounds.push(this.compound));
      if (!this.takeCompound()) return undefined;
    } while (this.at < this.tokens.length);
    return { compounds, specificity: this.specificity, pseudoElement: this.pseudoElement, crossing: this.crossing };
  }

  private takeCombinator(): Combinator | undefined {
    const combinator = combinatorOf(this.tokens.at(this.at));
    if (combinator) this.at++;
    return combinator;
  }

  /** The next token, if no space comes before it. */
  private takeAdjacent(): Token | undefined {
    const token = this.tokens.at(this.at++);
    return token?.afterSpace ? undefined : token;
  }

  private takeCompound(): boolean {
    const start = this.at;
    if (!this.takeType()) return false;
    while (this.at < this.tokens.length) {
      const token = this.tokens[this.at];
      if ((token.afterSpace && this.at > start) || combinatorOf(token)) break;
      this.at++;
      const isValid = isDelimiter(token, ':')
        ? this.takePseudo()
        : !this.pseudoElement && !this.crossing && this.takeSubclass(token);
      if (!isValid) return false;
    }
    return this.at > start;
  }

  private takeType(): boolean {
    const { tokens, compound } = this;
    const namespace = this.takeNamespace();
    if (namespace === undefined) return false;
    compound.namespace = namespace;
    if (isName(tokens[this.at])) compound.matchesHost = false;
    const name = isName(tokens[this.at]) ? tokens[this.at++] : undefined;
    if (name?.type !== 'ident') return true;
    compound.tag = name.text;
    compound.lowerTag = name.name;
    this.specificity += SPECIFICITY.type;
    return true;
  }

  /** Null for any namespace; undefined if the prefix is unknown or no name follows it. */
  private takeNamespace(): string | null | undefined {
    const { tokens } = this;
    const { namespaces } = this.scope;
    const prefix = isName(tokens[this.at]) && isDelimiter(tokens[this.at + 1], '|') ? tokens[this.at++] : undefined;
    if (!isDelimiter(tokens[this.at], '|')) return namespaces?.get('') ?? null;
    if (!isName(tokens[++this.at])) return undefined;
    if (!prefix) return '';
    return prefix.type === 'ident' ? namespaces?.get(prefix.text) : null;
  }

  private takeSubclass(token: Token): boolean {
    const { compound } = this;
    if (isDelimiter(token, '.')) {
      const name = this.takeAdjacent();
      if (name?.type !== 'ident') return false;
      compound.classes.push(name.text);
      this.specificity += SPECIFICITY.class;
      return true;
    }
    if (token.type === 'hash' && token.name === 'id') {
      if (compound.id !== null && compound.id !== token.text) compound.tests.push(never);
      compound.id = token.text;
      this.specificity += SPECIFICITY.id;
      return true;
    }
    if (isDelimiter(token, '&')) return this.addParent();
    const attribute = token.type === '[' ? parseAttributeSelector(token.children) : undefined;
    return attribute !== undefined && this.addTest(attribute.test, `[${attribute.name}`);
  }

  private addTest(test: ElementTest | undefined, reads: string, isOfHost = false): boolean {
    if (!test) return false;
    this.compound.matchesHost = isOfHost && this.compound.matchesHost !== false;
    this.compound.tests.push(test);
    this.compound.reads.push(reads);
    this.specificity += SPECIFICITY.class;
    return true;
  }

  private addNested(
    nested: NestedSelectors,
    test?: ElementTest,
    specificity = highestSpecificity(nested.selectors),
  ): true {
    if (test) this.compound.tests.push(test);
    this.compound.nested.push(nested);
    if (nested.isRequired && nested.selectors.some((selector) => subjectOf(selector).matchesHost))
      this.compound.matchesHost ??= true;
    this.specificity += specificity;
    return true;
  }

  private addParent(): boolean {
    const selectors = this.scope.parent;
    if (!selectors) {
      this.specificity -= SPECIFICITY.class;
      return this.addPseudoClass('scope');
    }
    const test: ElementTest = (element) => matchesAny(element, selectors);
    // Without a memory, `& &` nested in itself would double the work at each level.
    const isDeep = selectors.some(({ compounds }) => compounds.some(({ nested }) => nested.length > 0));
    return this.addNested(
      { selectors, reach: 0, isRequired: true },
      isDeep && !this.scope.isScope ? memoize(test) : test,
    );
  }

  private takePseudo(): boolean {
    let token = this.takeAdjacent();
    const isElement = isDelimiter(token, ':');
    if (isElement) token = this.takeAdjacent();
    if (token?.type !== 'ident' && token?.type !== 'function') return false;
    const { name } = token;
    if (isElement && (name === 'slotted' || name === 'part')) return this.addCrossing(name, token.children);
    if (isElement || LEGACY_PSEUDO_ELEMENT.test(name)) {
      if (!PSEUDO_ELEMENT.test(name) || (this.pseudoElement && !name.endsWith('marker'))) return false;
      this.pseudoElement = this.pseudoElement
        ? `${this.pseudoElement}::${name}`
        : (PSEUDO_ELEMENT_ALIASES.get(name) ?? name);
      if (name === 'scroll-button') this.pseudoElement += `(${token.children[0]?.name})`;
      this.specificity += SPECIFICITY.type;
      return true;
    }
    if (this.pseudoElement?.startsWith('scroll-')) {
      this.pseudoElement += `:${name}`;
      this.specificity += SPECIFICITY.class;
      return true;
    }
    if (this.pseudoElement) return !LEGACY_PSEUDO_ELEMENT.test(this.pseudoElement) && this.addTest(never, ':state');
    if (this.crossing?.kind === 'slotted') return false;
    if (NEVER_MATCHING.test(name)) return this.addTest(never, ':state');
    return token.type === 'ident' ? this.addPseudoClass(name) : this.addFunction(token);
  }

  private addPseudoClass(name: string): boolean {
    const known = PSEUDO_CLASSES.get(name);
    return (
      known !== undefined &&
      this.addTest(
        (name === 'scope' && this.scope.isScope) || known.test,
        known.reads,
        name === 'host' || name === 'scope',
      )
    );
  }

  /** The lone compound selector that `:host()` and `::slotted()` take. */
  private compoundIn(tokens: readonly Token[]): Compound | undefined {
    const selector = new SelectorParser(tokens, { ...this.scope, insideHas: true }).parse('complex');
    if (!isOfElements(selector) || selector.compounds.length > 1) return undefined;
    this.specificity += selector.specificity;
    return selector.compounds[0];
  }

  /** What follows applies to the element in the other tree. */
  private addCrossing(kind: Crossing['kind'], tokens: readonly Token[]): boolean {
    const compound = kind === 'slotted' ? this.compoundIn(tokens) : emptyCompound(null);
    if (!compound || this.crossing || this.pseudoElement || tokens.length === 0) return false;
    this.crossing = {
      kind,
      partNames: kind === 'part' ? tokens.map(({ text }) => text) : [],
      compound: (this.compound = compound),
    };
    this.specificity += SPECIFICITY.type;
    return kind === 'slotted' || tokens.every(({ type }) => type === 'ident');
  }

  private addHost(tokens: readonly Token[], includesAncestors: boolean): boolean {
    const compound = this.compoundIn(tokens);
    const fits = (element: DomElement | null): boolean =>
      element !== null && (matchesCompound(element, compound!) || (includesAncestors && fits(flatParentOf(element))));
    return compound !== undefined && this.addTest(({ host }) => fits(host), ':state', true);
  }

  private addFunction({ name, children }: Token): boolean {
    const word = children.length === 1 && children[0].type === 'ident' ? children[0].name : undefined;
    if (name === 'lang' || name === 'dir') {
      return word !== undefined && this.addTest((name === 'lang' ? languageTest : directionTest)(word), ':language');
    }
    if (/^nth-(?:last-)?(?:child|of-type)$/.test(name)) return this.addNth(name, children);
    if (name === 'is' || name === 'where' || name === '-webkit-any') return this.addAnyOf(name, children);
    if (name === 'host' || name === 'host-context') return this.addHost(children, name === 'host-context');
    if (name === 'not') return this.addNot(children);
    return name === 'has' && this.addHas(children);
  }

  /** These alone forgive an invalid selector among their arguments. */
  private addAnyOf(name: string, tokens: readonly Token[]): boolean {
    const selectors = parseEach(tokens, this.scope).filter(isOfElements);
    const test: ElementTest = (element) => matchesAny(element, selectors);
    const specificity = name === 'where' ? 0 : highestSpecificity(selectors);
    return this.addNested({ selectors, reach: 0, isRequired: true }, test, specificity);
  }

  private addNot(tokens: readonly Token[]): boolean {
    const selectors = parseEach(tokens, this.scope);
    if (!selectors.every(isOfElements)) return false;
    return this.addNested({ selectors, reach: 0, isRequired: false }, (element) => !matchesAny(element, selectors));
  }

  private addHas(tokens: readonly Token[]): boolean {
    if (this.scope.insideHas) return false;
    const selectors = parseEach(tokens, { ...this.scope, insideHas: true }, 'relative');
    if (!selectors.every(isOfElements)) return false;
    const tests = selectors.map(relativeTest);
    const hasAny: ElementTest = (element) => tests.some((test) => test(element));
    return this.addNested({ selectors, reach: Reach.everything, isRequired: false }, hasAny);
  }

  private addNth(name: string, tokens: readonly Token[]): boolean {
    const of = name.endsWith('child') ? tokens.findIndex((token) => isWord(token, 'of')) : -1;
    if (of < 0) return this.addTest(nthTest(name, tokens), ':position');
    const selectors = parseEach(tokens.slice(of + 1), this.scope);
    if (!selectors.every(isOfElements)) return false;
    this.addNested({ selectors, reach: Reach.siblings, isRequired: false });
    return this.addTest(nthTest(name, tokens.slice(0, of), selectors), ':position');
  }
}

const isOfElements = (selector: Selector | undefined): selector is Selector =>
  selector !== undefined && !selector.pseudoElement && !selector.crossing;

function parseEach(
  tokens: readonly Token[],
  scope: SelectorScope,
  kind: SelectorKind = 'complex',
): (Selector | undefined)[] {
  return splitTokens(tokens, ',').map((part) => new SelectorParser(part, scope).parse(kind));
}

const [AMPERSAND] = tokenize('&');
const refersOutwards = (tokens: readonly Token[], scope: SelectorScope): boolean =>
  tokens.some(
    (token, at) =>
      isDelimiter(token, '&') ||
      (!scope.parent && isWord(token, 'scope') && isDelimiter(tokens[at - 1], ':')) ||
      refersOutwards(token.children, scope),
  );

/** https://www.w3.org/TR/css-nesting-1/#syntax */
function withImpliedAmpersand(tokens: Token[], scope: SelectorScope): Token[] {
  const [first, ...rest] = tokens;
  if (!first || (refersOutwards(tokens, scope) && !combinatorOf(first))) return tokens;
  return [AMPERSAND, { ...first, afterSpace: true }, ...rest];
}

/** Undefined if any one of them is invalid. */
export function parseSelectorList(tokens: readonly Token[], scope: SelectorScope): Selector[] | undefined {
  const selectors = splitTokens(tokens, ',').map((part) =>
    new SelectorParser(scope.parent || scope.isWithinScopeRule ? withImpliedAmpersand(part, scope) : part, scope).parse(
      'complex',
    ),
  );
  return selectors.every((selector) => selector !== undefined) ? selectors : undefined;
}
