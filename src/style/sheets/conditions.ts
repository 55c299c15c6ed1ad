import { ratio } from '../grammar/box.js';
import { length, number, resolution } from '../grammar/numeric.js';
import { type Grammar, parseAll, type ValueContext } from '../syntax/token-stream.js';
import { isDelimiter, type Token } from '../syntax/tokenizer.js';

/** Undefined for what is unknown or malformed, which `not` does not turn true. */
export type Verdict = boolean | undefined;

export const isWord = (token: Token | undefined, word: string): boolean =>
  token?.type === 'ident' && token.name === word;

/** The `not`, `and` and `or` of `@media`, `@container` and `@supports`. `test` judges a block or function. */
export function evaluateCondition(tokens: readonly Token[], test: (token: Token) => Verdict): Verdict {
  const isOperand = (token: Token | undefined): boolean => token?.type === '(' || token?.type === 'function';
  const operand = (token: Token): Verdict => {
    const [first] = token.children;
    const isGroup =
      token.type === '(' && (isOperand(first) || isWord(first, 'not')) && token.children[1]?.type !== 'delim';
    return isGroup ? evaluateCondition(token.children, test) : test(token);
  };
  if (isWord(tokens[0], 'not')) {
    const verdict = tokens.length === 2 && isOperand(tokens[1]) ? operand(tokens[1]) : undefined;
    return verdict === undefined ? undefined : !verdict;
  }
  const joiner = isWord(tokens[1], 'or') ? 'or' : 'and';
  if (tokens.length % 2 === 0 || !tokens.every((token, at) => (at % 2 ? isWord(token, joiner) : isOperand(token))))
    return undefined;
  const verdicts = tokens.filter(isOperand).map(operand);
  const decisive = joiner === 'or';
  return verdicts.includes(decisive) ? decisive : verdicts.includes(undefined) ? undefined : !decisive;
}

/** A number for a range feature, a keyword for a discrete one. */
export type Features = Readonly<Record<string, number | string | undefined>>;

export function sizeFeatures(width: number, height: number): Features {
  return { width, height, 'aspect-ratio': width / height, orientation: width > height ? 'landscape' : 'portrait' };
}

function grammarOf(feature: string): Grammar<number> {
  if (/(?:width|height|size)$/.test(feature)) return length;
  return feature.endsWith('aspect-ratio') ? ratio : feature === 'resolution' ? resolution : number;
}

function compare(a: number, operator: string, b: number): boolean {
  if (Math.abs(a - b) < 1e-6) return operator.endsWith('=');
  return operator.startsWith(a < b ? '<' : '>');
}

/** https://www.w3.org/TR/mediaqueries-4/#mq-features, given what is between the parentheses. */
export function evaluateFeature(tokens: readonly Token[], features: Features, context: ValueContext): Verdict {
  const valueOf = (name: string): Features[string] => (Object.hasOwn(features, name) ? features[name] : undefined);
  const test = (name: string, operator: string, written: readonly Token[]): Verdict => {
    const actual = valueOf(name);
    if (typeof actual === 'string')
      return operator === '=' && written.length === 1 ? isWord(written[0], actual) : undefined;
    const wanted = parseAll(written, grammarOf(name), context);
    return actual === undefined || wanted === undefined ? undefined : compare(actual, operator, wanted);
  };
  if (tokens.length === 1) {
    const actual = valueOf(tokens[0].name);
    return actual === undefined ? undefined : actual !== 0 && actual !== 'none' && actual !== 'no-preference';
  }
  if (isDelimiter(tokens[1], ':')) {
    const bound = /^(?:-webkit-)?(min|max)-/.exec(tokens[0].name)?.[1];
    return test(
      bound ? tokens[0].name.replace(`${bound}-`, '') : tokens[0].name,
      bound === 'min' ? '>=' : bound ? '<=' : '=',
      tokens.slice(2),
    );
  }
  const operands: Token[][] = [[]];
  const operators: string[] = [];
  for (const token of tokens) {
    if (token.type !== 'delim' || !'<=>'.includes(token.name)) operands[operands.length - 1].push(token);
    else if (operators.length > 0 && operands[operands.length - 1].length === 0)
      operators[operators.length - 1] += token.name;
    else operands[operators.push(token.name)] = [];
  }
  if (operators.length === 0 || operators.length > 2) return undefined;
  const verdicts = operators.map((operator, at) => {
    const [left, right] = [operands[at], operands[at + 1]];
    if (left[0]?.type === 'ident') return test(left[0].name, operator, right);
    return test(
      right[0]?.name ?? '',
      operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<')),
      left,
    );
  });
  return verdicts.includes(undefined) ? undefined : verdicts.every(Boolean);
}
