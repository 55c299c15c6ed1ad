import type { Candidate } from '../../navigation/candidates.js';
import { checkChoice, type Direction, DIRECTIONS, type Key, KEYS } from '../../navigation/keys.js';
import { type Strategy, type StrategyName, strategyNamed } from '../../navigation/strategies.js';
import type { DocumentView } from '../document-view.js';
import type { Element } from '../element.js';
import { focusedIn, setFocus } from './focus-state.js';
import { deepKeyTargetsOf, obstacleTo } from './focusable.js';
import { type ScrollAlignment, scrollIntoView } from './scroll-into-view.js';
import { elementOf, type Scrolled, scrollOneStep } from './scrollers.js';
import { SpatialSearch } from './spatial-search.js';
import { nextInTabOrder } from './tab-order.js';

export interface NavigateOptions {
  /** Default: `chromium`. */
  readonly strategy?: StrategyName;
  /** How the newly focused element is scrolled into view. Default: `nearest`. */
  readonly scroll?: ScrollAlignment;
}

interface Step {
  readonly key: Key;
  readonly from: Element | null;
  /** What has focus afterwards. It may be within a frame. */
  readonly to: Element | null;
  /** `scrolled` says that nothing showed that way, so a scroller took a step. */
  readonly outcome: 'moved' | 'scrolled' | 'none';
}

export interface PageMove extends Step {
  /** The new offsets of all that has scrolled. The root element stands for its viewport. */
  readonly scrolls: { readonly element: Element; readonly left: number; readonly top: number }[];
}

export interface PageExplanation extends Step {
  /** The best first. Scores are in device pixels. */
  readonly candidates: Candidate<Element>[];
}

export function defaultElementOf(page: DocumentView): Element | undefined {
  return deepKeyTargetsOf(page).find((element) => element.hasAttribute('autofocus') && !obstacleTo(element));
}

/** Where a key leads, with the search if it took one. */
function destinationOf(
  page: DocumentView,
  from: Element | undefined,
  key: Key,
  strategy: Strategy,
): { found?: Element; search?: SpatialSearch } {
  if (key === 'forward' || key === 'backward') return { found: nextInTabOrder(page, from, key) };
  const preferred = from ? undefined : defaultElementOf(page);
  if (preferred) return { found: preferred };
  const search = new SpatialSearch(page, from, key, strategy);
  return { found: search.found, search };
}

function plan(page: DocumentView, key: Key, options: NavigateOptions): Step & { search?: SpatialSearch } {
  const strategy = strategyNamed(options.strategy);
  const focused = focusedIn(page);
  const { found, search } = destinationOf(page, focused, key, strategy);
  const from = focused ?? null;
  if (found) return { key, from, to: found, outcome: 'moved', search };
  return { key, from, to: from, outcome: search?.scroller ? 'scrolled' : 'none', search };
}

/** `log` is told of each scroller that moves. */
export function navigate(page: DocumentView, key: Key, options: NavigateOptions, log?: Scrolled[]): PageMove {
  const alignment = checkChoice('scroll', options.scroll ?? 'nearest', ['nearest', 'center', 'none']);
  const { search, ...step } = plan(page, checkChoice('key', key, KEYS), options);
  let scrolled: Scrolled[] = [];
  if (step.outcome === 'scrolled') scrolled = scrollOneStep(search!.scroller!, key as Direction);
  else if (step.outcome === 'moved') {
    setFocus(page, step.to!);
    scrolled = scrollIntoView(step.to!, alignment);
  }
  log?.push(...scrolled);
  const scrolls = scrolled
    .map(elementOf)
    .map((element) => ({ element, left: element.scrollLeft, top: element.scrollTop }));
  return { ...step, scrolls };
}

export function explainNavigation(page: DocumentView, direction: Direction, options: NavigateOptions): PageExplanation {
  const { search, ...step } = plan(page, checkChoice('direction', direction, DIRECTIONS), options);
  return { ...step, candidates: search?.explain() ?? [] };
}
