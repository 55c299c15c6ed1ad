// Moves and audits as plain data, in which items go by their ids and elements by their names.
import type { Element, Page } from '../../render/index.js';
import type { Rect } from '../../src/geometry/rect.js';
import { audit, type Audit, type AuditedMove } from '../../src/navigation/audit.js';
import type { Candidate } from '../../src/navigation/candidates.js';
import type { Key } from '../../src/navigation/keys.js';
import type { AppAudit } from '../../src/navigation/running-app/findings.js';
import type { Screen } from '../../src/navigation/screen.js';
import { pageRectOf } from '../../src/page/focus/placement.js';
import type { NavigateOptions } from '../../src/page/navigation/navigate.js';
import { nameOf } from './element-names.js';

export type PageRules = Pick<NavigateOptions, 'strategy' | 'rules'>;

export interface NamedScroll {
  readonly element: string;
  readonly left: number;
  readonly top: number;
}

export interface NamedMove {
  readonly key: Key;
  readonly from: string | null;
  readonly to: string | null;
  readonly outcome: string;
  readonly cause?: string;
  readonly blockedBy?: string;
  readonly scrolls?: readonly NamedScroll[];
  readonly candidates?: readonly Candidate<string>[];
}

/** An audit, with what it takes to draw it. */
export interface Survey {
  readonly report: Audit<string> & Partial<AppAudit>;
  readonly rects: ReadonlyMap<string, Rect>;
  /** Absent for plain rects. */
  readonly page?: Page;
  /** Of an app that runs in a browser: a PNG in CSS pixels. */
  readonly screenshot?: Buffer;
}

/** Only an arrow has candidates to explain. */
export function pressOnPage(
  page: Page,
  key: Key,
  { strategy, rules, explain }: PageRules & { explain?: boolean },
): NamedMove {
  const isArrow = key !== 'forward' && key !== 'backward';
  const explanation = explain && isArrow ? page.explainNavigation(key, { strategy, rules }) : undefined;
  const move = page.navigate(key, { strategy, rules });
  return {
    ...move,
    from: move.from && nameOf(move.from),
    to: move.to && nameOf(move.to),
    blockedBy: move.blockedBy && nameOf(move.blockedBy),
    scrolls: move.scrolls.map((scroll) => ({ ...scroll, element: nameOf(scroll.element) })),
    candidates: explanation?.candidates.map((candidate) => ({ ...candidate, target: nameOf(candidate.target) })),
  };
}

export function surveyPage(page: Page, { strategy, rules }: PageRules): Survey {
  const { passed, start, targets, unreachable, traps, irreversible, moves } = page.auditNavigation({ strategy, rules });
  // A name takes a walk over the document, and each comes up many times.
  const names = new Map(targets.map((target) => [target, nameOf(target)]));
  const name = (element: Element): string => names.get(element) ?? nameOf(element);
  const nameMove = ({ from, direction, to, back }: AuditedMove<Element>): AuditedMove<string> => ({
    from: name(from),
    direction,
    to: name(to),
    back: name(back),
  });
  const report = {
    passed,
    start: start && name(start),
    targets: targets.map(name),
    unreachable: unreachable.map(name),
    traps: traps.map((trap) => trap.map(name)),
    irreversible: irreversible.map(nameMove),
    moves: moves.map(nameMove),
  };
  return { report, rects: new Map(targets.map((target) => [name(target), pageRectOf(target)])), page };
}

export function surveyRects(screen: Screen, from: string | undefined): Survey {
  return { report: audit(screen, { from }), rects: new Map(screen.items.map((item) => [item.id, item])) };
}
