import { fillPositions } from '../../base/fill-positions.js';
import type { Grammar } from '../syntax/token-stream.js';
import type { Easing } from '../values.js';
import {
  after,
  anyOrder,
  argumentList,
  call,
  commaSeparated,
  customIdentifier,
  either,
  map,
  named,
  oneOf,
  orNull,
  repeated,
  string,
} from './combinators.js';
import { integerFrom, measure, nonNegativeNumber, nonNegativePercent, number } from './numeric.js';

// https://www.w3.org/TR/css-easing-2/ and https://www.w3.org/TR/css-animations-2/

const bezier = (...points: number[]): Easing => ({ type: 'bezier', points });

const jumps = named({
  'jump-start': [true, false],
  start: [true, false],
  'jump-end': [false, true],
  end: [false, true],
  'jump-both': [true, true],
  'jump-none': [false, false],
});

const steps: Grammar<Easing> = map(integerFrom(1), (count, stream) => {
  const [jumpsAtStart, jumpsAtEnd] = stream.attempt(after(',', jumps)) ?? [false, true];
  return count > 1 || jumpsAtStart || jumpsAtEnd ? { type: 'steps', count, jumpsAtStart, jumpsAtEnd } : undefined;
});

const linear: Grammar<Easing> = map(
  commaSeparated(anyOrder({ output: number, inputs: repeated(nonNegativePercent, 2) })),
  (written) => {
    if (written.length < 2 || written.some(({ output }) => output === undefined)) return undefined;
    const points = written.flatMap(({ output, inputs = [NaN] }) => inputs.map((input) => [input / 100, output!]));
    const inputs = fillPositions(points.map(([input]) => input));
    return { type: 'linear', stops: points.map(([, output], index) => [inputs[index], output] as const) };
  },
);

export const easing: Grammar<Easing> = either(
  named({
    linear: bezier(0, 0, 1, 1),
    ease: bezier(0.25, 0.1, 0.25, 1),
    'ease-in': bezier(0.42, 0, 1, 1),
    'ease-out': bezier(0, 0, 0.58, 1),
    'ease-in-out': bezier(0.42, 0, 0.58, 1),
    'step-start': { type: 'steps', count: 1, jumpsAtStart: true, jumpsAtEnd: false },
    'step-end': { type: 'steps', count: 1, jumpsAtStart: false, jumpsAtEnd: true },
  }),
  call({
    steps,
    linear,
    'cubic-bezier': map(argumentList(number, 4), (points) =>
      [points[0], points[2]].every((x) => x >= 0 && x <= 1) ? bezier(...points) : undefined,
    ),
  }),
);

export const animationName = orNull(either(string, customIdentifier()));
export const duration = either(measure('time', 0), named({ auto: 0 }));
export const delay = measure('time');
export const iterationCount = either(nonNegativeNumber, named({ infinite: Infinity }));
export const animationDirection = oneOf('normal reverse alternate alternate-reverse');
export const fillMode = oneOf('none forwards backwards both');
export const playState = oneOf('running paused');
export const timeline: Grammar<'auto' | 'other'> = either(
  oneOf('auto'),
  (stream) => (stream.take('ident') ?? stream.take('function')) && 'other',
);
