import type { Grammar } from '../syntax/token-stream.js';
import type { AnchorQuery, PositionArea, TryOption } from '../values.js';
import { anyOrder, commaSeparated, either, listOrNone, map, named, oneOf, repeated } from './combinators.js';
import { fraction } from './numeric.js';

// https://drafts.csswg.org/css-anchor-position-1/

const dashedName: Grammar<string> = (stream) =>
  stream.peek()?.text.startsWith('--') ? stream.take('ident')?.text : undefined;

export const anchorNames = listOrNone(commaSeparated(dashedName));
export const positionAnchor = either(named({ auto: null, none: null, normal: null }), dashedName);

const AREA_KEYWORD =
  /^(?:center|span-all|(?:span-)?(?:left|right|top|bottom|(?:self-)?(?:(?:x|y|block|inline)-)?(?:start|end)))$/;

export const positionArea: Grammar<PositionArea> = repeated(
  (stream) => (AREA_KEYWORD.test(stream.peek()?.name ?? '') ? stream.take('ident')?.name : undefined),
  2,
);

export const tryOptions = listOrNone(
  commaSeparated<TryOption>(
    either(
      map(positionArea, (area) => ({ area })),
      anyOrder({ rule: dashedName, tactics: repeated(oneOf('flip-block flip-inline flip-start flip-x flip-y')) }),
    ),
  ),
);

export const positionVisibility = listOrNone(repeated(oneOf('anchors-visible no-overflow'), 2), 'always');

const side = either(
  oneOf('inside outside top left right bottom start end self-start self-end center'),
  map(fraction, (share) => share * 100),
);
const dimension = oneOf('width height block inline self-block self-inline');

/** From the arguments before the fallback. */
export function anchorQuery(kind: AnchorQuery['kind']): Grammar<AnchorQuery> {
  return (stream) => {
    const found = anyOrder({ name: dashedName, side: kind === 'anchor' ? side : dimension })(stream);
    return kind === 'anchor' && found?.side === undefined ? undefined : { kind, name: found?.name, side: found?.side };
  };
}
