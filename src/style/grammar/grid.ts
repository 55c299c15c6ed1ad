import type { Grammar } from '../syntax/token-stream.js';
import type * as V from '../values.js';
import {
  after,
  anyOrder,
  call,
  customIdentifier,
  either,
  EMPTY,
  listOrNone,
  map,
  oneOf,
  orNull,
  repeated,
  string,
} from './combinators.js';
import { integer, integerFrom, nonNegativeLengthPercentage } from './numeric.js';

const breadth = either(nonNegativeLengthPercentage, oneOf('auto min-content max-content'));
const flex: Grammar<V.Flex> = (stream) => {
  const token = stream.take('dimension');
  return token?.name === 'fr' && token.number >= 0 ? { fr: token.number } : undefined;
};
const track = (
  min: V.TrackSize['min'],
  max: V.TrackSize['max'],
  fitContent: V.TrackSize['fitContent'] = null,
): V.TrackSize => ({ type: 'track', min, max, fitContent });
const maximum = after(',', either(breadth, flex));

/** https://www.w3.org/TR/css-grid-1/#track-sizing */
export const trackSize: Grammar<V.TrackSize> = either(
  map(breadth, (size) => track(size, size)),
  map(flex, (size) => track('auto', size)),
  call({
    minmax: map(breadth, (min, stream) => map(maximum, (max) => track(min, max))(stream)),
    'fit-content': map(nonNegativeLengthPercentage, (limit) => track('auto', 'max-content', limit)),
  }),
);

const lineName = customIdentifier('span', 'auto');

export const lineNames: Grammar<V.LineNames> = (stream) => {
  const tokens = stream.take('[')?.children;
  const names = tokens?.length === 0 ? EMPTY : tokens && stream.within(tokens, repeated(lineName));
  return names && { type: 'names', names };
};

function isWellFormed(items: V.TrackList): boolean {
  const isNames = (i: number): boolean => items[i]?.type === 'names';
  return items.some((_, i) => !isNames(i)) && !items.some((_, i) => isNames(i) && isNames(i + 1));
}

const repeatedItems = after(',', repeated(either(trackSize, lineNames)));
const repeat = call<V.TrackRepeat>({
  repeat: map(either(integerFrom(1), oneOf('auto-fill auto-fit')), (count, stream) => {
    const items = repeatedItems(stream);
    return items && isWellFormed(items) ? { type: 'repeat', count, items } : undefined;
  }),
});

const isFixed = (size: V.TrackSize['max']): boolean =>
  typeof size === 'number' || (typeof size === 'object' && 'percent' in size);

function hasFixedSizes(item: V.TrackList[number]): boolean {
  if (item.type === 'repeat') return item.items.every(hasFixedSizes);
  return item.type === 'names' || isFixed(item.min) || isFixed(item.max);
}

export const trackList: Grammar<V.TrackList> = listOrNone(
  map(repeated(either(trackSize, lineNames, repeat)), (items) => {
    const automatic = items.filter((item) => item.type === 'repeat' && typeof item.count === 'string').length;
    return isWellFormed(items) && (automatic === 0 || (automatic === 1 && items.every(hasFixedSizes)))
      ? items
      : undefined;
  }),
);

/** https://www.w3.org/TR/css-grid-1/#grid-template-areas-property */
export const gridAreas = orNull<V.GridAreas>(
  map(repeated(string), (texts) => {
    const rows = texts.map((text): string[] => text.match(/\.+|[\w\u0080-\uffff-]+|\S/g) ?? []);
    const columns = rows[0].length;
    if (columns === 0 || rows.some((row) => row.length !== columns)) return undefined;
    const cells = new Map<string, [row: number, column: number][]>();
    for (const [row, names] of rows.entries()) {
      for (const [column, name] of names.entries()) {
        if (name.startsWith('.')) continue;
        if (!/^[\w\u0080-\uffff-]/.test(name)) return undefined;
        if (!cells.get(name)?.push([row, column])) cells.set(name, [[row, column]]);
      }
    }
    const areas: V.GridArea[] = [];
    for (const [name, own] of cells) {
      const [[rowStart, columnStart], [lastRow, lastColumn]] = [own[0], own[own.length - 1]];
      const fills = own.length === (lastRow - rowStart + 1) * (lastColumn - columnStart + 1);
      if (!fills || own.some(([, column]) => column < columnStart || column > lastColumn)) return undefined;
      areas.push({ name, rowStart, rowEnd: lastRow + 1, columnStart, columnEnd: lastColumn + 1 });
    }
    return { rows: rows.length, columns, areas };
  }),
);

export const gridLine: Grammar<V.GridLine> = either(
  oneOf('auto'),
  map(anyOrder({ span: oneOf('span'), index: integer, name: lineName }), ({ span, index, name = null }) => {
    if (index === 0 || (span && (index ?? (name ? 1 : 0)) < 1)) return undefined;
    return { span: !!span, index: index ?? (span ? 1 : 0), name };
  }),
);

export const gridAutoFlow = map(
  anyOrder({ axis: oneOf('row column'), dense: oneOf('dense') }),
  ({ axis = 'row', dense }) => (dense ? (`${axis} dense` as const) : axis),
);
