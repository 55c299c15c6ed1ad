import { type Direction, isSideways } from '../keys.js';
import { FocusNavigator, type Move } from '../navigator.js';
import type { Screen } from '../screen.js';
import type { StrategyName } from '../strategies.js';
import { DomReader } from './dom-reader.js';

/** `HTMLElement`, said so that programs without the DOM's types can still import this package. */
type BrowserElement = typeof globalThis extends { HTMLElement: { prototype: infer Element } } ? Element : never;

export interface ArrowKeyOptions {
  readonly strategy?: StrategyName;
  /** How the newly focused element is scrolled into view. Default: `nearest`. */
  readonly scroll?: 'nearest' | 'center' | 'none';
  readonly onMove?: (move: Move) => void;
}

export interface ArrowKeyBinding {
  /** For saving the state and recording keys. */
  readonly navigator: FocusNavigator;
  /** As if the arrow had been pressed: for gamepads and remote controls with keys of their own. */
  move(direction: Direction): Move;
  /** The DOM as plain rects, which `audit` takes. */
  screen(): Screen;
  unbind(): void;
}

const ARROWS: Partial<Record<string, Direction>> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
};

/** A slider keeps the keys along it, and text keeps them until the caret is at its end. */
function usesArrow(element: EventTarget | null, direction: Direction): boolean {
  const isInput = element instanceof HTMLInputElement;
  if (!isInput && !(element instanceof HTMLTextAreaElement))
    return isSideways(direction) && (element as HTMLElement | null)?.isContentEditable === true;
  if (isInput && !isSideways(direction)) return false;
  const { selectionStart, selectionEnd, value, type } = element;
  if (selectionStart === null) return type === 'range';
  const isBackward = direction === 'up' || direction === (element.matches('[dir=rtl],[dir=rtl] *') ? 'right' : 'left');
  return isBackward ? selectionEnd! > 0 : selectionStart < value.length;
}

/** Makes the arrow keys move focus within `root`. The DOM is read anew for each key. */
export function bindArrowKeys(
  root: BrowserElement = document.body,
  { strategy, scroll = 'nearest', onMove }: ArrowKeyOptions = {},
): ArrowKeyBinding {
  const page = root.ownerDocument;
  const reader = new DomReader(root);
  const screen = (): Screen => ({ ...reader.read(), strategy });
  const navigator = new FocusNavigator(screen());
  let held: Element | undefined;

  const follow = (): void => {
    navigator.update(screen());
    const id = page.activeElement && reader.idOf(page.activeElement);
    if (id && reader.elements.has(id)) navigator.focus(id);
    held = navigator.focused && reader.elements.get(navigator.focused.id);
  };
  const show = (): void => {
    const element = navigator.focused && reader.elements.get(navigator.focused.id);
    element?.focus({ preventScroll: true });
    if (scroll !== 'none') element?.scrollIntoView({ block: scroll, inline: scroll });
    follow();
  };
  const move = (direction: Direction): Move => {
    follow();
    const result = navigator.move(direction);
    if (result.to !== null) show();
    onMove?.(result);
    return result;
  };
  const onKey = (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing;
    const isOurs = event.target === page.body || root.contains(event.target as Node);
    if (!direction || isModified || !isOurs || event.defaultPrevented || usesArrow(event.target, direction)) return;
    if (move(direction).to !== null) event.preventDefault();
  };
  const onFocus = ({ target }: FocusEvent): void => {
    if (!root.contains(target as Node)) held = undefined;
    else if (reader.idOf(target as Element) !== navigator.focused?.id) follow();
  };
  const observer = new MutationObserver(() => {
    const isLost = held && (!held.isConnected || held.matches(':disabled') || held.getClientRects().length === 0);
    if (!isLost) return;
    follow();
    show();
  });

  follow();
  page.addEventListener('keydown', onKey);
  page.addEventListener('focusin', onFocus);
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ['disabled', 'hidden', 'class', 'style'] });
  const unbind = (): void => {
    page.removeEventListener('keydown', onKey);
    page.removeEventListener('focusin', onFocus);
    observer.disconnect();
  };
  return { navigator, move, screen, unbind };
}
