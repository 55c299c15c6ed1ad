// A page's focus and scroll offsets as plain data, so that any process can take a session up.
import type { Page } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { focusedIn, memoryOf, setFocus } from '../../src/page/focus/focus-state.js';
import { canTakeFocus } from '../../src/page/focus/focusable.js';
import { scrollIntoView } from '../../src/page/focus/scroll-into-view.js';
import { elementOf } from '../../src/page/navigation/key-targets.js';
import { elementNamed, nameOf } from '../reports/element-names.js';
import type { NamedMove, NamedScroll } from '../reports/navigation.js';

export interface PageFocus {
  readonly focused: string | null;
  readonly scrolls: readonly NamedScroll[];
  /** What the groups remember, the latest last: focusing each in turn brings their memory back. */
  readonly remembered?: readonly string[];
}

export const NO_FOCUS: PageFocus = { focused: null, scrolls: [] };

export function afterMove(
  page: Page,
  earlier: PageFocus,
  { to, scrolls = [] }: Pick<NamedMove, 'to' | 'scrolls'>,
): PageFocus {
  const latest = new Map([...earlier.scrolls, ...scrolls].map((scroll) => [scroll.element, scroll]));
  const remembered = [...new Set([...memoryOf(page.view).values()].map(nameOf))];
  return { focused: to, remembered, scrolls: [...latest.values()].filter(({ left, top }) => left !== 0 || top !== 0) };
}

/** Takes a page from one state to another, and returns as much of that as the page can hold. */
export function restoreFocus(page: Page, current: PageFocus, wanted: PageFocus): PageFocus {
  if (JSON.stringify(current) === JSON.stringify(wanted)) return wanted;
  for (const { element } of current.scrolls) elementNamed(page, element)?.scrollTo(0, 0);
  memoryOf(page.view).clear();
  for (const name of wanted.remembered ?? []) setFocus(page.view, elementNamed(page, name));
  const target = wanted.focused === null ? undefined : elementNamed(page, wanted.focused);
  // Focus comes first and is not checked, since it may be what shows the element and its scrollers.
  setFocus(page.view, target);
  for (const { element, left, top } of wanted.scrolls) elementNamed(page, element)?.scrollTo(left, top);
  return { ...wanted, focused: focusedIn(page.view) ? wanted.focused : null };
}

export function focusOn(page: Page, current: PageFocus, selector: string): PageFocus {
  const target = elementNamed(page, selector);
  if (!target) throw new QuoinError('NOT_FOUND', `No element matches "${selector}"`);
  if (!canTakeFocus(target)) throw new QuoinError('INVALID_ARGUMENT', `${nameOf(target)} cannot take focus`);
  setFocus(page.view, target);
  const scrolls = scrollIntoView(target, 'nearest')
    .map(elementOf)
    .map((scroller) => ({ element: nameOf(scroller), left: scroller.scrollLeft, top: scroller.scrollTop }));
  return afterMove(page, current, { to: nameOf(target), scrolls });
}
