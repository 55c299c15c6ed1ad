import { after, anyOrder, either, map, oneOf, repeated, string } from '../../grammar/combinators.js';
import { gridLine, lineNames, trackSize } from '../../grammar/grid.js';
import { nonNegativeNumber } from '../../grammar/numeric.js';
import type { Grammar, TokenStream } from '../../syntax/token-stream.js';
import type { Token } from '../../syntax/token.js';
import { tokenize } from '../../syntax/tokenizer.js';
import {
  family,
  longhand,
  pairOf,
  type Parts,
  presets,
  type Shorthand,
  spanOf,
  unordered,
  unorderedOf,
} from './shorthand.js';

const flexParts = anyOrder({ factors: repeated(spanOf(nonNegativeNumber), 2), basis: longhand('flex-basis') });

/** https://www.w3.org/TR/css-flexbox-1/#flex-property. Browsers imply a basis of `0%`, not `0`. */
const flex = either(
  presets({ none: '0|0|auto' }),
  map(flexParts, ({ factors, basis }) => [factors?.[0] ?? tokenize('1'), factors?.[1], basis ?? tokenize('0%')]),
);

/** https://www.w3.org/TR/css-grid-1/#placement-shorthands */
function linesOf(longhands: string[]): Shorthand {
  const split: Grammar<Parts> = (stream) => {
    const lines: (Token[] | undefined)[] = [];
    do lines.push(stream.span(gridLine));
    while (stream.delimiter('/'));
    if (lines.length > longhands.length || lines.includes(undefined)) return undefined;
    while (lines.length < longhands.length) {
      const partner = lines[Math.max(0, lines.length - 2)];
      lines.push(partner?.length === 1 && partner[0].type === 'ident' ? partner : undefined);
    }
    return lines;
  };
  return { longhands, split };
}

const TEMPLATE = family('grid-template', 'rows columns areas');
const tracks = longhand('grid-template-rows');

/** Rows written as strings, each with its size and line names. */
function areaRows(stream: TokenStream): Parts | undefined {
  const rows: Token[] = [];
  const areas: Token[] = [];
  const takeNames = (): void => {
    const names = stream.span(lineNames)?.[0];
    const earlier = names && rows.at(-1)?.type === '[' ? rows.pop() : undefined;
    if (names) rows.push({ ...names, children: [...(earlier?.children ?? []), ...names.children] });
  };
  do {
    takeNames();
    const area = stream.span(string);
    if (!area) return undefined;
    areas.push(...area);
    rows.push(...(stream.span(trackSize) ?? tokenize('auto')));
    takeNames();
  } while (!stream.done && stream.peek()?.type !== 'delim');
  return [rows, stream.attempt(after('/', tracks)), areas];
}

const gridTemplate: Grammar<Parts> = either(presets({ none: '' }), areaRows, (stream) => {
  const [rows, columns] = [tracks(stream), after('/', tracks)(stream)];
  return rows && columns && [rows, columns];
});

const autoFlow = anyOrder({ flow: oneOf('auto-flow'), dense: oneOf('dense') });

/** Explicit tracks on one side of the slash, and `auto-flow` on the other: https://www.w3.org/TR/css-grid-1/#grid-shorthand */
const implicitGrid: Grammar<Parts> = (stream) => {
  const rows = tracks(stream);
  const found = rows && !stream.delimiter('/') ? undefined : autoFlow(stream);
  if (!found?.flow) return undefined;
  const sizes = longhand('grid-auto-rows')(stream);
  const flow = tokenize(`${rows ? 'column' : 'row'} ${found.dense ?? ''}`);
  if (rows) return [rows, undefined, undefined, undefined, sizes, flow];
  const columns = after('/', tracks)(stream);
  return columns && [undefined, columns, undefined, sizes, undefined, flow];
};

/** `justify-content` has no baseline. */
const justifyLike = (align: Token[]): Token[] => (align.at(-1)?.name === 'baseline' ? tokenize('start') : align);

const RULE_PARTS = 'width style color';
const COMMA = tokenize(',');
const oneRule = unordered(family('border-top', RULE_PARTS).map(longhand));
const RULE_DEFAULTS = ['medium', 'none', 'currentcolor'].map((text) => tokenize(text));

/** Each longhand gets the list with its commas and its `repeat()`, and only its own part of each rule. */
function gapRules(stream: TokenStream): Token[][] | undefined {
  const lists: Token[][] = [[], [], []];
  do {
    const repeat = stream.peek()?.name === 'repeat' ? stream.take('function') : undefined;
    const parts = repeat
      ? stream
          .within(repeat.children.slice(2), gapRules)
          ?.map((own) => [{ ...repeat, children: [...repeat.children.slice(0, 2), ...own] }])
      : oneRule(stream);
    if (!parts) return undefined;
    lists.forEach((list, index) => list.push(...COMMA, ...(parts[index] ?? RULE_DEFAULTS[index])));
  } while (stream.delimiter(','));
  return lists.map((list) => list.slice(1));
}

export const LAYOUT_SHORTHANDS: Record<string, Shorthand> = {
  flex: { longhands: family('flex', 'grow shrink basis'), split: flex },
  'flex-flow': unorderedOf(family('flex', 'direction wrap')),
  grid: {
    longhands: [...TEMPLATE, ...family('grid-auto', 'rows columns flow')],
    split: either(gridTemplate, implicitGrid),
  },
  'grid-template': { longhands: TEMPLATE, split: gridTemplate },
  'grid-row': linesOf(family('grid-row', 'start end')),
  'grid-column': linesOf(family('grid-column', 'start end')),
  'grid-area': linesOf(family('grid', 'row-start column-start row-end column-end')),
  'position-try': unorderedOf(family('position-try', 'order fallbacks')),
  gap: pairOf('row-gap', 'column-gap'),
  'place-content': pairOf('align-content', 'justify-content', justifyLike),
  'place-items': pairOf('align-items', 'justify-items'),
  'place-self': pairOf('align-self', 'justify-self'),
  columns: unorderedOf(family('column', 'width count')),
  'column-rule': { longhands: family('column-rule', RULE_PARTS), split: gapRules },
  'row-rule': { longhands: family('row-rule', RULE_PARTS), split: gapRules },
  rule: {
    longhands: ['column-rule', 'row-rule'].flatMap((name) => family(name, RULE_PARTS)),
    split: map(gapRules, (parts) => [...parts, ...parts]),
  },
  ...Object.fromEntries(
    family('rule', `${RULE_PARTS} break inset`).map((name) => [
      name,
      {
        longhands: [`column-${name}`, `row-${name}`],
        split: map(longhand(`row-${name}`), (tokens) => [tokens, tokens]),
      },
    ]),
  ),
  ...Object.fromEntries(
    ['before', 'after', 'inside'].flatMap((place) => {
      const longhands = [`break-${place}`];
      const values = (forced: Record<string, string>): Shorthand => ({
        longhands,
        split: presets({ auto: 'auto', avoid: 'avoid', ...(place === 'inside' ? {} : forced) }),
      });
      return [
        [`page-break-${place}`, values({ always: 'page', left: 'left', right: 'right' })],
        [`-webkit-column-break-${place}`, values({ always: 'column' })],
      ];
    }),
  ),
};
