import type { Candidate } from '../../navigation/candidates.js';
import { checkChoice, type Direction, DIRECTIONS, type Key, KEYS } from '../../navigation/keys.js';
import type { Cause } from '../../navigation/route.js';
import { type Strategy, type StrategyName, strategyNamed } from '../../navigation/strategies.js';
import type { DocumentView } from '../document-view.js';
import type { Element } from '../element.js';
import { setFocus } from '../focus/focus-state.js';
import { obstacleTo } from '../focus/focusable.js';
import { type ScrollAlignment, scrollIntoView } from '../focus/scroll-into-view.js';
import { type Scrolled, type Scroller, scrollOneStep } from '../focus/scrollers.js';
import { deepKeyTargetsOf, elementOf, focusedElementIn } from './key-targets.js';
import { scrollerOf } from './page-surface.js';
import { rulesFor, type RulesName, terrainOf } from './rules.js';
import { SpatialSearch } from './spatial-search.js';
import { nextInTabOrder } from './tab-order.js';

export interface NavigateOptions {
  /** Default: `chromium`. */
  readonly strategy?: StrategyName;
  /** How the newly focused element is scrolled into view. Default: `nearest`. */
  readonly scroll?: ScrollAlignment;
  /** Default: `tv`, as in the adapter, on a page with `data-focus-*` attributes or an open modal; else `chromium`. */
  readonly rules?: RulesName;
}

interface Step {
  readonly key: Key;
  readonly from: Element | null;
  /** What has focus afterwards. It may be within a frame. */
  readonly to: Element | null;
  /** `scrolled` says that nothing showed that way, so a scroller took a step. */
  readonly outcome: 'moved' | 'scrolled' | 'blocked' | 'none';
  /** What chose the element, by the `tv` rules. */
  readonly cause?: Cause;
  /** A group. */
  readonly blockedBy?: Element;
}

export interface PageMove extends Step {
  /** The new offsets of all that has scrolled. The root element stands for its viewport. */
  readonly scrolls: { readonly element: Element; readonly left: number; readonly top: number }[];
}

export interface PageExplanation extends Step {
  /** The best first. Scores are in device pixels by Chromium's rules, and else in CSS pixels. */
  readonly candidates: Candidate<Element>[];
}

export function defaultElementOf(page: DocumentView): Element | undefined {
  return deepKeyTargetsOf(page).find((element) => element.hasAttribute('autofocus') && !obstacleTo(element));
}

/** Where a key leads. */
interface Plan {
  readonly found?: Element;
  readonly scroller?: Scroller;
  readonly cause?: Cause;
  readonly blockedBy?: Element;
  /** Whether it lies under a bar, from which it has to be scrolled clear. */
  readonly isCovered?: boolean;
  explain?(): Candidate<Element>[];
}

function planAsChromium(page: DocumentView, from: Element | undefined, key: Key, strategy: Strategy): Plan {
  if (key === 'forward' || key === 'backward') return { found: nextInTabOrder(page, from, key) };
  const preferred = from ? undefined : defaultElementOf(page);
  return preferred ? { found: preferred } : new SpatialSearch(page, from, key, strategy);
}

function planAsAdapter(page: DocumentView, from: Element | undefined, key: Key, strategy: Strategy): Plan {
  const terrain = terrainOf(page, strategy);
  const { sight } = terrain;
  if (key === 'forward' || key === 'backward')
    return { found: nextInTabOrder(page, from, key, (element) => sight.scope.holds(sight.screen.spotOf(element))) };
  const route = terrain.route(key);
  const { to, scroller, cause, blockedBy } = route;
  if (!to || to === sight.focused)
    return {
      scroller: scroller && scrollerOf(scroller.node),
      blockedBy: blockedBy?.node,
      explain: () => terrain.explain(route),
    };
  return { found: to.node, cause, isCovered: sight.coverOf(to) !== undefined, explain: () => terrain.explain(route) };
}

function planStep(page: DocumentView, key: Key, options: NavigateOptions): { step: Step; plan: Plan } {
  const strategy = strategyNamed(options.strategy);
  const focused = focusedElementIn(page);
  const plan = (rulesFor(page, options.rules) === 'tv' ? planAsAdapter : planAsChromium)(page, focused, key, strategy);
  const { found, scroller, cause, blockedBy } = plan;
  const from = focused ?? null;
  if (found) return { plan, step: { key, from, to: found, outcome: 'moved', ...(cause && { cause }) } };
  if (blockedBy) return { plan, step: { key, from, to: from, outcome: 'blocked', blockedBy } };
  return { plan, step: { key, from, to: from, outcome: scroller ? 'scrolled' : 'none' } };
}

/** `log` is told of each scroller that moves. */
export function navigate(page: DocumentView, key: Key, options: NavigateOptions, log?: Scrolled[]): PageMove {
  const alignment = checkChoice('scroll', options.scroll ?? 'nearest', ['nearest', 'center', 'none']);
  const { step, plan } = planStep(page, checkChoice('key', key, KEYS), options);
  let scrolled: Scrolled[] = [];
  if (step.outcome === 'scrolled') scrolled = scrollOneStep(plan.scroller!, key as Direction);
  else if (step.outcome === 'moved') {
    setFocus(page, step.to!);
    scrolled = scrollIntoView(step.to!, plan.isCovered && alignment !== 'none' ? 'center' : alignment);
  }
  log?.push(...scrolled);
  const scrolls = scrolled
    .map(elementOf)
    .map((element) => ({ element, left: element.scrollLeft, top: element.scrollTop }));
  return { ...step, scrolls };
}

export function explainNavigation(page: DocumentView, direction: Direction, options: NavigateOptions): PageExplanation {
  const { step, plan } = planStep(page, checkChoice('direction', direction, DIRECTIONS), options);
  return { ...step, candidates: plan.explain?.() ?? [] };
}
