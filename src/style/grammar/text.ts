import type { ComputedStyle, TextAlign } from '../computed-style.js';
import type { Grammar } from '../syntax/token-stream.js';
import { anyOrder, either, listOrNone, map, named, oneOf, orNull, string } from './combinators.js';
import { ofFontSize } from './font.js';
import { integerFrom, lengthPercentage, measure, multiple, nonNegativeLengthPercentage } from './numeric.js';

export const lineHeight = either(oneOf('normal'), multiple, ofFontSize(nonNegativeLengthPercentage));
export const spacing = either(named({ normal: 0 }), ofFontSize(lengthPercentage));

export const textAlign: Grammar<TextAlign> = either(
  oneOf('start end left right center justify -webkit-left -webkit-right -webkit-center'),
  map(oneOf('match-parent -webkit-match-parent -internal-center'), (keyword, { context }) => {
    const { textAlign: inherited, direction } = context.inherited();
    // A header cell is centred only where nothing around it sets an alignment.
    if (keyword === '-internal-center') return inherited === 'start' ? 'center' : (inherited as TextAlign);
    if (inherited !== 'start' && inherited !== 'end') return inherited as TextAlign;
    return (inherited === 'start') === (direction === 'ltr') ? 'left' : 'right';
  }),
);

export const textIndent = map(
  anyOrder({ length: lengthPercentage, hanging: oneOf('hanging'), eachLine: oneOf('each-line') }),
  ({ length, hanging, eachLine }) =>
    length === undefined ? undefined : { length, hanging: !!hanging, eachLine: !!eachLine },
);

export const decorationLine: Grammar<ComputedStyle['textDecorationLine']> = listOrNone(
  map(
    anyOrder({
      under: oneOf('underline'),
      over: oneOf('overline'),
      through: oneOf('line-through'),
      blink: oneOf('blink'),
    }),
    ({ under, over, through }) => [under, over, through].filter((line) => line !== undefined),
  ),
);

export const underlinePosition: Grammar<ComputedStyle['textUnderlinePosition']> = either(
  named({ auto: { kind: 'auto' } } as const),
  map(anyOrder({ kind: oneOf('from-font under'), side: oneOf('left right') }), ({ kind = 'auto' as const, side }) =>
    side ? { kind, side } : { kind },
  ),
);

const marks = named({ dot: '•◦', circle: '●○', 'double-circle': '◉◎', triangle: '▲△', sesame: '﹅﹆' });
export const emphasisStyle: Grammar<string> = either(
  named({ none: '' }),
  map(string, (text) => [...text][0] ?? ''),
  map(anyOrder({ fill: oneOf('filled open'), marks }), ({ fill, marks = '•◦' }) => marks[fill === 'open' ? 1 : 0]),
);
export const emphasisPosition = map(
  anyOrder({ edge: oneOf('over under'), side: oneOf('left right') }),
  ({ edge, side = 'right' as const }) => edge && { edge, side },
);

export const initialLetter = orNull(
  map(
    anyOrder({ size: measure('number', 1), sink: either(integerFrom(1), oneOf('drop raise')) }),
    ({ size, sink = 'drop' }) =>
      size === undefined ? undefined : { size, sink: sink === 'drop' ? Math.floor(size) : sink === 'raise' ? 1 : sink },
  ),
  'normal',
);

export const textBoxEdge: Grammar<ComputedStyle['textBoxEdge']> = either(
  named({ auto: { over: 'text', under: 'text' } }),
  map(oneOf('text cap ex'), (over, stream) => ({ over, under: oneOf('text alphabetic')(stream) ?? 'text' })),
);
