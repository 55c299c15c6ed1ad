import { sumOf } from '../../base/sum.js';
import { DeclarationBlock, type Source } from '../properties/declarations.js';
import { endOfName } from '../syntax/lexemes.js';
import { scanTo, skipSpaceAndComments } from '../syntax/scanner.js';
import { isDelimiter, splitTokens, type Token } from '../syntax/token.js';
import { Descriptors } from './descriptors.js';

// https://drafts.csswg.org/css-page-3/#at-page-rule

/** All that a page selector can ask about. */
export interface PageKind {
  /** `auto` for a page without a name. */
  readonly name: string;
  /** From 0. */
  readonly index: number;
  readonly side: 'left' | 'right';
  readonly isBlank: boolean;
}

interface PageSelector {
  readonly name: string | undefined;
  readonly pseudoClasses: readonly string[];
}

export interface PageRule {
  readonly selectors: readonly PageSelector[];
  readonly block: DeclarationBlock;
  readonly descriptors: Descriptors;
  /** The at-rules inside it, such as `top-left` and `footnote`. */
  readonly areas: readonly { readonly name: string; readonly block: DeclarationBlock }[];
}

const PSEUDO_CLASSES = ['first', 'blank', 'left', 'right'];

function parseSelector(tokens: readonly Token[]): PageSelector | undefined {
  const name = tokens[0]?.type === 'ident' ? tokens[0].text : undefined;
  const rest = tokens.slice(name === undefined ? 0 : 1);
  const isValid =
    rest.length % 2 === 0 &&
    rest.every((token, at) => (at % 2 ? PSEUDO_CLASSES.includes(token.name) : isDelimiter(token, ':')));
  return isValid ? { name, pseudoClasses: rest.filter((_, at) => at % 2).map((token) => token.name) } : undefined;
}

export function parsePageRule(
  source: Source,
  prelude: readonly Token[],
  start: number,
  end: number,
): PageRule | undefined {
  const { text, limits } = source;
  const selectors =
    prelude.length === 0
      ? [parseSelector([])]
      : splitTokens(prelude, ',').map((tokens) => (tokens.length > 0 ? parseSelector(tokens) : undefined));
  if (!selectors.every((selector) => selector !== undefined)) return undefined;
  const areas: PageRule['areas'][number][] = [];
  for (let at = skipSpaceAndComments(text, start, end); at < end;) {
    let stop = scanTo(text, at, end, text[at] === '@' ? ';{' : ';', limits);
    if (stop < end && text[stop] === '{') {
      const open = stop;
      stop = scanTo(text, open + 1, end, '}', limits);
      areas.push({
        name: text.slice(at + 1, endOfName(text, at + 1)).toLowerCase(),
        block: new DeclarationBlock(source, open + 1, stop),
      });
    }
    at = skipSpaceAndComments(text, stop + 1, end);
  }
  return {
    selectors,
    block: new DeclarationBlock(source, start, end),
    descriptors: new Descriptors(source, start, end),
    areas,
  };
}

/** That of the most specific selector that matches, or −1. https://drafts.csswg.org/css-page-3/#cascading-and-page-context */
export function specificityOn({ name, index, side, isBlank }: PageKind, { selectors }: PageRule): number {
  const holds = (pseudo: string): boolean =>
    pseudo === 'first' ? index === 0 : pseudo === 'blank' ? isBlank : pseudo === side;
  const weightOf = (pseudo: string): number => (pseudo === 'first' || pseudo === 'blank' ? 1 << 8 : 1);
  const specificities = selectors.map((selector) => {
    const matches =
      (selector.name === undefined || (selector.name === name && name !== 'auto')) &&
      selector.pseudoClasses.every(holds);
    return matches ? (selector.name === undefined ? 0 : 1 << 16) + sumOf(selector.pseudoClasses, weightOf) : -1;
  });
  return Math.max(...specificities);
}
