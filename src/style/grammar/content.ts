import type { ComputedStyle } from '../computed-style.js';
import type { Grammar } from '../syntax/token-stream.js';
import type { ContentItem, CounterChange, ListStyleType } from '../values.js';
import {
  after,
  call,
  commaSeparated,
  customIdentifier,
  either,
  listOrNone,
  map,
  named,
  oneOf,
  repeated,
  string,
} from './combinators.js';
import { image } from './image.js';
import { integer } from './numeric.js';
import { url } from './url.js';

const symbolsSystem = oneOf('cyclic numeric alphabetic symbolic fixed');
const counterName = customIdentifier('none');
const counterStyle: Grammar<ListStyleType> = either(
  oneOf('none disc circle square decimal disclosure-open disclosure-closed'),
  customIdentifier(),
  call({
    symbols: (stream) => {
      const system = symbolsSystem(stream) ?? 'symbolic';
      const symbols = repeated(string)(stream);
      return symbols && { system, symbols };
    },
  }),
);
const trailingStyle = after(',', counterStyle);

export const listStyleType: Grammar<ListStyleType> = either(
  counterStyle,
  map(string, (text) => ({ text })),
);

const target = either(string, url);
const textPart = either(named({ text: 'content' } as const), oneOf('content before after first-letter'));

const onThisPage = (type: 'string' | 'element'): Grammar<ContentItem> =>
  map(customIdentifier(), (name, stream) => ({
    type,
    name,
    pick: stream.attempt(after(',', oneOf('first start last first-except'))) ?? 'first',
  }));

const targetCounter = (hasSeparator: boolean): Grammar<ContentItem> =>
  map(target, (target, stream) => {
    const name = after(',', counterName)(stream);
    const separator = hasSeparator ? after(',', string)(stream) : undefined;
    if (name === undefined || (hasSeparator && separator === undefined)) return undefined;
    return { type: 'target-counter', target, name, separator, style: stream.attempt(trailingStyle) ?? 'decimal' };
  });

/** https://drafts.csswg.org/css-gcpm-3/ */
const PAGED_ITEMS: Record<string, Grammar<ContentItem>> = {
  leader: map(either(string, named({ dotted: '. ', solid: '_', space: ' ' })), (text) => ({ type: 'leader', text })),
  content: (stream) => ({ type: 'element-text', part: stream.attempt(textPart) ?? 'content' }),
  'target-text': map(target, (target, stream) => ({
    type: 'element-text',
    target,
    part: stream.attempt(after(',', textPart)) ?? 'content',
  })),
  'target-counter': targetCounter(false),
  'target-counters': targetCounter(true),
  string: onThisPage('string'),
  element: onThisPage('element'),
};

const contentItems = repeated<ContentItem>(
  either(
    map(string, (text) => ({ type: 'text', text })),
    map(image, (value) => ({ type: 'image', image: value })),
    map(oneOf('open-quote close-quote no-open-quote no-close-quote'), (type) => ({ type })),
    call<ContentItem>({
      ...PAGED_ITEMS,
      counter: map(counterName, (name, stream) => ({
        type: 'counter',
        name,
        style: stream.attempt(trailingStyle) ?? 'decimal',
      })),
      counters: map(counterName, (name, stream) => {
        const separator = after(',', string)(stream);
        return separator === undefined
          ? undefined
          : { type: 'counters', name, separator, style: stream.attempt(trailingStyle) ?? 'decimal' };
      }),
    }),
  ),
);

export const content: Grammar<ComputedStyle['content']> = either(
  oneOf('normal none'),
  map(contentItems, (items, stream) => {
    // What follows a slash is for speech.
    stream.attempt(after('/', contentItems));
    return items;
  }),
);

export const stringSet: Grammar<ComputedStyle['stringSet']> = listOrNone(
  commaSeparated(
    map(customIdentifier('none'), (name, stream) => map(contentItems, (items) => ({ name, items }))(stream)),
  ),
);

export const runningPosition = call({ running: map(customIdentifier(), (name) => `running ${name}` as const) });

export function counterChanges(implied: number): Grammar<readonly CounterChange[]> {
  return listOrNone(repeated(map(counterName, (name, stream) => ({ name, value: integer(stream) ?? implied }))));
}

export const quotes: Grammar<ComputedStyle['quotes']> = either(
  oneOf('auto'),
  listOrNone(repeated(map(repeated(string, 2), ([open, close]) => (close === undefined ? undefined : [open, close])))),
);
