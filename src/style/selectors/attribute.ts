import { type DomElement, HTML_NAMESPACE, splitOnWhitespace } from '../../dom/node.js';
import { isDelimiter, type Token } from '../syntax/token.js';
import type { ElementTest } from './selector.js';

/** https://html.spec.whatwg.org/multipage/semantics-other.html#case-sensitivity-of-selectors */
const CASELESS = new Set(
  splitOnWhitespace(`accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare
    defer dir direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref
    noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink`),
);

const OPERATORS: Record<string, ((actual: string, wanted: string) => boolean) | undefined> = {
  '=': (actual, wanted) => actual === wanted,
  '~': (actual, wanted) => actual.includes(wanted) && splitOnWhitespace(actual).includes(wanted),
  '|': (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`),
  '^': (actual, wanted) => wanted !== '' && actual.startsWith(wanted),
  $: (actual, wanted) => wanted !== '' && actual.endsWith(wanted),
  '*': (actual, wanted) => wanted !== '' && actual.includes(wanted),
};

/** From the tokens between the brackets. `name` is in lower case. */
export function parseAttributeSelector(written: readonly Token[]): { name: string; test: ElementTest } | undefined {
  const bar = written.findIndex((token, at) => at < 2 && isDelimiter(token, '|') && written[at + 1]?.type === 'ident');
  const [attribute, operator, ...rest] = written.slice(bar + 1);
  if (attribute?.type !== 'ident') return undefined;
  const prefix = bar === 1 && written[0].type === 'ident' ? `${written[0].name}:` : '';
  const [name, exactName] = [prefix + attribute.name, prefix + attribute.text];
  const valueOf = (element: DomElement): string | null =>
    element.getAttribute(element.namespace === HTML_NAMESPACE ? name : exactName);
  if (!operator) return { name, test: (element) => valueOf(element) !== null };

  const compare = operator.type === 'delim' ? OPERATORS[operator.name] : undefined;
  if (!compare || (operator.name !== '=' && !isDelimiter(rest.shift(), '='))) return undefined;
  const [value, flag] = rest;
  if ((value?.type !== 'ident' && value?.type !== 'string') || rest.length > 2) return undefined;
  if (flag && (flag.type !== 'ident' || (flag.name !== 'i' && flag.name !== 's'))) return undefined;
  const isCaseless = flag ? flag.name === 'i' : CASELESS.has(name);
  const wanted = isCaseless ? value.text.toLowerCase() : value.text;
  const test: ElementTest = (element) => {
    const actual = valueOf(element);
    return actual !== null && compare(isCaseless ? actual.toLowerCase() : actual, wanted);
  };
  return { name, test };
}
