import { QuoinError } from '../../base/errors.js';
import { type Audit, type AuditedMove, auditMoves } from '../../navigation/audit.js';
import { type Direction, DIRECTIONS, OPPOSITE } from '../../navigation/keys.js';
import type { DocumentView } from '../document-view.js';
import type { Element } from '../element.js';
import { isCovered } from './covering.js';
import { focusedIn, setFocus } from './focus-state.js';
import { canTakeFocus, deepKeyTargetsOf, obstacleTo } from './focusable.js';
import { defaultElementOf, navigate, type NavigateOptions } from './navigate.js';
import { scrollIntoView } from './scroll-into-view.js';
import type { Scrolled } from './scrollers.js';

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

/** Focus and scroll offsets are left as they were. */
export function auditPage(page: DocumentView, options: PageAuditOptions): Audit<Element> {
  const { from } = options;
  if (from && !canTakeFocus(from)) throw new QuoinError('INVALID_ARGUMENT', `${from} cannot take focus`);
  const focused = focusedIn(page);
  const targets = deepKeyTargetsOf(page).filter((element) => !obstacleTo(element));
  const start =
    from ?? focused ?? defaultElementOf(page) ?? targets.find((element) => !isCovered(element)) ?? targets.at(0);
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
  }
  return auditMoves([...known], start ?? null, moves);
}
