// A page or a file of rects, as `quoin nav` sees either: things with names and rects, and keys that move among them.
import type { Element, Page } from '../../render/index.js';
import { decodeText } from '../../render/resources/decode-text.js';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Rect } from '../../src/geometry/rect.js';
import { type Audit, audit } from '../../src/navigation/audit.js';
import type { Candidate } from '../../src/navigation/candidates.js';
import type { Key } from '../../src/navigation/keys.js';
import { FocusNavigator } from '../../src/navigation/navigator.js';
import type { Screen } from '../../src/navigation/screen.js';
import type { StrategyName } from '../../src/navigation/strategies.js';
import { frameAround } from '../../src/page/focus/focusable.js';
import { pageRectOf } from '../../src/page/focus/placement.js';

export interface NamedMove {
  readonly key: Key;
  readonly from: string | null;
  readonly to: string | null;
  readonly outcome: string;
  readonly cause?: string;
  readonly blockedBy?: string;
  readonly scrolls?: readonly { element: string; left: number; top: number }[];
  readonly candidates?: readonly Candidate<string>[];
}

export interface Subject {
  /** Absent for plain rects. */
  readonly page?: Page;
  press(key: Key, explains: boolean): NamedMove;
  audit(): { report: Audit<string>; rects: Map<string, Rect> };
}

export interface SubjectOptions {
  readonly from?: string;
  readonly strategy?: StrategyName;
}

/** The file holds a screen, or only its list of items. */
export function rectsSubject(bytes: Uint8Array, { from, strategy }: SubjectOptions): Subject {
  let parsed: Screen | Screen['items'];
  try {
    // Other languages write `null` for what is absent.
    parsed = JSON.parse(decodeText(bytes).text, (_, value) => value ?? undefined);
  } catch (cause) {
    throw new QuoinError('INVALID_INPUT', `The rects are not valid JSON: ${messageOf(cause).replace(/\s+/g, ' ')}`, {
      cause,
    });
  }
  const screen = { ...(Array.isArray(parsed) ? { items: parsed } : (parsed as Screen)), ...(strategy && { strategy }) };
  const navigator = new FocusNavigator(screen);
  if (from !== undefined) navigator.focus(from);
  return {
    press(key, explains) {
      const explanation = explains ? navigator.explain(key) : undefined;
      return { ...explanation, ...navigator.move(key) };
    },
    audit: () => ({ report: audit(screen, { from }), rects: new Map(screen.items.map((item) => [item.id, item])) }),
  };
}

/** A selector that finds this element and no other. A step into a frame is written `>>`. */
export function nameOf(element: Element): string {
  const { node, view, parentElement, localName, id } = element;
  const frame = view.owner && `${nameOf(frameAround(element)!)} >> `;
  const isNamed =
    /^[a-z_][\w-]*$/i.test(id) && view.document.descendants().filter((other) => other.id === id).length === 1;
  if (isNamed || !parentElement || node === view.document.body)
    return `${frame ?? ''}${isNamed ? `#${id}` : localName}`;
  const peers = parentElement.children.filter((child) => child.localName === localName);
  return `${nameOf(parentElement)} > ${localName}${peers.length > 1 ? `:nth-of-type(${peers.indexOf(element) + 1})` : ''}`;
}

export function pageSubject(page: Page, { from, strategy }: SubjectOptions): Subject {
  const names = new Map<Element, string>();
  const name = (element: Element): string => names.get(element) ?? names.set(element, nameOf(element)).get(element)!;
  if (from !== undefined) {
    const start = page.querySelector(from);
    if (!start) throw new QuoinError('NOT_FOUND', `Nothing matches "${from}"`);
    start.focus();
    if (page.activeElement !== start) throw new QuoinError('INVALID_ARGUMENT', `${name(start)} cannot take focus`);
  }
  return {
    page,
    press(key, explains) {
      const isArrow = key !== 'forward' && key !== 'backward';
      const explanation = explains && isArrow ? page.explainNavigation(key, { strategy }) : undefined;
      const move = page.navigate(key, { strategy });
      return {
        ...move,
        from: move.from && name(move.from),
        to: move.to && name(move.to),
        scrolls: move.scrolls.map((scroll) => ({ ...scroll, element: name(scroll.element) })),
        candidates: explanation?.candidates.map((candidate) => ({ ...candidate, target: name(candidate.target) })),
      };
    },
    audit() {
      const { passed, start, targets, unreachable, traps, irreversible, moves } = page.auditNavigation({ strategy });
      const named = (all: typeof moves): Audit<string>['moves'] =>
        all.map(({ from, direction, to, back }) => ({ from: name(from), direction, to: name(to), back: name(back) }));
      const report = {
        passed,
        start: start && name(start),
        targets: targets.map(name),
        unreachable: unreachable.map(name),
        traps: traps.map((trap) => trap.map(name)),
        irreversible: named(irreversible),
        moves: named(moves),
      };
      return { report, rects: new Map(targets.map((target) => [name(target), pageRectOf(target)])) };
    },
  };
}
