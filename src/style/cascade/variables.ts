import { checkLimit, type Limits } from '../../base/limits.js';
import type { CustomDeclaration } from '../properties/declarations.js';
import { evaluateCondition, type Verdict } from '../sheets/conditions.js';
import { parseSyntax, type RegisteredProperty } from '../sheets/registered-property.js';
import { supportsBareCondition } from '../sheets/supports.js';
import { quoteString } from '../syntax/serialize.js';
import type { Conditional, Substitution, Template } from '../syntax/template.js';
import type { ValueContext } from '../syntax/token-stream.js';
import { isWord, type Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { testStyleQuery } from './style-queries.js';

/** Computed custom properties: those that one element changes, over those that it inherits. Null is invalid. */
export interface Variables {
  readonly own: ReadonlyMap<string, string | null>;
  readonly outer: Variables | null;
}

interface Holder {
  readonly variables: Variables | null;
  readonly ownVariables: Variables | null;
}

export function variableOf(style: Holder, name: string, registered: RegisteredProperty | undefined): string | null {
  for (let link = registered?.inherits === false ? style.ownVariables : style.variables; link; link = link.outer) {
    const value = link.own.get(name);
    if (value !== undefined) return value;
  }
  return registered?.initial ?? null;
}

export function sameVariables(a: Variables | null, b: Variables | null): boolean {
  if (a === b) return true;
  if (!a || !b || a.own.size !== b.own.size) return false;
  for (const [name, value] of a.own) if (b.own.get(name) !== value) return false;
  return sameVariables(a.outer, b.outer);
}

export interface SubstitutionContext extends ValueContext {
  readonly limits: Limits;
  readonly registered: ReadonlyMap<string, RegisteredProperty>;
  attribute(name: string): string | null;
  matchesMedia(queries: readonly Token[]): boolean;
}

/** An empty comment keeps substituted tokens from running into their neighbours. */
const SEPARATOR = '/**/';

function join(text: string, next: string): string {
  const touch = text !== '' && next !== '' && !text.endsWith(' ') && !next.startsWith(' ');
  return touch ? text + SEPARATOR + next : text + next;
}

/** Works out one element's custom properties as they are asked for: https://www.w3.org/TR/css-variables-1/ */
export class Substituter {
  private readonly values = new Map<string, string | null>();
  private readonly resolving: string[] = [];
  /** The depth in `resolving` from which all are in a cycle. */
  private cycleStart = Infinity;
  private depth = 0;

  constructor(
    private readonly declared: ReadonlyMap<string, CustomDeclaration>,
    private readonly parent: Holder,
    private readonly context: SubstitutionContext,
  ) {}

  /** Null if something that it refers to is missing and has no fallback. */
  substitute(template: Template): string | null {
    const { limits } = this.context;
    checkLimit(limits, 'nestingDepth', ++this.depth);
    let text: string | null = '';
    for (const part of template) {
      const value = typeof part === 'string' ? part : this.evaluate(part);
      // It goes on past a failure, since a later part may close a cycle.
      text = text === null || value === null ? null : join(text, value);
      checkLimit(limits, 'varExpansion', text?.length ?? 0);
    }
    this.depth--;
    return text;
  }

  /** All of the element's custom properties. Where it changes none, it shares its parent's. */
  finish(): Holder {
    let inherited: Map<string, string | null> | undefined;
    let own: Map<string, string | null> | undefined;
    for (const name of this.declared.keys()) {
      const [value, registered] = [this.variable(name), this.context.registered.get(name)];
      if (registered?.inherits === false) (own ??= new Map()).set(name, value);
      else if (value !== variableOf(this.parent, name, registered)) (inherited ??= new Map()).set(name, value);
    }
    const outer = this.parent.variables;
    return {
      variables: inherited ? { own: inherited, outer } : outer,
      ownVariables: own ? { own, outer: null } : null,
    };
  }

  private evaluate(call: Substitution | Conditional): string | null {
    if (!('branches' in call)) return this.lookUp(call) ?? (call.fallback && this.substitute(call.fallback));
    const branch = call.branches.find(([condition]) => this.holds(tokenize(this.substitute(condition) ?? '')));
    return branch ? this.substitute(branch[1]) : '';
  }

  private holds(condition: readonly Token[]): boolean {
    const test = (token: Token): Verdict => {
      if (token.name === 'style') return testStyleQuery(token, (name) => this.variable(name));
      if (token.name === 'media')
        return this.context.matchesMedia([{ ...token, type: '(' }]) || this.context.matchesMedia(token.children);
      return token.name === 'supports' ? supportsBareCondition(token.children) : undefined;
    };
    return (condition.length === 1 && isWord(condition[0], 'else')) || evaluateCondition(condition, test) === true;
  }

  private lookUp({ kind, name, type }: Substitution): string | null {
    if (kind === 'var') return this.variable(name);
    if (kind === 'env') return /^safe-area-(?:max-)?inset-(?:top|right|bottom|left)$/.test(name) ? '0px' : null;
    return this.attribute(name, type);
  }

  /** https://www.w3.org/TR/css-values-5/#attr-notation */
  private attribute(name: string, type: string): string | null {
    const value = this.context.attribute(name);
    if (value === null) return null;
    // As a string, `url` can name the target of a cross-reference, and still fetch nothing.
    if (type === '' || type === 'raw-string' || type === 'url') return quoteString(value);
    const syntax = /^type\((.*)\)$/is.exec(type)?.[1];
    // An attribute may not name something to fetch.
    if (syntax !== undefined)
      return /url\(|image-set\(|\\/i.test(value) ? null : (parseSyntax(syntax)?.(value, this.context) ?? null);
    return /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i.test(value.trim())
      ? value.trim() + (type === 'number' ? '' : type)
      : null;
  }

  private variable(name: string): string | null {
    const known = this.values.get(name);
    if (known !== undefined) return known;
    const [declaration, registered] = [this.declared.get(name), this.context.registered.get(name)];
    const keyword = declaration ? declaration.keyword : 'unset';
    if (!declaration || keyword) return this.defaulted(name, keyword, registered);
    const earlier = this.resolving.indexOf(name);
    if (earlier >= 0) {
      this.cycleStart = Math.min(this.cycleStart, earlier);
      return null;
    }
    const depth = this.resolving.push(name) - 1;
    let value = this.substitute(declaration.value);
    this.resolving.pop();
    if (depth >= this.cycleStart) value = null;
    if (depth <= this.cycleStart) this.cycleStart = Infinity;
    if (registered) value = this.checked(value, registered);
    this.values.set(name, value);
    return value;
  }

  /** A value that does not fit the registered syntax is unset. */
  private checked(value: string | null, registered: RegisteredProperty): string | null {
    const computed = value === null ? undefined : registered.syntax(value, this.context);
    return computed ?? this.defaulted(registered.name, 'unset', registered);
  }

  private defaulted(name: string, keyword: string | null, registered: RegisteredProperty | undefined): string | null {
    const inherits = keyword === 'inherit' || (keyword !== 'initial' && registered?.inherits !== false);
    return inherits ? variableOf(this.parent, name, registered) : (registered?.initial ?? null);
  }
}
