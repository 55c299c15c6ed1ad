// Focuses an element and scrolls it into view, in browsers that know the options for that and in those that do not.
import { type Direction, isSideways, SCROLL_STEP } from '../keys.js';
import { AXES, type Spot } from '../live/spot.js';
import { scrollerOf } from './dom-surface.js';
import { drawnParentOf } from './dom-tree.js';

export type Alignment = 'nearest' | 'center' | 'none';

const OFFSETS = { x: 'scrollLeft', y: 'scrollTop' } as const;
const INSETS = { x: ['left', 'right', 'marginLeft', 'marginRight'], y: ['top', 'marginTop'] } as const;
/** A smaller negative margin only makes room for gutters. */
const LEAST_SLIDE = 48;

function knowsPreventScroll(page: Document): boolean {
  let isAsked = false;
  page.createElement('div').focus({
    get preventScroll() {
      return (isAsked = true);
    },
  });
  return isAsked;
}

export function focusInPlace(element: HTMLElement): void {
  const offsets: [Element, number, number][] = [];
  if (!knowsPreventScroll(element.ownerDocument))
    for (let at = drawnParentOf(element); at; at = drawnParentOf(at)) offsets.push([at, at.scrollLeft, at.scrollTop]);
  // Older browsers let a scroller take focus only by a `tabindex`.
  if (element.tabIndex < 0 && !element.hasAttribute('tabindex')) element.tabIndex = 0;
  element.focus({ preventScroll: true });
  for (const [at, scrollLeft, scrollTop] of offsets) Object.assign(at, { scrollLeft, scrollTop });
}

/** One that lies under a bar is brought well clear of the nearest edge, since that is where the bar is. */
export function scrollIntoView(element: HTMLElement, alignment: Alignment, isCovered: boolean): void {
  if (alignment === 'none') return;
  const place = isCovered ? 'center' : alignment;
  if ('scrollBehavior' in element.style) return element.scrollIntoView({ block: place, inline: place });
  if (isCovered) return element.scrollIntoView(element.getBoundingClientRect().top > innerHeight / 2);
  const { scrollIntoViewIfNeeded = element.scrollIntoView } = element as {
    scrollIntoViewIfNeeded?(centers: boolean): void;
  };
  scrollIntoViewIfNeeded.call(element, alignment === 'center');
}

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
