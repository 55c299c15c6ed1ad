// A page or a file of rects, as `quoin nav` sees either.
import type { Page } from '../../render/index.js';
import { decodeText } from '../../render/resources/decode-text.js';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Key } from '../../src/navigation/keys.js';
import { FocusNavigator } from '../../src/navigation/navigator.js';
import type { Screen } from '../../src/navigation/screen.js';
import { nameOf } from '../reports/element-names.js';
import {
  type NamedMove,
  type PageRules,
  pressOnPage,
  type Survey,
  surveyPage,
  surveyRects,
} from '../reports/navigation.js';

export interface Subject {
  press(keys: Key[]): NamedMove[] | Promise<NamedMove[]>;
  survey(): Survey | Promise<Survey>;
}

export interface SubjectOptions extends PageRules {
  readonly from?: string;
  readonly explain?: boolean;
}

/** The file holds a screen, or only its list of items. */
function parseScreen(bytes: Uint8Array): Screen {
  try {
    // Other languages write `null` for what is absent.
    const parsed = JSON.parse(decodeText(bytes).text, (_, value) => value ?? undefined);
    return Array.isArray(parsed) ? { items: parsed } : parsed;
  } catch (cause) {
    const reason = messageOf(cause).replace(/\s+/g, ' ');
    throw new QuoinError('INVALID_INPUT', `The rects are not valid JSON: ${reason}`, { cause });
  }
}

export function rectsSubject(bytes: Uint8Array, { from, strategy, explain }: SubjectOptions): Subject {
  const screen = { ...parseScreen(bytes), ...(strategy && { strategy }) };
  const navigator = new FocusNavigator(screen);
  if (from !== undefined) navigator.focus(from);
  return {
    press: (keys) =>
      keys.map((key) => {
        const explanation = explain ? navigator.explain(key) : undefined;
        return { ...explanation, ...navigator.move(key) };
      }),
    survey: () => surveyRects(screen, from),
  };
}

export function pageSubject(page: Page, { from, strategy, rules, explain }: SubjectOptions): Subject {
  if (from !== undefined) {
    const start = page.querySelector(from);
    if (!start) throw new QuoinError('NOT_FOUND', `Nothing matches "${from}"`);
    start.focus();
    if (page.activeElement !== start) throw new QuoinError('INVALID_ARGUMENT', `${nameOf(start)} cannot take focus`);
  }
  return {
    press: (keys) => keys.map((key) => pressOnPage(page, key, { strategy, rules, explain })),
    survey: () => surveyPage(page, { strategy, rules }),
  };
}
