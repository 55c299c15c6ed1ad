import type * as V from '../values.js';
import { addTo } from '../../base/maps.js';
import type { Grammar } from '../syntax/token-stream.js';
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
  return item.type !== 'track' || isFixed(item.min) || isFixed(item.max);
}

const repeatedNames = call<V.TrackRepeat>({
  repeat: map(either(integerFrom(1), oneOf('auto-fill')), (count, stream) =>
    map(after(',', repeated(lineNames)), (items) => ({ type: 'repeat', count, items }))(stream),
  ),
});

const subgrid: Grammar<V.TrackList> = after('subgrid', (stream) => {
  const items = repeated(either(lineNames, repeatedNames))(stream) ?? [];
  return items.filter((item) => item.type === 'repeat' && item.count === 'auto-fill').length > 1
    ? undefined
    : [{ type: 'subgrid' }, ...items];
});

const ownTracks: Grammar<V.TrackList> = listOrNone(
  map(repeated(either(trackSize, lineNames, repeat)), (items) => {
    const automatic = items.filter((item) => item.type === 'repeat' && typeof item.count === 'string').length;
    return isWellFormed(items) && (automatic === 0 || (automatic === 1 && items.every(hasFixedSizes)))
      ? items
      : undefined;
  }),
);

export const trackList = either(subgrid, ownTracks);

type Cell = readonly [row: number, column: number];

/** Undefined unless the cells, which are in reading order, fill a rectangle. */
function areaOf(name: string, cells: readonly Cell[]): V.GridArea | undefined {
  const [rowStart, columnStart] = cells[0];
  const [rowEnd, columnEnd] = cells[cells.length - 1].map((last) => last + 1);
  const fills =
    cells.length === (rowEnd - rowStart) * (columnEnd - columnStart) &&
    cells.every(([, column]) => column >= columnStart && column < columnEnd);
  return fills ? { name, rowStart, rowEnd, columnStart, columnEnd } : undefined;
}

/** https://www.w3.org/TR/css-grid-1/#grid-template-areas-property */
function areasOf(texts: readonly string[]): V.GridAreas | undefined {
  const rows = texts.map((text): string[] => text.match(/\.+|[\w\u0080-\uffff-]+|\S/g) ?? []);
  const columns = rows[0].length;
  if (columns === 0 || rows.some((row) => row.length !== columns)) return undefined;
  const cellsByName = new Map<string, Cell[]>();
  for (const [row, names] of rows.entries()) {
    for (const [column, name] of names.entries()) {
      if (name.startsWith('.')) continue;
      if (!/^[\w\u0080-\uffff-]/.test(name)) return undefined;
      addTo(cellsByName, name, [row, column]);
    }
  }
  const areas = [...cellsByName].map(([name, cells]) => areaOf(name, cells));
  return areas.every((area) => area !== undefined) ? { rows: rows.length, columns, areas } : undefined;
}

export const gridAreas = orNull(map(repeated(string), areasOf));

/** https://www.w3.org/TR/css-grid-1/#line-placement */
export const gridLine: Grammar<V.GridLine> = either(
  oneOf('auto'),
  map(anyOrder({ span: oneOf('span'), index: integer, name: lineName }), ({ span, index, name = null }) => {
    if (!span) return index === 0 ? undefined : { span: false, index: index ?? 0, name };
    const isValid = index === undefined ? name !== null : index > 0;
    return isValid ? { span: true, index: index ?? 1, name } : undefined;
  }),
);

export const gridAutoFlow = map(
  anyOrder({ axis: oneOf('row column'), dense: oneOf('dense') }),
  ({ axis = 'row', dense }) => (dense ? (`${axis} dense` as const) : axis),
);
