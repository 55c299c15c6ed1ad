// https://www.w3.org/TR/css-shapes-2/#shape-function
import type { Grammar } from '../syntax/token-stream.js';
import type { LengthPair, ShapeCommand } from '../values.js';
import { after, anyOrder, commaSeparated, followedBy, map, named, oneOf, repeated } from './combinators.js';
import { angleOrZero, lengthPercentage } from './numeric.js';
import { position, positionX, positionY } from './position.js';

const LETTERS = {
  move: 'M',
  line: 'L',
  hline: 'H',
  vline: 'V',
  curve: 'Q',
  smooth: 'T',
  arc: 'A',
  close: 'Z',
} as const;

const offset: Grammar<LengthPair> = map(repeated(lengthPercentage, 2), ([x, y]) =>
  y === undefined ? undefined : { x, y },
);

function endOf(letter: ShapeCommand['letter'], isRelative: boolean): Grammar<LengthPair> {
  if (letter === 'H') return map(isRelative ? lengthPercentage : positionX, (x) => ({ x, y: 0 }));
  if (letter === 'V') return map(isRelative ? lengthPercentage : positionY, (y) => ({ x: 0, y }));
  return isRelative ? offset : position;
}

const controlPoint = (isRelative: boolean): Grammar<ShapeCommand['controls'][number]> =>
  map(position, (point, stream) => ({
    point,
    from: stream.attempt(after('from', oneOf('start end origin'))) ?? (isRelative ? 'start' : 'origin'),
  }));

const arc: Grammar<ShapeCommand['arc']> = map(
  anyOrder({
    radii: after('of', repeated(lengthPercentage, 2)),
    sweep: oneOf('cw ccw'),
    size: oneOf('large small'),
    angle: after('rotate', angleOrZero),
  }),
  ({ radii, sweep, size, angle = 0 }) =>
    radii && { radii, angle, isLarge: size === 'large', isClockwise: sweep === 'cw' },
);

const command: Grammar<ShapeCommand> = map(named(LETTERS), (letter, stream): ShapeCommand | undefined => {
  if (letter === 'Z') return { letter, isRelative: false, end: { x: 0, y: 0 }, controls: [] };
  const isRelative = stream.keyword('by');
  const end = isRelative || stream.keyword('to') ? endOf(letter, isRelative)(stream) : undefined;
  if (!end) return undefined;
  const plain = { letter, isRelative, end, controls: [] };
  if (letter === 'A') return map(arc, (found) => ({ ...plain, arc: found }))(stream);
  if (letter !== 'Q' && letter !== 'T') return plain;
  const first = stream.attempt(after('with', controlPoint(isRelative)));
  if (letter === 'T') return first ? { ...plain, letter: 'S', controls: [first] } : plain;
  const second = stream.attempt(after('/', controlPoint(isRelative)));
  return first && { ...plain, letter: second ? 'C' : 'Q', controls: second ? [first, second] : [first] };
});

export const shapeCommands: Grammar<ShapeCommand[]> = map(followedBy(after('from', position), ','), (end, stream) => {
  const rest = commaSeparated(command)(stream);
  return rest && [{ letter: 'M', isRelative: false, end, controls: [] } satisfies ShapeCommand, ...rest];
});
