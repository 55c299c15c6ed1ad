import type * as V from '../values.js';
import type { Grammar } from '../syntax/token-stream.js';
import { isWord } from '../syntax/token.js';
import { after, anyOrder, either, map, named, oneOf } from './combinators.js';

const baseline = either(
  oneOf('baseline'),
  after('first', oneOf('baseline')),
  after('last', named({ baseline: 'last baseline' })),
);
const safety = oneOf('safe unsafe');

/** https://www.w3.org/TR/css-align-3/#alignment-values */
function alignment<Plain, Position>(
  plain: Grammar<Plain>,
  position: Grammar<Position>,
): Grammar<V.Alignment<Plain | Position>> {
  return (stream) => {
    const overflow = safety(stream);
    const keyword = overflow ? position(stream) : (stream.attempt(plain) ?? position(stream));
    if (!keyword) return undefined;
    const value = { keyword, overflow: overflow ?? 'default', legacy: false } as const;
    return isWord(stream.tokens[stream.index - 1], 'anchor-center') ? { ...value, isOnAnchor: true } : value;
  };
}

const distribution = oneOf('normal stretch space-between space-around space-evenly');
const contentPosition = oneOf('center start end flex-start flex-end');
const selfPosition = either(contentPosition, oneOf('self-start self-end'));
const anchorCenter = named({ 'anchor-center': 'center' });
const leftOrRight = oneOf('left right');
const itemKeyword = either(oneOf('normal stretch'), baseline);
const selfKeyword = either(oneOf('auto'), itemKeyword);

export const alignContent = alignment(either(distribution, baseline), contentPosition);
export const justifyContent = alignment(distribution, either(contentPosition, leftOrRight));
export const alignItems = alignment(itemKeyword, selfPosition);
export const alignSelf = alignment(selfKeyword, either(selfPosition, anchorCenter));
export const justifySelf = alignment(selfKeyword, either(selfPosition, leftOrRight, anchorCenter));
export const justifyItems: Grammar<V.Alignment<V.ItemAlignment>> = either(
  map(anyOrder({ legacy: oneOf('legacy'), side: oneOf('left right center') }), ({ legacy, side }) =>
    legacy ? { keyword: side ?? 'normal', overflow: 'default', legacy: !!side } : undefined,
  ),
  alignment(itemKeyword, either(selfPosition, leftOrRight)),
);
