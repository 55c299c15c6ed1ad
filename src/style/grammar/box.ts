import type * as V from '../values.js';
import type { Display } from '../computed-style.js';
import type { Grammar } from '../syntax/token-stream.js';
import { percentage } from '../values.js';
import {
  after,
  anyOrder,
  call,
  commaSeparated,
  either,
  followedBy,
  map,
  named,
  oneOf,
  orNull,
  repeated,
  sides,
} from './combinators.js';
import { visualBox } from './image.js';
import {
  integerFrom,
  length,
  multiple,
  nonNegativeLength,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  nonNegativePercent,
  number,
} from './numeric.js';

const INLINE_FORMS = {
  flow: 'inline',
  'flow-root': 'inline-block',
  flex: 'inline-flex',
  grid: 'inline-grid',
  table: 'inline-table',
  ruby: 'ruby',
} as const;

/** https://www.w3.org/TR/css-display-3/#the-display-properties */
export const display: Grammar<Display> = either(
  map(
    anyOrder({
      outer: oneOf('block inline'),
      inner: oneOf('flow flow-root flex grid table ruby'),
      item: oneOf('list-item'),
    }),
    ({ outer, inner = 'flow', item }) => {
      if (item && inner !== 'flow' && inner !== 'flow-root') return undefined;
      if (item && outer === 'inline') return inner === 'flow' ? 'inline list-item' : 'inline flow-root list-item';
      if (item) return inner === 'flow' ? 'list-item' : 'flow-root list-item';
      if (outer === 'inline') return INLINE_FORMS[inner];
      if (inner === 'ruby' && outer) return 'block ruby';
      return inner === 'flow' ? 'block' : inner;
    },
  ),
  oneOf('none contents inline-block inline-flex inline-grid inline-table -webkit-box -webkit-inline-box ruby-text'),
  oneOf(
    'table-row-group table-header-group table-footer-group table-row table-cell table-column-group table-column table-caption',
  ),
  named({ '-webkit-flex': 'flex', '-webkit-inline-flex': 'inline-flex' }),
);

const intrinsicSize = either(
  oneOf('min-content max-content fit-content stretch'),
  named({
    '-webkit-min-content': 'min-content',
    '-webkit-max-content': 'max-content',
    '-webkit-fit-content': 'fit-content',
    '-webkit-fill-available': 'stretch',
  }),
);
const plainSize = either(nonNegativeLengthPercentage, oneOf('auto'), intrinsicSize);
/** Pages use `calc-size(auto, size)` to let a keyword be animated. Arithmetic on `size` is not supported. */
const calculatedSize = call({
  'calc-size': map(followedBy(either(plainSize, oneOf('any')), ','), (basis, stream) =>
    basis !== 'any' && stream.keyword('size') ? basis : nonNegativeLengthPercentage(stream),
  ),
});
export const size = either(plainSize, calculatedSize);
export const containerType = either(
  oneOf('normal'),
  map(
    anyOrder({ size: oneOf('size inline-size'), scroll: oneOf('scroll-state'), anchor: oneOf('anchored') }),
    (parts) => parts.size ?? 'normal',
  ),
);
export const maxSize = either(nonNegativeLengthPercentage, oneOf('none'), intrinsicSize);
export const flexBasis = either(size, oneOf('content'));
export const flexWrap = either(
  oneOf('nowrap'),
  map(anyOrder({ wrap: oneOf('wrap wrap-reverse'), balance: oneOf('balance') }), ({ wrap }) => wrap ?? 'wrap'),
);
export const gap = either(nonNegativeLengthPercentage, oneOf('normal'));
export const overflow = either(oneOf('visible hidden clip scroll auto'), named({ overlay: 'auto' }));

export const ratio = map(
  nonNegativeNumber,
  (width, stream) => width / (stream.attempt(after('/', nonNegativeNumber)) ?? 1),
);
export const aspectRatio = map(anyOrder({ auto: oneOf('auto'), ratio }), ({ auto, ratio = 0 }) => {
  const isUsable = ratio > 0 && ratio < Infinity;
  return { auto: !!auto || !isUsable, ratio: isUsable ? ratio : null };
});

