import { DEFAULT_LIMITS } from '../../base/limits.js';
import { parseDeclaration, plainSource } from '../properties/declarations.js';
import { isIrrelevant } from '../properties/unsupported.js';
import { parseSelectorList } from '../selectors/parse.js';
import { scanTo } from '../syntax/scanner.js';
import { serialize } from '../syntax/serialize.js';
import { isWellFormed, parseTemplate } from '../syntax/template.js';
import { isDelimiter, type Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { evaluateCondition } from './conditions.js';
import { isReadableFontFormat } from './font-face.js';

function supportsDeclaration(name: string, value: string): boolean {
  if (name.startsWith('--')) return isWellFormed(value) && parseTemplate(value) !== undefined;
  if (isIrrelevant(name)) return value.trim() !== '';
  return parseDeclaration(name, value, plainSource(value)) !== undefined;
}

function supportsFeature({ type, name, children }: Token): boolean {
  if (name === 'selector') return parseSelectorList(children, { limits: DEFAULT_LIMITS })?.length === 1;
  if (name === 'font-format') return isReadableFontFormat(children[0]?.name ?? '');
  if (name === 'font-tech')
    return /^(?:features-opentype|variations|color-(?:colrv[01]|cbdt|sbix))$/.test(children[0]?.name ?? '');
  if (type !== '(' || children[0]?.type !== 'ident' || !isDelimiter(children[1], ':')) return false;
  return supportsDeclaration(children[0].name, serialize(children.slice(2)).replace(/!\s*important$/i, ''));
}

export const supportsCondition = (tokens: readonly Token[]): boolean =>
  evaluateCondition(tokens, supportsFeature) === true;

/** As in `@import … supports()`, where a lone declaration needs no parentheses. */
export const supportsBareCondition = (children: Token[]): boolean =>
  supportsCondition([{ type: '(', text: '(', name: '', number: 0, children, afterSpace: false }]);

/** Whether Quoin understands a declaration or an `@supports` condition. Takes the arguments of `CSS.supports()`. */
export function supports(conditionOrProperty: string, value?: string): boolean {
  const text = String(value ?? conditionOrProperty);
  if (scanTo(text, 0, text.length, ';', DEFAULT_LIMITS) < text.length) return false;
  return value === undefined
    ? supportsBareCondition(tokenize(text))
    : supportsDeclaration(String(conditionOrProperty).toLowerCase(), text);
}
