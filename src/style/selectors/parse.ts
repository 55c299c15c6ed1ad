import { checkLimit, type Limits } from '../../base/limits.js';
import { isDelimiter, splitTokens, type Token } from '../syntax/tokenizer.js';
import { parseAttributeSelector } from './attribute.js';
import { matchesAny, memoize, relativeTest } from './match.js';
import { directionTest, languageTest, NEVER_MATCHING, nthTest, PSEUDO_CLASSES } from './pseudo-classes.js';
import {
  type Combinator,
  type Compound,
  type ElementTest,
  highestSpecificity,
  Reach,
  type Selector,
  SPECIFICITY,
} from './selector.js';

export interface SelectorScope {
  readonly limits: Limits;
  /** By prefix; the default namespace has the empty one. */
  readonly namespaces?: ReadonlyMap<string, string>;
  /** What `&` stands for. */
  readonly parent?: readonly Selector[];
  /** What `:scope` stands for, if not the root. */
  readonly isScope?: ElementTest;
  readonly insideHas?: boolean;
}

const LEGACY_PSEUDO_ELEMENT = /^(?:before|after|first-line|first-letter)$/;
const PSEUDO_ELEMENT =
  /^(?:before|after|first-line|first-letter|marker|placeholder|backdrop|file-selector-button|details-content|selection|cue|part|slotted|highlight|target-text|search-text|spelling-error|grammar-error|view-transition.*|scroll-(?:marker.*|button)|column|picker(?:-icon)?|checkmark|-webkit-.+)$/;
const PSEUDO_ELEMENT_ALIASES = new Map([
  ['-webkit-input-placeholder', 'placeholder'],
  ['-webkit-file-upload-button', 'file-selector-button'],
]);
const never: ElementTest = () => false;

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
});

/** https://www.w3.org/TR/selectors-4/#grammar */
class SelectorParser {
  private at = 0;
  private specificity = 0;
  private pseudoElement: string | null = null;
  private compound = emptyCompound(null);

  constructor(
    private readonly tokens: readonly Token[],
    private readonly scope: SelectorScope,
  ) {}

  parse(isRelative: boolean): Selector | undefined {
    const compounds: Compound[] = [];
    do {
      const combinator = this.takeCombinator();
      if (this.pseudoElement || (combinator && compounds.length === 0 && !isRelative)) return undefined;
      this.compound = emptyCompound(combinator ?? (compounds.length > 0 ? ' ' : null));
      if (!this.takeCompound()) return undefined;
      checkLimit(this.scope.limits, 'nestingDepth', compounds.push(this.compound));
    } while (this.at < this.tokens.length);
    return { compounds, specificity: this.specificity, pseudoElement: this.pseudoElement };
  }

