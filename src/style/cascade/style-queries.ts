// https://www.w3.org/TR/css-conditional-5/#style-container
import { quantityOf } from '../grammar/calc.js';
import { evaluateCondition, type Verdict } from '../sheets/conditions.js';
import { serialize } from '../syntax/serialize.js';
import { TrialContext } from '../syntax/token-stream.js';
import { isDelimiter, type Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';

type Lookup = (name: string) => string | null;

const isVariable = (token: Token | undefined): boolean => token?.type === 'ident' && token.text.startsWith('--');
const isComparison = (token: Token): boolean => token.type === 'delim' && '<=>'.includes(token.text);

/** `--level > 2`, or `0 <= --level < 5`. */
function testRange(tokens: readonly Token[], valueOf: Lookup): Verdict {
  const scope = { context: new TrialContext(), onePercent: { dimension: 'number', value: 0.01 } } as const;
  let previous: ReturnType<typeof quantityOf>;
  let operator = '';
  for (const token of tokens) {
    if (isComparison(token)) {
      operator += token.text;
      continue;
    }
    const value = isVariable(token) ? tokenize(valueOf(token.text) ?? '') : [token];
    const next = value.length === 1 ? quantityOf(value[0], scope) : undefined;
    if (!next || (previous && previous.dimension !== next.dimension && previous.value * next.value !== 0)) return false;
    if (previous && !operator.includes('<=>'[Math.sign(previous.value - next.value) + 1])) return false;
    [previous, operator] = [next, ''];
  }
  return true;
}

function testFeature(tokens: readonly Token[], valueOf: Lookup): Verdict {
  const [name, colon, ...wanted] = tokens;
  if (!isDelimiter(colon, ':') && tokens.some(isComparison)) return testRange(tokens, valueOf);
  if (!isVariable(name)) return undefined;
  const value = valueOf(name.text);
  return value !== null && (!colon || serialize(tokenize(value)).trim() === serialize(wanted).trim());
}

/** A call of `style()`, on the custom properties that `valueOf` gives. */
export function testStyleQuery(call: Token, valueOf: Lookup): Verdict {
  return evaluateCondition([{ ...call, type: '(' }], ({ children }) => testFeature(children, valueOf));
}
