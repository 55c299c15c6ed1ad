// The tests within `@media` and `@container`: https://www.w3.org/TR/mediaqueries-4/#mq-features
import type { Size } from '../../geometry/rect.js';
import { ratio } from '../grammar/box.js';
import { length, number, resolution } from '../grammar/numeric.js';
import { type Grammar, parseAll, TrialContext, type ValueContext, viewportUnit } from '../syntax/token-stream.js';
import { isDelimiter, isWord, type Token } from '../syntax/token.js';
import type { Verdict } from './conditions.js';

/** A number for a range feature, a keyword for a discrete one. */
export type Features = Readonly<Record<string, number | string | undefined>>;

export function sizeFeatures(width: number, height: number): Features {
  return { width, height, 'aspect-ratio': width / height, orientation: width > height ? 'landscape' : 'portrait' };
}

/** Lengths in a query are in CSS pixels. Font units that are not given are those of the default font. */
export class QueryContext extends TrialContext {
  constructor(
    private readonly viewport: Size,
    private readonly fontUnits: Readonly<Record<string, number | undefined>> = {},
  ) {
    super();
  }

  override relativeUnit(unit: string): number {
    return this.fontUnits[unit] ?? viewportUnit(unit, this.viewport) ?? super.relativeUnit(unit);
  }
}

/** With the feature on the left. */
interface Comparison {
  readonly feature: string;
  readonly operator: string;
  readonly value: readonly Token[];
}

/** Converting units must not make equal values differ. */
const TOLERANCE = 1e-6;

/** `min-width: 400px` */
function plainComparison([{ name }, , ...value]: readonly Token[]): Comparison {
  const bound = /^(?:-webkit-)?(min|max)-/.exec(name)?.[1];
  if (!bound) return { feature: name, operator: '=', value };
  return { feature: name.replace(`${bound}-`, ''), operator: bound === 'min' ? '>=' : '<=', value };
}

const mirrored = (operator: string): string => operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));

/** `400px < width <= 50em` */
function rangeComparisons(tokens: readonly Token[]): Comparison[] {
  const operands: Token[][] = [[]];
  const operators: string[] = [];
  for (const token of tokens) {
    const operand = operands[operands.length - 1];
    if (token.type !== 'delim' || !'<=>'.includes(token.name)) operand.push(token);
    else if (operators.length > 0 && operand.length === 0) operators[operators.length - 1] += token.name;
    else {
      operators.push(token.name);
      operands.push([]);
    }
  }
  return operators.map((operator, at) => {
    const [left, right] = [operands[at], operands[at + 1]];
    return left[0]?.type === 'ident'
      ? { feature: left[0].name, operator, value: right }
      : { feature: right[0]?.name ?? '', operator: mirrored(operator), value: left };
  });
}

function grammarOf(feature: string): Grammar<number> {
  if (/(?:width|height|size)$/.test(feature)) return length;
  if (feature.endsWith('aspect-ratio')) return ratio;
  return feature === 'resolution' ? resolution : number;
}

const valueIn = (features: Features, name: string): Features[string] =>
  Object.hasOwn(features, name) ? features[name] : undefined;

function compare({ feature, operator, value }: Comparison, features: Features, context: ValueContext): Verdict {
  const actual = valueIn(features, feature);
  if (typeof actual === 'string') return operator === '=' && value.length === 1 ? isWord(value[0], actual) : undefined;
  const wanted = parseAll(value, grammarOf(feature), context);
  if (actual === undefined || wanted === undefined) return undefined;
  if (Math.abs(actual - wanted) < TOLERANCE) return operator.endsWith('=');
  return operator.startsWith(actual < wanted ? '<' : '>');
}

/** `tokens` are what is between the parentheses. */
export function evaluateFeature(tokens: readonly Token[], features: Features, context: ValueContext): Verdict {
  if (tokens.length === 1) {
    const actual = valueIn(features, tokens[0].name);
    return actual === undefined ? undefined : actual !== 0 && actual !== 'none' && actual !== 'no-preference';
  }
  const comparisons = isDelimiter(tokens[1], ':') ? [plainComparison(tokens)] : rangeComparisons(tokens);
  if (comparisons.length === 0 || comparisons.length > 2) return undefined;
  const verdicts = comparisons.map((comparison) => compare(comparison, features, context));
  return verdicts.includes(undefined) ? undefined : verdicts.every(Boolean);
}