export const borderStyle = oneOf('none hidden solid dashed dotted double groove ridge inset outset');
export const lineWidth = either(
  nonNegativeLength,
  map(named({ thin: 1, medium: 3, thick: 5 }), (width, stream) => width * stream.context.zoom),
);

/** The allowance keeps a length such as `0.1in * 10` from falling just short of a pixel. */
export const wholePixels = (value: number): number => Math.trunc(value + Math.sign(value) * 0.001) || 0;
/** https://www.w3.org/TR/css-values-4/#snap-a-length-as-a-border-width */
export const borderWidth = map(lineWidth, (width) => (width > 0 && width < 1 ? 1 : wholePixels(width)));

export const borderImageSlice = map(
  anyOrder({
    sides: sides(either(nonNegativeNumber, map(nonNegativePercent, percentage))),
    fill: oneOf('fill'),
  }),
  ({ sides, fill }) => sides && { sides, fill: !!fill },
);
export const borderImageWidth = sides(either(multiple, nonNegativeLengthPercentage, oneOf('auto')));
export const borderImageOutset = sides(either(multiple, nonNegativeLength));

export const overflowClipMargin = map(
  anyOrder({ box: visualBox, margin: length }),
  ({ box = 'padding-box', margin = 0 }) => (margin < 0 ? undefined : { box, margin }),
);

const containment = (kinds: string): V.Containment => ({
  blockSize: /(?<!-)size/.test(kinds),
  inlineSize: kinds.includes('size'),
  layout: kinds.includes('layout'),
  style: kinds.includes('style'),
  paint: kinds.includes('paint'),
});
export const contain = map(
  either(
    named({ none: '', strict: 'size layout style paint', content: 'layout style paint' }),
    map(
      anyOrder({
        size: oneOf('size inline-size'),
        layout: oneOf('layout'),
        style: oneOf('style'),
        paint: oneOf('paint'),
      }),
      (kinds) => Object.values(kinds).join(' '),
    ),
  ),
  containment,
);

const lengthOrNone = either(nonNegativeLength, oneOf('none'));
/** `auto` remembers an earlier size, which a still page does not have. */
export const intrinsicLength = either(after('auto', lengthOrNone), lengthOrNone);

export const cornerShape = either(
  named({ round: 1, squircle: 2, square: Infinity, bevel: 0, scoop: -1, notch: -Infinity }),
  call({ superellipse: either(number, named({ infinity: Infinity, '-infinity': -Infinity })) }),
);

export const scrollSnapType = orNull(
  map(oneOf('x y block inline both'), (axis, stream) => ({
    axis,
    isMandatory: oneOf('mandatory proximity')(stream) === 'mandatory',
  })),
);
export const scrollSnapAlign = map(repeated(oneOf('none start end center'), 2), ([block, inline = block]) => [
  block,
  inline,
]);

/** More repetitions than this reach no gap that a grid can have. */
const MOST_GAPS = 10_000;

/** https://drafts.csswg.org/css-gaps-1/#lists-repeat */
export function gapList<Value>(grammar: Grammar<Value>): Grammar<V.GapList<Value>> {
  const repetition = call({
    repeat: map(either(integerFrom(1), oneOf('auto')), (count, stream) =>
      map(after(',', commaSeparated(grammar)), (values) => ({ count, values }))(stream),
    ),
  });
  return map(
    commaSeparated(
      either(
        repetition,
        map(grammar, (value) => ({ count: 1, values: [value] })),
      ),
    ),
    (parts) => {
      const at = parts.findIndex(({ count }) => count === 'auto');
      const spelled = (some: typeof parts): Value[] =>
        some.flatMap(({ count, values }) =>
          Array.from({ length: Math.min(Number(count), MOST_GAPS / values.length) }, () => values).flat(),
        );
      if (at < 0) return { first: [], repeated: spelled(parts), last: [] };
      return at === parts.findLastIndex(({ count }) => count === 'auto')
        ? { first: spelled(parts.slice(0, at)), repeated: parts[at].values, last: spelled(parts.slice(at + 1)) }
        : undefined;
    },
  );
}