  private takeCombinator(): Combinator | undefined {
    const token = this.tokens.at(this.at);
    if (token?.type !== 'delim' || !'>+~'.includes(token.name)) return undefined;
    this.at++;
    return token.name === '>' ? '>' : token.name === '+' ? '+' : '~';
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
      if ((token.afterSpace && this.at > start) || (token.type === 'delim' && '>+~'.includes(token.name))) break;
      this.at++;
      if (isDelimiter(token, ':') ? !this.takePseudo() : this.pseudoElement || !this.takeSubclass(token)) return false;
    }
    return this.at > start;
  }

  private takeType(): boolean {
    const { tokens, compound } = this;
    const isName = (token?: Token): token is Token => token?.type === 'ident' || isDelimiter(token, '*');
    let namespace = this.scope.namespaces?.get('') ?? null;
    const prefix = isName(tokens[this.at]) && isDelimiter(tokens[this.at + 1], '|') ? tokens[this.at++] : undefined;
    if (isDelimiter(tokens[this.at], '|')) {
      const named = !prefix ? '' : prefix.type === 'ident' ? this.scope.namespaces?.get(prefix.text) : null;
      if (named === undefined || !isName(tokens[++this.at])) return false;
      namespace = named;
    }
    compound.namespace = namespace;
    const name = isName(tokens[this.at]) ? tokens[this.at++] : undefined;
    if (name?.type !== 'ident') return true;
    compound.tag = name.text;
    compound.lowerTag = name.name;
    this.specificity += SPECIFICITY.type;
    return true;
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
    if (isDelimiter(token, '&')) {
      const { parent } = this.scope;
      if (!parent) return this.addPseudoClass('scope');
      // Without a memory, `& &` nested in itself would double the work at each level.
      const test: ElementTest = (element) => matchesAny(element, parent);
      const isDeep = parent.some(({ compounds }) => compounds.some(({ nested }) => nested.length > 0));
      return this.addNested(parent, isDeep ? memoize(test) : test, highestSpecificity(parent));
    }
    const attribute = token.type === '[' ? parseAttributeSelector(token.children) : undefined;
    return attribute !== undefined && this.addTest(attribute.test, `[${attribute.name}`);
  }

  private addTest(test: ElementTest | undefined, reads: string): boolean {
    if (!test) return false;
    this.compound.tests.push(test);
    this.compound.reads.push(reads);
    this.specificity += SPECIFICITY.class;
    return true;
  }

  private addNested(
    selectors: readonly Selector[],
    test: ElementTest | null,
    specificity: number,
    reach = 0,
    isRequired = reach === 0,
  ): true {
    if (test) this.compound.tests.push(test);
    this.compound.nested.push({ selectors, reach, isRequired });
    this.specificity += specificity;
    return true;
  }

  private takePseudo(): boolean {
    let token = this.takeAdjacent();
    const isElement = isDelimiter(token, ':');
    if (isElement) token = this.takeAdjacent();
    if (token?.type !== 'ident' && token?.type !== 'function') return false;
    const { name } = token;
    if (isElement || LEGACY_PSEUDO_ELEMENT.test(name)) {
      if (!PSEUDO_ELEMENT.test(name) || (this.pseudoElement && name !== 'marker')) return false;
      this.pseudoElement = this.pseudoElement
        ? `${this.pseudoElement}::${name}`
        : (PSEUDO_ELEMENT_ALIASES.get(name) ?? name);
      this.specificity += SPECIFICITY.type;
      return true;
    }
    if (this.pseudoElement) return !LEGACY_PSEUDO_ELEMENT.test(this.pseudoElement) && this.addTest(never, ':state');
    if (NEVER_MATCHING.test(name)) return this.addTest(never, ':state');
    return token.type === 'ident' ? this.addPseudoClass(name) : this.addFunction(token);
  }

  private addPseudoClass(name: string): boolean {
    const known = PSEUDO_CLASSES.get(name);
    return known !== undefined && this.addTest((name === 'scope' && this.scope.isScope) || known.test, known.reads);
  }

  private addFunction({ name, children }: Token): boolean {
    const word = children.length === 1 && children[0].type === 'ident' ? children[0].name : undefined;
    if (name === 'lang' || name === 'dir') {
      return word !== undefined && this.addTest((name === 'lang' ? languageTest : directionTest)(word), ':language');
    }
    if (/^nth-(?:last-)?(?:child|of-type)$/.test(name)) return this.addNth(name, children);
    if (name === 'is' || name === 'where' || name === '-webkit-any') {
      const selectors = parseEach(children, this.scope, false).filter(isOfElements);
      return this.addNested(
        selectors,
        (element) => matchesAny(element, selectors),
        name === 'where' ? 0 : highestSpecificity(selectors),
      );
    }
    if (name === 'not') {
      const selectors = parseEach(children, this.scope, false);
      return (
        selectors.every(isOfElements) &&
        this.addNested(selectors, (element) => !matchesAny(element, selectors), highestSpecificity(selectors), 0, false)
      );
    }
    if (name !== 'has' || this.scope.insideHas) return false;
    const selectors = parseEach(children, { ...this.scope, insideHas: true }, true);
    if (!selectors.every(isOfElements)) return false;
    const tests = selectors.map(relativeTest);
    return this.addNested(
      selectors,
      (element) => tests.some((test) => test(element)),
      highestSpecificity(selectors),
      Reach.everything,
    );
  }

  private addNth(name: string, tokens: readonly Token[]): boolean {
    const of = name.endsWith('child') ? tokens.findIndex((token) => token.type === 'ident' && token.name === 'of') : -1;
    if (of < 0) return this.addTest(nthTest(name, tokens), ':position');
    const among = parseEach(tokens.slice(of + 1), this.scope, false);
    if (!among.every(isOfElements)) return false;
    this.addNested(among, null, highestSpecificity(among), Reach.siblings);
    return this.addTest(nthTest(name, tokens.slice(0, of), among), ':position');
  }
}

const isOfElements = (selector: Selector | undefined): selector is Selector =>
  selector !== undefined && !selector.pseudoElement;

function parseEach(tokens: readonly Token[], scope: SelectorScope, isRelative: boolean): (Selector | undefined)[] {
  return splitTokens(tokens, ',').map((part) => new SelectorParser(part, scope).parse(isRelative));
}

const AMPERSAND: Token = { type: 'delim', text: '&', name: '&', number: 0, children: [], afterSpace: false };
const hasAmpersand = (tokens: readonly Token[]): boolean =>
  tokens.some((token) => isDelimiter(token, '&') || hasAmpersand(token.children));

/** https://www.w3.org/TR/css-nesting-1/#syntax */
function withImpliedAmpersand(tokens: Token[]): Token[] {
  const [first, ...rest] = tokens;
  if (!first || (hasAmpersand(tokens) && !(first.type === 'delim' && '>+~'.includes(first.name)))) return tokens;
  return [AMPERSAND, { ...first, afterSpace: true }, ...rest];
}

/** Undefined if any one of them is invalid. */
export function parseSelectorList(tokens: readonly Token[], scope: SelectorScope): Selector[] | undefined {
  const selectors = splitTokens(tokens, ',').map((part) =>
    new SelectorParser(scope.parent ? withImpliedAmpersand(part) : part, scope).parse(false),
  );
  return selectors.every((selector) => selector !== undefined) ? selectors : undefined;
}
