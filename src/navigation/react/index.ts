// The public `quoin/react`. The hooks only write attributes and listen: the adapter reads the DOM as for any app.
import { type FocusEvent, type RefCallback, useCallback, useEffect, useRef, useState } from 'react';
import type { Group, Rules } from '../index.js';
import { bindRemote, type RemoteBinding, type RemoteOptions } from '../remote/index.js';
import type { BrowserElement } from '../browser/browser-element.js';

/** To spread onto the element. */
export interface FocusProps {
  readonly ref: RefCallback<BrowserElement>;
  readonly id?: string;
  readonly onFocus?: (event: FocusEvent) => void;
  readonly onBlur?: (event: FocusEvent) => void;
  readonly tabIndex?: number;
  readonly role?: 'dialog';
  readonly 'aria-modal'?: true;
  readonly 'aria-disabled'?: true;
  readonly [attribute: `data-focus-${string}`]: string | undefined;
}

export interface FocusableOptions {
  /** What rules, saved states and `navigator.focus` call it. */
  readonly id?: string;
  readonly next?: Rules;
  readonly disabled?: boolean;
  /** Takes focus when it mounts. */
  readonly autoFocus?: boolean;
  /** Takes the place of the click that Enter would give. */
  readonly onEnter?: () => void;
  readonly onFocus?: () => void;
  readonly onBlur?: () => void;
}

export interface GroupOptions extends Partial<Omit<Group, 'parent'>> {
  /** For Back while focus is within. Returning false passes the key on to the groups around it. */
  readonly onBack?: () => boolean | void;
}

function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  useEffect(() => void (latest.current = value));
  return latest;
}

/** The element, as state, with a handler for one of the adapter's events. */
function useListeningElement(
  type: string,
  handler?: () => boolean | void,
): [HTMLElement | null, RefCallback<HTMLElement>] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const latest = useLatest(handler);
  useEffect(() => {
    const listener = (event: Event): void => {
      if (!event.defaultPrevented && latest.current && latest.current() !== false) event.preventDefault();
    };
    element?.addEventListener(type, listener);
    return () => element?.removeEventListener(type, listener);
  }, [element, type, latest]);
  return [element, setElement];
}

const rulesAsProps = ({ up, down, left, right }: Rules = {}): Record<`data-focus-${string}`, string | undefined> => ({
  'data-focus-up': up,
  'data-focus-down': down,
  'data-focus-left': left,
  'data-focus-right': right,
});

/** Binds the keys for as long as the component is mounted. Call it once, at the top of the app. */
export function useArrowKeys(options: RemoteOptions = {}): RemoteBinding | undefined {
  const [binding, setBinding] = useState<RemoteBinding>();
  const latest = useLatest(options);
  const { strategy, scroll, throttle, overlay = false } = options;
  useEffect(() => {
    const bound = bindRemote(document.body, {
      strategy,
      scroll,
      throttle,
      get keys() {
        return latest.current.keys;
      },
      onBeforeMove: (move, target) => latest.current.onBeforeMove?.(move, target),
      onMove: (move) => latest.current.onMove?.(move),
      onBack: () => (latest.current.onBack ? latest.current.onBack() : false),
    });
    setBinding(bound);
    return bound.unbind;
  }, [strategy, scroll, throttle, latest]);
  useEffect(() => binding?.showOverlay(overlay), [binding, overlay]);
  return binding;
}

export function useFocusable(options: FocusableOptions = {}): { props: FocusProps; focused: boolean; focus(): void } {
  const { id, next, disabled, autoFocus, onEnter, onFocus, onBlur } = options;
  const [focused, setFocused] = useState(false);
  const [element, ref] = useListeningElement('quoin:enter', onEnter && (() => void (disabled || onEnter())));
  const focus = useCallback(() => element?.focus(), [element]);
  useEffect(() => {
    if (autoFocus) focus();
  }, [autoFocus, focus]);
  const follow = (hasFocus: boolean, tell?: () => void) => (event: FocusEvent) => {
    if (event.target !== event.currentTarget) return;
    setFocused(hasFocus);
    tell?.();
  };
  const props: FocusProps = {
    ...rulesAsProps(next),
    ref,
    id,
    tabIndex: disabled ? -1 : 0,
    'aria-disabled': disabled || undefined,
    onFocus: follow(true, onFocus),
    onBlur: follow(false, onBlur),
  };
  return { props, focused, focus };
}

export function useFocusGroup(options: GroupOptions = {}): { props: FocusProps; hasFocus: boolean } {
  const { id, remember, defaultItem, wrap, block, next, onBack } = options;
  const [hasFocus, setHasFocus] = useState(false);
  const [element, ref] = useListeningElement('quoin:back', onBack);
  // React hears no blur from an element that it removes.
  useEffect(() => {
    if (!hasFocus || !element) return undefined;
    const check = (): void => setHasFocus(element.contains(element.ownerDocument.activeElement));
    element.ownerDocument.addEventListener('focusin', check);
    return () => element.ownerDocument.removeEventListener('focusin', check);
  }, [hasFocus, element]);
  const props: FocusProps = {
    ...rulesAsProps(next),
    ref,
    id,
    'data-focus-group': '',
    'data-focus-remember': remember === false ? 'false' : undefined,
    'data-focus-default': defaultItem,
    'data-focus-wrap': wrap,
    'data-focus-block': block?.join(' '),
    onFocus: () => setHasFocus(true),
    onBlur: ({ currentTarget, relatedTarget }) => setHasFocus(currentTarget.contains(relatedTarget)),
  };
  return { props, hasFocus };
}

/** While it is mounted it holds focus, and afterwards focus goes back to where it was. */
export function useModal(options: GroupOptions = {}): { props: FocusProps } {
  const { props } = useFocusGroup({ remember: false, ...options });
  return { props: { ...props, role: 'dialog', 'aria-modal': true } };
}
