import { cubicAt } from '../../geometry/contours.js';
import type { ComputedStyle } from '../computed-style.js';
import type { Easing } from '../values.js';

// https://www.w3.org/TR/web-animations-1/#timing-model

const BISECTIONS = 40;

function bezierAt([x1, y1, x2, y2]: readonly number[], input: number): number {
  if (input <= 0 || input >= 1 || (x1 === y1 && x2 === y2)) return input;
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (cubicAt(0, x1, x2, 1, middle) < input) low = middle;
    else high = middle;
  }
  return cubicAt(0, y1, y2, 1, low);
}

/** Before an animation begins, a step at its very start has not been taken. */
export function ease(easing: Easing, input: number, isBefore: boolean): number {
  if (easing.type === 'bezier') return bezierAt(easing.points, input);
  if (easing.type === 'steps') {
    const { count, jumpsAtStart, jumpsAtEnd } = easing;
    const jumps = count - 1 + Number(jumpsAtStart) + Number(jumpsAtEnd);
    const taken =
      Math.floor(input * count) + Number(jumpsAtStart) - Number(isBefore && Number.isInteger(input * count));
    return Math.max(0, Math.min(taken, jumps)) / jumps;
  }
  const { stops } = easing;
  const index = Math.max(
    0,
    Math.min(
      stops.findLastIndex(([at]) => at <= input),
      stops.length - 2,
    ),
  );
  const [[from, first], [to, second]] = [stops[index], stops[index + 1]];
  return from === to ? second : first + ((second - first) * (input - from)) / (to - from);
}

export interface Moment {
  /** Through the keyframes, from 0 to 1. */
  readonly progress: number;
  readonly isBefore: boolean;
}

/** Of the style's animation at `index`, after `milliseconds`. Undefined where it has no effect then. */
export function momentOf(style: ComputedStyle, index: number, milliseconds: number | undefined): Moment | undefined {
  const own = <Value>(list: readonly Value[]): Value => list[index % list.length];
  if (own(style.animationTimeline) !== 'auto') return undefined;
  const [duration, count, fill, direction] = [
    own(style.animationDuration),
    own(style.animationIterationCount),
    own(style.animationFillMode),
    own(style.animationDirection),
  ];
  const activeDuration = duration === 0 ? 0 : duration * count;
  const isPaused = own(style.animationPlayState) === 'paused';
  // Without a moment, a paused animation is finished too, as in Playwright's screenshots.
  const elapsed =
    milliseconds === undefined ? (activeDuration === Infinity ? 0 : Infinity) : isPaused ? 0 : milliseconds;
  const time = elapsed / 1000 - own(style.animationDelay);
  const [isBefore, isAfter] = [time < 0, time >= activeDuration];
  if (fill !== 'both' && ((isBefore && fill !== 'backwards') || (isAfter && fill !== 'forwards'))) return undefined;
  const overall = isBefore ? 0 : isAfter ? Math.min(count, Number.MAX_SAFE_INTEGER) : time / duration;
  const iteration = isAfter && overall > 0 ? Math.ceil(overall) - 1 : Math.floor(overall);
  const isReversed = direction.endsWith('reverse') !== (direction.startsWith('alternate') && iteration % 2 === 1);
  return {
    progress: isReversed ? 1 - (overall - iteration) : overall - iteration,
    isBefore: isReversed ? isAfter : isBefore,
  };
}
