import type { ComputedStyle } from '../computed-style.js';
import type { Grammar } from '../syntax/token-stream.js';
import type { ContentItem, CounterChange, ListStyleType } from '../values.js';
import { after, call, customIdentifier, either, listOrNone, map, oneOf, repeated, string } from './combinators.js';
import { image } from './image.js';
import { integer } from './numeric.js';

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

const contentItems = repeated<ContentItem>(
  either(
    map(string, (text) => ({ type: 'text', text })),
    map(image, (value) => ({ type: 'image', image: value })),
    map(oneOf('open-quote close-quote no-open-quote no-close-quote'), (type) => ({ type })),
    call<ContentItem>({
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

export function counterChanges(implied: number): Grammar<readonly CounterChange[]> {
  return listOrNone(repeated(map(counterName, (name, stream) => ({ name, value: integer(stream) ?? implied }))));
}

export const quotes: Grammar<ComputedStyle['quotes']> = either(
  oneOf('auto'),
  listOrNone(repeated(map(repeated(string, 2), ([open, close]) => (close === undefined ? undefined : [open, close])))),
);
