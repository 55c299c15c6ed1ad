// What a television app needs beside the arrows. It is an entry of its own, built on `quoin/navigation`.
import type { KeyHooks } from '../browser/arrow-keys.js';
import type { BrowserElement } from '../browser/browser-element.js';
import { isEditable } from '../browser/caret.js';
import type { DomNavigator } from '../browser/dom-navigator.js';
import { focusedIn, matches } from '../browser/dom-tree.js';
import { type ArrowKeyBinding, type ArrowKeyOptions, bindArrowKeys, type Direction } from '../index.js';
import { DIRECTIONS } from '../keys.js';
import { Overlay } from './overlay.js';
import { actionOf, type KeyMap } from './remote-keys.js';

export interface RemoteOptions extends ArrowKeyOptions {
  /** Each action in it replaces that of `REMOTE_KEYS`, or adds one. */
  readonly keys?: KeyMap;
  /** The least time between the moves of a held key, in milliseconds. Default: 0. */
  readonly throttle?: number;
  /** Whether to draw the candidates and their scores over the app. */
  readonly overlay?: boolean;
  /** For a Back key that no `quoin:back` listener has cancelled. Returning false leaves the key to the platform. */
  readonly onBack?: () => boolean | void;
}

export interface RemoteBinding extends ArrowKeyBinding {
  showOverlay(shows?: boolean): void;
}

/** The browser presses these itself. */
const NATIVELY_PRESSED =
  'a[href],button,summary,select,textarea,video,audio,input:not([type=checkbox]):not([type=radio])';

class Remote implements KeyHooks {
  readonly arrows: ArrowKeyBinding;
  private overlay: Overlay | undefined;
  private held: { action: string; time: number } | undefined;

  constructor(
    private readonly root: HTMLElement,
    private readonly options: RemoteOptions,
  ) {
    const { strategy, scroll } = options;
    const announcing: ArrowKeyOptions = {
      strategy,
      scroll,
      onBeforeMove: (move, target) =>
        this.announce('beforemove', { ...move, target }) && options.onBeforeMove?.(move, target),
      onMove: (move) => {
        if (move.outcome !== 'cancelled') this.announce('move', move);
        options.onMove?.(move);
        this.overlay?.draw();
      },
    };
    this.arrows = bindArrowKeys(root, announcing, this);
    this.showOverlay(options.overlay === true);
  }

  showOverlay(shows: boolean): void {
    const navigator = this.arrows.navigator as DomNavigator;
    this.overlay?.remove();
    this.overlay = shows ? new Overlay(this.root.ownerDocument, () => navigator.terrain()) : undefined;
    this.overlay?.draw();
  }

  onKey(event: KeyboardEvent, focused: HTMLElement | undefined, press: (arrow: Direction) => boolean): boolean {
    const action = actionOf(event, this.options.keys);
    const isTyping = event.key?.length === 1 || event.key === 'Backspace' || event.keyCode === 8;
    if (!action || (focused && isTyping && isEditable(focused))) return false;
    if (!DIRECTIONS.includes(action as Direction)) return this.onAction(event, focused, action);
    const { held, options } = this;
    const time = performance.now();
    // Old remotes do not mark repeats, so a key counts as held until it is released.
    if (held?.action === action && time - held.time < (options.throttle ?? 0)) return true;
    const isUsed = press(action as Direction);
    if (isUsed) this.held = { action, time };
    return isUsed;
  }

  onRelease(): void {
    this.held = undefined;
  }

  onChange(): void {
    this.overlay?.drawSoon();
  }

  private onAction({ key, keyCode }: KeyboardEvent, focused: HTMLElement | undefined, action: string): boolean {
    if (!this.announce(action)) return true;
    if (action === 'back') return this.options.onBack !== undefined && this.options.onBack() !== false;
    if (action !== 'enter' || !focused || isEditable(focused)) return false;
    if ((key === 'Enter' || keyCode === 13) && matches(focused, NATIVELY_PRESSED)) return false;
    focused.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, composed: true }));
    return true;
  }

  /** Whether no listener has cancelled it. */
  private announce(name: string, detail?: object): boolean {
    const event = new CustomEvent(`quoin:${name}`, {
      bubbles: true,
      composed: true,
      cancelable: name !== 'move',
      detail,
    });
    const page = this.root.ownerDocument;
    const focused = focusedIn(page);
    // Events do not bubble out of a frame.
    return (focused?.ownerDocument === page ? focused : this.root).dispatchEvent(event);
  }
}

/** As `bindArrowKeys`, with Enter, Back and the other keys of a remote control, events, a throttle and an overlay. */
export function bindRemote(root: BrowserElement = document.body, options: RemoteOptions = {}): RemoteBinding {
  const remote = new Remote(root, options);
  return {
    ...remote.arrows,
    showOverlay: (shows = true) => remote.showOverlay(shows),
    unbind() {
      remote.showOverlay(false);
      remote.arrows.unbind();
    },
  };
}
