// Scrolling that the browser does not do by itself.
import { type Direction, isSideways, SCROLL_STEP } from '../keys.js';
import { AXES, type Spot } from '../live/spot.js';
import { scrollerOf } from './dom-tree.js';

const OFFSETS = { x: 'scrollLeft', y: 'scrollTop' } as const;
const INSETS = { x: ['left', 'right', 'marginLeft', 'marginRight'], y: ['top', 'marginTop'] } as const;
/** A smaller negative margin only makes room for gutters. */
const LEAST_SLIDE = 48;

/** Where the app moves a track by a transform or an offset, its clip must not scroll as well. */
export function leaveTracksToTheApp(item: Spot<Element>): void {
  for (let track = item.parent; track; track = track.parent) {
    const { flow, port, firstItem, endItem } = track;
    const { style } = track.node as HTMLElement;
    for (const axis of AXES) {
      const isMoved = flow.shift?.[axis] || INSETS[axis].some((name) => parseFloat(style[name]) < -LEAST_SLIDE);
      const isTrack = isMoved && endItem - firstItem > 1 && port?.flow.overflow[axis] === 'hidden';
      if (isTrack) scrollerOf(port.node)[OFFSETS[axis]] = 0;
    }
  }
}

export function scrollOneStep(element: Element, direction: Direction): void {
  const step = direction === 'up' || direction === 'left' ? -SCROLL_STEP : SCROLL_STEP;
  scrollerOf(element)[OFFSETS[isSideways(direction) ? 'x' : 'y']] += step;
}
