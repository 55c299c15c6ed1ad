import { isWord, type Token } from '../syntax/token.js';

/** Undefined for what is unknown or malformed, which `not` does not turn true. */
export type Verdict = boolean | undefined;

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
  if (verdicts.includes(decisive)) return decisive;
  return verdicts.includes(undefined) ? undefined : !decisive;
}
