import { QuoinError } from '../../base/errors.js';
import { distinctNameOf } from '../../dom/distinct-name.js';
import { type Audit, type AuditedMove, auditMoves } from '../../navigation/audit.js';
import { type Direction, DIRECTIONS, OPPOSITE } from '../../navigation/keys.js';
import { expectedItemsOf } from '../../navigation/live/expected-items.js';
import { strategyNamed } from '../../navigation/strategies.js';
import type { DocumentView } from '../document-view.js';
import type { Element } from '../element.js';
import { memoryOf, setFocus } from '../focus/focus-state.js';
import { canTakeFocus, obstacleTo } from '../focus/focusable.js';
import { scrollIntoView } from '../focus/scroll-into-view.js';
import type { Scrolled } from '../focus/scrollers.js';
import { isCovered } from './covering.js';
import { deepKeyTargetsOf, focusedElementIn } from './key-targets.js';
import { defaultElementOf, navigate, type NavigateOptions } from './navigate.js';
import { rulesFor, terrainOf } from './rules.js';

export interface PageAuditOptions extends NavigateOptions {
  /** Default: the focused element, else the one with `autofocus`, else the first that shows. */
  readonly from?: Element;
}

/** Presses an arrow for as long as it only scrolls, and returns what has focus then. */
function pressThrough(
  page: DocumentView,
  direction: Direction,
  options: NavigateOptions,
  log: Scrolled[],
): Element | null {
  for (;;) {
    const { outcome, to, scrolls } = navigate(page, direction, options, log);
    if (outcome !== 'scrolled' || scrolls.length === 0) return to;
  }
}

function tryMove(
  page: DocumentView,
  from: Element,
  direction: Direction,
  options: NavigateOptions,
): AuditedMove<Element> | undefined {
  memoryOf(page).clear();
  setFocus(page, from);
  const log = scrollIntoView(from, options.scroll ?? 'nearest');
  try {
    const to = pressThrough(page, direction, options, log);
    if (!to || to === from) return undefined;
    return { from, direction, to, back: pressThrough(page, OPPOSITE[direction], options, log) ?? to };
  } finally {
    for (const { view, node, earlier } of log.reverse()) view.scrollTo(node, earlier.x, earlier.y);
  }
}

/** All that a viewer should be able to reach, and where focus starts by itself. */
function survey(page: DocumentView, { rules, strategy }: NavigateOptions): { targets: Element[]; entry?: Element } {
  if (rules === 'tv') {
    const terrain = terrainOf(page, strategyNamed(strategy));
    const { sight } = terrain;
    return { targets: expectedItemsOf(sight).map(({ node }) => node), entry: terrain.entryOf(sight.scope)?.node };
  }
  const targets = deepKeyTargetsOf(page).filter((element) => !obstacleTo(element));
  return { targets, entry: defaultElementOf(page) ?? targets.find((element) => !isCovered(element)) ?? targets.at(0) };
}

/** Focus, the groups' memory and scroll offsets are left as they were. */
export function auditPage(page: DocumentView, given: PageAuditOptions): Audit<Element> {
  const options = { ...given, rules: rulesFor(page, given.rules) };
  const { from } = options;
  if (from && !canTakeFocus(from))
    throw new QuoinError('INVALID_ARGUMENT', `${distinctNameOf(from.node)} cannot take focus`);
  const focused = focusedElementIn(page);
  const remembered = [...memoryOf(page)];
  const { targets, entry } = survey(page, options);
  const start = from ?? focused ?? entry;
  // The set grows on the way, where focus brings a menu out.
  const known = new Set(start ? [...targets, start] : targets);
  const moves: AuditedMove<Element>[] = [];
  try {
    for (const element of known) {
      for (const direction of DIRECTIONS) {
        const move = tryMove(page, element, direction, options);
        if (!move) continue;
        moves.push(move);
        known.add(move.to);
      }
    }
  } finally {
    setFocus(page, focused);
    memoryOf(page).clear();
    for (const [group, item] of remembered) memoryOf(page).set(group, item);
  }
  return auditMoves([...known], start ?? null, moves);
}
